//! What the window remembers between runs. Nothing else reads it.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use crate::host::output::{create_folder, write_file};
use crate::kit::media::{decode_text, read_limited};

const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    Notes,
    Debug,
    Frame,
    Targets,
    Buffers,
    Timing,
    Compare,
    Source,
}

/// Widths are in pixels at scale factor 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub last_demo: Option<String>,
    pub controls_width: f32,
    pub notes_width: f32,
    pub inspector_width: f32,
    pub inspector_open: bool,
    pub inspector_tab: Tab,
    pub controls_folded: bool,
    pub side_folded: bool,
    pub text_size: f32,
    /// Those that were on show at a crash or a reset of the GPU, and have not been asked for since.
    pub held_demos: BTreeSet<String>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            last_demo: None,
            controls_width: 284.0,
            notes_width: 390.0,
            inspector_width: 500.0,
            inspector_open: false,
            inspector_tab: Tab::Frame,
            controls_folded: false,
            side_folded: false,
            text_size: 1.0,
            held_demos: BTreeSet::new(),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    contents: T,
}

pub struct Store {
    /// `None` when there is nowhere to write, or a file there that must not be replaced.
    path: Option<PathBuf>,
    saved: Preferences,
}

pub struct Opened {
    pub store: Store,
    pub preferences: Preferences,
    pub notice: Option<String>,
}

pub fn default_path() -> Option<PathBuf> {
    Some(dirs::config_dir()?.join("gl-playground").join("settings.json"))
}

impl Store {
    pub fn open(path: Option<PathBuf>) -> Opened {
        let is_absent = |path: &Path| path.symlink_metadata().is_err_and(|error| error.kind() == ErrorKind::NotFound);
        let (path, preferences, notice) = match path.as_deref().filter(|path| !is_absent(path)).map(read) {
            None => (path, Preferences::default(), None),
            Some(Ok(Some(preferences))) => (path, preferences, None),
            Some(Ok(None)) => {
                let notice = path.map(|path| format!("{} is from a newer version; using defaults", path.display()));
                (None, Preferences::default(), notice)
            }
            Some(Err(error)) => {
                let backup = path.as_ref().map(|path| path.with_extension("damaged.json"));
                let is_kept = path.iter().zip(&backup).all(|(path, backup)| fs::rename(path, backup).is_ok());
                let kept = backup.filter(|_| is_kept).map(|it| format!(". It is kept as {}", it.display()));
                let notice = format!("{error:#}; using defaults{}", kept.unwrap_or_default());
                (path.filter(|_| is_kept), Preferences::default(), Some(notice))
            }
        };
        Opened { store: Self { path, saved: preferences.clone() }, preferences, notice }
    }

    /// Writes only what has changed, and gives up after one failure.
    pub fn save(&mut self, preferences: &Preferences) -> Result<()> {
        let Some(path) = self.path.take_if(|_| *preferences != self.saved) else { return Ok(()) };
        create_folder(path.parent().context("the settings have no folder")?)?;
        write_file(&path, &serde_json::to_vec_pretty(&Versioned { version: VERSION, contents: preferences })?)?;
        (self.path, self.saved) = (Some(path), preferences.clone());
        Ok(())
    }
}

/// `None` for a file that a later version wrote.
fn read(path: &Path) -> Result<Option<Preferences>> {
    let text = decode_text(&read_limited(path, 1 << 20)?);
    let damaged = || format!("{} is damaged", path.display());
    let file: Versioned<serde_json::Value> = serde_json::from_str(&text).with_context(damaged)?;
    (file.version <= VERSION).then(|| serde_json::from_value(file.contents).with_context(damaged)).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn opened(contents: &str) -> (tempfile::TempDir, PathBuf, Opened) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("settings.json");
        fs::write(&path, contents).unwrap();
        let opened = Store::open(Some(path.clone()));
        (folder, path, opened)
    }

    #[test]
    fn version_1_opens_whole_and_survives_a_save() {
        let (_folder, path, mut first) = opened(
            r#"{"version": 1, "last_demo": "09/depth", "controls_width": 300.0, "notes_width": 410.0,
                "inspector_width": 600.0, "inspector_open": true, "inspector_tab": "targets"}"#,
        );
        let mut expected = Preferences {
            last_demo: Some("09/depth".into()),
            controls_width: 300.0,
            notes_width: 410.0,
            inspector_width: 600.0,
            inspector_open: true,
            inspector_tab: Tab::Targets,
            ..Preferences::default()
        };
        assert_eq!((&first.preferences, &first.notice), (&expected, &None));
        expected.notes_width = 350.0;
        first.store.save(&expected).unwrap();
        assert_eq!(Store::open(Some(path)).preferences, expected);
    }

    #[test]
    fn a_damaged_file_gives_defaults_and_a_notice_and_is_kept() {
        for contents in ["", "{\"version\": 1, \"last_d", "[]", r#"{"version": 1, "notes_width": "wide"}"#] {
            let (folder, _, opened) = opened(contents);
            assert_eq!(opened.preferences, Preferences::default());
            assert!(opened.notice.unwrap().contains("settings.json"));
            assert_eq!(fs::read_to_string(folder.path().join("settings.damaged.json")).unwrap(), contents);
        }
    }

    #[test]
    fn a_newer_file_is_left_alone() {
        let contents = r#"{"version": 2, "notes_width": [1, 2]}"#;
        let (_folder, path, mut opened) = opened(contents);
        assert!(opened.notice.unwrap().contains("newer"));
        opened.store.save(&Preferences { inspector_open: true, ..Preferences::default() }).unwrap();
        assert_eq!(fs::read_to_string(path).unwrap(), contents);
    }
}
