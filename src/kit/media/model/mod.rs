//! Models: meshes, materials, and the objects that place them in the world.

mod animation;
mod features;
mod format;
mod gltf;
mod linked;
mod material;
mod mtl;
mod obj;
mod ply;
mod polygon;
mod rig;
mod stl;
mod texture_line;
mod textures;
mod wavefront;

use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, bail, ensure};
use glam::{Mat4, Vec3};

pub use features::Feature;
pub(super) use format::Format;
use material::within;
pub use material::{Alpha, Map, Material, Sampling};
pub use rig::{Extra, Lens, Part, Pose, Rig, Shape, normal_matrix};
use rig::{Node, Placement};

use super::limits::{MAX_COORDINATE, MAX_MODEL_BYTES, MAX_OBJECTS, MAX_TRIANGLES};
use super::{Bounds, Loaded, MeshData, Vertex, normals, read_limited, tangents};

const EXPORT_ADVICE: &str = "export the model as GLB (in Blender: File > Export > glTF 2.0)";
const NO_UVS: &str = "a mesh has a texture but no texture coordinates, so it gets one colour; export it with UVs";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    /// Of its file.
    pub name: String,
    pub meshes: Vec<Arc<MeshData>>,
    pub materials: Vec<Material>,
    /// The rest pose.
    pub objects: Vec<Object>,
    /// The same model, able to move.
    pub rig: Arc<Rig>,
    /// From the rig's space to the world.
    pub root: Mat4,
}

/// The axis that points up in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Up {
    #[default]
    Y,
    Z,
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

impl Model {
    /// Reads glTF, GLB, OBJ, STL or PLY with the files that it names. Textures are scaled down to `max_side`.
    pub fn load(path: &Path, max_side: u32) -> Result<Loaded<Model>> {
        let bytes = read_limited(path, MAX_MODEL_BYTES)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        let name = path.display().to_string();
        Loaded::named(&name, |notices| {
            ensure!(!bytes.is_empty(), "the file is empty");
            let model = match Format::of(&bytes, path) {
                Some(Format::Gltf) => gltf::read(&bytes, Some(folder), max_side, notices)?,
                Some(Format::Obj) => obj::read(&bytes, folder, max_side, notices)?.with_still_rig(),
                Some(Format::Stl) => stl::read(&bytes)?,
                Some(Format::Ply) => ply::read(&bytes, notices)?,
                Some(Format::Mtl) => bail!("this is a material library; open the OBJ file that uses it"),
                Some(Format::Foreign(format)) => bail!("{format} files are not supported; {EXPORT_ADVICE}"),
                None => bail!("this is not a glTF, GLB, OBJ, STL or PLY model; {EXPORT_ADVICE}"),
            };
            model.checked(&name)
        })
    }

    /// Reads a GLB that needs no other file.
    pub fn decode_glb(bytes: &[u8], name: &str, max_side: u32) -> Result<Loaded<Model>> {
        Loaded::named(name, |notices| gltf::read(bytes, None, max_side, notices)?.checked(name))
    }

    /// One object of the default material. Missing normals and tangents are filled in.
    fn of_mesh(mesh: MeshData) -> Model {
        let object = Object { name: String::new(), mesh: 0, material: 0, transform: Mat4::IDENTITY };
        let objects = if mesh.indices.is_empty() { Vec::new() } else { vec![object] };
        // A vertex that no face uses has no normal, and no say in the bounds.
        let mesh = tangents::fill(normals::fill_smooth(mesh.map_corners(|_, vertex| vertex)), false);
        Model { meshes: vec![mesh.into()], materials: vec![Material::default()], objects, ..Model::default() }
            .with_still_rig()
    }

    /// For the formats that have no nodes.
    fn with_still_rig(self) -> Model {
        let rest = Placement::Fixed(Mat4::IDENTITY);
        let node = Node { name: String::new(), parent: None, rest, morph_weights: Vec::new() };
        let mut rig = Rig { nodes: vec![node], order: vec![0], ..Rig::default() };
        for object in &self.objects {
            rig.parts.push(Part { shape: rig.shapes.len(), node: 0, instance: object.transform, skin: None });
            rig.shapes.push(Shape {
                mesh: self.meshes[object.mesh].clone(),
                mode: glow::TRIANGLES,
                has_normals: true,
                material: Some(object.material),
                extras: Vec::new(),
                morph_targets: Vec::new(),
            });
        }
        Model { rig: rig.into(), ..self }
    }

    fn checked(self, name: &str) -> Result<Model> {
        ensure!(!self.objects.is_empty(), "it has no triangles to draw");
        self.world_positions().try_for_each(check_position)?;
        Ok(Model { name: name.into(), ..self })
    }

    pub fn features(&self) -> Vec<Feature> {
        Feature::all_in(&self.materials, &self.rig)
    }

    /// Turns +z to +y, and the front from -y to +z.
    pub fn with_z_up(&self) -> Model {
        let mut model = self.clone();
        model.transform(Mat4::from_cols(glam::Vec4::X, glam::Vec4::NEG_Z, glam::Vec4::Y, glam::Vec4::W));
        model
    }

    /// `transform` must not mirror.
    pub fn transform(&mut self, transform: Mat4) {
        self.root = transform * self.root;
        self.objects.iter_mut().for_each(|object| object.transform = transform * object.transform);
    }

    /// The box around every vertex, in the world.
    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.world_positions())
    }

    /// Centres the bounding box on the origin, and scales so that the farthest vertex is at distance 1.
    pub fn fit_unit_sphere(&mut self) {
        let centre = self.bounds().centre();
        let radius = self.world_positions().map(|position| position.distance(centre)).fold(0.0, f32::max);
        let scale = if radius.is_normal() { radius.recip() } else { 1.0 };
        self.transform(Mat4::from_scale(Vec3::splat(scale)) * Mat4::from_translation(-centre));
    }

    fn world_positions(&self) -> impl Iterator<Item = Vec3> {
        self.objects.iter().flat_map(|object| {
            self.meshes[object.mesh].vertices.iter().map(|vertex| object.transform.transform_point3(vertex.position))
        })
    }
}

#[inline]
fn check_position(position: Vec3) -> Result<()> {
    ensure!(position.is_finite(), "a vertex is at {position}, which has a NaN or infinite coordinate");
    ensure!(position.abs().max_element() <= MAX_COORDINATE, "a coordinate is beyond the limit of {MAX_COORDINATE:e}");
    Ok(())
}

/// A normal that is zero or not finite counts as missing, and is left as zero to be generated.
#[inline]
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
