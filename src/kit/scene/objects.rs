//! A set's meshes, materials and objects on the GPU.

use std::collections::HashSet;
use std::rc::Rc;

use anyhow::Result;
use glam::{Mat3, Mat4, Vec3};
use glow::HasContext;

use super::maps::{FLAT, WHITE, map_texture};
use super::sets::{Role, Set};
use crate::kit::draw::Mesh;
use crate::kit::gl::{Gl, Shelf, Texture};
use crate::kit::media::{Material, MeshData, normal_matrix};
use crate::kit::shader::Program;

pub struct Scene {
    /// Every mesh, one after the other.
    pub pool: Mesh,
    pub materials: Vec<SceneMaterial>,
    pub objects: Vec<SceneObject>,
}

pub struct SceneMaterial {
    pub base_color: Vec3,
    pub emissive: Vec3,
    pub roughness: f32,
    pub metallic: f32,
    pub alpha_cutoff: f32,
    base_color_map: Rc<Texture>,
    normal_map: Rc<Texture>,
}

pub struct SceneObject {
    pub name: String,
    pub role: Role,
    /// Whether its back faces can be culled. A learner's model may be open, or inside out.
    pub is_closed: bool,
    pub material: usize,
    pub transform: Mat4,
    pub span: Span,
}

/// Where a mesh lies in the pool.
#[derive(Clone, Copy)]
pub struct Span {
    pub first_index: u32,
    pub index_count: u32,
    pub base_vertex: i32,
}

impl Scene {
    pub fn new(gl: &Gl, shelf: &Shelf, set: &Set) -> Result<Self> {
        let mut pool = MeshData::default();
        let mut spans = Vec::new();
        for mesh in &set.model.meshes {
            let (first_index, index_count) = (pool.indices.len() as u32, mesh.indices.len() as u32);
            spans.push(Span { first_index, index_count, base_vertex: pool.vertices.len() as i32 });
            pool.vertices.extend_from_slice(&mesh.vertices);
            pool.indices.extend_from_slice(&mesh.indices);
        }
        // A set has all of the courtyard's materials, and most of their maps are large.
        let used: HashSet<usize> = set.model.objects.iter().map(|object| object.material).collect();
        let unused = Material::default();
        let materials = set.model.materials.iter().enumerate();
        let materials =
            materials.map(|(at, it)| SceneMaterial::new(shelf, if used.contains(&at) { it } else { &unused }));
        let materials = materials.collect::<Result<_>>()?;
        let objects = set.model.objects.iter().zip(&set.roles).map(|(object, &role)| SceneObject {
            name: object.name.clone(),
            role,
            is_closed: role != Role::Showpiece || set.has_shipped_showpiece,
            material: object.material,
            transform: object.transform,
            span: spans[object.mesh],
        });
        let mut objects: Vec<_> = objects.collect();
        // Large things that lie behind others go last, so that the depth test spares most of their fragments.
        objects.sort_by_key(|object| object.role);
        Ok(Self { pool: Mesh::new(gl, "scene", &pool)?, materials, objects })
    }

    /// Draws the objects with those roles, and sets the uniforms of `scene.vert` and `material.glsl` for each.
    pub fn draw(&self, gl: &Gl, program: &Program, roles: &[Role]) {
        for (id, object) in self.objects.iter().enumerate().filter(|(_, object)| roles.contains(&object.role)) {
            self.draw_object(gl, program, id, object.is_closed);
        }
    }

    /// `cull` leaves out the back faces.
    pub fn draw_object(&self, gl: &Gl, program: &Program, id: usize, cull: bool) {
        let object = &self.objects[id];
        self.materials[object.material].apply(program);
        program.set("model", object.transform).set("normal_matrix", object.normal_matrix());
        program.set("object_id", id as u32).set("material_id", object.material as u32);
        let Span { first_index, index_count, base_vertex } = object.span;
        let (count, offset) = (index_count as i32, first_index as i32 * 4);
        unsafe {
            if cull != gl.is_enabled(glow::CULL_FACE) {
                if cull { gl.enable(glow::CULL_FACE) } else { gl.disable(glow::CULL_FACE) }
            }
            gl.bind_vertex_array(Some(self.pool.vertex_array.handle()));
            gl.draw_elements_base_vertex(glow::TRIANGLES, count, glow::UNSIGNED_INT, offset, base_vertex);
        }
    }
}

impl SceneObject {
    pub fn normal_matrix(&self) -> Mat3 {
        normal_matrix(self.transform)
    }
}

impl SceneMaterial {
    fn new(shelf: &Shelf, material: &Material) -> Result<Self> {
        Ok(Self {
            base_color: material.base_color.truncate(),
            emissive: material.emissive,
            roughness: material.roughness,
            metallic: material.metallic,
            alpha_cutoff: material.alpha_cutoff,
            base_color_map: map_texture(shelf, material.base_color_map.as_ref(), glow::SRGB8_ALPHA8, WHITE)?,
            normal_map: map_texture(shelf, material.normal_map.as_ref(), glow::RGBA8, FLAT)?,
        })
    }

    /// The base colour map goes to unit 0 and the normal map to unit 1.
    pub fn bind_maps(&self) {
        self.base_color_map.bind(0);
        self.normal_map.bind(1);
    }

    /// Sets the uniforms of `material.glsl`, if the program has any use for them.
    pub fn apply(&self, program: &Program) {
        if program.location("base_color_map").or(program.location("normal_map")).is_some() {
            self.bind_maps();
        }
        program.set("base_color", self.base_color).set("emissive", self.emissive);
        program.set("roughness", self.roughness).set("metallic", self.metallic).set("alpha_cutoff", self.alpha_cutoff);
    }
}
