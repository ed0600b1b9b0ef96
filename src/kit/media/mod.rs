//! Images, environments and models on the CPU: everything that reads a file a learner brings.

mod file;
mod images;
pub mod limits;
mod mesh;
mod model;
pub mod shapes;
mod text;

pub use file::{FileKind, read_limited};
pub use images::{HdrImage, Image};
pub use mesh::{MeshData, Vertex};
pub use model::{Bounds, Material, Model, Object};
pub use text::decode_text;

/// What was read from a file, and what the learner should be told about it.
#[derive(Debug)]
pub struct Loaded<T> {
    pub value: T,
    pub notices: Vec<String>,
}
