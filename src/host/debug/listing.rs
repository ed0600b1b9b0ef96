//! A trace laid beside its source: for each line, what it computed in one chosen turn of each loop and call.

use std::collections::HashMap;

use super::trace::Trace;
use crate::kit::glsl::rewrite::Role;
use crate::kit::shader::Place;

/// From 0, for the loop or function that starts at a place.
pub type Turns = HashMap<Place, usize>;

/// For each of the trace's sources, its lines.
pub struct Listing {
    pub files: Vec<Vec<Line>>,
}

#[derive(Clone, Default)]
pub struct Line {
    pub has_code: bool,
    pub has_run: bool,
    /// Indices of the trace's steps.
    pub steps: Vec<usize>,
    pub repeats: Option<Repeats>,
    pub has_first_nan: bool,
}

/// Of the loop or function that starts on a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Repeats {
    pub is_loop: bool,
    pub shown: usize,
    pub count: usize,
}

/// One run of a loop, from its start to its end.
struct LoopRun {
    place: Place,
    turns: usize,
}

/// A turn of a run. The turn is `None` before the first.
#[derive(Clone, Copy)]
struct Within {
    run: usize,
    turn: Option<usize>,
}

impl Listing {
    /// Where nothing is `chosen`, it shows the turn with the first NaN, or else the first turn.
    pub fn new(trace: &Trace, chosen: &Turns) -> Self {
        let mut listing =
            Self { files: trace.sources.iter().map(|it| vec![Line::default(); it.lines.len()]).collect() };
        trace.live_lines.iter().for_each(|&place| listing.line(place).has_code = true);
        let first_nan = trace.first(f64::is_nan);
        first_nan.iter().for_each(|&index| listing.line(trace.steps[index].place).has_first_nan = true);

        let in_turns = choose_turns(trace, chosen, first_nan);
        for (index, repeats) in choose_calls(trace, chosen, first_nan, in_turns) {
            let step = &trace.steps[index];
            let spans_lines = !matches!(step.role, Role::LoopStart | Role::Turn | Role::LoopEnd | Role::Call);
            let last = if spans_lines { step.last_line.max(step.place.line) } else { step.place.line };
            (step.place.line..=last).for_each(|line| listing.line(Place { line, ..step.place }).has_run = true);
            let line = listing.line(step.place);
            line.repeats = line.repeats.or(repeats.filter(|it| it.count > 1));
            line.steps.extend((step.role.is_value() || step.role == Role::Condition).then_some(index));
        }
        listing
    }

    fn line(&mut self, place: Place) -> &mut Line {
        &mut self.files[place.source][place.line - 1]
    }
}

/// The steps that lie in the shown turn of every loop around them.
fn choose_turns(trace: &Trace, chosen: &Turns, first_nan: Option<usize>) -> Vec<(usize, Option<Repeats>)> {
    let (mut runs, mut open, mut around) = (Vec::<LoopRun>::new(), Vec::<Within>::new(), Vec::new());
    for step in &trace.steps {
        match (step.role, open.last_mut()) {
            (Role::LoopStart, _) => {
                open.push(Within { run: runs.len(), turn: None });
                runs.push(LoopRun { place: step.place, turns: 0 });
            }
            (Role::Turn, Some(inner)) => {
                inner.turn = Some(runs[inner.run].turns);
                runs[inner.run].turns += 1;
            }
            (Role::LoopEnd, _) => drop(open.pop()),
            _ => {}
        }
        around.push(open.clone());
    }
    let shown = |run: usize| {
        let with_nan = first_nan.and_then(|index| around[index].iter().find(|it| it.run == run)?.turn);
        chosen.get(&runs[run].place).copied().or(with_nan).unwrap_or(0).min(runs[run].turns.saturating_sub(1))
    };
    let is_shown = |index: &usize| around[*index].iter().all(|it| it.turn.is_none_or(|turn| turn == shown(it.run)));
    let with_repeats = |index: usize| {
        let started = around[index].last().filter(|_| trace.steps[index].role == Role::LoopStart);
        (index, started.map(|it| Repeats { is_loop: true, shown: shown(it.run), count: runs[it.run].turns }))
    };
    (0..trace.steps.len()).filter(is_shown).map(with_repeats).collect()
}

/// Of a function that is still called more than once, keeps the lines of one call.
fn choose_calls(
    trace: &Trace,
    chosen: &Turns,
    first_nan: Option<usize>,
    mut steps: Vec<(usize, Option<Repeats>)>,
) -> Vec<(usize, Option<Repeats>)> {
    let mut calls: HashMap<Place, Vec<usize>> = HashMap::new();
    for &(index, _) in steps.iter().filter(|(index, _)| trace.steps[*index].role == Role::Call) {
        calls.entry(trace.steps[index].place).or_default().push(index);
    }
    for (place, starts) in calls.into_iter().filter(|(_, starts)| starts.len() > 1) {
        let lines = place.line..=trace.steps[starts[0]].last_line;
        let is_inside = |index: usize| {
            trace.steps[index].place.source == place.source && lines.contains(&trace.steps[index].place.line)
        };
        let call_of = |index: usize| starts.partition_point(|&start| start <= index).checked_sub(1);
        let with_nan = first_nan.filter(|&index| is_inside(index)).and_then(call_of);
        let shown = chosen.get(&place).copied().or(with_nan).unwrap_or(0).min(starts.len() - 1);
        steps.retain(|&(index, _)| !is_inside(index) || call_of(index).is_none_or(|call| call == shown));
        for (_, repeats) in steps.iter_mut().filter(|(index, _)| *index == starts[shown]) {
            *repeats = Some(Repeats { is_loop: false, shown, count: starts.len() });
        }
    }
    steps
}
