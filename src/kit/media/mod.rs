//! Images, environments and models on the CPU: everything that reads a file a learner brings.

mod bounds;
mod export;
mod file;
mod images;
mod kind;
pub mod limits;
mod mesh;
mod model;
mod normals;
pub mod shapes;
mod tangents;
#[cfg(test)]
mod tests;
mod text;

use std::collections::HashSet;

use anyhow::{Result, anyhow};

pub use bounds::Bounds;
pub use export::{Export, TabInput, TabKind};
pub use file::{ends_in, opened_files, read_limited};
pub(crate) use images::add_halved_rows;
pub use images::{HdrImage, Image, encode_srgb, face_files, halved};
pub use kind::{FileKind, PASS_ENDINGS, is_export, tab_files};
pub use mesh::{MeshData, Vertex};
pub use model::{
    Alpha, Extra, Feature, Lens, Map, Material, Model, Object, Part, Pose, Rig, Sampling, Up, normal_matrix,
};
pub use text::{TextFormat, decode_text};

/// What was read from a file, and what the learner should be told about it.
#[derive(Debug)]
pub struct Loaded<T> {
    pub value: T,
    pub notices: Vec<String>,
}

impl<T> Loaded<T> {
    /// Puts the file's name in front of the error, or of every notice.
    fn named(name: &str, load: impl FnOnce(&mut Vec<String>) -> Result<T>) -> Result<Self> {
        let mut notices = Vec::new();
        let value = load(&mut notices).map_err(|cause| anyhow!("{name}: {cause:#}"))?;
        let mut seen = HashSet::new();
        let notices = notices.iter().filter(|&notice| seen.insert(notice));
        Ok(Loaded { value, notices: notices.map(|notice| format!("{name}: {notice}")).collect() })
    }
}
