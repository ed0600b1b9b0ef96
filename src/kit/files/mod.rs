//! Finds the course's files: in a folder that the learner can edit, or else among the copies in the binary.

mod origin;
mod released;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result, ensure};

use crate::kit::media::{Export, decode_text, limits, read_limited};
pub use origin::Origin;
use released::{Releases, is_same_text};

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

#[derive(Clone, Default)]
pub struct Files {
    root: Option<PathBuf>,
    releases: Releases,
    /// Does not look at the checkout, even in a development build.
    is_built_in: bool,
    replacement: Option<Rc<Replacement>>,
    memory: Option<Rc<RefCell<Memory>>>,
    /// The notices about the folder, each of which is given once.
    given: Rc<RefCell<BTreeSet<String>>>,
    notices: Rc<RefCell<Vec<String>>>,
}

/// One of the learner's files, standing in for a shader of the course.
struct Replacement {
    replaced: String,
    path: PathBuf,
    /// Used in place of what is on disk.
    text: Option<String>,
}

#[derive(Default)]
struct Memory {
    texts: HashMap<Origin, String>,
    edited: HashMap<Origin, bool>,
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
        Self { root: (cfg!(development) && is_course(checkout)).then(|| checkout.to_owned()), ..Self::default() }
    }

    /// Only the copies in the program, which no edit since it was built has reached.
    pub fn built_in() -> Self {
        Self { is_built_in: true, ..Self::default() }
    }

    /// The same files, with `path` wherever a program has the shader `replaced`.
    pub fn replacing(&self, replaced: String, path: PathBuf, text: Option<&str>) -> Self {
        Self {
            replacement: Some(Rc::new(Replacement { replaced, path, text: text.map(str::to_owned) })),
            ..self.clone()
        }
    }

    pub fn replacement_for(&self, origin: Origin) -> Origin {
        let replacement =
            self.replacement.as_ref().filter(|it| matches!(&origin, Origin::Course(path) if *path == it.replaced));
        replacement.map_or(origin, |it| Origin::Disk(it.path.clone()))
    }

    /// The same files, for reading that the learner did not ask for: its notices go nowhere.
    pub fn quiet(&self) -> Self {
        Self { given: Rc::default(), notices: Rc::default(), ..self.clone() }
    }

    /// The same files, each as it is when first asked for: a demo's programs include the same few many times over.
    pub fn reading_once(&self) -> Self {
        Self { memory: Some(Rc::default()), ..self.clone() }
    }

    pub fn root(&self) -> Option<&Path> {
        self.root.as_deref()
    }

    /// Where the file is, or would be, on disk.
    pub fn disk_path(&self, origin: &Origin) -> Option<PathBuf> {
        match origin {
            Origin::Course(path) => Some(self.root()?.join(path)),
            Origin::Disk(path) | Origin::Tab { file: path, .. } => Some(path.clone()),
        }
    }

    /// A name that a terminal or an editor can follow from the current directory.
    pub fn display_name(&self, origin: &Origin) -> String {
        let path = match origin {
            Origin::Course(path) => self.disk_path(origin).unwrap_or_else(|| path.into()),
            Origin::Disk(path) => path.clone(),
            Origin::Tab { .. } => origin.short_name().into(),
        };
        let relative = std::env::current_dir().ok().and_then(|current| path.strip_prefix(current).ok());
        relative.unwrap_or(&path).display().to_string()
    }

    pub fn exists(&self, origin: &Origin) -> bool {
        matches!(origin, Origin::Course(path) if embedded(path).is_some())
            || self.disk_path(origin).is_some_and(|path| path.exists())
    }

    pub fn read_text(&self, origin: &Origin) -> Result<String> {
        let Some(memory) = &self.memory else { return self.read_text_afresh(origin) };
        Ok(match memory.borrow_mut().texts.entry(origin.clone()) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(new) => new.insert(self.read_text_afresh(origin)?).clone(),
        })
    }

    fn read_text_afresh(&self, origin: &Origin) -> Result<String> {
        let replacement =
            self.replacement.as_ref().filter(|it| matches!(origin, Origin::Disk(path) if *path == it.path));
        if let Some(text) = replacement.and_then(|it| it.text.clone()) {
            return Ok(text);
        }
        if let Origin::Tab { file, name } = origin {
            let tab = Export::load(file)?.value.tabs.into_iter().find(|tab| tab.kind.name() == *name);
            return Ok(tab.with_context(|| format!("{} has no tab {name}", file.display()))?.code);
        }
        Ok(decode_text(&self.read(origin, limits::MAX_SHADER_BYTES)?))
    }

    pub fn read_bytes(&self, path: &str) -> Result<Cow<'static, [u8]>> {
        self.read(&Origin::Course(path.to_owned()), MAX_ASSET_BYTES)
    }

    /// Whether some release had these contents at this path of the course, line ends aside.
    pub fn is_released_original(&self, path: &str, bytes: &[u8]) -> bool {
        self.releases.holds(path, bytes)
    }

    /// Whether the file on disk is the learner's work.
    pub fn is_edited(&self, origin: &Origin) -> bool {
        let Origin::Course(path) = origin else { return true };
        let look = || {
            let on_disk = self.disk_path(origin).and_then(|file| read_limited(&file, limits::MAX_SHADER_BYTES).ok());
            on_disk.is_some_and(|bytes| !self.is_released_original(path, &bytes))
        };
        match &self.memory {
            Some(memory) => *memory.borrow_mut().edited.entry(origin.clone()).or_insert_with(look),
            None => look(),
        }
    }

    /// Whether even the copy in the program is an edit, as it is if the checkout was edited before the build.
    pub fn was_built_edited(&self, origin: &Origin) -> bool {
        let Origin::Course(path) = origin else { return false };
        is_in_course_folder(path) && embedded(path).is_some_and(|bytes| !self.is_released_original(path, bytes))
    }

    /// Today's copy, if `bytes` are an earlier release's.
    pub fn successor(&self, path: &str, bytes: &[u8]) -> Option<Cow<'static, [u8]>> {
        todays(path).filter(|today| !is_same_text(today, bytes) && self.is_released_original(path, bytes))
    }

    fn read(&self, origin: &Origin, max_bytes: u64) -> Result<Cow<'static, [u8]>> {
        let on_disk = self.disk_path(origin).filter(|path| path.exists());
        let on_disk = on_disk.map(|path| read_limited(&path, max_bytes)).transpose()?;
        if let Origin::Course(path) = origin {
            let stand_in = match &on_disk {
                Some(_) if path.starts_with("assets/") => None,
                Some(bytes) => self.successor(path, bytes),
                None if self.is_built_in => embedded(path).map(Cow::Borrowed),
                None => todays(path),
            };
            if let Some(bytes) = stand_in {
                self.note_stand_in(path, on_disk.is_none());
                return Ok(bytes);
            }
        }
        on_disk.map(Cow::Owned).with_context(|| format!("{}: no such file", self.display_name(origin)))
    }

    fn note_stand_in(&self, path: &str, is_missing: bool) {
        let Some(root) = self.root() else { return };
        // A folder from `playground init` has no assets and no Rust, and nobody edits the notes' pictures.
        let is_for_editing = is_in_course_folder(path) && ![".png", ".jpg"].iter().any(|end| path.ends_with(end));
        let is_lost_asset = path.starts_with("assets/") && root.join("assets").exists();
        let notice = if is_lost_asset || is_for_editing && is_missing && self.releases.first_had(path) {
            format!("{} is missing; using the built-in copy", root.join(path).display())
        } else if is_for_editing {
            format!(
                "{} is older than this program, so built-in copies stand in for the files that it lacks or that you \
                 have not edited. Run `playground init .` there to bring it up to date; your edits are kept",
                root.display()
            )
        } else {
            return;
        };
        if self.given.borrow_mut().insert(notice.clone()) {
            self.notify(notice);
        }
    }

    pub fn notify(&self, notice: String) {
        self.notices.borrow_mut().push(notice);
    }

    pub fn take_notices(&self) -> Vec<String> {
        self.notices.take()
    }
}

/// This build's copy of a file, found as `Files::originals` finds it.
fn todays(path: &str) -> Option<Cow<'static, [u8]>> {
    let built_in = embedded(path)?;
    let in_checkout = cfg!(development).then(|| Path::new(env!("CARGO_MANIFEST_DIR")).join(path));
    let fresh = in_checkout.and_then(|file| read_limited(&file, MAX_ASSET_BYTES).ok());
    Some(fresh.map_or(built_in.into(), Cow::Owned))
}

/// Whether `playground init` writes this file.
pub fn is_in_course_folder(path: &str) -> bool {
    path.starts_with("glsl/")
        || path.starts_with("chapters/") && !path.ends_with(".rs") && !path.contains("/exercises/")
}

/// Other projects have a `glsl` folder too; ours has chapters in it.
fn is_course(folder: &Path) -> bool {
    let is_chapter = |name: &str| name.strip_prefix("chapter").is_some_and(|n| n.len() == 2 && n.parse::<u8>().is_ok());
    let mut entries = folder.join("glsl").read_dir().into_iter().flatten().flatten();
    entries.any(|entry| is_chapter(&entry.file_name().to_string_lossy()))
}
