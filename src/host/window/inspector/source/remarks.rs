//! What the editor shows on and beside a line: errors, warnings, and the debugger's values.

use std::collections::HashMap;

use crate::host::window::gui::theme;
use crate::host::workbench::Workbench;
use crate::host::workbench::document::Document;
use crate::kit::shader::Diagnostic;

const MAX_VALUES: usize = 6;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Values,
    Warning,
    Error,
}

pub struct Remark {
    pub kind: Kind,
    pub text: String,
}

impl Kind {
    pub fn color(self) -> theme::Color {
        if self == Self::Error { theme::ERROR } else { theme::CODE }
    }

    pub fn ground(self) -> Option<theme::Color> {
        [None, Some(theme::WARNING_GROUND), Some(theme::ERROR_GROUND)][self as usize]
    }
}

/// By line. They are about the saved text, so one goes as soon as its line changes.
pub fn remarks(bench: &Workbench, document: &Document) -> HashMap<usize, Remark> {
    let mut found = HashMap::new();
    let traced = bench.inspector.debugger.answer.traced.as_ref().filter(|_| !document.is_unsaved());
    let source = traced.and_then(|it| it.trace.sources.iter().position(|source| source.origin == document.origin));
    if let (Some(traced), Some(source)) = (traced, source) {
        for (number, line) in (1..).zip(&traced.listing.files[source]).filter(|(_, line)| !line.steps.is_empty()) {
            let steps = line.steps.iter().take(MAX_VALUES).map(|&index| &traced.trace.steps[index]);
            let values: Vec<String> = steps.map(|step| format!("{} = {}", step.name, step.value_text())).collect();
            found.insert(number, Remark { kind: Kind::Values, text: values.join("   ") });
        }
    }
    let mut add = |kind, diagnostic: &Diagnostic| {
        let line = diagnostic.line.as_ref().filter(|_| diagnostic.origin == document.origin);
        let is_still_there =
            |line: &&crate::kit::shader::SourceLine| document.text().lines().nth(line.number - 1) == Some(&line.text);
        found.extend(
            line.filter(is_still_there).map(|line| (line.number, Remark { kind, text: diagnostic.message.clone() })),
        );
    };
    bench.warnings().for_each(|warning| add(Kind::Warning, warning));
    bench.player.library().diagnostics().into_iter().for_each(|error| add(Kind::Error, error));
    let session = bench.practice.session.as_ref().filter(|it| it.answer() == document.origin && !document.is_unsaved());
    for &line in session.and_then(|session| session.verdict.as_ref()).iter().flat_map(|verdict| &verdict.lines) {
        found.entry(line).or_insert(Remark { kind: Kind::Error, text: String::new() });
    }
    found
}
