//! Four programs read their camera from one buffer, so one write moves all four cubes.

use glam::camera::rh::view::look_at_mat4;

use crate::kit::prelude::*;

const FILES: &[&str] = &["chapter03/shared_block.vert", "chapter03/shared_block.frag"];
const PROGRAMS: [ProgramSpec; 4] = [
    ProgramSpec::new("stripes", FILES).defines(&["LOOK 0"]),
    ProgramSpec::new("dots", FILES).defines(&["LOOK 1"]),
    ProgramSpec::new("checks", FILES).defines(&["LOOK 2", "BINDING_IN_SHADER"]),
    ProgramSpec::new("rings", FILES).defines(&["LOOK 3", "BINDING_IN_SHADER"]),
];
const PLACES: [Vec3; 4] = [vec3(-0.9, 0.85, 0.0), vec3(0.9, 0.85, 0.0), vec3(-0.9, -0.85, 0.0), vec3(0.9, -0.85, 0.0)];

/// The binding point at which buffer and blocks meet. The vertex shader has the same number.
const CAMERA_POINT: u32 = 2;

choice!(Binding { Base, Range });

params! {
    /// `base` binds the buffer from its start. `range` binds a later part of it, which holds a second camera.
    binding: Binding = Binding::Base;
    /// The classic mistake, when off: without `glUniformBlockBinding`, the upper two programs read binding point 0.
    connect_blocks: bool = true;
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Matrices {
    projection: Mat4,
    view: Mat4,
}

const SIZE: i32 = size_of::<Matrices>() as i32;

pub struct SharedBlock {
    cube: Mesh,
    cameras: Buffer,
    second_camera_offset: i32,
    zeros: Buffer,
}

impl Demo for SharedBlock {
    const INFO: Info = Info::new(
        "shared-block",
        "One block, four programs",
        &[PROGRAMS[0], PROGRAMS[1], PROGRAMS[2], PROGRAMS[3], BACKDROP],
    )
    .orbit(Orbit { yaw: 24.0, pitch: 18.0, distance: 8.5, vertical_fov: 26.0, ..Orbit::DEFAULT })
    .antialiased()
    .labelled()
    .mirrors(&[mirror!(Matrices as "Matrices": projection, view)]);
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        // A range must start at a multiple of this: 16 on some drivers and 256 on others.
        let alignment = unsafe { gl.get_parameter_i32(glow::UNIFORM_BUFFER_OFFSET_ALIGNMENT) };
        let second_camera_offset = (SIZE as u32).next_multiple_of(alignment as u32) as i32;
        let cameras = Buffer::new(gl, "cameras")?;
        unsafe {
            gl.named_buffer_storage(cameras.handle(), second_camera_offset + SIZE, None, glow::DYNAMIC_STORAGE_BIT)
        };
        let zeros = Buffer::zeroed::<Matrices>(gl, "zeros", 1)?;
        Ok(Self { cube: Mesh::new(gl, "cube", &shapes::cube())?, cameras, second_camera_offset, zeros })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("write the cameras");
        let first = Matrices { projection: frame.camera.projection, view: frame.camera.view };
        let second = Matrices { view: look_at_mat4(vec3(-5.0, -3.0, 7.0), Vec3::ZERO, Vec3::Y), ..first };
        let (cameras, offset) = (self.cameras.handle(), self.second_camera_offset);
        unsafe {
            gl.named_buffer_sub_data_u8_slice(cameras, 0, bytemuck::bytes_of(&first));
            gl.named_buffer_sub_data_u8_slice(cameras, offset, bytemuck::bytes_of(&second));
            match params.binding {
                Binding::Base => gl.bind_buffer_base(glow::UNIFORM_BUFFER, CAMERA_POINT, Some(cameras)),
                Binding::Range => gl.bind_buffer_range(glow::UNIFORM_BUFFER, CAMERA_POINT, Some(cameras), offset, SIZE),
            }
            // Reading a point with no buffer is undefined and may crash, so the mistake gets zeros to read.
            gl.bind_buffer_base(glow::UNIFORM_BUFFER, 0, Some(self.zeros.handle()));
            gl.enable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
        }
        frame.readout("second-camera-offset", offset);

        frame.pass("four cubes");
        for (spec, place) in PROGRAMS.iter().zip(PLACES) {
            let program = frame.use_program(spec)?.set("model", Mat4::from_translation(place)).handle();
            // The program remembers this, so once after linking would do. 0 is what it starts with.
            if !spec.defines.contains(&"BINDING_IN_SHADER")
                && let Some(block) = unsafe { gl.get_uniform_block_index(program, "Matrices") }
            {
                unsafe {
                    gl.uniform_block_binding(program, block, if params.connect_blocks { CAMERA_POINT } else { 0 })
                };
            }
            self.cube.draw(gl);
        }
        frame.label("glUniformBlockBinding(..., 2)", frame.whole().pixel_at(vec2(0.0, 0.92)));
        frame.caption("layout(binding = 2)", frame.whole());
        Ok(())
    }
}
