//! The work folder: the learner's answers, copies of those that were replaced, and `progress.json`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use serde::{Deserialize, Serialize};

use super::description::Exercise;
use crate::host::output::{create_folder, write_durably, write_new_file, write_numbered_file};
use crate::kit::Files;
use crate::kit::media::{decode_text, limits, read_limited};

const VERSION: u32 = 1;
const MAX_PROGRESS_BYTES: u64 = 4 << 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    version: u32,
    pub passed: BTreeSet<String>,
    /// How many of each exercise's have been given.
    pub hints: BTreeMap<String, usize>,
    /// The one that was open when the window was left.
    pub current: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum State {
    New,
    Started,
    Passed,
}

#[derive(Clone)]
pub struct Work {
    folder: PathBuf,
    /// For its notices.
    files: Files,
}

impl Work {
    /// `chosen`, else `work` in the course folder, else the user's data folder. Nothing is created yet.
    pub fn locate(chosen: Option<&Path>, files: &Files) -> Self {
        let in_data = || dirs::data_dir().map(|data| data.join("gl-playground").join("work"));
        let folder = chosen.map(Path::to_owned).or(files.root().map(|root| root.join("work"))).or_else(in_data);
        let folder = folder.unwrap_or("work".into());
        Self { folder: std::path::absolute(&folder).unwrap_or(folder), files: files.clone() }
    }

    pub fn answer_path(&self, exercise: &Exercise) -> PathBuf {
        exercise
            .id
            .split('/')
            .fold(self.folder.clone(), |path, part| path.join(part))
            .with_added_extension(&exercise.extension)
    }

    pub fn state(&self, exercise: &Exercise, progress: &Progress) -> State {
        match () {
            _ if progress.passed.contains(&exercise.id) => State::Passed,
            _ if self.answer_path(exercise).exists() => State::Started,
            _ => State::New,
        }
    }

    /// Writes the starter, unless there is a file already. Returns whether it did.
    pub fn start(&self, exercise: &Exercise) -> Result<bool> {
        let path = self.answer_path(exercise);
        create_folder(path.parent().unwrap_or(&self.folder))?;
        write_new_file(&path, exercise.starter.as_bytes())
    }

    pub fn read_answer(&self, exercise: &Exercise) -> Result<String> {
        Ok(decode_text(&read_limited(&self.answer_path(exercise), limits::MAX_SHADER_BYTES)?))
    }

    /// Back to the starter. Returns where the answer is kept, if there was one.
    pub fn reset(&self, exercise: &Exercise) -> Result<Option<PathBuf>> {
        let path = self.answer_path(exercise);
        self.start(exercise)?;
        let old = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
        // First, so that nothing can fail between replacing the answer and saying where it is.
        self.forget(exercise)?;
        let kept = (old != exercise.starter.as_bytes()).then(|| self.keep(&path, &old)).transpose()?;
        write_durably(&path, exercise.starter.as_bytes()).map(|()| kept)
    }

    pub fn forget(&self, exercise: &Exercise) -> Result<Progress> {
        self.update(|progress| {
            progress.passed.remove(&exercise.id);
            progress.hints.remove(&exercise.id);
        })
    }

    /// Saves `bytes` in `kept`, under a name like that of `original` that is not taken.
    pub fn keep(&self, original: &Path, bytes: &[u8]) -> Result<PathBuf> {
        let folder = self.folder.join("kept");
        create_folder(&folder)?;
        // The empty file holds the name. The original is replaced next, so the copy must be on the disk by then.
        let path = write_numbered_file(&folder.join(original.file_name().context("the file has no name")?), &[])?;
        write_durably(&path, bytes).inspect_err(|_| drop(fs::remove_file(&path))).map(|()| path)
    }

    /// For text that is not saved yet.
    pub fn drafts_folder(&self) -> PathBuf {
        self.folder.join("drafts")
    }

    fn progress_path(&self) -> PathBuf {
        self.folder.join("progress.json")
    }

    /// A damaged file is set aside, with a notice. One from a later version is an error, and is left alone.
    pub fn progress(&self) -> Result<Progress> {
        let path = self.progress_path();
        if !path.exists() {
            return Ok(Progress::default());
        }
        let bytes = read_limited(&path, MAX_PROGRESS_BYTES)?;
        let json = serde_json::from_str::<serde_json::Value>(&decode_text(&bytes)).ok();
        let version = json.as_ref().and_then(|json| json.get("version")?.as_u64());
        if version.is_some_and(|version| version > VERSION.into()) {
            bail!("{} is from a newer version of the playground, so it is left as it is", path.display());
        }
        if let Some(progress) = json.filter(|_| version.is_some()).and_then(|json| serde_json::from_value(json).ok()) {
            return Ok(progress);
        }
        let kept = self.keep(&self.folder.join("progress.damaged.json"), &bytes)?;
        fs::remove_file(&path).ok();
        self.files.notify(format!(
            "{} is damaged, and is kept as {}. Your answers are whole: `playground exercise check` marks them again",
            path.display(),
            kept.display()
        ));
        Ok(Progress::default())
    }

    /// Reads, changes and writes under a lock, so that two windows do not undo each other.
    pub fn update(&self, change: impl FnOnce(&mut Progress)) -> Result<Progress> {
        create_folder(&self.folder)?;
        let lock_path = self.folder.join(".lock");
        let lock = File::create(&lock_path).with_context(|| format!("cannot write {}", lock_path.display()))?;
        // Some network drives have no locks, and one window is the usual case.
        lock.lock().ok();
        let before = self.progress()?;
        let mut progress = Progress { version: VERSION, ..before.clone() };
        change(&mut progress);
        if progress != before {
            write_durably(&self.progress_path(), &serde_json::to_vec_pretty(&progress)?)?;
        }
        Ok(progress)
    }

    /// Counts one more as given, if there is one, and returns the progress.
    pub fn give_hint(&self, exercise: &Exercise) -> Result<Progress> {
        self.update(|progress| {
            let given = progress.hints.entry(exercise.id.clone()).or_default();
            *given = given.saturating_add(1).min(exercise.hints.len());
        })
    }
}
