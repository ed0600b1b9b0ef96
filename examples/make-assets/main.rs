//! Makes everything in `assets/` from formulas: `cargo run --example make-assets`.

mod courtyard;
mod glb;
mod math;
mod mesh;
mod mountains;
mod octopus;
mod picture;
mod raster;
mod showpiece;
mod sky;
mod sprites;
mod textures;

use anyhow::{Context, Result};
use raster::png;
use std::{fs, path::Path};

fn main() -> Result<()> {
    save("models/octopus.glb", octopus::glb()?)?;
    let (bricks, tiles, wooden_crate) = (textures::bricks(), textures::tiles(), textures::wooden_crate());
    save("textures/bricks_albedo.png", png(bricks.albedo.clone())?)?;
    save("textures/bricks_normal.png", png(bricks.normal.clone())?)?;
    save("textures/bricks_height.png", png(bricks.height.clone())?)?;
    save("textures/tiles_albedo.png", png(tiles.albedo.clone())?)?;
    save("textures/tiles_normal.png", png(tiles.normal.clone())?)?;
    save("textures/crate.png", png(wooden_crate.albedo.clone())?)?;
    save("textures/gloss.png", png(textures::gloss())?)?;
    save("textures/grid.png", png(textures::grid()?)?)?;
    save("sprites/decal_splat.png", png(sprites::splat())?)?;
    save("sprites/decal_arrow.png", png(sprites::arrow())?)?;
    save("sprites/decal_rune.png", png(sprites::rune())?)?;
    save("sprites/particle.png", png(sprites::particle())?)?;
    save("models/showpiece.glb", showpiece::glb()?)?;
    save("models/courtyard.glb", courtyard::glb(&bricks, &tiles, &wooden_crate)?)?;
    save("environments/sky.hdr", sky::hdr()?)?;
    save("images/picture.png", png(picture::render())?)
}

fn save(name: &str, bytes: Vec<u8>) -> Result<()> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("assets").join(name);
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(&path, &bytes))
        .with_context(|| format!("cannot write {}", path.display()))?;
    println!("{:>5} kB  assets/{name}", bytes.len() / 1000);
    Ok(())
}
