//! Finding the files that a model names, which was often saved on another machine.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// Tries the name as written, then its last part in `folder` and in `folder/textures`, in any letter case.
pub(super) fn find(folder: &Path, written: &str) -> Result<PathBuf> {
    let name = written.replace('\\', "/");
    let last_part = name.rsplit('/').next().unwrap_or_default();
    let nearby = || [last_part, &format!("textures/{last_part}")].into_iter().find_map(|name| any_case(folder, name));
    if is_remote(&name) {
        let refusal = || format!("{written} is a URL or a network path, which is never fetched; use a local file");
        return nearby().filter(|path| path.is_file()).with_context(refusal);
    }
    let exact = Some(folder.join(&name)).filter(|path| path.exists());
    exact
        .or_else(|| any_case(folder, &name))
        .or_else(nearby)
        .with_context(|| format!("{written} is missing; put it beside the model"))
}

/// Windows would contact the server for `//server/share`. One letter before a colon is a drive, not a scheme.
fn is_remote(name: &str) -> bool {
    let is_scheme = |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    name.starts_with("//") || name.starts_with("/??/") || name.split_once(":/").is_some_and(|(word, _)| is_scheme(word))
}

fn any_case(folder: &Path, name: &str) -> Option<PathBuf> {
    name.split('/').filter(|part| !part.is_empty()).try_fold(folder.to_owned(), |path, part| {
        Some(path.join(part)).filter(|exact| exact.exists()).or_else(|| {
            let mut names = fs::read_dir(path.join(".")).ok()?.flatten().map(|entry| entry.file_name());
            names.find(|name| name.to_string_lossy().to_lowercase() == part.to_lowercase()).map(|name| path.join(name))
        })
    })
}
