//! What leaves the program: files, written whole or not at all, and lines on the terminal.

use std::fs;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder, RgbImage};
use tempfile::NamedTempFile;

/// Replaces the file only once all of the new contents are on disk.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes, |_| Ok(()))
}

/// `write_file` for the learner's own text: it waits for the disk, which may only then say that it is full.
pub fn write_durably(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes, fs::File::sync_data)
}

fn replace(path: &Path, bytes: &[u8], settle: fn(&fs::File) -> std::io::Result<()>) -> Result<()> {
    let write = || {
        let real = writable(path)?;
        if real.exists() && !real.is_file() {
            return Ok(fs::write(&real, bytes)?);
        }
        let staged = stage(&real, bytes)?;
        settle(staged.as_file())?;
        // Closed first, and removed if it cannot be moved.
        move_into_place(&staged.into_temp_path(), &real)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// The file that `path` leads to, unless that is read-only. Renaming onto a link would replace the link.
pub fn writable(path: &Path) -> Result<PathBuf> {
    let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    ensure!(!real.metadata().is_ok_and(|it| it.permissions().readonly()), "the file is read-only");
    Ok(real)
}

/// Makes the finished file `staged` the contents of `path`, whose permissions stay.
pub fn move_into_place(staged: &Path, path: &Path) -> Result<()> {
    let real = writable(path)?;
    if let Ok(existing) = real.metadata() {
        if !existing.is_file() {
            std::io::copy(&mut fs::File::open(staged)?, &mut fs::File::create(&real)?)?;
            return Ok(());
        }
        fs::set_permissions(staged, existing.permissions())?;
    }
    Ok(fs::rename(staged, real)?)
}

/// Returns whether the file was written, which it is not if it exists.
pub fn write_new_file(path: &Path, bytes: &[u8]) -> Result<bool> {
    let write = || match stage(path, bytes)?.persist_noclobber(path) {
        Ok(_) => Ok(true),
        Err(failure) if failure.error.kind() == ErrorKind::AlreadyExists => Ok(false),
        Err(failure) => Err(anyhow::Error::from(failure.error)),
    };
    if path.exists() { Ok(false) } else { write().with_context(|| format!("cannot write {}", path.display())) }
}

/// Writes `STEM.png` in the current directory, or `STEM-2.png` and so on if that is taken.
pub fn write_new_png(stem: &str, image: &RgbImage) -> Result<PathBuf> {
    write_numbered_file(format!("{stem}.png").as_ref(), &encode_png(image)?)
}

/// Writes `wanted`, or if that is taken the same name with `-2` and so on. Returns the full path.
pub fn write_numbered_file(wanted: &Path, bytes: &[u8]) -> Result<PathBuf> {
    let (mut path, mut number) = (wanted.to_owned(), 1);
    while !write_new_file(&path, bytes)? {
        number += 1;
        let stem = format!("{}-{number}", wanted.file_stem().unwrap_or_default().display());
        path = wanted.with_file_name(stem).with_added_extension(wanted.extension().unwrap_or_default());
    }
    Ok(std::path::absolute(path)?)
}

pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).with_context(|| format!("cannot create the folder {}", path.display()))
}

fn stage(path: &Path, bytes: &[u8]) -> Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    ensure!(folder.is_dir(), "there is no folder {}", folder.display());
    // Opened by hand, because a temporary file would otherwise be private to its owner.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    Ok(file)
}

pub fn encode_png(image: &RgbImage) -> Result<Vec<u8>> {
    let mut png = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut png, CompressionType::Fast, FilterType::Adaptive);
    encoder.write_image(image, image.width(), image.height(), ExtendedColorType::Rgb8)?;
    Ok(png)
}

/// A line on standard error. Unlike `eprintln!`, it survives a closed terminal.
pub fn report(message: impl std::fmt::Display) {
    writeln!(std::io::stderr(), "{message}").ok();
}

/// A line on standard output. A reader that has stopped listening, such as `head`, is no failure.
pub fn print(text: impl std::fmt::Display) -> Result<()> {
    match writeln!(std::io::stdout(), "{text}") {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
