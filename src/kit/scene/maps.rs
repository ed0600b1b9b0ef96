//! The textures of a scene's materials.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;
use glam::UVec2;

use crate::kit::draw::mip_levels;
use crate::kit::gl::{Gl, Texture};
use crate::kit::media::{Image, Map, Sampling};

pub const WHITE: [u8; 4] = [255; 4];
/// Of a normal map.
pub const FLAT: [u8; 4] = [128, 128, 255, 255];

type Upload = (Option<*const Image>, u32, [u8; 4]);

/// Uploads each image once, however many materials use it.
#[derive(Default)]
pub struct Maps(HashMap<(Upload, Sampling), Rc<Texture>>);

impl Maps {
    /// Without a map, the texture is one `neutral` texel, so that shaders need no second path.
    pub fn get(&mut self, gl: &Gl, map: Option<&Map>, format: u32, neutral: [u8; 4]) -> Result<Rc<Texture>> {
        let upload = (map.map(|map| Arc::as_ptr(&map.image)), format, neutral);
        let key = (upload, map.map_or(Sampling::SMOOTH_REPEAT, |map| map.sampling));
        if let Some(known) = self.0.get(&key) {
            return Ok(known.clone());
        }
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
                let plain = self.get(gl, Some(&map.image.clone().into()), format, neutral)?;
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
        Ok(self.0.entry(key).or_insert(Rc::new(texture)).clone())
    }
}
