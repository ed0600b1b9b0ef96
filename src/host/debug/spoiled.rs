//! Outputs that are NaN, infinite or left unwritten. They are caught in the shader, since an 8-bit target hides them.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use super::aside::{Aside, color_mask};
use super::probes::{Kind, Probes};
use crate::host::inspect::written::{Written, color_targets};
use crate::host::player::DrawCall;
use crate::kit::gl::Gl;
use crate::kit::glsl::rewrite::{Fault, OutputCheck, OutputFaults, Role, Site, float_outputs, is_added_name};
use crate::kit::glsl::{Stage, Variable};
use crate::kit::shader::{Diagnostic, Program, StageText};

/// One fault of one output, in one draw.
#[derive(Clone)]
pub struct Spoiled {
    pub draw: usize,
    pub fault: Fault,
    output: String,
    count: u32,
    pixel: IVec2,
    /// Of the output's declaration, or of the `imageStore`.
    line: usize,
}

/// Makes the draw, for real, with a program that also checks what it writes.
pub fn draw_checked(probes: &mut Probes, gl: &Gl, call: &DrawCall) -> Result<Vec<Spoiled>> {
    let is_capturing = unsafe { gl.get_parameter_i32(glow::TRANSFORM_FEEDBACK_ACTIVE) } != 0;
    let stage = call.program.and_then(|it| it.stage(if call.is_dispatch { Stage::Compute } else { Stage::Fragment }));
    let outputs = stage.and_then(|stage| stage.unit().ok()).map(float_outputs).unwrap_or_default();
    let probe = call.program.filter(|_| !is_capturing).and_then(|program| {
        let may_test_early = !unsafe { gl.is_enabled(glow::SAMPLE_ALPHA_TO_COVERAGE) };
        let checks = || outputs.iter().map(|output| check_of(gl, program, output)).collect();
        let kind =
            if call.is_dispatch { Kind::CheckStores } else { Kind::CheckOutputs { checks: checks(), may_test_early } };
        probes.get(gl, Some(program), kind).ok().zip(Some(program))
    });
    let Some((probe, program)) = probe else {
        (call.proceed)();
        return Ok(Vec::new());
    };
    let _waiting = program.waiting("look for NaN in");
    let zeros = vec![OutputFaults::default(); outputs.len().max(1)];
    let ((), buffer) = probes.with_buffer(gl, bytemuck::cast_slice(&zeros), || {
        probe.variant.stand_in_for(program);
        (call.proceed)();
        unsafe { gl.use_program(Some(program.handle())) };
    })?;

    let mut found = Vec::new();
    for (index, faults) in buffer.read::<OutputFaults>(zeros.len()).into_iter().enumerate() {
        for fault in [Fault::Nan, Fault::Infinity, Fault::Unwritten].into_iter().filter(|&it| faults.count(it) > 0) {
            let (output, line) =
                outputs.get(index).map_or(("imageStore", faults.line(fault)), |it| (&it.name, it.line));
            let pixel = IVec2::from(faults.pixel(fault).map(|it| it as i32));
            found.push(Spoiled {
                draw: call.number,
                fault,
                output: output.to_owned(),
                count: faults.count(fault),
                pixel,
                line,
            });
        }
    }
    Ok(found)
}

fn check_of(gl: &Gl, program: &Program, output: &Variable) -> OutputCheck {
    let resource = gl.resources(program.handle(), glow::PROGRAM_OUTPUT).find(|it| it.name() == output.name);
    let is_second_source = resource.is_some_and(|it| it.property(glow::LOCATION_INDEX) > 0);
    let location =
        resource.and_then(|it| usize::try_from(it.property(glow::LOCATION)).ok()).filter(|_| !is_second_source);
    let target: Option<Written> = location.and_then(|location| color_targets(gl).get(location)?.clone());
    let (Some(location), Some(storage)) = (location, target.map(|target| target.storage(gl))) else {
        return OutputCheck { stored: [false; 4], needed: [false; 4], is_half: false };
    };
    let mask = color_mask(gl, location);
    let stored = [0, 1, 2, 3].map(|channel| mask[channel] && storage.bits[channel] > 0);
    // Leaving alpha alone is common, and does no harm unless it is blended by.
    let blends = unsafe { gl.is_enabled_indexed(glow::BLEND, location as u32) };
    let is_half = [glow::R16F, glow::RG16F, glow::RGB16F, glow::RGBA16F].contains(&storage.format);
    OutputCheck { stored, needed: [stored[0], stored[1], stored[2], stored[3] && blends], is_half }
}

impl Spoiled {
    /// Just before the same draw, in a later frame: the pixel is run again to find the line where the value arose.
    pub fn explain(&self, probes: &mut Probes, gl: &Gl, call: &DrawCall) -> Option<Diagnostic> {
        let program = call.program?;
        let stage = program.stage(if call.is_dispatch { Stage::Compute } else { Stage::Fragment })?;
        let Self { output, count, pixel: IVec2 { x, y }, .. } = self;
        let extent = match (call.is_dispatch, count) {
            (true, _) => format!("{count} times"),
            (false, 1) => format!("at pixel ({x}, {y})"),
            (false, _) => format!("for {count} fragments, such as at pixel ({x}, {y})"),
        };
        let (what, causes) = match self.fault {
            Fault::Nan => (
                "NaN",
                "0 / 0, `normalize` of a zero vector, `sqrt`, `log` or `pow` of a negative number, or `acos` beyond 1",
            ),
            Fault::Infinity => ("infinity", "a division by 0, or a number too large for the target"),
            Fault::Unwritten if !stage.unit().ok()?.writes_part(output, None) => return None,
            Fault::Unwritten => {
                let message = format_args!(
                    "the output `{output}` is left unwritten, wholly or in part, {extent}, which gives rubbish there. \
                     Assign all of it on every path through `main`"
                );
                return Some(stage.warning(Some(self.line), message));
            }
        };
        // The learner has never seen a name that the translation made up.
        let through = if is_added_name(output) { String::new() } else { format!(" through `{output}`") };
        let written = format!("{what} is written to the target{through} {extent}");
        let _waiting = program.waiting("look for NaN in");
        let first = (!call.is_dispatch).then(|| self.first_site(probes, gl, call).ok()?).flatten();
        Some(match first.map(|site| origin(program, stage, site)) {
            Some((stage, line, name)) => stage
                .warning(Some(line), format_args!("{written}. It first appears here, in `{name}`. Look for {causes}")),
            None => stage.warning(Some(self.line), format_args!("{written}. Look for {causes}")),
        })
    }

    fn first_site(&self, probes: &mut Probes, gl: &Gl, call: &DrawCall) -> Result<Option<Site>> {
        let (aside, probe) = (Aside::new(gl, call)?, probes.get(gl, call.program, Kind::FindFirst(self.fault))?);
        let found: u32 = probes.run(&aside, &probe, &[0], self.pixel)?.read(1)[0];
        Ok(found.checked_sub(1).and_then(|index| probe.sites.get(index as usize)).cloned())
    }
}

/// The stage, the line of its expanded text and the value's name. An input leads to the stage before.
fn origin<'a>(program: &'a Program, stage: &'a StageText, site: Site) -> (&'a StageText, usize, String) {
    let before = program.last_stage_before_fragments().filter(|_| site.role == Role::Input);
    let earlier = before.and_then(|before| Some((before, *before.unit().ok()?.lines_writing(&site.name).last()?)));
    let (stage, line) = earlier.unwrap_or((stage, site.line));
    (stage, line, site.name)
}
