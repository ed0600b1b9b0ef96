//! Notices saves. Editors often save by renaming, so it watches folders rather than files.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use notify::event::{AccessKind, AccessMode, ModifyKind, RenameMode};
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};

/// One save is a burst of events. This much quiet ends it.
const QUIET: Duration = Duration::from_millis(15);
/// Enough if the last event has closed or renamed a file.
const BRIEF_QUIET: Duration = Duration::from_millis(1);
/// How long a file may be empty or missing in the middle of a save before it is taken at its word.
const PATIENCE: Duration = Duration::from_millis(600);

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    UnderWay,
    Complete,
}

pub struct Watcher {
    wake: Arc<dyn Fn(Change) + Send + Sync>,
    watcher: Option<RecommendedWatcher>,
    /// The files in use that had contents when they were last read.
    expected: Vec<PathBuf>,
    burst: Option<Burst>,
}

struct Burst {
    started: Instant,
    due: Instant,
}

impl Watcher {
    /// `wake` is called on another thread, and should lead to `note_change`.
    pub fn new(wake: impl Fn(Change) + Send + Sync + 'static) -> Self {
        Self { wake: Arc::new(wake), watcher: None, expected: Vec::new(), burst: None }
    }

    /// Watches the folders of the files that are now in use, and no others.
    pub fn follow(&mut self, files: Vec<PathBuf>) -> Result<()> {
        let with_link_targets = files.iter().flat_map(|file| [Some(file.clone()), file.canonicalize().ok()]).flatten();
        // A folder that is not there yet shows up in the one above it.
        let folder_of = |file: PathBuf| file.ancestors().skip(1).find_map(|folder| folder.canonicalize().ok());
        let folders: BTreeSet<PathBuf> = with_link_targets.filter_map(folder_of).collect();
        self.expected = files.into_iter().filter(|file| has_contents(file)).collect();

        // Our own reading makes events too, and answering those would never end.
        let change_of = |kind| match kind {
            EventKind::Access(AccessKind::Close(AccessMode::Write))
            | EventKind::Modify(ModifyKind::Name(RenameMode::To | RenameMode::Both)) => Some(Change::Complete),
            EventKind::Access(_) => None,
            _ => Some(Change::UnderWay),
        };
        let wake = self.wake.clone();
        let on_event = move |event: notify::Result<notify::Event>| {
            event.ok().and_then(|event| change_of(event.kind)).into_iter().for_each(&*wake);
        };
        // A folder may have been replaced by another of its name, and on Windows watching one twice leaks a handle.
        // So a new watcher takes over, and the old one goes only when it is ready.
        let mut watcher = notify::recommended_watcher(on_event).context("cannot watch for saves; F5 reloads")?;
        let outcome = folders.iter().try_for_each(|folder| {
            let watched = watcher.watch(folder, RecursiveMode::NonRecursive);
            watched.with_context(|| format!("cannot watch {} for saves; F5 reloads", folder.display()))
        });
        self.watcher = Some(watcher);
        outcome
    }

    pub fn note_change(&mut self, change: Change) {
        let quiet = if change == Change::Complete { BRIEF_QUIET } else { QUIET };
        let now = Instant::now();
        let started = self.burst.as_ref().map_or(now, |burst| burst.started);
        // A folder that never falls quiet, with a download in it perhaps, must not hold a reload up for ever.
        self.burst = Some(Burst { started, due: (now + quiet).min(started + PATIENCE) });
    }

    pub fn due_at(&self) -> Option<Instant> {
        self.burst.as_ref().map(|burst| burst.due)
    }

    /// Whether it is time to read the files again.
    pub fn take_due(&mut self) -> bool {
        let now = Instant::now();
        let Some(burst) = self.burst.as_mut().filter(|burst| burst.due <= now) else { return false };
        if now < burst.started + PATIENCE && !self.expected.iter().all(|file| has_contents(file)) {
            burst.due = now + QUIET;
            return false;
        }
        self.burst = None;
        true
    }
}

fn has_contents(file: &Path) -> bool {
    file.metadata().is_ok_and(|metadata| metadata.len() > 0)
}
