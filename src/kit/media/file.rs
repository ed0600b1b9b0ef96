//! Reading a file safely, and telling what it holds.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};

/// Reads a whole file, after refusing one that is too large or that is a folder, a device or a pipe.
pub fn read_limited(path: &Path, max_bytes: u64) -> Result<Vec<u8>> {
    let read = || {
        let too_large = || format!("it is larger than the limit of {} MiB", max_bytes as f64 / f64::from(1 << 20));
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
    Ok((File::open(path)?, metadata.len()))
}

/// What a file dropped on the window is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Image,
    HdrImage,
    Model,
    Shader,
}

impl FileKind {
    pub fn of(path: &Path) -> Result<FileKind> {
        anyhow::bail!("cannot tell what {} holds", path.display())
    }
}
