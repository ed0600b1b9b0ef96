//! Reads back what the last frame left.

use anyhow::{Context, Result};
use image::RgbImage;

use super::Player;
use crate::host::inspect::texels::Texels;
use crate::host::inspect::textures::{Slice, named_textures, read_buffer};

impl Player {
    /// After `resolve`. Opaque, top row first.
    pub fn picture_image(&self) -> Result<RgbImage> {
        self.picture().context("nothing has been drawn")?.to_image(&self.gl)
    }

    /// One image of a named texture.
    pub fn target(&self, name: &str, slice: Slice) -> Result<Texels> {
        let texture = named_textures(&self.gl).into_iter().find(|texture| texture.name == name);
        self.read(&texture.with_context(|| format!("there is no target {name}"))?.info, slice)
    }

    /// A named buffer, as 32-bit words.
    pub fn buffer(&self, name: &str) -> Result<Vec<u32>> {
        let listed = self.gl.listed().into_iter().find(|it| it.namespace == glow::BUFFER && it.name == name);
        let buffer = listed.with_context(|| format!("there is no buffer {name}"))?;
        Ok(read_buffer(&self.gl, glow::NativeBuffer(buffer.id)))
    }
}
