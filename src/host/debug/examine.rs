//! The warnings that take a frame of their own: spoiled outputs, stray indices and vertices, and draws that an edit has made vanish.

use std::collections::HashMap;

use anyhow::Result;

use super::aside::count;
use super::lost;
use super::probes::Probes;
use super::spoiled::{Spoiled, draw_checked};
use super::strays::Strays;
use crate::host::inspect::written::target_size;
use crate::host::player::{Player, Probe, Shot};
use crate::kit::distinct;
use crate::kit::glsl::rewrite::Fault;
use crate::kit::shader::Diagnostic;

/// One of many draws may fairly slip out of sight, if it had less than this share of its target.
const NEGLIGIBLE_SHARE: f64 = 0.002;

#[derive(PartialEq, Eq, Hash)]
struct Group {
    pass: String,
    program: String,
}

struct Tally {
    group: Group,
    samples: u32,
    pixels: i32,
}

/// After a frame: its own warnings, and those of `examine`.
pub fn all_warnings(player: &Player, shot: Shot) -> Vec<Diagnostic> {
    player.warnings().into_iter().cloned().chain(examine(player, shot)).collect()
}

/// Does nothing unless a shader is edited. If it cannot look, that is a warning too.
pub fn examine(player: &Player, shot: Shot) -> Vec<Diagnostic> {
    let mut stages = player.library().programs().flat_map(|program| program.stages());
    let Some(edited) = stages.find(|stage| stage.expanded.is_edited()) else { return Vec::new() };
    // The copies that it works on would have to run every frame since the first.
    let shot = if player.has_history() { Shot { time: 0.0, ..shot } } else { shot };
    find_faults(player, shot).unwrap_or_else(|error| {
        vec![edited.warning(None, format_args!("the frame could not be checked for NaN and lost draws: {error:#}"))]
    })
}

/// Works on copies of the player, whose first frames also run what a lesson computes only once.
fn find_faults(player: &Player, shot: Shot) -> Result<Vec<Diagnostic>> {
    let mut probes = Probes::default();
    let mut spoiled: Vec<Spoiled> = Vec::new();
    let edited = tally(&mut player.pinned_copy(), shot, &mut |gl, call| {
        // NaN spreads to every pass that reads it, so only the first is named.
        for found in draw_checked(&mut probes, gl, call)? {
            let is_repeat = |known: &Spoiled| {
                known.fault == found.fault || found.fault != Fault::Unwritten && known.fault != Fault::Unwritten
            };
            if !spoiled.iter().any(is_repeat) {
                spoiled.push(found);
            }
        }
        Ok(())
    })?;

    let mut lost = Vec::new();
    let mut shipped_library = None;
    if edited.iter().flatten().any(|tally| tally.samples == 0) && !player.library().keeps_discarded_pixels() {
        let mut shipped = player.shipped_copy();
        let before = tally(&mut shipped, shot, &mut |_, call| {
            (call.proceed)();
            Ok(())
        })
        .unwrap_or_default();
        (lost, shipped_library) = (lost_draws(&before, &edited), Some(shipped.library().clone()));
    }

    let (mut warnings, mut strays) = (Vec::new(), Strays::default());
    if !lost.is_empty() || !spoiled.is_empty() || Strays::are_possible(player) {
        player.pinned_copy().probe(shot, &mut |gl, call| {
            warnings.extend(
                spoiled.iter().filter(|it| it.draw == call.number).filter_map(|it| it.explain(&mut probes, gl, call)),
            );
            // To stray is cause enough.
            if !strays.look_at(&mut probes, gl, call)? && lost.contains(&call.number) {
                let name = call.program.map(|program| program.name());
                let shipped = shipped_library.iter().flat_map(|it| it.programs()).find(|it| Some(it.name()) == name);
                warnings.extend(lost::explain(&mut probes, gl, call, shipped)?);
            }
            (call.proceed)();
            Ok(())
        })?;
    }
    Ok(distinct(strays.warnings.into_iter().chain(warnings)))
}

/// By draw number. What is not a draw of the lesson's has no tally.
fn tally(player: &mut Player, shot: Shot, draw: &mut Probe) -> Result<Vec<Option<Tally>>> {
    let mut tallies = Vec::new();
    player.probe(shot, &mut |gl, call| {
        let mut outcome = Ok(());
        let samples = count(gl, glow::SAMPLES_PASSED, || outcome = draw(gl, call))?;
        let program = call.program.filter(|_| call.is_lessons() && !call.is_dispatch && !call.is_refused);
        tallies.push(program.map(|program| Tally {
            group: Group { pass: call.pass.to_owned(), program: program.name().to_owned() },
            samples,
            pixels: target_size(gl).element_product(),
        }));
        outcome
    })?;
    Ok(tallies)
}

/// For each program, the number of the first draw that it has lost.
fn lost_draws(shipped: &[Option<Tally>], edited: &[Option<Tally>]) -> Vec<usize> {
    let mut groups: HashMap<&Group, Vec<&Tally>> = HashMap::new();
    shipped.iter().flatten().rev().for_each(|tally| groups.entry(&tally.group).or_default().push(tally));
    let mut lost: Vec<(usize, &str)> = Vec::new();
    for (number, now) in edited.iter().enumerate().filter_map(|(number, tally)| Some((number, tally.as_ref()?))) {
        let Some(before) = groups.get_mut(&now.group).and_then(Vec::pop) else { continue };
        let is_all_lost = || edited.iter().flatten().all(|other| other.group != now.group || other.samples == 0);
        let matters = || f64::from(before.samples) >= NEGLIGIBLE_SHARE * f64::from(before.pixels) || is_all_lost();
        if now.samples == 0
            && before.samples > 0
            && lost.iter().all(|(_, program)| *program != now.group.program)
            && matters()
        {
            lost.push((number, &now.group.program));
        }
    }
    lost.into_iter().map(|(number, _)| number).collect()
}
