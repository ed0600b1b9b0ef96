//! Says where along the pipeline a draw that leaves nothing was lost.

use anyhow::Result;
use glam::{Vec4, Vec4Swizzles};

use super::aside::Aside;
use super::outcome::{Outcome, outcome};
use super::probes::{Kind, NO_PIXEL, Probes};
use super::trace::number_text;
use crate::host::player::DrawCall;
use crate::kit::gl::Gl;
use crate::kit::glsl::rewrite::Role;
use crate::kit::glsl::{Scalar, Stage};
use crate::kit::shader::{Diagnostic, Program, StageText};

/// Just before the draw. `shipped` is the same program, unedited.
pub fn explain(probes: &mut Probes, gl: &Gl, call: &DrawCall, shipped: Option<&Program>) -> Result<Option<Diagnostic>> {
    let Some((program, placing)) = call.program.and_then(|it| Some((it, it.last_stage_before_fragments()?))) else {
        return Ok(None);
    };
    let aside = Aside::new(gl, call)?;
    let last_write = |stage: &StageText, name| stage.unit().ok()?.lines_writing(name).last().copied();
    let fragment = program.stage(Stage::Fragment).unwrap_or(placing);
    let edited = program
        .stages()
        .iter()
        .filter(|it| it.stage() < Stage::Fragment)
        .find_map(|it| Some((it, only_edit(it, shipped?)?)));
    let mut place = edited.map_or((placing, last_write(placing, "gl_Position")), |(stage, line)| (stage, Some(line)));

    let cause = match outcome(probes, &aside, None)? {
        // The lint has said so.
        None if last_write(placing, "gl_Position").is_none() => return Ok(None),
        None => where_it_lands(probes, &aside, placing.stage()),
        Some(Outcome::Culled) => {
            "every triangle is culled, for it faces the wrong way. A mirrored matrix, or corners in \
                                  the other order, turns a triangle over"
                .to_owned()
        }
        Some(Outcome::Scissored) => "all of it is scissored away: it lands outside the scissor box".to_owned(),
        Some(Outcome::Discarded) => {
            let discards = fragment.unit().map(|unit| unit.lines_discarding()).unwrap_or_default();
            let changed = shipped.map(|shipped| edited_lines(fragment, shipped)).unwrap_or_default();
            place = (fragment, discards.iter().find(|line| changed.contains(line)).or(discards.first()).copied());
            "every fragment is discarded. See whether the condition of `discard` can ever be false".to_owned()
        }
        Some(Outcome::Stencil) => {
            "every fragment fails the stencil test: it lands where the stencil does not let it through, \
                                   or an earlier draw no longer marks the stencil"
                .to_owned()
        }
        Some(Outcome::Depth) => {
            if let Some(line) = last_write(fragment, "gl_FragDepth") {
                place = (fragment, shipped.and_then(|shipped| only_edit(fragment, shipped)).or(Some(line)));
            }
            "every fragment fails the depth test: it lies behind what is there. Look at its depth, from `gl_Position` or \
             `gl_FragDepth`, and at what was drawn before it"
                .to_owned()
        }
        Some(Outcome::Masked | Outcome::Written) => return Ok(None),
    };
    let (number, pass) = (call.number, call.pass);
    let message = format_args!(
        "draw {number}, in the pass \"{pass}\", showed with the shipped shaders and now leaves nothing: {cause}"
    );
    Ok(Some(place.0.warning(place.1, message)))
}

/// The lines of the expanded text that the shipped stage does not have.
fn edited_lines(stage: &StageText, shipped: &Program) -> Vec<usize> {
    let known: Vec<&str> =
        shipped.stage(stage.stage()).iter().flat_map(|it| it.expanded.text.lines()).map(str::trim).collect();
    let lines = (1..).zip(stage.expanded.text.lines().map(str::trim));
    lines.filter(|(_, code)| !code.is_empty() && !known.contains(code)).map(|(line, _)| line).collect()
}

fn only_edit(stage: &StageText, shipped: &Program) -> Option<usize> {
    <[usize; 1]>::try_from(edited_lines(stage, shipped)).ok().map(|[line]| line)
}

/// For a draw that makes no fragment at all.
fn where_it_lands(probes: &mut Probes, aside: &Aside, stage: Stage) -> String {
    let mut read = || -> Result<Vec<Vec4>> {
        let probe = probes.get(aside.gl, aside.call.program, Kind::Positions(stage))?;
        let log = probes.log(aside, &probe, [0, 0, if stage == Stage::Vertex { u32::MAX } else { 0 }], NO_PIXEL)?;
        let entries = log.invocations.iter().flatten().filter(|entry| probe.sites[entry.site].role != Role::Identity);
        Ok(entries.map(|entry| Vec4::from_array(std::array::from_fn(|index| entry.numbers[index] as f32))).collect())
    };
    let positions = read().unwrap_or_default();
    let Some(&first) = positions.first() else {
        return "it is outside the clip volume, has no area, or no vertex is emitted".to_owned();
    };
    let all = |test: &dyn Fn(Vec4) -> bool| positions.iter().all(|&position| test(position));
    let order =
        "Check the matrices and their order: the one next to the position acts first, as in projection * view * model";
    let (what, cure) = match () {
        _ if all(&|it| !it.is_finite()) => ("its positions are NaN or infinite", "Look for a division by 0"),
        _ if all(&|it| it == first) && positions.len() > 1 => {
            ("every vertex lands on one point, so no triangle has any area", "A matrix of zeros does that")
        }
        _ if all(&|it| it.w == 0.0) => {
            ("w is 0, so it is outside the clip volume", "A position needs w = 1, and only a direction has 0")
        }
        _ if all(&|it| it.w <= 0.0) => ("it is behind the eye, with w below 0, and so outside the clip volume", order),
        _ if all(&|it| it.xyz().abs().max_element() > it.w) => {
            ("it is outside the clip volume, where x, y and z lie between -w and w", order)
        }
        _ => (
            "its triangles are flat, too small to cover a pixel, or unfinished",
            "Check the scale, and that whole triangles are emitted",
        ),
    };
    let example = first.to_array().map(|number| number_text(number.into(), Scalar::Float)).join(", ");
    format!("{what}. One vertex has gl_Position = ({example}). {cure}")
}
