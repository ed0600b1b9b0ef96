//! The warnings about an edited program that need no frame: the compiler's own, outputs that nothing writes,
//! and divisions by 0.

use std::hash::{BuildHasher, RandomState};

use super::compile::Shader;
use super::diagnostic::Diagnostic;
use super::errors::{MAX_DIAGNOSTICS, at_quoted_name};
use super::expanded::Expanded;
use super::log::parse_log;
use super::stage::StageText;
use crate::kit::foreign::Dialect;
use crate::kit::gl::Gl;
use crate::kit::glsl::{Stage, Storage, Unit, Unreadable, Variable, ZeroCause, ZeroDivisor};

pub fn remarks(gl: &Gl, stages: &[StageText]) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for (index, stage) in stages.iter().enumerate() {
        found.extend(unwritten_outputs(stage, stages.get(index + 1)));
        found.extend(lacks_color(stage));
        found.extend(partly_ported(stage));
        if stage.expanded.is_edited() {
            found.extend(compilers_warnings(gl, stage));
            found.extend(divisions_by_zero(stage));
        }
    }
    found
}

/// A tutorial's depth pass has no output, but a sandbox always draws to a picture.
fn lacks_color(stage: &StageText) -> Option<Diagnostic> {
    let unit = stage.unit().ok().filter(|_| stage.expanded.foreign.is_some() && stage.stage() == Stage::Fragment)?;
    let message =
        "it has no output, as for a depth pass, so the picture gets rubbish. Declare `out vec4 color`, and assign it";
    unit.outputs().next().is_none().then(|| stage.warning(None, message))
}

/// The driver has taken it, so what stopped our own reading is a limit and no slip.
fn partly_ported(stage: &StageText) -> Option<Diagnostic> {
    stage.expanded.foreign.as_ref().filter(|foreign| foreign.dialect != Dialect::Desktop)?;
    let Unreadable { line, reason } = stage.unit().err()?;
    let message = format_args!("{reason}, so from this function on, variables do not start at zero as in a browser");
    Some(stage.warning(Some(*line), message))
}

fn divisions_by_zero(stage: &StageText) -> Vec<Diagnostic> {
    let mut divisors = stage.unit().map(Unit::zero_divisors).unwrap_or_default();
    divisors.dedup_by_key(|divisor| divisor.line);
    let explain = |ZeroDivisor { line, spelling, cause }| {
        let why = match cause {
            ZeroCause::Constant => String::new(),
            ZeroCause::WholeQuotient => {
                ". Integers divide to an integer: 1 / 2 is 0, and 1.0 / 2.0 is a half".to_owned()
            }
            ZeroCause::Unchanged(name) => format!(". Nothing changes `{name}` from the 0 that it starts at"),
        };
        stage.warning(
            Some(line),
            format_args!("the divisor `{spelling}` is always 0, so this line gives rubbish if it runs{why}"),
        )
    };
    divisors.into_iter().take(MAX_DIAGNOSTICS).map(explain).collect()
}

fn compilers_warnings(gl: &Gl, stage: &StageText) -> Vec<Diagnostic> {
    // A driver that finds the text in its cache does not compile it, and has nothing to say.
    let unseen = format!("{}// {}\n", stage.expanded.text, RandomState::new().hash_one(0));
    let log = Shader::compile(gl, stage.stage(), &unseen).map(|shader| shader.log()).unwrap_or_default();
    let mut entries = parse_log(&log);
    entries.retain(|entry| entry.is_warning() && entry.line.is_none_or(|line| stage.expanded.is_edited_at(line)));
    entries.dedup();
    let warnings = entries.into_iter().take(MAX_DIAGNOSTICS).map(|entry| {
        let words = words_of_warning(&entry.message).unwrap_or_default();
        stage.warning(entry.line, format_args!("the compiler says: {words}"))
    });
    warnings.collect()
}

pub fn linkers_warnings(stages: &[Expanded], log: &str) -> Vec<Diagnostic> {
    let warning = |words| at_quoted_name(stages, words, format!("warning: the linker says: {words}"));
    log.lines().filter_map(words_of_warning).filter_map(warning).collect()
}

fn words_of_warning(message: &str) -> Option<&str> {
    Some(message.split_once("warning")?.1.trim_start_matches([':', ' ']))
}

fn unwritten_outputs(stage: &StageText, next: Option<&StageText>) -> Vec<Diagnostic> {
    let Ok(unit) = stage.unit() else { return Vec::new() };

    let mut found = Vec::new();
    for output in unit.outputs() {
        let reader = next.and_then(|next| Some((next.stage(), next.unit().ok()?)));
        let consequence = match reader {
            Some((stage, _)) => format!("the {stage} shader reads rubbish from it"),
            None => "its target gets rubbish".to_owned(),
        };
        for part in parts(unit, output).filter(|part| !unit.writes_part(&output.name, part.member)) {
            if reader.map_or(stage.stage() == Stage::Fragment, |(_, reader)| reads(reader, output, part.member)) {
                let name = part.member.map_or(output.name.clone(), |member| format!("{}.{member}", output.name));
                let cure = match unit
                    .variables
                    .iter()
                    .find(|it| !it.is_global && it.name == output.name && it.initializer.is_some())
                {
                    Some(_) => "A local variable of that name hides it: leave out the type where you assign it",
                    None => "Assign it in `main`",
                };
                let message = format_args!("the output `{name}` is never written, so {consequence}. {cure}");
                found.push(stage.warning(Some(part.line), message));
            }
        }
    }
    found
}

struct Part<'a> {
    member: Option<&'a str>,
    line: usize,
}

/// Each member of a block, or else the whole.
fn parts<'a>(unit: &'a Unit, output: &Variable) -> impl Iterator<Item = Part<'a>> {
    let members = unit.records.get(&output.ty.name).filter(|_| output.block.as_ref() == Some(&output.ty.name));
    let whole = members.is_none().then_some(Part { member: None, line: output.line });
    members.into_iter().flatten().map(|member| Part { member: Some(&member.name), line: member.line }).chain(whole)
}

fn reads(next: &Unit, output: &Variable, member: Option<&str>) -> bool {
    let is_twin = |input: &&Variable| match member {
        Some(_) => input.block == output.block,
        None => input.name == output.name,
    };
    let is_named = |member| (1..next.tokens.len()).any(|at| next.word(at) == member && next.word(at - 1) == ".");
    let mut inputs = next.globals().filter(|it| it.storage == Storage::In).filter(is_twin);
    inputs.any(|input| next.mentions(&input.name)) && member.is_none_or(is_named)
}
