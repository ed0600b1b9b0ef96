//! A file that is being edited in the window. Text that is not saved yet is also in a draft on disk, and whatever a
//! save or a revert replaces is copied first.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::drafts::{self, Draft, fingerprint};
use crate::host::exercise::Work;
use crate::host::output::{create_folder, report, write_durably};
use crate::kit::media::{TextFormat, decode_text, limits, read_limited};
use crate::kit::{Files, Origin};

pub struct Document {
    pub origin: Origin,
    text: String,
    /// The text as it was read, or last saved.
    saved: String,
    /// `None` if it cannot be edited.
    path: Option<PathBuf>,
    /// Of the bytes on disk that the text started from.
    base: String,
    /// Another program has saved the file since.
    pub is_overtaken: bool,
    /// Counts the times that the text was replaced other than by typing.
    pub revision: u64,
    work: Work,
    draft: Option<PathBuf>,
}

/// A file that is not there has no bytes.
fn bytes_of(path: &Path) -> Result<Vec<u8>> {
    if path.exists() { read_limited(path, limits::MAX_SHADER_BYTES) } else { Ok(Vec::new()) }
}

impl Document {
    /// Takes up a draft of that file, if there is one.
    pub fn open(files: &Files, work: &Work, origin: Origin) -> Self {
        let (text, saved, base) = Default::default();
        let mut document = Self {
            origin,
            text,
            saved,
            path: None,
            base,
            is_overtaken: false,
            revision: 0,
            work: work.clone(),
            draft: None,
        };
        document.reload(files);
        if let Some(Draft { path, base, text }) = document.path.as_deref().and_then(|file| drafts::newest(work, file)) {
            document.is_overtaken = base != document.base;
            (document.draft, document.base, document.text) = (Some(path), base, text);
        }
        document
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_editable(&self) -> bool {
        self.path.is_some()
    }

    pub fn is_unsaved(&self) -> bool {
        self.text != self.saved
    }

    pub fn type_text(&mut self, text: String) {
        if self.is_editable() {
            self.text = text;
        }
    }

    /// Follows the file, unless there is unsaved text. Returns whether anything changed.
    pub fn reload(&mut self, files: &Files) -> bool {
        let path = files.disk_path(&self.origin).filter(|path| path.exists() || !self.origin.is_course_rust());
        let (read, base) = (
            files.read_text(&self.origin),
            path.as_deref().and_then(|path| bytes_of(path).ok()).map(|it| fingerprint(&it)),
        );
        if self.is_unsaved() && read.as_ref().ok() != Some(&self.text) {
            let is_overtaken = base.as_ref() != Some(&self.base);
            return std::mem::replace(&mut self.is_overtaken, is_overtaken) != is_overtaken;
        }
        // A tab is only a part of its file, and saving it would replace the whole.
        let path = path.filter(|_| !matches!(self.origin, Origin::Tab { .. }));
        // imgui's text ends at a zero, and the rest would be lost.
        self.path = path.filter(|_| base.is_some() && read.as_ref().is_ok_and(|text| !text.contains('\0')));
        self.saved = read.unwrap_or_else(|error| format!("// {error:#}"));
        (self.base, self.is_overtaken) = (base.unwrap_or_default(), false);
        let has_changed = self.is_unsaved();
        self.revision += u64::from(has_changed);
        self.text.clone_from(&self.saved);
        has_changed
    }

    /// In the file's own encoding and line ends. Returns where a version that it replaced is kept, if that was not the
    /// one that the text started from.
    pub fn save(&mut self) -> Result<Option<PathBuf>> {
        let path = self.path.clone().context("this file cannot be edited here")?;
        let old = bytes_of(&path)?;
        let format = TextFormat::of(&old);
        let bytes = format.encode(&self.text).with_context(|| format!("cannot save {}", path.display()))?;
        let limit = limits::MAX_SHADER_BYTES;
        ensure!(
            bytes.len() as u64 <= limit,
            "cannot save {}: it is larger than the limit of {} MiB",
            path.display(),
            limit >> 20
        );
        let is_whole_in_text = format.encode(&decode_text(&old)).is_ok_and(|again| again == old);
        let would_lose = !old.is_empty() && (fingerprint(&old) != self.base || !is_whole_in_text);
        let kept = would_lose.then(|| self.work.keep(&path, &old)).transpose()?;
        create_folder(path.parent().context("the file has no folder")?)?;
        write_durably(&path, &bytes)?;
        (self.saved, self.base, self.is_overtaken) = (self.text.clone(), fingerprint(&bytes), false);
        self.write_draft().map(|()| kept)
    }

    /// Goes back to what is on disk. Returns where the unsaved text is kept, if there was any.
    pub fn drop_unsaved(&mut self, files: &Files) -> Result<Option<PathBuf>> {
        let kept = self
            .path
            .as_ref()
            .filter(|_| self.is_unsaved())
            .map(|path| self.work.keep(path, self.text.as_bytes()))
            .transpose()?;
        self.saved.clone_from(&self.text);
        self.reload(files);
        self.write_draft().map(|()| kept)
    }

    /// Saves `text` in the file's place. Returns where what was there, saved or not, is kept.
    pub fn replace_with(&mut self, files: &Files, text: String) -> Result<Vec<PathBuf>> {
        let mut kept = Vec::from_iter(self.drop_unsaved(files)?);
        if self.text != text {
            let path = self.path.as_deref().context("this file cannot be edited here")?;
            kept.push(self.work.keep(path, &bytes_of(path)?)?);
            (self.text, self.revision) = (text, self.revision + 1);
            self.save()?;
        }
        Ok(kept)
    }

    /// Brings the draft up to date. With nothing unsaved, there is none.
    pub fn write_draft(&mut self) -> Result<()> {
        let unsaved = self.path.as_deref().filter(|_| self.is_unsaved());
        let draft = unsaved.map(|file| drafts::write(&self.work, file, &self.base, &self.text)).transpose()?;
        if let Some(old) = std::mem::replace(&mut self.draft, draft).filter(|old| Some(old) != self.draft.as_ref()) {
            fs::remove_file(old).ok();
        }
        Ok(())
    }
}

impl Drop for Document {
    fn drop(&mut self) {
        if let Err(error) = self.write_draft() {
            report(format_args!(
                "error: {error:#}. Here is your unsaved text of {}:\n{}",
                self.origin.short_name(),
                self.text
            ));
        }
    }
}
