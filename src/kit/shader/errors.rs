//! Turns the log of a failed build into errors at the learner's own lines.

use super::compile::Shader;
use super::diagnostic::Diagnostic;
use super::expand::{VERSION, mentions};
use super::expanded::Expanded;
use super::log::{LogEntry, parse_link_log, parse_log};
use crate::kit::gl::Gl;

/// One slip can set off hundreds of messages, and only the first few help.
pub const MAX_DIAGNOSTICS: usize = 8;

pub fn compile_errors(gl: &Gl, stage: &Expanded, log: &str) -> Vec<Diagnostic> {
    let mut entries = parse_log(log);
    entries.retain(|entry| !entry.is_warning());
    // Later errors on a line follow from the first, or list every overload of a function.
    entries.dedup_by(|later, first| first.line.is_some() && later.line == first.line);
    let placed = |it: LogEntry| stage.diagnostic(it.line, it.message.replace("; candidates are:", ""));
    let mut errors: Vec<_> = entries.into_iter().take(MAX_DIAGNOSTICS).map(placed).collect();
    if errors.is_empty() {
        errors.push(stage.diagnostic(None, format!("error: the driver refused the shader. {log}")));
    }
    errors.extend(version_hint(gl, stage));
    errors
}

/// Given only if the driver does build the same text under the course's version.
fn version_hint(gl: &Gl, stage: &Expanded) -> Option<Diagnostic> {
    let (first, rest) = stage.text.split_once('\n')?;
    let number: u32 = first.split_whitespace().find_map(|word| word.parse().ok())?;
    Shader::compile(gl, stage.stage, &format!("{VERSION}\n{}", (number < 440).then_some(rest)?)).ok()?;
    let hint = format!("hint: it uses something that version {number} lacks. With `{VERSION}` here, it compiles");
    Some(stage.diagnostic(Some(1), hint))
}

pub fn link_errors(stages: &[Expanded], log: &str) -> Vec<Diagnostic> {
    let paths: Vec<&str> = stages.iter().map(|stage| stage.sources[0].path.as_str()).collect();
    let message =
        |text: &str| format!("link error: {} (linking {})", text.trim_start_matches("error: "), paths.join(" + "));
    let located =
        parse_link_log(log).into_iter().filter(|(_, entry)| !entry.is_warning()).filter_map(|(kind, entry)| {
            let stage = stages.iter().find(|stage| stage.stage == kind)?;
            Some(stage.diagnostic(Some(entry.line.filter(|&line| line > 0)?), message(&entry.message)))
        });
    let located: Vec<Diagnostic> = located.take(MAX_DIAGNOSTICS).collect();
    if located.is_empty() { at_quoted_name(stages, log, message(log)).into_iter().collect() } else { located }
}

/// Most link logs have no line numbers, so this points at the declaration of a name that the log quotes.
pub fn at_quoted_name(stages: &[Expanded], log: &str, message: String) -> Option<Diagnostic> {
    let quoted = log.split(['`', '\'', '"']).nth(1).filter(|name| !name.is_empty() && *name != "main");
    let mentions = |code: &str| quoted.is_some_and(|name| mentions(code, name));
    let mention = stages.iter().rev().find_map(|stage| Some((stage, stage.text.lines().position(mentions)? + 1)));
    Some(match mention {
        Some((stage, line)) => stage.diagnostic(Some(line), message),
        None => stages.last()?.diagnostic(None, message),
    })
}
