//! The full-screen pass: a fragment shader reads one texture and, through a framebuffer, writes another.

use crate::kit::prelude::*;

const INVERT: ProgramSpec = ProgramSpec::new("invert", &["common/fullscreen.vert", "chapter04/invert.frag"]);

const INVERT_STRIP: ProgramSpec =
    ProgramSpec::new("invert-strip", &["chapter04/invert_strip.vert", "chapter04/invert.frag"]);

choice!(Cover { Triangle, Strip });

params! {
    /// 0 copies the image, and 1 gives its negative.
    amount: f32 = 1.0;
    /// What covers the target: one large triangle, or a quad as a strip of four vertices.
    cover: Cover = Cover::Triangle, equivalent();
}

pub struct Invert {
    source: Texture,
    result: Texture,
    framebuffer: Framebuffer,
    size: IVec2,
}

impl Demo for Invert {
    const INFO: Info = Info::new("invert", "The full-screen pass", &[INVERT, INVERT_STRIP]).image();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        let size = source.size();
        let result = Texture::empty_2d(gl, "result", glow::RGBA8, size, 1)?;

        // A framebuffer has no pixels of its own. It says which texture each output of the shader goes to.
        let framebuffer = Framebuffer::new(gl, "result")?;
        unsafe {
            gl.named_framebuffer_texture(Some(framebuffer.handle()), glow::COLOR_ATTACHMENT0, Some(result.handle()), 0)
        };
        framebuffer.check_complete()?;
        Ok(Self { source, result, framebuffer, size })
    }

    /// Runs only when the image, a parameter or a shader has changed.
    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("invert");
        frame
            .use_program(if params.cover == Cover::Triangle { &INVERT } else { &INVERT_STRIP })?
            .set("amount", params.amount);
        // The vertex shader needs no attributes, but GL draws nothing without a vertex array.
        gl.bind_empty_vertex_array();
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.framebuffer.handle()));
            // Binding a framebuffer leaves the viewport as it was.
            gl.viewport(0, 0, self.size.x, self.size.y);
            gl.bind_texture_unit(0, Some(self.source.handle()));
            match params.cover {
                Cover::Triangle => gl.draw_arrays(glow::TRIANGLES, 0, 3),
                Cover::Strip => gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4),
            }
        }
        Ok(())
    }

    fn draw(&mut self, _: &Gl, frame: &mut Frame, _: &Params) -> Result<()> {
        frame.show_image(&self.source, &self.result)
    }
}
