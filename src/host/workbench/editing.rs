//! What the Source tab can be asked to do with its file.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use super::Workbench;
use super::action::Editing;
use super::diff::diff;
use super::preferences::Tab;
use super::session::Session;
use crate::kit::{Files, Origin};

impl Workbench {
    pub(super) fn show_source(&mut self, origin: Origin, line: Option<usize>) {
        self.source.show(&self.files, &self.practice.work, origin, line);
        self.note_whether_edited();
        self.follow_files();
    }

    /// The tab starts on a file of the learner's own, if there is one.
    pub(super) fn open_source_tab(&mut self) {
        if self.open_tab() == Some(Tab::Source) && self.source.current.is_none() {
            let line = self.practice.session.as_ref().and_then(Session::first_todo);
            let mut files = self.source_files();
            let own = files.iter().position(|origin| !matches!(origin, Origin::Course(_)));
            self.show_source(files.swap_remove(own.unwrap_or(0)), line);
        }
    }

    pub(super) fn edit(&mut self, wish: Editing) -> Result<()> {
        let (original, files) = (self.original_text(), &self.files);
        let Some(document) = &mut self.source.current else { return Ok(()) };
        let name = files.display_name(&document.origin);
        match wish {
            Editing::Type(text) => self.source.type_text(text),
            Editing::Save => {
                let kept = document.save()?;
                self.messages.status = format!("saved {name}");
                self.tell_of_copies(
                    &format!("{name} held something that your text did not start from, and that"),
                    kept,
                );
                self.reload();
            }
            Editing::DropUnsaved => {
                let kept = document.drop_unsaved(files)?;
                self.tell_of_copies("Your unsaved text", kept);
            }
            Editing::Revert | Editing::ShowChanges(true) if files.was_built_edited(&document.origin) => {
                bail!("this program was built with {name} already edited, so it lacks the original. Git has it")
            }
            Editing::Revert => {
                let kept = document
                    .replace_with(files, original.with_context(|| format!("{name} has no shipped version"))?)?;
                self.tell_of_copies(&format!("{name} is as it came. Your version"), kept);
                self.reload();
            }
            Editing::ShowChanges(is_wanted) => {
                self.source.changes = original.filter(|_| is_wanted).map(|original| diff(&original, document.text()));
                return Ok(());
            }
        }
        self.source.changes = None;
        self.source.recolour();
        self.note_whether_edited();
        Ok(())
    }

    pub(super) fn tell_of_copies(&mut self, what: &str, kept: impl IntoIterator<Item = PathBuf>) {
        let names: Vec<String> = kept.into_iter().map(|path| self.files.display_name(&Origin::Disk(path))).collect();
        if !names.is_empty() {
            self.messages.notice(format!("{what} is kept as {}", names.join(" and ")));
        }
    }

    pub(super) fn note_whether_edited(&mut self) {
        self.source.is_edited = self.original_text().is_some_and(|original| original != self.source.text())
            || self.source.origin().is_some_and(|origin| self.files.was_built_edited(origin));
    }

    /// Of the file on show: as it was shipped, or an exercise's starter.
    fn original_text(&self) -> Option<String> {
        match self.source.origin()? {
            origin @ Origin::Course(_) => Files::built_in().read_text(origin).ok(),
            origin => {
                self.practice.session.as_ref().filter(|it| it.answer() == *origin).map(|it| it.exercise.starter.clone())
            }
        }
    }
}
