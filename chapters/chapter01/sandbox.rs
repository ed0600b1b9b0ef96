//! A fragment shader over the whole picture: the shipped one, or yours with `--shader`, which may have several passes.

use crate::kit::media::TabKind;
use crate::kit::prelude::*;
use crate::kit::sandbox::{Buffers, Feeder, Supply, dialects, uses_mouse};
use crate::kit::shader::BUFFERS;

const SANDBOX: ProgramSpec =
    ProgramSpec::new("sandbox", &["common/fullscreen.vert", "chapter01/sandbox.frag"]).takes_learners_shader();

params! {
    /// `iMouse`, in widths and heights of the picture: where the pointer was dragged to, and where it was pressed.
    mouse: Vec4 = Vec4::ZERO, range(-1, 1);
}

pub struct Sandbox {
    feeder: Feeder,
    buffers: Buffers,
    uses_mouse: bool,
}

impl Sandbox {
    fn run(&mut self, gl: &Gl, frame: &Frame, tab: TabKind, program: &Program, mouse: Vec4) -> Result<()> {
        let target = self.buffers.framebuffer(tab).unwrap_or(frame.picture());
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(target));
            gl.use_program(Some(program.handle()));
        }
        let supply = Supply { tab, mouse, buffers: &self.buffers, scene: None };
        self.feeder.bind_channels(gl, frame, program, &supply)?;
        self.feeder.set_uniforms(gl, frame, program, &supply)?;
        program.draw_patiently(|| gl.draw_fullscreen());
        self.buffers.update_mipmaps(gl, tab);
        Ok(())
    }
}

impl Demo for Sandbox {
    const INFO: Info = Info::new("sandbox", "Your own shader", &[SANDBOX]).mouse("Drag to move iMouse.");
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self { feeder: Feeder::new(gl, assets)?, buffers: Buffers::default(), uses_mouse: false })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.uses_mouse = uses_mouse(frame);
        dialects(frame).into_iter().for_each(|dialect| frame.readout("dialect", dialect));
        self.buffers.advance(gl, frame)?;

        for (index, spec) in BUFFERS.iter().enumerate() {
            if let Ok(program) = frame.program(spec) {
                frame.pass(TabKind::Buffer(index).name());
                self.run(gl, frame, TabKind::Buffer(index), program, params.mouse)?;
            }
        }

        // The image has a framebuffer of its own only if the next frame builds on it.
        let kept = self.buffers.framebuffer(TabKind::Image);
        if frame.is_shown() || kept.is_some() {
            frame.pass("your shader");
            self.run(gl, frame, TabKind::Image, frame.program(&SANDBOX)?, params.mouse)?;
        }
        if kept.is_some() {
            let (IVec2 { x, y }, picture) = (frame.size, Some(frame.picture()));
            unsafe {
                gl.blit_named_framebuffer(kept, picture, 0, 0, x, y, 0, 0, x, y, glow::COLOR_BUFFER_BIT, glow::NEAREST)
            };
        }
        Ok(())
    }

    /// As on Shadertoy, z is negative once the button is up, and w once the press is past.
    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        let at = (pointer.position / pointer.picture_size.as_vec2()).clamp(Vec2::ZERO, Vec2::ONE);
        let pressed = params.mouse.zw().abs();
        params.mouse = match pointer.action {
            _ if !self.uses_mouse => return false,
            PointerAction::Press(Button::Left) => at.xyxy(),
            PointerAction::Drag(Button::Left) => vec4(at.x, at.y, pressed.x, -pressed.y),
            PointerAction::Release(Button::Left) => vec4(at.x, at.y, -pressed.x, -pressed.y),
            _ => return false,
        };
        true
    }
}
