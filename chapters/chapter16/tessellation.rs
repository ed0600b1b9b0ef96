//! Two more stages, between the vertex and the geometry shader, cut one patch into many primitives.

use crate::kit::prelude::*;

const FILES: &[&str] = &[
    "chapter16/tessellation.vert",
    "chapter16/tessellation.tesc",
    "chapter16/tessellation.tese",
    "chapter16/tessellation.frag",
];

/// The domain and the spacing are part of the shader, so each pair is a program: three domains for each spacing.
const PROGRAMS: &[ProgramSpec] = &[
    ProgramSpec::new("triangles", FILES).defines(&["DOMAIN triangles", "CORNERS 3", "SPACING equal_spacing"]),
    ProgramSpec::new("quads", FILES).defines(&["DOMAIN quads", "CORNERS 4", "SPACING equal_spacing"]),
    ProgramSpec::new("isolines", FILES).defines(&["DOMAIN isolines", "CORNERS 4", "SPACING equal_spacing"]),
    ProgramSpec::new("even-triangles", FILES).defines(&[
        "DOMAIN triangles",
        "CORNERS 3",
        "SPACING fractional_even_spacing",
    ]),
    ProgramSpec::new("even-quads", FILES).defines(&["DOMAIN quads", "CORNERS 4", "SPACING fractional_even_spacing"]),
    ProgramSpec::new("even-isolines", FILES).defines(&[
        "DOMAIN isolines",
        "CORNERS 4",
        "SPACING fractional_even_spacing",
    ]),
    ProgramSpec::new("odd-triangles", FILES).defines(&[
        "DOMAIN triangles",
        "CORNERS 3",
        "SPACING fractional_odd_spacing",
    ]),
    ProgramSpec::new("odd-quads", FILES).defines(&["DOMAIN quads", "CORNERS 4", "SPACING fractional_odd_spacing"]),
    ProgramSpec::new("odd-isolines", FILES).defines(&[
        "DOMAIN isolines",
        "CORNERS 4",
        "SPACING fractional_odd_spacing",
    ]),
    BACKDROP,
];

choice!(Spacing { Equal, FractionalEven, FractionalOdd });

params! {
    /// The pieces that each edge is cut into. At 0 the patch is dropped.
    outer: f32 = 8.0, range(0, 24);
    /// The pieces across the inside. Isolines have no use for it.
    inner: f32 = 5.0, range(1, 24);
    /// `equal` rounds a level up. The others let a new piece grow from nothing.
    spacing: Spacing = Spacing::Equal;
    /// How far the evaluation shader bends the patches of the lower row.
    bend: f32 = 0.8;
    /// The classic mistake, when off: `GL_PATCH_VERTICES` stays at 3, and a quad loses a corner.
    set_patch_size: bool = true;
}

pub struct Tessellation {
    generated: Query,
}

impl Demo for Tessellation {
    const INFO: Info = Info::new("tessellation", "Tessellation", PROGRAMS).antialiased().labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { generated: Query::new(gl, glow::PRIMITIVES_GENERATED, "generated")? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        for (column, (name, corners)) in [("triangles", 3), ("quads", 4), ("isolines", 4)].into_iter().enumerate() {
            frame.pass(name);
            let program = frame.use_program(&PROGRAMS[3 * params.spacing as usize + column])?;
            program.set("projection", frame.camera.projection).set("outer", params.outer).set("inner", params.inner);
            let x = 0.86 * (column as f32 - 1.0);
            unsafe {
                gl.patch_parameter_i32(glow::PATCH_VERTICES, if params.set_patch_size { corners } else { 3 });
                for (y, bend) in [(0.5, 0.0), (-0.52, params.bend)] {
                    program.set("centre", vec2(x, y)).set("bend", bend).set("brightness", 0.3);
                    gl.polygon_mode(glow::FRONT_AND_BACK, glow::FILL);
                    gl.begin_query(glow::PRIMITIVES_GENERATED, self.generated.handle());
                    gl.draw_arrays(glow::PATCHES, 0, corners);
                    gl.end_query(glow::PRIMITIVES_GENERATED);

                    program.set("brightness", 1.0);
                    gl.polygon_mode(glow::FRONT_AND_BACK, glow::LINE);
                    gl.draw_arrays(glow::PATCHES, 0, corners);
                }
            }
            // Both rows have as many.
            let count = unsafe { gl.get_query_parameter_u32(self.generated.handle(), glow::QUERY_RESULT) };
            frame.readout(name, count);
            frame.label(format!("{name}: {count}"), frame.project(vec3(x, 0.01, 0.0)));
        }
        Ok(())
    }
}
