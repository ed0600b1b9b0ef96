//! Triangle meshes on the GPU.

use std::mem::offset_of;

use anyhow::Result;
use glow::HasContext;

use crate::kit::gl::{Buffer, Gl, VertexArray};
use crate::kit::media::{MeshData, Vertex};

/// Feeds the attributes of `glsl/common/mesh.glsl`: 0 position, 1 normal, 2 uv, 3 tangent and 4 color, from binding 0.
pub struct Mesh {
    pub vertex_array: VertexArray,
    pub index_count: i32,
    pub vertices: Buffer,
    _indices: Buffer,
}

impl Mesh {
    pub fn new(gl: &Gl, name: &str, data: &MeshData) -> Result<Self> {
        let vertices = Buffer::with_data(gl, &format!("{name}-vertices"), &data.vertices)?.unlisted();
        let indices = Buffer::with_data(gl, &format!("{name}-indices"), &data.indices)?.unlisted();
        let vertex_array = VertexArray::new(gl, name)?;
        let array = vertex_array.handle();
        let attribute = |location, components, offset| unsafe {
            gl.enable_vertex_array_attrib(array, location);
            gl.vertex_array_attrib_format_f32(array, location, components, glow::FLOAT, false, offset as u32);
            gl.vertex_array_attrib_binding_f32(array, location, 0);
        };
        attribute(0, 3, offset_of!(Vertex, position));
        attribute(1, 3, offset_of!(Vertex, normal));
        attribute(2, 2, offset_of!(Vertex, uv));
        attribute(3, 4, offset_of!(Vertex, tangent));
        attribute(4, 3, offset_of!(Vertex, color));
        unsafe {
            gl.vertex_array_vertex_buffer(array, 0, Some(vertices.handle()), 0, size_of::<Vertex>() as i32);
            gl.vertex_array_element_buffer(array, Some(indices.handle()));
        }
        Ok(Self { vertex_array, index_count: data.indices.len() as i32, vertices, _indices: indices })
    }

    pub fn draw(&self, gl: &Gl) {
        unsafe {
            gl.bind_vertex_array(Some(self.vertex_array.handle()));
            gl.draw_elements(glow::TRIANGLES, self.index_count, glow::UNSIGNED_INT, 0);
        }
    }
}
