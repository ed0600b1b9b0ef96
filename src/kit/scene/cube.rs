//! Cube maps that a shader fills.

use anyhow::Result;
use glow::HasContext;

use crate::kit::gl::{CUBE_FACES, Framebuffer, Gl, Texture};
use crate::kit::shader::Program;

/// RGBA16F with linear filtering.
pub fn empty_cube(gl: &Gl, name: &str, side: i32, levels: i32) -> Result<Texture> {
    let cube = Texture::new(gl, glow::TEXTURE_CUBE_MAP, name)?;
    gl.with_cube_map(cube.handle(), || unsafe {
        gl.tex_storage_2d(glow::TEXTURE_CUBE_MAP, levels, glow::RGBA16F, side, side)
    });
    cube.set_filter(glow::LINEAR_MIPMAP_LINEAR, glow::LINEAR);
    cube.set_wrap(glow::CLAMP_TO_EDGE);
    Ok(cube)
}

/// Draws each face of a level with the program in use, which starts with `cube_face.vert`.
pub fn render_cube(gl: &Gl, program: &Program, cube: &Texture, level: i32) -> Result<()> {
    let (framebuffer, size) = (Framebuffer::new(gl, "cube-face")?, cube.size() >> level);
    unsafe {
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer.handle()));
        gl.viewport(0, 0, size.x, size.y);
        for (face, axes) in (glow::TEXTURE_CUBE_MAP_POSITIVE_X..).zip(CUBE_FACES) {
            gl.framebuffer_texture_2d(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, face, Some(cube.handle()), level);
            program.set("face", axes);
            gl.draw_fullscreen();
            // Left to queue up, each face gets a batch of its own in llvmpipe, which holds its textures long after.
            if gl.is_software() {
                gl.finish();
            }
        }
    }
    Ok(())
}
