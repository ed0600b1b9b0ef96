//! What the work inside a task can learn of it, or ask of it.

use std::cell::Cell;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    NoTask,
    Working,
    Paused,
    Abandoned,
}

thread_local! {
    pub(super) static PHASE: Cell<Phase> = const { Cell::new(Phase::NoTask) };
    pub(super) static IS_KEPT: Cell<bool> = const { Cell::new(false) };
    pub(super) static TIME_PAUSED: Cell<Duration> = const { Cell::new(Duration::ZERO) };
    pub(super) static MAY_WRITE_EARLY: Cell<bool> = const { Cell::new(true) };
    pub(super) static REPEATS: Cell<Option<u32>> = const { Cell::new(None) };
}

/// Whether draws are being left out. What they should have made is rubbish, and the work should end soon.
pub fn is_abandoned() -> bool {
    PHASE.get() == Phase::Abandoned
}

/// Whether some task has the context in the middle of a frame.
pub fn is_paused() -> bool {
    PHASE.get() == Phase::Paused
}

/// For work whose results outlive the frame: it may be paused, but none of its draws is left out.
pub fn to_the_end<T>(work: impl FnOnce() -> T) -> T {
    let before = IS_KEPT.replace(true);
    let result = work();
    IS_KEPT.set(before);
    result
}

pub(super) fn is_skipping() -> bool {
    is_abandoned() && !IS_KEPT.get()
}

/// A clock that stands still while a task is paused.
pub fn working_clock() -> Instant {
    Instant::now() - TIME_PAUSED.get()
}

/// Says whether the program's own stages before the fragment shader write to memory. GL says only that they use it.
pub fn knowing_writes(writes_before_fragments: bool, draw: impl FnOnce()) {
    let before = MAY_WRITE_EARLY.replace(writes_before_fragments);
    draw();
    MAY_WRITE_EARLY.set(before);
}

/// Lets one draw be cut up inside a query for primitives, and returns how many times they were counted.
pub fn counting_repeats<T>(draw: impl FnOnce() -> T) -> (T, u32) {
    REPEATS.set(Some(0));
    let result = draw();
    (result, REPEATS.take().unwrap_or(0).max(1))
}
