//! The shading language, by graphs of its most useful functions. This lesson is in its fragment shader.

use crate::kit::prelude::*;

const GRAPH: ProgramSpec = ProgramSpec::new("graph", &["common/fullscreen.vert", "chapter01/glsl.frag"]);

choice!(Swizzle { Rgb, Bgr, Grb, Ggg });

params! {
    /// The `a` of `step`, `smoothstep` and `mix`.
    a: f32 = 0.25, range(0, 0.45);
    /// The `b` of `smoothstep` and `mix`.
    b: f32 = 0.8, range(0.5, 1);
    /// The `n` of `fract` and `pow`.
    n: f32 = 3.0, range(0.2, 8), logarithmic();
    /// The order in which the paint's components are read.
    swizzle: Swizzle = Swizzle::Rgb;
    /// The classic mistake: `1 / 2` in place of `1.0 / 2.0` in the last graph. Between integers, that is 0.
    integer_division: bool = false;
}

const CAPTIONS: [&str; 6] =
    ["step(a, x)", "smoothstep(a, b, x)", "mix(a, b, x)", "fract(n * x)", "pow(x, n)", "own(x)"];

pub struct Glsl;

impl Demo for Glsl {
    const INFO: Info = Info::new("glsl", "The shading language", &[GRAPH, BACKDROP]).labelled();
    type Params = Params;

    fn new(_: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self)
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("graphs");
        // `set` finds a uniform's location, and makes the `glProgramUniform*` call that suits the value's type.
        let program = frame.use_program(&GRAPH)?.set("a", params.a).set("b", params.b).set("n", params.n);
        program.set("swizzle", params.swizzle as i32).set("integer_division", params.integer_division);
        for (graph, caption) in (0..).zip(CAPTIONS) {
            let cell = frame.cell(graph, 3, 2).fitted(8.0 / 9.0);
            frame.set_viewport(cell.part(vec2(-0.9, -0.7), vec2(0.9, 0.9)));
            program.set("graph", graph);
            // One triangle that is larger than the viewport, so the fragment shader runs for every pixel of it.
            gl.draw_fullscreen();
            frame.label(caption, cell.pixel_at(Vec2::Y * -0.82)).bare();
        }
        Ok(())
    }
}
