//! A geometry shader that emits more vertices than it has declared, or never enough for one primitive.

use anyhow::Result;

use super::aside::Aside;
use super::probes::{Kind, NO_PIXEL, Probes};
use crate::host::player::DrawCall;
use crate::kit::gl::Gl;
use crate::kit::glsl::Stage;
use crate::kit::glsl::rewrite::{Emitted, OutputLayout};
use crate::kit::shader::Diagnostic;

/// Just before the draw.
pub fn explain(probes: &mut Probes, gl: &Gl, call: &DrawCall) -> Result<Option<Diagnostic>> {
    let Some(stage) = call.program.and_then(|it| it.stage(Stage::Geometry)) else { return Ok(None) };
    let Some(OutputLayout { max_vertices, corners }) = stage.output_layout else { return Ok(None) };
    let (Ok(unit), Ok(probe)) = (stage.unit(), probes.get(gl, call.program, Kind::CountEmits)) else { return Ok(None) };
    let line_of = |word| (0..unit.tokens.len()).find(|&at| unit.word(at) == word).map(|at| unit.line(at));
    let Emitted { vertices, in_one_strip } = probes.run(&Aside::new(gl, call)?, &probe, &[0; 2], NO_PIXEL)?.read(1)[0];

    Ok(if vertices > max_vertices {
        let message = format_args!(
            "`max_vertices` is {max_vertices}, but one invocation emits {vertices}. GL leaves the result undefined, \
             and drivers drop the rest. Raise it, or emit fewer"
        );
        Some(stage.warning(line_of("max_vertices"), message))
    } else if (1..corners).contains(&in_one_strip) {
        let primitive = if corners == 2 { "line" } else { "triangle" };
        let message = format_args!(
            "a {primitive} needs {corners} vertices, but no strip gets more than {in_one_strip}, so nothing is drawn. \
             Call `EmitVertex` for each of them before `EndPrimitive`"
        );
        Some(stage.warning(line_of("EndPrimitive").or(line_of("EmitVertex")), message))
    } else {
        None
    })
}
