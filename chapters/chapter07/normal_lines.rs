//! A geometry shader sees a whole triangle, and may emit something else: here lines, or the triangle moved.

use crate::kit::prelude::*;

const SURFACE: ProgramSpec =
    ProgramSpec::new("surface", &["chapter07/normal_lines.vert", "chapter07/explode.geom", "chapter07/explode.frag"]);
const LINES: ProgramSpec = ProgramSpec::new(
    "lines",
    &["chapter07/normal_lines.vert", "chapter07/normal_lines.geom", "chapter07/normal_lines.frag"],
);

choice!(Normals { Face, Vertex, Both, None });

params! {
    /// One line from the middle of each triangle, or one from each of its corners.
    normals: Normals = Normals::Face;
    /// Of the lines. The mesh has a radius of 1.
    length: f32 = 0.13, range(0.01, 0.5);
    /// How far each triangle moves along its own normal.
    explode: f32 = 0.05, range(0, 0.6);
    /// How far each corner moves towards the middle of its triangle.
    shrink: f32 = 0.1;
}

struct Part {
    mesh: usize,
    model: Mat4,
}

pub struct NormalLines {
    meshes: Vec<Mesh>,
    parts: Vec<Part>,
    generated: Query,
}

impl Demo for NormalLines {
    const INFO: Info = Info::new("normal-lines", "Normals as lines", &[SURFACE, LINES, BACKDROP])
        .orbit(Orbit { target: vec3(0.0, -0.1, 0.0), pitch: 42.0, distance: 3.3, ..Orbit::DEFAULT })
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let (meshes, parts) = match assets.learners_model() {
            Some(model) => (
                model.meshes.iter().map(|mesh| Mesh::new(gl, "model", mesh)).collect::<Result<_>>()?,
                model.objects.iter().map(|object| Part { mesh: object.mesh, model: object.transform }).collect(),
            ),
            None => (
                vec![Mesh::new(gl, "ring", &shapes::torus(0.72, 0.28, 24, 10))?],
                vec![Part { mesh: 0, model: Mat4::IDENTITY }],
            ),
        };
        Ok(Self { meshes, parts, generated: Query::new(gl, glow::PRIMITIVES_GENERATED, "generated")? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;
        unsafe { gl.enable(glow::DEPTH_TEST) };

        // The same draw calls twice. Only the program differs.
        for (spec, readout) in [(&SURFACE, "triangles"), (&LINES, "lines")] {
            frame.pass(spec.name);
            let view = frame.camera.view * Mat4::from_rotation_y(0.15 * frame.time());
            let program = frame
                .use_program(spec)?
                .set("projection", frame.camera.projection)
                .set("explode", params.explode)
                .set("shrink", params.shrink)
                .set("line_length", params.length)
                .set("face_normals", matches!(params.normals, Normals::Face | Normals::Both))
                .set("vertex_normals", matches!(params.normals, Normals::Vertex | Normals::Both));

            unsafe { gl.begin_query(glow::PRIMITIVES_GENERATED, self.generated.handle()) };
            for part in &self.parts {
                program.set("model_view", view * part.model);
                self.meshes[part.mesh].draw(gl);
            }
            let generated = unsafe {
                gl.end_query(glow::PRIMITIVES_GENERATED);
                // This waits for the GPU. A program in a hurry would ask a frame later.
                gl.get_query_parameter_u32(self.generated.handle(), glow::QUERY_RESULT)
            };
            frame.readout(readout, generated);
        }
        Ok(())
    }
}
