//! The Source tab: the file on show, and any others that have unsaved text.

use std::time::{Duration, Instant};

use anyhow::Result;

use super::diff::DiffLine;
use super::document::Document;
use super::highlight::{Run, highlight};
use crate::host::exercise::Work;
use crate::kit::{Files, Origin};

/// This long after a key, unsaved text goes into its draft.
const DRAFT_DELAY: Duration = Duration::from_millis(700);

#[derive(Default)]
pub struct SourceTab {
    pub current: Option<Document>,
    others: Vec<Document>,
    pub runs: Vec<Vec<Run>>,
    pub focus: Focus,
    /// Against the shipped file or the starter, while that is on show.
    pub changes: Option<Vec<DiffLine>>,
    /// The text differs from the shipped file or the starter.
    pub is_edited: bool,
    drafts_due: Option<Instant>,
}

/// The line that was last asked for.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Focus {
    pub line: usize,
    /// Tells a second request for one line from the first.
    request: u64,
}

impl SourceTab {
    pub fn show(&mut self, files: &Files, work: &Work, origin: Origin, line: Option<usize>) {
        self.put_away();
        let known = self.others.extract_if(.., |document| document.origin == origin).next();
        self.current = Some(known.unwrap_or_else(|| Document::open(files, work, origin)));
        self.focus = Focus { line: line.unwrap_or(1), request: self.focus.request + 1 };
        self.reload(files);
        self.recolour();
    }

    pub fn put_away(&mut self) {
        self.others.extend(self.current.take().filter(Document::is_unsaved));
        self.changes = None;
    }

    /// Returns whether anything changed.
    pub fn reload(&mut self, files: &Files) -> bool {
        let has_changed = self.current.as_mut().is_some_and(|document| document.reload(files));
        if has_changed {
            self.changes = None;
            self.recolour();
        }
        has_changed
    }

    pub fn recolour(&mut self) {
        self.runs = highlight(self.text());
    }

    pub fn type_text(&mut self, text: String) {
        self.current.iter_mut().zip([text]).for_each(|(document, text)| document.type_text(text));
        self.drafts_due.get_or_insert(Instant::now() + DRAFT_DELAY);
    }

    pub fn origin(&self) -> Option<&Origin> {
        self.current.as_ref().map(|document| &document.origin)
    }

    pub fn text(&self) -> &str {
        self.current.as_ref().map_or("", Document::text)
    }

    pub fn is_unsaved(&self, origin: &Origin) -> bool {
        self.current.iter().chain(&self.others).any(|document| document.origin == *origin && document.is_unsaved())
    }

    pub fn due_at(&self) -> Option<Instant> {
        self.drafts_due
    }

    pub fn write_drafts_if_due(&mut self) -> Result<()> {
        let is_due = self.drafts_due.take_if(|due| *due <= Instant::now()).is_some();
        self.current.iter_mut().chain(&mut self.others).filter(|_| is_due).try_for_each(Document::write_draft)
    }
}
