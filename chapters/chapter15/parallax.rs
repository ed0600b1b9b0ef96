//! Depth on a flat polygon: follow the eye's ray into a height map, and read the textures where it lands.

use crate::kit::prelude::*;

const BRICKS: ProgramSpec = ProgramSpec::new("bricks", &["chapter15/parallax.vert", "chapter15/parallax.frag"]);

choice!(Method { Flat, Offset, Steep, Occlusion, All });
choice!(Shown { Lit, Depth });

params! {
    /// How the ray's end is found. `all` shows the four together.
    method: Method = Method::All;
    /// Of the deepest joint, in widths of the texture.
    depth: f32 = 0.028, range(0, 0.08);
    /// Steps from the top to the bottom, for `steep` and `occlusion`.
    layers: i32 = 12, range(2, 64);
    /// The lit bricks, or how deep the ray got.
    show: Shown = Shown::Lit;
    /// The classic mistake: the map holds heights and is read as depths, so the mortar stands out.
    inverted: bool = false;
}

pub struct Parallax {
    floor: Mesh,
    maps: [Texture; 3],
}

impl Demo for Parallax {
    const INFO: Info = Info::new("parallax", "Parallax mapping", &[BRICKS])
        .orbit(Orbit { yaw: 35.0, pitch: 42.0, distance: 0.42, near: 0.01, far: 20.0, ..Orbit::DEFAULT })
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let map = |name, format| {
            Texture::for_surface(gl, name, &assets.load_image(&format!("textures/bricks_{name}.png"))?, format)
        };
        let maps = [map("albedo", glow::SRGB8_ALPHA8)?, map("normal", glow::RGBA8)?, map("height", glow::RGBA8)?];
        Ok(Self { floor: Mesh::new(gl, "floor", &shapes::plane())?, maps })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("bricks");
        (0..).zip(&self.maps).for_each(|(unit, map)| map.bind(unit));
        let program = frame.use_program(&BRICKS)?.set("view_projection", frame.camera.view_projection());
        program.set("eye", frame.camera.eye).set("depth", params.depth).set("layers", params.layers);
        program.set("show_depth", params.show == Shown::Depth).set("inverted", params.inverted);
        if params.method != Method::All {
            program.set("method", params.method as i32);
            self.floor.draw(gl);
            return Ok(());
        }
        for method in [Method::Flat, Method::Offset, Method::Steep, Method::Occlusion] {
            let cell = frame.cell(method as i32, 2, 2);
            frame.set_viewport(Rect { origin: cell.origin + 1, size: (cell.size - 2).max(IVec2::ONE) });
            program.set("method", method as i32);
            self.floor.draw(gl);
            frame.caption(method.to_string(), cell);
        }
        Ok(())
    }
}
