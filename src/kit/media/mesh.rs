//! Indexed triangles, laid out as the vertex buffer holds them.

use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3};

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    /// The origin is at the bottom left of the image.
    pub uv: Vec2,
    /// `xyz` points along +u, and `cross(normal, xyz) * w` along +v.
    pub tangent: [f32; 4],
}

/// Counter-clockwise triangles.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MeshData {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
}
