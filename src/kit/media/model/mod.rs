//! Models: meshes, materials, and the objects that place them in the world.

mod format;
mod gltf;
mod linked;
mod mtl;
mod obj;
mod polygon;
mod textures;
mod wavefront;

use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, bail, ensure};
use glam::{Mat4, Vec3, Vec4};

pub(super) use format::Format;

use super::limits::{MAX_COORDINATE, MAX_MODEL_BYTES, MAX_OBJECTS, MAX_TRIANGLES};
use super::{Image, Loaded, MeshData, Vertex, read_limited};

const EXPORT_ADVICE: &str = "export the model as GLB (in Blender: File > Export > glTF 2.0)";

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
    /// The surface has holes where that map's alpha is below this.
    pub alpha_cutoff: f32,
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
            alpha_cutoff: 0.0,
            normal_map: None,
        }
    }
}

impl Material {
    /// Brings a file's numbers into the ranges that shaders count on.
    fn clamped(self) -> Material {
        Material {
            base_color: self.base_color.map(|channel| within(channel, 1.0)),
            emissive: self.emissive.map(|channel| within(channel, 10_000.0)),
            roughness: within(self.roughness, 1.0),
            metallic: within(self.metallic, 1.0),
            alpha_cutoff: within(self.alpha_cutoff, 1.0),
            ..self
        }
    }
}

fn within(value: f32, max: f32) -> f32 {
    if value.is_nan() { 0.0 } else { value.clamp(0.0, max) }
}

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Vec3,
    pub max: Vec3,
}

impl Model {
    /// Reads glTF, GLB or OBJ with the files that it names. Textures are scaled down to `max_side`.
    pub fn load(path: &Path, max_side: u32) -> Result<Loaded<Model>> {
        let bytes = read_limited(path, MAX_MODEL_BYTES)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        Loaded::named(&path.display().to_string(), |notices| {
            ensure!(!bytes.is_empty(), "the file is empty");
            match Format::of(&bytes, path) {
                Some(Format::Gltf) => gltf::read(&bytes, Some(folder), max_side, notices)?.checked(),
                Some(Format::Obj) => obj::read(&bytes, folder, max_side, notices)?.checked(),
                Some(Format::Mtl) => bail!("this is a material library; open the OBJ file that uses it"),
                Some(Format::Foreign(format)) => bail!("{format} files are not supported; {EXPORT_ADVICE}"),
                None => bail!("this is not a glTF, GLB or OBJ model; {EXPORT_ADVICE}"),
            }
        })
    }

    /// Reads a GLB that needs no other file.
    pub fn decode_glb(bytes: &[u8], name: &str, max_side: u32) -> Result<Loaded<Model>> {
        Loaded::named(name, |notices| gltf::read(bytes, None, max_side, notices)?.checked())
    }

    fn checked(self) -> Result<Model> {
        ensure!(!self.objects.is_empty(), "it has no triangles to draw");
        self.world_positions().try_for_each(check_position)?;
        Ok(self)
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

fn check_position(position: Vec3) -> Result<()> {
    ensure!(position.is_finite(), "a vertex is at {position}, which has a NaN or infinite coordinate");
    ensure!(position.abs().max_element() <= MAX_COORDINATE, "a coordinate is beyond the limit of {MAX_COORDINATE:e}");
    Ok(())
}

/// A normal that is zero or not finite counts as missing, and is left as zero to be generated.
fn checked_vertex(vertex: Vertex) -> Result<Vertex> {
    check_position(vertex.position)?;
    ensure!(vertex.uv.is_finite(), "a texture coordinate is NaN or infinite");
    let color = vertex.color.map(|channel| within(channel, 1.0));
    Ok(Vertex { normal: vertex.normal.normalize_or_zero(), color, ..vertex })
}

fn check_counts(triangles: usize, objects: usize) -> Result<()> {
    ensure!(
        triangles <= MAX_TRIANGLES,
        "it has more than the limit of {MAX_TRIANGLES} triangles; simplify it (in Blender: the Decimate modifier)"
    );
    ensure!(objects <= MAX_OBJECTS, "it has more than the limit of {MAX_OBJECTS} objects; join some of them");
    Ok(())
}
