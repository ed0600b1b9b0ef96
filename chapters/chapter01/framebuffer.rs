//! Two passes: draw a ring into a texture, then draw a cube with that texture.

use glam::camera::rh::proj::opengl::perspective;

use super::lighting::LAMBERT;
use crate::kit::overlay::ink;
use crate::kit::prelude::*;

const SCREENS: ProgramSpec = ProgramSpec::new("screens", &["chapter01/framebuffer.vert", "chapter01/framebuffer.frag"]);

choice!(Attach { ColorAndDepth, Color, Nothing });

params! {
    /// Texels along each side of the texture.
    side: i32 = 384, range(8, 1024), logarithmic();
    /// Without a depth attachment every fragment passes the depth test. With nothing, the framebuffer is incomplete.
    attach: Attach = Attach::ColorAndDepth;
    /// The classic mistake, when off: the first pass keeps the picture's viewport, which is not the texture's size.
    set_viewport: bool = true;
}

struct Canvas {
    framebuffer: Framebuffer,
    color: Texture,
    _depth: Texture,
}

impl Canvas {
    fn new(gl: &Gl, side: i32, attach: Attach) -> Result<Self> {
        let color = Texture::new(gl, glow::TEXTURE_2D, "canvas")?;
        let depth = Texture::new(gl, glow::TEXTURE_2D, "canvas-depth")?;
        let framebuffer = Framebuffer::new(gl, "canvas")?;
        let handle = Some(framebuffer.handle());
        unsafe {
            // Room for texels, and nothing to upload: drawing will fill them.
            gl.texture_storage_2d(color.handle(), 1, glow::RGBA8, side, side);
            gl.texture_storage_2d(depth.handle(), 1, glow::DEPTH_COMPONENT24, side, side);
            gl.texture_parameter_i32(color.handle(), glow::TEXTURE_MIN_FILTER, glow::LINEAR as i32);
            if attach != Attach::Nothing {
                gl.named_framebuffer_texture(handle, glow::COLOR_ATTACHMENT0, Some(color.handle()), 0);
            }
            if attach == Attach::ColorAndDepth {
                gl.named_framebuffer_texture(handle, glow::DEPTH_ATTACHMENT, Some(depth.handle()), 0);
            }
        }
        Ok(Self { framebuffer, color, _depth: depth })
    }
}

pub struct DrawToTexture {
    ring: Mesh,
    cube: Mesh,
    /// Made again when the side or the attachments change.
    canvas: Cached<(i32, Attach), Canvas>,
}

impl Demo for DrawToTexture {
    const INFO: Info = Info::new("framebuffer", "Drawing into a texture", &[LAMBERT, SCREENS, BACKDROP, SHOW_TEXTURE])
        .orbit(Orbit { target: vec3(0.15, -0.05, -0.1), yaw: 32.0, pitch: 24.0, distance: 2.8, ..Orbit::DEFAULT })
        .antialiased()
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let ring = Mesh::new(gl, "ring", &shapes::torus(0.7, 0.3, 64, 32))?;
        Ok(Self { ring, cube: Mesh::new(gl, "cube", &shapes::cube())?, canvas: Cached::default() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let canvas = self.canvas.get((params.side, params.attach), || Canvas::new(gl, params.side, params.attach))?;
        frame.pass("backdrop");
        frame.backdrop()?;

        let status = unsafe { gl.check_named_framebuffer_status(Some(canvas.framebuffer.handle()), glow::FRAMEBUFFER) };
        frame.readout("status", format!("{status:#06x}"));
        if status != glow::FRAMEBUFFER_COMPLETE {
            let text = format!("The status is {status:#06x}, not GL_FRAMEBUFFER_COMPLETE. Any draw would be an error.");
            frame.write_paragraph(&text, vec2(-0.7, 0.1), 56, ink::RED);
            return Ok(());
        }

        frame.pass("ring into the texture");
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(canvas.framebuffer.handle()));
            if params.set_viewport {
                gl.viewport(0, 0, params.side, params.side);
            }
            gl.clear_color(0.16, 0.3, 0.55, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            gl.enable(glow::DEPTH_TEST);
        }
        let turn = Mat3::from_rotation_z(0.5) * Mat3::from_rotation_x(0.8 + 0.6 * frame.time());
        frame
            .use_program(&LAMBERT)?
            .set("model", Mat4::from_translation(Vec3::Z * -4.0) * Mat4::from_mat3(turn))
            .set("normal_matrix", turn)
            .set("view_projection", perspective(35f32.to_radians(), 1.0, 2.0, 6.0))
            .set("to_light", vec3(0.0, 0.6, 0.8))
            .set("albedo", vec3(0.9, 0.5, 0.08))
            .set("ambient", 0.06)
            .set("encode_srgb", true);
        self.ring.draw(gl);

        frame.pass("cube with the texture");
        unsafe {
            // In a program of your own this is `None`, the window's framebuffer.
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(frame.picture()));
            gl.viewport(0, 0, frame.size.x, frame.size.y);
            gl.bind_texture_unit(0, Some(canvas.color.handle()));
        }
        frame.use_program(&SCREENS)?.set("view_projection", frame.camera.view_projection());
        self.cube.draw(gl);

        frame.pass("inset");
        let inset = frame.inset(Vec2::splat(0.28));
        frame.caption("the texture", inset).scale(0.8).pivot(0.5, 1.2).bare();
        frame.show_texture(&canvas.color, inset, Show::Color)
    }
}
