//! The ground floor: everything that a lesson needs and does not teach. It knows neither the chapters nor the host.

mod assets;
mod cached;
mod camera;
mod demo;
mod files;
mod frame;
pub mod gl;
mod handles;
pub mod media;
mod mesh;
mod mirror;
pub mod overlay;
pub mod params;
mod pointer;
mod probe;
mod pyramid;
mod readout;
pub mod scene;
pub mod shader;
mod target;
mod texture;

pub use assets::{Assets, Input, InputKind, Inputs};
pub use camera::{Camera, Orbit};
pub use demo::{AnyDemo, Catalogue, Chapter, Info, Lesson, View};
pub use files::{Files, Origin, embedded_files};
pub use frame::{Effort, Frame, FrameSetup, Rect};
pub use mirror::{Mirror, MirroredField};
pub use pointer::{Button, Pointer, PointerAction};
pub use readout::{NamedReadout, Readout};
pub use target::{Attachment, Target};

/// What a demo file imports.
pub mod prelude {
    pub use anyhow::Result;
    pub use bytemuck::{Pod, Zeroable};
    pub use glam::*;
    pub use glow::HasContext;

    pub use super::assets::Assets;
    pub use super::cached::Cached;
    pub use super::camera::{Camera, Orbit};
    pub use super::demo::{Chapter, Demo, Entry, Info};
    pub use super::frame::{Frame, Rect};
    pub use super::gl::{Buffer, Framebuffer, Gl, Query, Sampler, Texture, VertexArray};
    pub use super::handles::{Edit, Handle, Handles};
    pub use super::media::shapes;
    pub use super::mesh::Mesh;
    pub(crate) use super::mirror::mirror;
    pub use super::overlay::{BACKDROP, MARKS, Mark, SHOW_TEXTURE, Show, THUMBNAIL, Thumbnail};
    pub(crate) use super::params::{choice, params};
    pub use super::pointer::{Button, Pointer, PointerAction};
    pub use super::probe::Probe;
    pub use super::pyramid::{Pyramid, padded_size};
    pub use super::shader::{Program, ProgramSpec};
    pub use super::target::{Attachment, Target};
    pub use super::texture::mip_levels;
}
