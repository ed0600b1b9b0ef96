//! The textures of a scene's materials.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;
use glam::UVec2;

use crate::kit::gl::{Gl, Texture};
use crate::kit::media::Image;

/// Uploads each image once, however many materials use it.
#[derive(Default)]
pub struct Maps(HashMap<(Option<*const Image>, u32), Rc<Texture>>);

impl Maps {
    /// Without an image, the map is one `neutral` texel, so that shaders need no second path.
    pub fn get(&mut self, gl: &Gl, image: Option<&Arc<Image>>, format: u32, neutral: [u8; 4]) -> Result<Rc<Texture>> {
        let key = (image.map(Arc::as_ptr), format);
        if let Some(known) = self.0.get(&key) {
            return Ok(known.clone());
        }
        let name = if format == glow::RGBA8 { "normal-map" } else { "base-color-map" };
        let texture = match image {
            Some(image) => Texture::for_surface(gl, name, image, format)?,
            None => Texture::from_image(gl, name, &Image { size: UVec2::ONE, pixels: vec![neutral] })?.unlisted(),
        };
        Ok(self.0.entry(key).or_insert(Rc::new(texture)).clone())
    }
}
