//! 9.4.1: one pass fills three colour attachments and a depth texture. `glDrawBuffers` says which output goes where.

use glow::{COLOR_ATTACHMENT0, COLOR_ATTACHMENT1, COLOR_ATTACHMENT2, NONE};

use super::still_life::{ORBIT, StillLife};
use crate::kit::prelude::*;

const OUTPUTS: ProgramSpec = ProgramSpec::new("outputs", &["chapter09/solid.vert", "chapter09/multiple_targets.frag"]);

/// By `layout(location)` in the fragment shader.
const OUTPUT_NAMES: [&str; 3] = ["colour", "normal", "position"];

choice!(Routing { InOrder, Rotated, Reversed, SkipSecond, FirstOnly });

params! {
    /// The list given to `glDrawBuffers`. A new framebuffer starts as `first-only`.
    routing: Routing = Routing::InOrder;
}

impl Routing {
    /// Entry i is where the shader's output i goes.
    fn draw_buffers(self) -> [u32; 3] {
        match self {
            Self::InOrder => [COLOR_ATTACHMENT0, COLOR_ATTACHMENT1, COLOR_ATTACHMENT2],
            Self::Rotated => [COLOR_ATTACHMENT1, COLOR_ATTACHMENT2, COLOR_ATTACHMENT0],
            Self::Reversed => [COLOR_ATTACHMENT2, COLOR_ATTACHMENT1, COLOR_ATTACHMENT0],
            Self::SkipSecond => [COLOR_ATTACHMENT0, NONE, COLOR_ATTACHMENT2],
            Self::FirstOnly => [COLOR_ATTACHMENT0, NONE, NONE],
        }
    }
}

struct Targets {
    framebuffer: Framebuffer,
    colors: [Texture; 3],
    depth: Texture,
}

impl Targets {
    fn new(gl: &Gl, size: IVec2) -> Result<Self> {
        let framebuffer = Framebuffer::new(gl, "three-targets")?;
        let attach = |name, format, attachment| -> Result<Texture> {
            let texture = Texture::new(gl, glow::TEXTURE_2D, name)?;
            unsafe {
                gl.texture_storage_2d(texture.handle(), 1, format, size.x, size.y);
                gl.named_framebuffer_texture(Some(framebuffer.handle()), attachment, Some(texture.handle()), 0);
            }
            texture.set_filter(glow::LINEAR, glow::LINEAR);
            texture.set_wrap(glow::CLAMP_TO_EDGE);
            Ok(texture)
        };
        // The formats may differ.
        let colors = [
            attach("attachment0", glow::RGBA8, COLOR_ATTACHMENT0)?,
            attach("attachment1", glow::RGBA16F, COLOR_ATTACHMENT1)?,
            attach("attachment2", glow::RGBA32F, COLOR_ATTACHMENT2)?,
        ];
        let depth = attach("depth", glow::DEPTH_COMPONENT32F, glow::DEPTH_ATTACHMENT)?;
        framebuffer.check_complete()?;
        Ok(Self { framebuffer, colors, depth })
    }
}

pub struct MultipleTargets {
    scene: StillLife,
    targets: Cached<IVec2, Targets>,
}

impl Demo for MultipleTargets {
    const INFO: Info = Info::new("multiple-targets", "Multiple render targets", &[OUTPUTS, SHOW_TEXTURE])
        .section("9.4.1")
        .orbit(ORBIT)
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { scene: StillLife::new(gl)?, targets: Cached::default() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let targets = self.targets.get(frame.size, || Targets::new(gl, frame.size))?;
        let draw_buffers = params.routing.draw_buffers();

        frame.pass("scene");
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(targets.framebuffer.handle()));
            // A clear reaches only the draw buffers, so select all three for it.
            gl.draw_buffers(&Routing::InOrder.draw_buffers());
            gl.clear_color(0.11, 0.13, 0.18, 0.0);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            gl.draw_buffers(&draw_buffers);
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
        }
        let outputs =
            frame.use_program(&OUTPUTS)?.set("view", frame.camera.view).set("projection", frame.camera.projection);
        self.scene.draw_floor(gl, outputs);
        self.scene.draw_objects(gl, outputs);

        frame.pass("show");
        for (index, texture) in (0..).zip(&targets.colors) {
            let output = draw_buffers.iter().position(|&buffer| buffer == COLOR_ATTACHMENT0 + index as u32);
            let cell = frame.cell(index, 2, 2);
            frame.show_texture(texture, cell, Show::Color)?;
            frame.caption(format!("attachment {index}: {}", output.map_or("nothing", |it| OUTPUT_NAMES[it])), cell);
        }
        // Perspective crowds depth values towards 1.
        frame.show_texture(&targets.depth, frame.cell(3, 2, 2), Show::Grey { black: 0.96, white: 0.78 })?;
        frame.caption("depth: near is light", frame.cell(3, 2, 2));
        Ok(())
    }
}
