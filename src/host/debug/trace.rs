//! Every value that one invocation of a shader computes, in order.

use anyhow::Result;
use glam::IVec2;

use super::aside::Aside;
use super::counts::Counts;
use super::fragments::{Fragment, judge, most_telling};
use super::outcome::outcome;
use super::probes::{Kind, NO_PIXEL, Probe, Probes, noted};
use crate::host::player::{DrawCall, Player, Shot};
use crate::kit::gl::Gl;
use crate::kit::glsl::rewrite::{Invocation, Role};
use crate::kit::glsl::{Scalar, Shape, Stage};
use crate::kit::shader::{Place, Source, StageText};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    /// Without `fragment`, the one that the pixel shows.
    Pixel {
        pixel: IVec2,
        fragment: Option<usize>,
    },
    Vertex {
        id: u32,
        instance: u32,
    },
    /// For a compute shader `gl_GlobalInvocationID`. Otherwise the primitive or patch, then `gl_InvocationID`, or for
    /// tessellation evaluation the place among the patch's points. Without `stage`, the program's last such stage.
    Invocation {
        stage: Option<Stage>,
        id: [u32; 3],
    },
}

pub struct Trace {
    pub draw: usize,
    /// Of the whole draw.
    pub counts: Counts,
    pub stage: Stage,
    pub sources: Vec<Source>,
    pub steps: Vec<Step>,
    /// The lines that have code which could have run.
    pub live_lines: Vec<Place>,
    /// The log was full before the shader was done.
    pub is_cut_short: bool,
    /// All of the draw's at this pixel.
    pub fragments: Vec<Fragment>,
    pub fragment: usize,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub place: Place,
    /// The last line of its statement, or of a loop.
    pub last_line: usize,
    pub name: String,
    pub role: Role,
    pub shape: Option<Shape>,
    pub numbers: Vec<f64>,
}

impl Step {
    /// As GLSL would write it. A matrix goes by column.
    pub fn value_text(&self) -> String {
        let Some(shape) = self.shape else { return String::new() };
        let list =
            |numbers: &[f64]| numbers.iter().map(|&it| number_text(it, shape.scalar)).collect::<Vec<_>>().join(", ");
        let columns: Vec<String> = self.numbers.chunks(shape.rows).map(list).collect();
        if shape.components() == 1 { columns.concat() } else { format!("({})", columns.join(") (")) }
    }
}

/// With four digits that count.
pub fn number_text(number: f64, scalar: Scalar) -> String {
    match scalar {
        Scalar::Bool => (number != 0.0).to_string(),
        Scalar::Int | Scalar::Uint => number.to_string(),
        _ if !number.is_finite() || number == 0.0 => (number + 0.0).to_string(),
        _ if !(1e-4..1e7).contains(&number.abs()) => format!("{number:.3e}"),
        _ => {
            let decimals = (3.0 - number.abs().log10().floor()).max(1.0) as usize;
            format!("{number:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
        }
    }
}

impl Trace {
    pub fn first(&self, is_wanted: fn(f64) -> bool) -> Option<usize> {
        self.steps.iter().position(|step| step.role.is_value() && step.numbers.iter().copied().any(is_wanted))
    }
}

/// Without `draw`, in the first draw that has such an invocation. `None` if there is none.
pub fn trace(
    probes: &mut Probes,
    player: &mut Player,
    shot: Shot,
    draw: Option<usize>,
    subject: Subject,
) -> Result<Option<Trace>> {
    probes.keep_up_with(player.library());
    let mut found: Result<Option<Trace>> = Ok(None);
    player.probe(shot, &mut |gl, call| {
        let is_candidate = draw.map_or(call.is_lessons() && call.program.is_some(), |draw| draw == call.number);
        if is_candidate && !matches!(found, Ok(Some(_))) {
            // A draw that cannot be traced is the answer only if no later one is.
            match trace_call(probes, gl, call, subject) {
                Ok(None) => {}
                outcome => found = outcome,
            }
        }
        match &mut found {
            Ok(Some(trace)) if trace.draw == call.number => trace.counts = Counts::of(gl, call)?,
            _ => (call.proceed)(),
        }
        Ok(())
    })?;
    found
}

pub(super) fn trace_call(probes: &mut Probes, gl: &Gl, call: &DrawCall, subject: Subject) -> Result<Option<Trace>> {
    let has = |stage: &Stage| call.program.is_none_or(|program| program.stage(*stage).is_some());
    let (stage, chosen, pixel) = match subject {
        Subject::Pixel { pixel, .. } => (Some(Stage::Fragment), [0; 3], pixel),
        Subject::Vertex { id, instance } => (Some(Stage::Vertex), [id, instance, 0], NO_PIXEL),
        Subject::Invocation { stage, id } => {
            (stage.or([Stage::Compute, Stage::Geometry, Stage::TessControl].into_iter().find(has)), id, NO_PIXEL)
        }
    };
    let Some(stage) = stage.filter(has) else { return Ok(None) };
    let _waiting = call.program.and_then(|program| program.waiting("compile and run the debugger's copy of"));
    let (aside, probe) = (Aside::new(gl, call)?, probes.get(gl, call.program, Kind::Trace(stage))?);
    let Some(text) = call.program.and_then(|program| program.stage(stage)) else { return Ok(None) };
    let mut log = probes.log(&aside, &probe, chosen, pixel)?;

    let mut fragments = Vec::new();
    let index = match subject {
        Subject::Pixel { fragment, .. } => {
            let Some(truth) = outcome(probes, &aside, Some(pixel))? else { return Ok(None) };
            fragments = judge(&aside, pixel, truth, &probe.sites, &log.invocations)?;
            fragment.filter(|&index| index < fragments.len()).or(most_telling(&fragments)).unwrap_or(0)
        }
        _ if stage == Stage::TessEvaluation => {
            let point = |it: &Invocation| {
                noted(&probe.sites, it, Role::Identity, "gl_TessCoord").map(|it| [it[1], it[0]].map(f64::to_bits))
            };
            log.invocations.sort_by_key(point);
            log.invocations.dedup_by_key(|invocation| point(invocation));
            chosen[1] as usize
        }
        _ => 0,
    };
    Ok(log.invocations.get(index).map(|invocation| Trace {
        draw: call.number,
        counts: Counts::default(),
        stage,
        sources: text.expanded.sources.clone(),
        steps: steps(text, &probe, invocation),
        live_lines: probe.sites.iter().filter_map(|site| text.expanded.place(site.line)).collect(),
        is_cut_short: log.is_cut_short,
        fragment: index.min(fragments.len()),
        fragments,
    }))
}

pub(super) fn steps(text: &StageText, probe: &Probe, invocation: &Invocation) -> Vec<Step> {
    let step = |entry: &crate::kit::glsl::rewrite::Entry| {
        let site = &probe.sites[entry.site];
        let place = text.expanded.place(site.line)?;
        let last = text.expanded.place(site.last_line).filter(|last| last.source == place.source).unwrap_or(place);
        let (name, numbers) = (site.name.clone(), entry.numbers.clone());
        Some(Step { place, last_line: last.line, name, role: site.role, shape: site.shape, numbers })
    };
    invocation.iter().filter_map(step).collect()
}
