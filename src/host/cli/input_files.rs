//! Keeps a command from writing over a file that it reads.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::options::Options;
use crate::host::lookup::UsageError;
use crate::host::player::Player;
use crate::kit::media::{face_files, opened_files};
use crate::kit::{Files, InputKind};

/// Each by its canonical path.
pub struct InputFiles(HashSet<PathBuf>);

impl InputFiles {
    /// Those that have been read, and those that the options or the player's shaders name and a frame may yet read.
    pub fn of(options: &Options, files: &Files, player: &Player) -> Self {
        let mut paths = Vec::from_iter(opened_files());
        for (kind, path) in options.input_files() {
            paths.push(path.to_owned());
            if kind == InputKind::Environment {
                paths.extend(face_files(path).into_iter().flatten());
            }
        }
        paths.extend(options.channel.iter().flat_map(|wish| wish.medium.files()).cloned());
        paths.extend(player.library().toy().images.keys().cloned());
        paths.extend(player.library().origins().iter().filter_map(|origin| files.disk_path(origin)));
        Self(paths.iter().filter_map(|path| path.canonicalize().ok()).collect())
    }

    pub fn refuse_as_output(&self, output: &Path) -> Result<(), UsageError> {
        match output.canonicalize().is_ok_and(|output| self.0.contains(&output)) {
            true => Err(UsageError(format!("{} is also an input, and would be lost", output.display()))),
            false => Ok(()),
        }
    }
}
