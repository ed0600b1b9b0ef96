//! One fragment shader over the whole picture: the shipped one, or yours with `--shader FILE`.

use crate::kit::prelude::*;

const SANDBOX: ProgramSpec =
    ProgramSpec::new("sandbox", &["common/fullscreen.vert", "chapter01/sandbox.frag"]).takes_learners_shader();

/// `iFrame` is worked out from the time, so that the same time always gives the same picture.
const FRAME_RATE: f32 = 60.0;

params! {
    /// `iMouse`, in widths and heights of the picture: where the pointer was dragged to, and where it was pressed.
    mouse: Vec4 = Vec4::ZERO, range(-1, 1);
}

pub struct Sandbox {
    channel: Texture,
    channel_size: Vec2,
}

impl Demo for Sandbox {
    const INFO: Info = Info::new("sandbox", "Your own shader", &[SANDBOX]).mouse("Drag to move iMouse.");
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let image = assets.image()?;
        let channel = Texture::for_surface(gl, "channel", &image, glow::RGBA8)?;
        Ok(Self { channel, channel_size: image.size.as_vec2() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("your shader");
        let program = frame.use_program(&SANDBOX)?;
        let size = frame.size.as_vec2();

        // A shader with its own `main` declares these itself, perhaps with fewer components. So ask the program which
        // uniforms it has, and of what type.
        for uniform in gl.resources(program.handle(), glow::UNIFORM) {
            let name = uniform.name();
            let value = match name.as_str() {
                "iResolution" => size.extend(1.0).extend(0.0),
                "iMouse" => params.mouse * size.xyxy(),
                "iTime" | "iChannelTime[0]" => Vec4::splat(frame.time()),
                "iFrame" => Vec4::splat((frame.time() * FRAME_RATE).round()),
                "iDate" => vec4(2000.0, 0.0, 1.0, frame.time()),
                "iTimeDelta" => Vec4::splat(1.0 / FRAME_RATE),
                "iFrameRate" => Vec4::splat(FRAME_RATE),
                "iChannelResolution[0]" => self.channel_size.extend(1.0).extend(0.0),
                _ => continue,
            };
            let count = uniform.property(glow::ARRAY_SIZE).max(1) as usize;
            match uniform.property(glow::TYPE) as u32 {
                glow::INT => program.set(&name, value.x as i32),
                glow::UNSIGNED_INT => program.set(&name, value.x as u32),
                glow::FLOAT => program.set(&name, &vec![value.x; count][..]),
                glow::FLOAT_VEC2 => program.set(&name, &vec![value.xy(); count][..]),
                glow::FLOAT_VEC3 => program.set(&name, &vec![value.xyz(); count][..]),
                glow::FLOAT_VEC4 => program.set(&name, &vec![value; count][..]),
                _ => continue,
            };
        }
        // A sampler that names no unit reads unit 0, so every channel is this image.
        self.channel.bind(0);
        gl.draw_fullscreen();
        Ok(())
    }

    /// As on Shadertoy, z is negative once the button is up, and w once the press is past.
    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        let at = (pointer.position / pointer.picture_size.as_vec2()).clamp(Vec2::ZERO, Vec2::ONE);
        let pressed = params.mouse.zw().abs();
        params.mouse = match pointer.action {
            PointerAction::Press(Button::Left) => at.xyxy(),
            PointerAction::Drag(Button::Left) => vec4(at.x, at.y, pressed.x, -pressed.y),
            PointerAction::Release(Button::Left) => vec4(at.x, at.y, -pressed.x, -pressed.y),
            _ => return false,
        };
        true
    }
}
