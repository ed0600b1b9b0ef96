use std::mem::offset_of;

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
        let buffer = gl.create_named_buffer().unwrap();
        gl.named_buffer_data_u8_slice(buffer, bytemuck::cast_slice(vertices), glow::STATIC_DRAW);
        gl.vertex_array_vertex_buffer(array, 0, Some(buffer), 0, size_of::<Vertex>() as i32);

        let attributes = [(0, 3, offset_of!(Vertex, color)), (1, 2, offset_of!(Vertex, position))];
        for (location, components, offset) in attributes {
            gl.enable_vertex_array_attrib(array, location);
            gl.vertex_array_attrib_format_f32(array, location, components, glow::FLOAT, false, offset as u32);
            gl.vertex_array_attrib_binding_f32(array, location, 0);
        }
        array
    }
}
