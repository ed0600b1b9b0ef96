//! `gl_PointSize` makes a vertex a square of pixels, and `gl_PointCoord` tells a fragment where in it it lies.

use crate::kit::prelude::*;

const POINTS: ProgramSpec = ProgramSpec::new("points", &["chapter02/point_size.vert", "chapter02/point_size.frag"]);

const SEGMENTS: u32 = 36;
const SIDES: u32 = 12;
const VERTICES: i32 = ((SEGMENTS + 1) * (SIDES + 1)) as i32;

choice!(SizeFrom { Distance, ClipZ });
choice!(Look { Ball, Square, PointCoord });

params! {
    /// `distance` shrinks far points as perspective would. `clip-z` grows with depth.
    size_from: SizeFrom = SizeFrom::Distance;
    /// The width in pixels of a point that is 4 units away.
    size: f32 = 24.0, range(1, 60);
    /// `GL_PROGRAM_POINT_SIZE`. The classic mistake, when off: GL ignores `gl_PointSize`.
    program_point_size: bool = true;
    /// `glPointSize`: the width of every point while `program-point-size` is off.
    fixed_size: f32 = 3.0, range(1, 60);
    /// What the fragment shader makes of `gl_PointCoord`.
    look: Look = Look::Ball;
    /// How many of the ring's vertices are drawn.
    count: i32 = VERTICES, range(1, VERTICES);
}

pub struct PointSize {
    ring: Mesh,
}

impl Demo for PointSize {
    const INFO: Info = Info::new("point-size", "Point size", &[POINTS, BACKDROP]).orbit(Orbit {
        target: vec3(0.0, -0.35, 0.0),
        pitch: 36.0,
        distance: 4.2,
        vertical_fov: 50.0,
        ..Orbit::DEFAULT
    });
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { ring: Mesh::new(gl, "ring", &shapes::torus(1.5, 0.45, SEGMENTS, SIDES))? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("points");
        frame
            .use_program(&POINTS)?
            .set("model_view", frame.camera.view * Mat4::from_rotation_y(0.15 * frame.time()))
            .set("projection", frame.camera.projection)
            .set("size", params.size)
            .set("from_clip_z", params.size_from == SizeFrom::ClipZ)
            .set("look", params.look as i32);
        let mut range = [0.0; 2];
        unsafe {
            if params.program_point_size {
                gl.enable(glow::PROGRAM_POINT_SIZE);
            }
            gl.point_size(params.fixed_size);
            gl.enable(glow::DEPTH_TEST);
            // The vertices of a mesh, without the indices that would join them into triangles.
            gl.bind_vertex_array(Some(self.ring.vertex_array.handle()));
            gl.draw_arrays(glow::POINTS, 0, params.count);
            gl.get_parameter_f32_slice(glow::POINT_SIZE_RANGE, &mut range);
        }
        frame.readout("size-range", &range[..]);
        Ok(())
    }
}
