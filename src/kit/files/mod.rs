//! Finds the course's files: in a folder that the learner can edit, or else among the copies in the binary.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Result, bail, ensure};

use crate::kit::media::{decode_text, limits, read_limited};

pub struct EmbeddedFile {
    pub path: &'static str,
    pub bytes: &'static [u8],
}

static EMBEDDED: &[EmbeddedFile] = include!(concat!(env!("OUT_DIR"), "/embedded.rs"));

const MAX_ASSET_BYTES: u64 = 256 << 20;

pub fn embedded_files() -> &'static [EmbeddedFile] {
    EMBEDDED
}

fn embedded(path: &str) -> Option<&'static [u8]> {
    EMBEDDED.iter().find(|file| file.path == path).map(|file| file.bytes)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A path inside the course, with forward slashes, such as `glsl/common/color.glsl`.
    Course(String),
    /// One of the learner's own files.
    Disk(PathBuf),
}

impl Origin {
    /// Without the course's folder in front.
    pub fn short_name(&self) -> String {
        match self {
            Self::Course(path) => path.clone(),
            Self::Disk(path) => path.display().to_string(),
        }
    }

    /// What `name` means when this file says it.
    pub fn sibling(&self, name: &str) -> Self {
        match self {
            _ if Path::new(name).is_absolute() => Self::Disk(name.into()),
            Self::Course(path) => Self::Course(normalize(&format!("{path}/../{name}"))),
            Self::Disk(path) => {
                let path = path.parent().unwrap_or(path).join(name);
                Self::Disk(dunce::canonicalize(&path).unwrap_or(path))
            }
        }
    }
}

fn normalize(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|last| *last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

#[derive(Clone, Default)]
pub struct Files {
    root: Option<PathBuf>,
    missing: Rc<RefCell<BTreeSet<String>>>,
    notices: Rc<RefCell<Vec<String>>>,
}

impl Files {
    /// Uses `root`, else the course folder around the current directory, else the checkout, else no folder.
    pub fn locate(root: Option<&Path>) -> Result<Self> {
        let root = match root {
            Some(root) => {
                ensure!(root.is_dir(), "{}: no such folder", root.display());
                ensure!(
                    root.join("glsl").is_dir(),
                    "{}: holds no glsl folder; `playground init` writes one",
                    root.display()
                );
                Some(std::path::absolute(root)?)
            }
            None => {
                let current = std::env::current_dir().unwrap_or_default();
                let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
                current.ancestors().chain([checkout]).find(|folder| is_course(folder)).map(Path::to_owned)
            }
        };
        Ok(Self { root, ..Self::default() })
    }

    /// The files that belong to this build. A development build's embedded copies can be older than its checkout's.
    pub fn originals() -> Self {
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
        Self { root: (cfg!(debug_assertions) && is_course(checkout)).then(|| checkout.to_owned()), ..Self::default() }
    }

    pub fn root(&self) -> Option<&Path> {
        self.root.as_deref()
    }

    /// Where the file is, or would be, on disk.
    pub fn disk_path(&self, origin: &Origin) -> Option<PathBuf> {
        match origin {
            Origin::Course(path) => Some(self.root()?.join(path)),
            Origin::Disk(path) => Some(path.clone()),
        }
    }

    /// A name that a terminal or an editor can follow from the current directory.
    pub fn display_name(&self, origin: &Origin) -> String {
        let path = match origin {
            Origin::Course(path) => self.disk_path(origin).unwrap_or_else(|| path.into()),
            Origin::Disk(path) => path.clone(),
        };
        let relative = std::env::current_dir().ok().and_then(|current| path.strip_prefix(current).ok());
        relative.unwrap_or(&path).display().to_string()
    }

    pub fn exists(&self, origin: &Origin) -> bool {
        matches!(origin, Origin::Course(path) if embedded(path).is_some())
            || self.disk_path(origin).is_some_and(|path| path.exists())
    }

    pub fn read_text(&self, origin: &Origin) -> Result<String> {
        Ok(decode_text(&self.read(origin, limits::MAX_SHADER_BYTES)?))
    }

    pub fn read_bytes(&self, path: &str) -> Result<Cow<'static, [u8]>> {
        self.read(&Origin::Course(path.to_owned()), MAX_ASSET_BYTES)
    }

    fn read(&self, origin: &Origin, max_bytes: u64) -> Result<Cow<'static, [u8]>> {
        let on_disk = self.disk_path(origin);
        if let Some(path) = on_disk.as_ref().filter(|path| path.exists()) {
            return Ok(read_limited(path, max_bytes)?.into());
        }
        if let Origin::Course(path) = origin
            && let Some(bytes) = embedded(path)
        {
            self.note_fallback(path);
            return Ok(bytes.into());
        }
        bail!("{}: no such file", self.display_name(origin))
    }

    fn note_fallback(&self, path: &str) {
        // A folder from `playground init` has no assets and no Rust, and nothing is amiss in that.
        let expected =
            |root: &Path| path.ends_with(".rs") || path.starts_with("assets/") && !root.join("assets").exists();
        if let Some(root) = self.root().filter(|root| !expected(root))
            && self.missing.borrow_mut().insert(path.to_owned())
        {
            self.notify(format!("{} is missing; using the built-in copy", root.join(path).display()));
        }
    }

    pub fn notify(&self, notice: String) {
        self.notices.borrow_mut().push(notice);
    }

    pub fn take_notices(&self) -> Vec<String> {
        self.notices.take()
    }
}

/// Other projects have a `glsl` folder too; ours has chapters in it.
fn is_course(folder: &Path) -> bool {
    let is_chapter = |name: &str| name.strip_prefix("chapter").is_some_and(|n| n.len() == 2 && n.parse::<u8>().is_ok());
    let mut entries = folder.join("glsl").read_dir().into_iter().flatten().flatten();
    entries.any(|entry| is_chapter(&entry.file_name().to_string_lossy()))
}
