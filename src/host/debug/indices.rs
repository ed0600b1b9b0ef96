//! An index that lies outside shared memory, or outside the vertices that a stage is given.

use anyhow::Result;

use super::aside::Aside;
use super::probes::{Kind, NO_PIXEL, Probes};
use crate::host::player::DrawCall;
use crate::kit::gl::Gl;
use crate::kit::glsl::rewrite::{StrayIndex, subscripts};
use crate::kit::shader::Diagnostic;

/// Just before the draw or dispatch.
pub fn explain(probes: &mut Probes, gl: &Gl, call: &DrawCall) -> Result<Option<Diagnostic>> {
    for stage in call.program.iter().flat_map(|it| it.stages()).filter(|stage| stage.can_stray()) {
        let all = stage.unit().map(|unit| subscripts(unit, stage.stage())).unwrap_or_default();
        let probe = (!all.is_empty()).then(|| probes.get(gl, call.program, Kind::CheckIndices(stage.stage())));
        let Some(Ok(probe)) = probe else { continue };
        let buffer = probes.run(&Aside::new(gl, call)?, &probe, &[0; 3], NO_PIXEL)?;
        let StrayIndex { subscript, index, length } = buffer.read(1)[0];
        if let Some(at) = subscript.checked_sub(1).and_then(|number| all.get(number as usize)) {
            let message = format_args!(
                "the index {index} is outside `{}`, which runs from 0 to {}. GL leaves the result undefined",
                at.array,
                length - 1
            );
            return Ok(Some(stage.warning(Some(at.line), message)));
        }
    }
    Ok(None)
}
