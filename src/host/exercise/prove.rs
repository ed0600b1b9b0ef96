//! Shows that an exercise tells right from wrong.

use anyhow::{Result, ensure};

use super::check::Kind;
use super::description::Exercise;
use super::judge::{Judge, Runner};

/// Returns a line for each answer that was tried.
pub fn prove(exercise: &Exercise, runner: impl Runner) -> Result<Vec<String>> {
    ensure!(!exercise.hints.is_empty(), "it has no `## Hint`");
    ensure!(!exercise.right.is_empty() && exercise.wrong.len() >= 2, "it needs a `## Right:` and two of `## Wrong:`");
    let mut judge = Judge::new(exercise, runner);
    let solution = judge.judge(&exercise.solution)?;
    ensure!(solution.passed, "the solution does not give the same twice: {}", solution.message);
    // With an edit that changes nothing, which the judge cannot tell from an attempt.
    let starter = judge.judge(&format!("{}\n", exercise.starter))?;
    ensure!(starter.was_built && !starter.passed, "the starter must build and fail: {}", starter.message);
    let gives_away = exercise.check.kind == Kind::Mend && starter.mistake.is_some();
    ensure!(!gives_away, "a known mistake names what is to be mended: {}", starter.message);

    let mut lines = vec![format!("starter: {}", starter.message)];
    for right in &exercise.right {
        let verdict = judge.judge(&right.text)?;
        ensure!(
            verdict.passed && right.text != exercise.solution,
            "right ({}) must differ and pass: {}",
            right.name,
            verdict.message
        );
    }
    for wrong in &exercise.wrong {
        let verdict = judge.judge(&wrong.text)?;
        let is_named = verdict.mistake.as_ref().is_some_and(|named| named.contains(&wrong.name));
        ensure!(is_named, "wrong ({}) must build, fail and be recognised: {}", wrong.name, verdict.message);
        lines.push(format!("wrong: {}", verdict.message));
    }
    Ok(lines)
}
