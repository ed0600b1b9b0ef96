//! Reading a file safely.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, ensure};

use super::limits::MAX_FOLDER_ENTRIES;

static OPENED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// All that any loader has read so far, such as the buffers and textures that a model names.
pub fn opened_files() -> BTreeSet<PathBuf> {
    OPENED.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// Reads a whole file, after refusing one that is too large or that is a folder, a device or a pipe.
pub fn read_limited(path: &Path, max_bytes: u64) -> Result<Vec<u8>> {
    let read = || {
        let too_large = || format!("it is larger than the limit of {} MiB", max_bytes >> 20);
        let (file, length) = open(path)?;
        ensure!(length <= max_bytes, too_large());
        let mut bytes = Vec::with_capacity(length as usize);
        // The file may be growing.
        file.take(max_bytes.saturating_add(1)).read_to_end(&mut bytes)?;
        ensure!(bytes.len() as u64 <= max_bytes, too_large());
        Ok(bytes)
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

fn open(path: &Path) -> Result<(File, u64)> {
    // Ask before opening, because opening a pipe waits for its writer.
    let metadata = fs::metadata(path)?;
    ensure!(!metadata.is_dir(), "it is a folder, not a file");
    ensure!(metadata.is_file(), "it is a device or a pipe, not a file");
    OPENED.lock().unwrap_or_else(PoisonError::into_inner).insert(path.to_owned());
    Ok((File::open(path)?, metadata.len()))
}

/// In the order of their names. A folder with too many is refused, since any of them may be the one that matters.
pub(super) fn folder_entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths: Vec<PathBuf> =
        folder.read_dir()?.take(MAX_FOLDER_ENTRIES + 1).flatten().map(|it| it.path()).collect();
    ensure!(
        paths.len() <= MAX_FOLDER_ENTRIES,
        "the folder has more than the limit of {MAX_FOLDER_ENTRIES} entries; move the files to one of their own"
    );
    paths.sort();
    Ok(paths)
}

/// How much of a file is looked at to tell its format.
pub(super) const HEAD_BYTES: usize = 64 << 10;

pub(super) fn read_head(path: &Path) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    open(path)?.0.take(HEAD_BYTES as u64).read_to_end(&mut head)?;
    ensure!(!head.is_empty(), "the file is empty");
    Ok(head)
}

/// In lower case, and empty if there is none.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn ends_in(path: &Path, endings: &[&str]) -> bool {
    endings.contains(&extension(path).as_str())
}
