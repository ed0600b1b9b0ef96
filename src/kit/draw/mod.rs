//! What a lesson draws with, ready-made: meshes, textures and targets.

mod atlas;
mod cached;
mod mesh;
mod pyramid;
mod target;
mod texture;

pub use atlas::Atlas;
pub use cached::Cached;
pub use mesh::Mesh;
pub use pyramid::{Pyramid, padded_size};
pub use target::{Attachment, Target};
pub use texture::mip_levels;
