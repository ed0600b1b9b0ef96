//! Tells a later launch which demo was on show if this one never closes. Each window keeps a file locked while it
//! runs, and removes it when it closes, so a file that nobody has locked was left by a crash.

use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

const PREFIX: &str = "running-";
const MAX_ID_BYTES: u64 = 256;

/// Without a folder to write in, it does nothing.
#[derive(Default)]
pub struct RunMarker(Option<NamedTempFile>);

impl RunMarker {
    pub fn new(folder: &Path) -> Self {
        let file =
            fs::create_dir_all(folder).and_then(|()| tempfile::Builder::new().prefix(PREFIX).tempfile_in(folder));
        Self(file.ok().filter(|file| file.as_file().lock().is_ok()))
    }

    pub fn note(&mut self, id: &str) {
        if let Some(file) = self.0.as_mut().map(NamedTempFile::as_file_mut) {
            file.set_len(0).and_then(|()| file.rewind()).and_then(|()| file.write_all(id.as_bytes())).ok();
        }
    }

    /// The demos that crashed windows showed. Each is told of once.
    pub fn take_crashed(folder: &Path) -> Vec<String> {
        let take = |path: &Path| {
            let (file, mut id) = (File::open(path).ok()?, String::new());
            file.try_lock().ok()?;
            file.take(MAX_ID_BYTES).read_to_string(&mut id).ok()?;
            fs::remove_file(path).ok().map(|()| id)
        };
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let markers = entries.filter(|it| it.file_name().to_string_lossy().starts_with(PREFIX) && it.path().is_file());
        markers.filter_map(|entry| take(&entry.path())).collect()
    }
}

impl Drop for RunMarker {
    fn drop(&mut self) {
        if let Some(file) = self.0.as_mut().filter(|_| std::thread::panicking()) {
            file.disable_cleanup(true);
        }
    }
}
