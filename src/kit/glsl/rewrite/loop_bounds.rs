//! Proves, where that is easy, how many turns a shader's loops can take at most.

use std::collections::HashMap;

use crate::kit::glsl::read::{Loop, Span, Statement, StatementKind, Unit};

/// A function can call one that is defined after it, so each pass gets one step further along such calls.
const PASSES: usize = 4;

/// Of `for (int i = 0; i < 8; ++i)` and its like: constant ends and step, and nothing else writes the counter.
pub fn turns(unit: &Unit, parts: &Loop) -> Option<u64> {
    let StatementKind::Declaration(declared) = &parts.start.as_ref()?.kind else { return None };
    let is_looser = |at| matches!(unit.word(at), "||" | "^^" | "?" | ",");
    let test = unit.split(&parts.condition, "&&").swap_remove(0);
    let counter = unit.meaning(test.start).filter(|it| declared.contains(it))?;
    let is_counter = |target: &Span| unit.root(target).and_then(|at| unit.meaning(at)) == Some(counter);
    let writes = [&parts.condition, &parts.step, &parts.body.span].map(|span| unit.writes_in(span));
    let is_steady = writes.iter().flatten().filter(|write| is_counter(&write.target)).count() == 1;
    if !is_steady || unit.outer_tokens(&parts.condition).any(is_looser) {
        return None;
    }

    let variable = &unit.variables[counter];
    let first = unit.constant_value(variable.initializer.as_ref()?)?;
    let last = unit.constant_value(&(test.start + 2..test.end))?;
    let step = unit.split(&parts.step, ",").iter().find_map(|item| step_of(unit, item, counter))?;
    let heads_for_the_end = match unit.word(test.start + 1) {
        "<" | "<=" => step > 0.0,
        // An unsigned counter wraps around rather than go below 0.
        ">" | ">=" => step < 0.0 && variable.ty.name != "uint",
        _ => false,
    };
    // A float does not move by a step that is tiny beside it, and an int wraps around near its ends.
    let is_in_range = first.abs().max(last.abs()) < (step.abs() * 1e6).min(1e9) && step.abs() < 1e9;
    // An end that seems to lie behind the start wraps around if it is compared with an unsigned counter.
    let steps = (last - first) / step;
    (heads_for_the_end && is_in_range && steps >= 0.0).then(|| steps as u64 + 2)
}

fn step_of(unit: &Unit, item: &Span, counter: usize) -> Option<f64> {
    let words = [0, 1].map(|offset| match unit.meaning(item.start + offset) {
        Some(variable) if variable == counter => "counter",
        Some(_) => "",
        None => unit.word(item.start + offset),
    });
    let amount = || unit.constant_value(&(item.start + 2..item.end));
    match words {
        ["counter", "++"] | ["++", "counter"] if item.len() == 2 => Some(1.0),
        ["counter", "--"] | ["--", "counter"] if item.len() == 2 => Some(-1.0),
        ["counter", "+="] => amount(),
        ["counter", "-="] => amount().map(|amount| -amount),
        _ => None,
    }
}

/// Over all the loops of one invocation. `None` if some loop has no bound that can be proved.
pub fn total_turns(unit: &Unit) -> Option<u64> {
    if unit.has_subroutines() {
        return None;
    }
    let functions = unit.reachable();
    let mut costs = Costs { unit, of_name: functions.iter().map(|it| (it.name.as_str(), None)).collect() };
    for _ in 0..PASSES {
        for function in &functions {
            if costs.of_name[function.name.as_str()].is_none() {
                let mut overloads = functions.iter().filter(|other| other.name == function.name);
                let cost = overloads.try_fold(0, |most, other| Some(costs.statement(&other.body)?.max(most)));
                costs.of_name.insert(&function.name, cost);
            }
        }
    }
    let mut before_main = unit.globals().filter_map(|global| global.initializer.as_ref());
    before_main.try_fold(costs.of_name["main"]?, |sum, span| Some(sum.saturating_add(costs.calls(span.clone())?)))
}

struct Costs<'a> {
    unit: &'a Unit,
    of_name: HashMap<&'a str, Option<u64>>,
}

impl Costs<'_> {
    fn calls(&self, tokens: impl Iterator<Item = usize>) -> Option<u64> {
        let names = tokens.filter(|&at| self.unit.word(at + 1) == "(").map(|at| self.unit.word(at));
        names.filter_map(|name| self.of_name.get(name)).try_fold(0u64, |sum, cost| Some(sum.saturating_add((*cost)?)))
    }

    fn statement(&self, statement: &Statement) -> Option<u64> {
        let own = match &statement.kind {
            StatementKind::Block(_) => 0,
            StatementKind::Choice { condition, .. } => self.calls(condition.clone())?,
            StatementKind::Loop(parts) => self.calls(parts.condition.clone().chain(parts.step.clone()))?,
            _ => self.calls(statement.span.clone())?,
        };
        let once =
            statement.children().iter().try_fold(own, |sum, it| Some(sum.saturating_add(self.statement(it)?)))?;
        match &statement.kind {
            StatementKind::Loop(parts) => Some(turns(self.unit, parts)?.saturating_mul(once.saturating_add(1))),
            _ => Some(once),
        }
    }
}
