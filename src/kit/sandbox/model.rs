//! A model that feeds whichever attributes a program asks for, at whichever locations.

use std::collections::HashMap;
use std::mem::offset_of;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::{Mat3, Vec2, Vec3, Vec4};
use glow::HasContext;

use crate::kit::draw::Cached;
use crate::kit::foreign::Attribute;
use crate::kit::gl::{Buffer, Gl, Texture, VertexArray};
use crate::kit::glsl::{Scalar, Shape};
use crate::kit::media::{Model, Object};
use crate::kit::shader::{Program, shape_of};

pub struct AnyModel {
    vertices: Buffer,
    indices: Buffer,
    pub parts: Vec<Part>,
    /// By the program's build number.
    vertex_array: Cached<u64, VertexArray>,
}

/// The triangles of one material.
pub struct Part {
    /// In bytes of the index buffer.
    pub offset: i32,
    pub index_count: i32,
    /// The material's colour texture.
    pub paint: Option<Rc<Texture>>,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Corner {
    position: Vec3,
    normal: Vec3,
    uv: Vec2,
    tangent: [f32; 4],
    bitangent: Vec3,
    color: Vec3,
}

/// One of a vertex shader's inputs.
pub(super) struct Input {
    pub name: String,
    location: u32,
    pub attribute: Option<Attribute>,
}

pub(super) fn inputs(gl: &Gl, program: &Program) -> Vec<Input> {
    let mut inputs = Vec::new();
    for resource in gl.resources(program.handle(), glow::PROGRAM_INPUT) {
        let Ok(location) = u32::try_from(resource.property(glow::LOCATION)) else { continue };
        let (name, shape) = (resource.name(), shape_of(resource.property(glow::TYPE) as u32));
        let is_plain = shape.is_some_and(|shape| shape.scalar == Scalar::Float && shape.columns == 1);
        let by_place = match shape {
            _ if location == 0 => Some(Attribute::Position),
            Some(Shape { rows: 2, .. }) => Some(Attribute::Uv),
            _ => None,
        };
        inputs.push(Input { attribute: Attribute::named(&name).or(by_place).filter(|_| is_plain), name, location });
    }
    inputs.sort_by_key(|input| input.location);
    inputs
}

impl AnyModel {
    /// Its objects are put in their places here, since a shader may have no matrix to place them with.
    pub fn new(gl: &Gl, model: &Model) -> Result<Self> {
        let (mut corners, mut indices, mut parts) = (Vec::new(), Vec::<u32>::new(), Vec::<Part>::new());
        let mut objects: Vec<&Object> = model.objects.iter().collect();
        objects.sort_by_key(|object| object.material);
        let (mut textures, mut material) = (HashMap::new(), None);
        for object in objects {
            if material.replace(object.material) != Some(object.material) {
                let image = model.materials[object.material].base_color_map.as_ref().map(|map| &map.image);
                if let Some(image) = image.filter(|image| !textures.contains_key(&Arc::as_ptr(image))) {
                    textures
                        .insert(Arc::as_ptr(image), Rc::new(Texture::for_surface(gl, "paint", image, glow::RGBA8)?));
                }
                let paint = image.map(|image| textures[&Arc::as_ptr(image)].clone());
                parts.push(Part { offset: size_of_val(&indices[..]) as i32, index_count: 0, paint });
            }
            let (mesh, paint) = (&model.meshes[object.mesh], model.materials[object.material].base_color.truncate());
            let turn = Mat3::from_mat4(object.transform);
            let turn_normal = turn.inverse().transpose();
            indices.extend(mesh.indices.iter().map(|index| index + corners.len() as u32));
            parts.last_mut().into_iter().for_each(|part| part.index_count += mesh.indices.len() as i32);
            corners.extend(mesh.vertices.iter().map(|vertex| {
                let (normal, tangent) = ((turn_normal * vertex.normal).normalize_or_zero(), Vec4::from(vertex.tangent));
                let along = (turn * tangent.truncate()).normalize_or_zero();
                Corner {
                    position: object.transform.transform_point3(vertex.position),
                    normal,
                    uv: vertex.uv,
                    tangent: along.extend(tangent.w).into(),
                    bitangent: normal.cross(along) * tangent.w,
                    color: vertex.color * paint,
                }
            }));
        }
        Ok(Self {
            vertices: Buffer::with_data(gl, "model-vertices", &corners)?.unlisted(),
            indices: Buffer::with_data(gl, "model-indices", &indices)?.unlisted(),
            parts,
            vertex_array: Cached::default(),
        })
    }

    pub fn vertex_array_for(&mut self, gl: &Gl, program: &Program) -> Result<glow::VertexArray> {
        let make = || {
            let vertex_array = VertexArray::new(gl, "model")?;
            let array = vertex_array.handle();
            for Input { location, attribute, .. } in inputs(gl, program) {
                let (components, offset) = match attribute {
                    Some(Attribute::Position) => (3, offset_of!(Corner, position)),
                    Some(Attribute::Normal) => (3, offset_of!(Corner, normal)),
                    Some(Attribute::Uv) => (2, offset_of!(Corner, uv)),
                    Some(Attribute::Tangent) => (4, offset_of!(Corner, tangent)),
                    Some(Attribute::Bitangent) => (3, offset_of!(Corner, bitangent)),
                    Some(Attribute::Color) => (3, offset_of!(Corner, color)),
                    None => continue,
                };
                unsafe {
                    gl.enable_vertex_array_attrib(array, location);
                    gl.vertex_array_attrib_format_f32(array, location, components, glow::FLOAT, false, offset as u32);
                    gl.vertex_array_attrib_binding_f32(array, location, 0);
                }
            }
            unsafe {
                gl.vertex_array_vertex_buffer(array, 0, Some(self.vertices.handle()), 0, size_of::<Corner>() as i32);
                gl.vertex_array_element_buffer(array, Some(self.indices.handle()));
            }
            Ok(vertex_array)
        };
        Ok(self.vertex_array.get(program.build_number(), make)?.handle())
    }
}
