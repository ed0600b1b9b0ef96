//! Ends loops that would not end, and says which one it was.

use super::edits::Rewrite;
use super::loop_bounds::{total_turns, turns};
use crate::kit::glsl::read::{Stage, StatementKind, Unit};

/// Turns of all loops together, in one invocation.
pub const LOOP_LIMIT: u32 = 1_000_000;
/// Mesa's llvmpipe ends every loop, with no word, once an invocation has taken 65,535 turns.
const SURELY_ALLOWED: u64 = 60_000;
/// In laying the blame, a turn of a loop that has no provable end counts this many times.
const SUSPICION: u32 = 64;

const LINE_BITS: u32 = 22;

/// Where a guarded shader says that it has stopped a loop.
#[derive(Clone, Copy)]
pub struct LoopReport {
    /// Of a storage buffer that holds one word, which starts as 0.
    pub binding: u32,
    /// Tells this shader from the others that share the buffer. Below 512.
    pub tag: u32,
    /// Needs `GL_ARB_shader_group_vote`. llvmpipe runs a loop for the pixels beside a triangle too, but gives them
    /// 0 for the word. They would never learn that the frame is lost, and a mesh would take minutes.
    pub tells_by_vote: bool,
}

/// What that word says.
#[derive(Debug, PartialEq)]
pub struct Trip {
    pub tag: u32,
    pub line: usize,
    /// The driver gave up before the guard did.
    pub by_driver: bool,
}

impl Trip {
    pub fn from_word(word: u32) -> Option<Self> {
        let line = (word & ((1 << LINE_BITS) - 1)) as usize;
        (word != 0).then_some(Self { tag: word >> (LINE_BITS + 1), line, by_driver: word >> LINE_BITS & 1 != 0 })
    }
}

/// From `#pragma loop_limit N`. `None` if that says `none` or 0.
pub fn loop_limit(unit: &Unit) -> Option<u32> {
    let stated = unit.directives.iter().rev().find_map(|directive| directive.strip_prefix("pragma loop_limit"));
    match stated.map(|limit| limit.trim_matches([' ', '(', ')'])) {
        Some("none" | "0") => None,
        stated => Some(stated.and_then(|it| it.parse::<f64>().ok()).map_or(LOOP_LIMIT, |it| it.clamp(1.0, 2e9) as u32)),
    }
}

pub fn needs_guard(unit: &Unit) -> bool {
    loop_limit(unit).is_some_and(|limit| total_turns(unit).is_none_or(|total| total > SURELY_ALLOWED.min(limit.into())))
}

impl Rewrite<'_> {
    /// Without `report`, loops are ended and nobody is told.
    pub fn guard_loops(&mut self, report: Option<LoopReport>) {
        let unit = self.unit;
        let Some(limit) = loop_limit(unit).filter(|_| needs_guard(unit)) else { return };
        self.top += &format!(
            "int pgx_fuel = {limit}; uint pgx_longest = 0u; uint pgx_suspect = 1u;
            void pgx_blame(uint run, uint line) {{
                pgx_suspect = run > pgx_longest ? line : pgx_suspect;
                pgx_longest = max(run, pgx_longest);
            }}\n"
        );
        for statement in unit.reachable().iter().flat_map(|function| function.body.all()) {
            let StatementKind::Loop(parts) = &statement.kind else { continue };
            let is_bounded = turns(unit, parts).is_some();
            // All of a work group must leave a loop that has a barrier together.
            if is_bounded && statement.span.clone().any(|at| unit.word(at) == "barrier") {
                continue;
            }
            let (at, weight) = (statement.span.start, if is_bounded { 1 } else { SUSPICION });
            let turn = format!("(++pgx_run{at}, pgx_fuel-- > 0)");
            let blame = format!("pgx_blame(pgx_run{at} * {weight}u, {}u); }}", unit.line(at).min((1 << LINE_BITS) - 1));
            self.wrap(&statement.span, format!("{{ uint pgx_run{at} = 0u;"), blame);
            match parts.condition.is_empty() {
                true => self.wrap(&parts.condition, turn, ""),
                false => self.wrap(&parts.condition, format!("{turn} && ("), ")"),
            }
        }
        if let Some(report) = report {
            self.report_trips(report, limit);
        }
    }

    fn report_trips(&mut self, LoopReport { binding, tag, tells_by_vote }: LoopReport, limit: u32) {
        // A loop of two turns that gets only one shows that the driver has stopped running loops. A learner who has
        // raised the limit has taken that risk on.
        let canary =
            if limit <= LOOP_LIMIT { "for (int i = 0; i < pgx_two; ++i) turns += 1 + turns;" } else { "turns = 3;" };
        self.top += &format!(
            "layout(std430, binding = {binding}) coherent volatile buffer pgx_Guard {{ uint pgx_trip; }};
            int pgx_two = 2;
            void pgx_report_loops() {{
                int turns = 0;
                {canary}
                uint word = {}u | pgx_suspect | (pgx_fuel < 0 ? 0u : {}u);
                if (pgx_two == 2 && (pgx_fuel < 0 || turns != 3)) atomicCompSwap(pgx_trip, 0u, word);
            }}\n",
            tag << (LINE_BITS + 1),
            1 << LINE_BITS,
        );
        // Once one invocation has been stopped the frame is lost, and the rest need not take their time over it.
        let is_lost = if tells_by_vote { "allInvocationsARB(pgx_trip != 0u)" } else { "pgx_trip != 0u" };
        self.on_start += &format!("if ({is_lost}) {{ pgx_fuel = 0; pgx_two = 0; }}\n");
        if tells_by_vote {
            self.top.insert_str(0, "#extension GL_ARB_shader_group_vote : require\n");
        }
        self.on_end += "pgx_report_loops();\n";
        if self.stage == Stage::Fragment {
            self.on_discard += "pgx_report_loops();\n";
            // Writing to a buffer would otherwise make hidden fragments run.
            self.test_early_if_harmless();
        }
    }
}
