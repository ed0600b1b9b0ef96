//! The textures of a scene's materials.

use std::rc::Rc;

use anyhow::Result;
use glam::UVec2;

use crate::kit::draw::mip_levels;
use crate::kit::gl::{Same, Shelf, Texture};
use crate::kit::media::{Image, Map, Sampling};

pub const WHITE: [u8; 4] = [255; 4];
/// Of a normal map.
pub const FLAT: [u8; 4] = [128, 128, 255, 255];

/// The texture is shared by all the materials and demos that use the image in that way. Without a map, it is one `neutral`
/// texel, so that shaders need no second path.
pub fn map_texture(shelf: &Shelf, map: Option<&Map>, format: u32, neutral: [u8; 4]) -> Result<Rc<Texture>> {
    let gl = shelf.gl();
    shelf.get((map.map(|map| (Same(map.image.clone()), map.sampling)), format, neutral), || {
        let name = match format {
            glow::RGBA8 if neutral == FLAT => "normal-map",
            glow::RGBA8 => "surface-map",
            _ => "base-color-map",
        };
        let texture = match map {
            None => Texture::from_image(gl, name, &Image { size: UVec2::ONE, pixels: vec![neutral] })?.unlisted(),
            Some(map) if map.sampling == Sampling::SMOOTH_REPEAT => Texture::for_surface(gl, name, &map.image, format)?,
            Some(map) => {
                // A view shares the texels, and has parameters of its own.
                let plain = map_texture(shelf, Some(&map.image.clone().into()), format, neutral)?;
                let levels = 0..mip_levels(map.image.size.as_ivec2()) as u32;
                let view = Texture::for_view(gl, name, |view| unsafe {
                    gl.texture_view(view, glow::TEXTURE_2D, plain.handle(), format, levels, 0..1)
                })?;
                view.set_filter(map.sampling.minify, map.sampling.magnify);
                gl.set_texture_parameter(view.handle(), glow::TEXTURE_WRAP_S, map.sampling.wrap[0]);
                gl.set_texture_parameter(view.handle(), glow::TEXTURE_WRAP_T, map.sampling.wrap[1]);
                view
            }
        };
        Ok(Rc::new(texture))
    })
}
