//! What a demo file imports.

pub use anyhow::Result;
pub use bytemuck::{Pod, Zeroable};
pub use glam::*;
pub use glow::HasContext;

pub use super::draw::{Attachment, Cached, Mesh, Pyramid, Target, mip_levels, padded_size};
pub use super::gl::{Buffer, Framebuffer, Gl, Query, Sampler, Texture, VertexArray};
pub(crate) use super::lesson::mirror;
pub use super::lesson::{
    Assets, Baked, Button, Camera, Chapter, Demo, Entry, Frame, Info, Orbit, Pointer, PointerAction, Rect,
};
pub use super::media::shapes;
pub use super::overlay::{
    BACKDROP, Edit, Handle, Handles, MARKS, Mark, Probe, SHOW_TEXTURE, Show, THUMBNAIL, Thumbnail,
};
pub(crate) use super::params::{choice, params};
pub use super::shader::{Program, ProgramSpec, Revision};
