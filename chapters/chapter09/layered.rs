//! 9.4.2: one draw call fills all 16 layers of an array texture, chosen by `gl_Layer`.

use glam::camera::rh::proj::opengl::perspective;

use crate::kit::prelude::*;

const RINGS: ProgramSpec =
    ProgramSpec::new("rings", &["chapter09/layered.vert", "chapter09/layered.geom", "chapter09/layered.frag"]);
const GRID: ProgramSpec = ProgramSpec::new("grid", &["chapter09/layered_grid.vert", "chapter09/layered_grid.frag"]);

const LAYERS: usize = 16;
const SIDE: i32 = 256;

choice!(Shown { Color, Depth });

params! {
    /// Degrees that each layer's ring is turned past the one before.
    twist: f32 = 11.0, range(0, 45);
    /// Which of the two arrays the grid shows.
    show: Shown = Shown::Color;
    /// The classic mistake, when off: with only layer 0 attached, `gl_Layer` is ignored and all 16 rings land there.
    attach_all_layers: bool = true;
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Poses {
    projection: Mat4,
    model_view: [Mat4; LAYERS],
}

pub struct Layered {
    ring: Mesh,
    poses: Buffer,
    colors: Texture,
    depths: Texture,
    framebuffer: Framebuffer,
}

impl Demo for Layered {
    const INFO: Info = Info::new("layered", "Layered rendering", &[RINGS, GRID])
        .section("9.4.2")
        .labelled()
        .mirrors(&[mirror!(Poses as "Poses": projection, model_view)]);
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let array = |name, format| -> Result<Texture> {
            let texture = Texture::new(gl, glow::TEXTURE_2D_ARRAY, name)?;
            unsafe { gl.texture_storage_3d(texture.handle(), 1, format, SIDE, SIDE, LAYERS as i32) };
            texture.set_filter(glow::LINEAR, glow::LINEAR);
            texture.set_wrap(glow::CLAMP_TO_EDGE);
            Ok(texture)
        };
        Ok(Self {
            ring: Mesh::new(gl, "ring", &shapes::torus(0.7, 0.3, 48, 24))?,
            poses: Buffer::zeroed::<Poses>(gl, "poses", 1)?,
            colors: array("colors", glow::RGBA8)?,
            depths: array("depths", glow::DEPTH_COMPONENT32F)?,
            framebuffer: Framebuffer::new(gl, "layers")?,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let time = frame.time();
        let model_view =
            std::array::from_fn(|layer| pose(0.3 + 0.5 * time + (layer as f32 * params.twist).to_radians()));
        self.poses.write(&[Poses { projection: perspective(35f32.to_radians(), 1.0, 2.5, 5.5), model_view }]);

        frame.pass("16 rings");
        frame.use_program(&RINGS)?;
        let attachments = [(glow::COLOR_ATTACHMENT0, &self.colors), (glow::DEPTH_ATTACHMENT, &self.depths)];
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.framebuffer.handle()));
            gl.viewport(0, 0, SIDE, SIDE);
            // Attaching an array as a whole makes the framebuffer layered, and a clear then reaches every layer.
            for (attachment, array) in attachments {
                gl.framebuffer_texture(glow::FRAMEBUFFER, attachment, Some(array.handle()), 0);
            }
            gl.clear_color(0.13, 0.15, 0.21, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            if !params.attach_all_layers {
                for (attachment, array) in attachments {
                    gl.framebuffer_texture_layer(glow::FRAMEBUFFER, attachment, Some(array.handle()), 0, 0);
                }
            }
            gl.bind_buffer_base(glow::UNIFORM_BUFFER, 0, Some(self.poses.handle()));
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
        }
        self.ring.draw(gl);

        frame.pass("grid");
        let square = frame.whole().fitted(1.0);
        frame.bind_picture();
        frame.set_viewport(square);
        frame.use_program(&GRID)?.set("is_depth", params.show == Shown::Depth);
        if params.show == Shown::Depth { &self.depths } else { &self.colors }.bind(0);
        gl.bind_empty_vertex_array();
        unsafe {
            gl.disable(glow::DEPTH_TEST);
            gl.clear_color(0.06, 0.07, 0.10, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT);
            gl.draw_arrays_instanced(glow::TRIANGLE_STRIP, 0, 4, LAYERS as i32);
        }
        for layer in 0..LAYERS {
            let corner = vec2((layer % 4) as f32 * 0.5 - 0.99, 0.98 - (layer / 4) as f32 * 0.5);
            frame.label(layer.to_string(), square.pixel_at(corner)).pivot(0.0, 1.0).scale(0.8).bare();
        }
        Ok(())
    }
}

fn pose(angle: f32) -> Mat4 {
    Mat4::from_translation(Vec3::Z * -4.0) * Mat4::from_rotation_z(0.5) * Mat4::from_rotation_x(angle)
}
