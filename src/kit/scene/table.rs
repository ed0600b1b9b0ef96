use anyhow::Result;
use bytemuck::Pod;

use crate::kit::gl::{Buffer, Gl, Texture};

/// An array that shaders read as a buffer texture, with `texelFetch`. A uniform block may hold as little as 16 KB.
pub struct Table {
    pub buffer: Buffer,
    pub texture: Texture,
}

impl Table {
    /// Each row is one texel in `format`.
    pub fn new(gl: &Gl, name: &str, format: u32, rows: &[impl Pod]) -> Result<Self> {
        let (buffer, texture) = (Buffer::with_data(gl, name, rows)?, Texture::new(gl, glow::TEXTURE_BUFFER, name)?);
        unsafe { gl.texture_buffer(texture.handle(), format, buffer.handle()) };
        Ok(Self { buffer, texture: texture.unlisted() })
    }
}
