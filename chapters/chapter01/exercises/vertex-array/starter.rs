use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3};
use glow::HasContext;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Vertex {
    pub position: Vec2,
    pub color: Vec3,
}

pub fn make_vertex_array(gl: &glow::Context, vertices: &[Vertex]) -> glow::VertexArray {
    unsafe {
        let array = gl.create_named_vertex_array().unwrap();
        // TODO: a buffer with the vertices in it, and the two attributes.
        array
    }
}
