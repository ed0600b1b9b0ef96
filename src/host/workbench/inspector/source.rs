//! The file on show in the Source tab.

use super::highlight::{Run, highlight};
use crate::kit::{Files, Origin};

#[derive(Default)]
pub struct SourceTab {
    pub origin: Option<Origin>,
    text: String,
    pub runs: Vec<Vec<Run>>,
    pub focus: Focus,
}

/// The line that was last asked for.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Focus {
    pub line: usize,
    /// Tells a second request for one line from the first.
    request: u64,
}

impl SourceTab {
    pub fn show(&mut self, files: &Files, origin: Origin, line: Option<usize>) {
        self.origin = Some(origin);
        self.focus = Focus { line: line.unwrap_or(1), request: self.focus.request + 1 };
        self.reload(files);
    }

    /// Returns whether the text changed.
    pub fn reload(&mut self, files: &Files) -> bool {
        let Some(origin) = &self.origin else { return false };
        let text = files.read_text(origin).unwrap_or_else(|error| format!("// {error:#}")).replace('\t', "    ");
        self.runs = highlight(&text);
        std::mem::replace(&mut self.text, text) != self.text
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}
