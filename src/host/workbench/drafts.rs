//! Unsaved text on disk. A draft is named by its file, what it started from, and the process, so that two windows have
//! one each.

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::host::exercise::Work;
use crate::host::output::{create_folder, write_durably};

pub struct Draft {
    pub path: PathBuf,
    /// The `fingerprint` of what the text started from.
    pub base: String,
    pub text: String,
}

pub fn fingerprint(bytes: &[u8]) -> String {
    sha1_smol::Sha1::from(bytes).digest().to_string()[..12].to_owned()
}

fn prefix_of(file: &Path) -> String {
    fingerprint(file.as_os_str().as_encoded_bytes())
}

pub fn newest(work: &Work, file: &Path) -> Option<Draft> {
    let (prefix, entries) = (prefix_of(file), work.drafts_folder().read_dir().ok()?.flatten());
    let own = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(&prefix));
    let newest = own.max_by_key(|entry| entry.metadata().and_then(|it| it.modified()).ok())?;
    let base = newest.file_name().to_string_lossy().split('.').nth(1)?.to_owned();
    Some(Draft { path: newest.path(), base, text: std::fs::read_to_string(newest.path()).ok()? })
}

/// Returns where.
pub fn write(work: &Work, file: &Path, base: &str, text: &str) -> Result<PathBuf> {
    let (folder, name) = (work.drafts_folder(), file.file_name().unwrap_or_default().display());
    let path = folder.join(format!("{}.{base}.{}.{name}", prefix_of(file), std::process::id()));
    create_folder(&folder)?;
    write_durably(&path, text.as_bytes()).map(|()| path)
}
