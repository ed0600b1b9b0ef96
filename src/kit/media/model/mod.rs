//! Models: meshes, materials, and the objects that place them in the world.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, bail};
use glam::{Mat4, Vec3, Vec4};

use super::{Image, Loaded, MeshData};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    pub meshes: Vec<MeshData>,
    pub materials: Vec<Material>,
    pub objects: Vec<Object>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Object {
    /// As the file has it: possibly empty, and not unique.
    pub name: String,
    pub mesh: usize,
    pub material: usize,
    /// From the mesh to the world. It never mirrors, so front faces stay counter-clockwise.
    pub transform: Mat4,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Material {
    pub name: String,
    /// Linear, and multiplied by the map.
    pub base_color: Vec4,
    pub emissive: Vec3,
    pub roughness: f32,
    pub metallic: f32,
    /// Encoded as sRGB.
    pub base_color_map: Option<Arc<Image>>,
    /// In tangent space, green up.
    pub normal_map: Option<Arc<Image>>,
}

impl Default for Material {
    /// Light grey plastic.
    fn default() -> Self {
        Material {
            name: "default".into(),
            base_color: Vec4::new(0.8, 0.8, 0.8, 1.0),
            emissive: Vec3::ZERO,
            roughness: 0.5,
            metallic: 0.0,
            base_color_map: None,
            normal_map: None,
        }
    }
}

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Vec3,
    pub max: Vec3,
}

impl Model {
    pub fn load(path: &Path, _max_side: u32) -> Result<Loaded<Model>> {
        bail!("{}: no decoder", path.display())
    }

    pub fn decode_glb(_bytes: &[u8], name: &str, _max_side: u32) -> Result<Loaded<Model>> {
        bail!("{name}: no decoder")
    }

    /// The box around every vertex, in the world.
    pub fn bounds(&self) -> Bounds {
        let empty = Bounds { min: Vec3::INFINITY, max: Vec3::NEG_INFINITY };
        self.world_positions().fold(empty, |bounds, p| Bounds { min: bounds.min.min(p), max: bounds.max.max(p) })
    }

    /// Centres the bounding box on the origin, and scales so that the farthest vertex is at distance 1.
    pub fn fit_unit_sphere(&mut self) {
        let bounds = self.bounds();
        let centre = bounds.min.midpoint(bounds.max);
        let radius = self.world_positions().map(|position| position.distance(centre)).fold(0.0, f32::max);
        let scale = if radius.is_normal() { radius.recip() } else { 1.0 };
        let fit = Mat4::from_scale(Vec3::splat(scale)) * Mat4::from_translation(-centre);
        for object in &mut self.objects {
            object.transform = fit * object.transform;
        }
    }

    fn world_positions(&self) -> impl Iterator<Item = Vec3> {
        self.objects.iter().flat_map(|object| {
            self.meshes[object.mesh].vertices.iter().map(|vertex| object.transform.transform_point3(vertex.position))
        })
    }
}
