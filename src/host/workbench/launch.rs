//! What a workbench starts from, and what other threads tell it.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;

use super::watcher::Change;
use crate::host::exercise::{Verdict, Work};
use crate::host::player::Assignment;
use crate::kit::foreign::ChannelWish;
use crate::kit::media::{Loaded, Up};
use crate::kit::{Catalogue, Files, Input, InputKind, Lesson};

pub struct Launch {
    pub catalogue: Catalogue,
    pub files: Files,
    pub work: Work,
    /// `None` goes on where the learner left off.
    pub lesson: Option<Lesson>,
    /// Whether the learner named the very demo, so that it is drawn even if it crashed the last time.
    pub is_asked_for: bool,
    pub paused_at: Option<f32>,
    pub assignments: Vec<Assignment>,
    pub input_files: Vec<(InputKind, PathBuf)>,
    pub up: Up,
    pub channels: Vec<ChannelWish>,
    /// `None` remembers nothing.
    pub preferences_path: Option<PathBuf>,
}

pub enum News {
    FilesChanged(Change),
    Interrupted,
    Failed(anyhow::Error),
    /// On a Rust answer.
    Verdict {
        text: String,
        outcome: Result<Box<Verdict>>,
    },
    Loaded {
        kind: InputKind,
        path: PathBuf,
        outcome: Result<Loaded<Input>>,
    },
}

/// Is called on any thread, and should lead to `Workbench::hear` on the workbench's.
pub type Postbox = Arc<dyn Fn(News) + Send + Sync>;
