//! The places where the lessons play, composed on the CPU from the courtyard's parts. Each has the showpiece on a
//! pedestal at the origin, and its floor at y = 0.

use std::ops::Range;

use anyhow::{Context, Result};
use glam::{Mat4, Quat, Vec3, Vec3Swizzles, vec3};

use crate::kit::media::{Material, MeshData, Model, Object, shapes};
use crate::kit::{Assets, Orbit};

const PEDESTAL_TOP: f32 = 0.6;
/// From one column to the next.
const BAY: f32 = 2.6;
const SHOWPIECE_RADIUS: f32 = 1.3;

pub const COURTYARD_VIEW: Orbit =
    Orbit { target: vec3(0.0, 1.75, 0.0), yaw: 18.0, pitch: 4.0, distance: 7.6, vertical_fov: 46.0, ..Orbit::DEFAULT };
pub const NIGHT_VIEW: Orbit =
    Orbit { target: vec3(0.0, 1.45, 0.0), yaw: 16.0, pitch: 10.0, distance: 8.2, ..COURTYARD_VIEW };
pub const TERRACE_VIEW: Orbit =
    Orbit { target: vec3(0.0, 1.45, 0.0), yaw: 0.0, pitch: 3.0, distance: 5.8, vertical_fov: 48.0, ..Orbit::DEFAULT };
pub const AVENUE_VIEW: Orbit =
    Orbit { target: vec3(0.0, 1.7, 0.0), yaw: 14.0, pitch: 1.0, distance: 6.6, vertical_fov: 46.0, ..Orbit::DEFAULT };

/// In drawing order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// The learner's model, or the shipped knot.
    Showpiece,
    /// A plain shape that a lesson adds to show its technique on.
    Sample,
    Prop,
    Floor,
    /// Casts no shadow, and is left to its lesson to draw.
    Glass,
}

impl Role {
    /// All that is opaque.
    pub const ALL: &[Self] = &[Self::Showpiece, Self::Sample, Self::Prop, Self::Floor];
    /// What a lesson about a material shades itself.
    pub const SUBJECTS: &[Self] = &[Self::Showpiece, Self::Sample];
    pub const SETTING: &[Self] = &[Self::Prop, Self::Floor];
}

pub struct Set {
    pub(super) model: Model,
    pub(super) roles: Vec<Role>,
    pub(super) has_shipped_showpiece: bool,
    showpiece_materials: Range<usize>,
    /// The courtyard's objects, which other sets copy.
    parts: Vec<Object>,
}

impl Set {
    /// A paved court with an arcade on three sides; `assets/README.md` has the plan.
    pub fn courtyard(assets: &Assets) -> Result<Self> {
        let mut set = Self::with_showpiece(assets)?;
        let mut parts = set.parts.clone();
        // Nearest to the open side first.
        parts.sort_by(|a, b| b.transform.w_axis.z.total_cmp(&a.transform.w_axis.z));
        for part in parts {
            let lies_behind = ["ground", "walls", "steps"].iter().any(|name| part.name.starts_with(name));
            set.push(if lies_behind { Role::Floor } else { Role::Prop }, part);
        }
        Ok(set)
    }

    /// A round platform in the lake, clear within 3.2 of the origin.
    pub fn terrace(assets: &Assets) -> Result<Self> {
        let mut set = Self::with_showpiece(assets)?;
        set.copy("pedestal", Vec3::ZERO, 0.0, 1.0)?;
        let around = |degrees: f32, radius: f32| Vec3::NEG_Z.rotate_y(degrees.to_radians()) * radius;
        for side in [-1.0, 1.0] {
            set.copy("planter", around(64.0 * side, 3.75), 0.0, 0.95)?;
            set.copy("plant", around(64.0 * side, 3.75) + Vec3::Y * 0.47, 50.0 * side, 0.95)?;
            set.copy("pier", around(38.0 * side, 3.95), 38.0 * side, 1.0)?;
            set.copy("lamp", around(38.0 * side, 3.95) + Vec3::Y * 0.98, 0.0, 0.42)?;
        }
        let kerb = Mat4::from_scale(vec3(1.0, 0.7, 1.0));
        set.add(Role::Prop, shapes::torus(4.45, 0.2, 72, 8), set.material("limestone")?, kerb);
        set.pave(shapes::cylinder(48), vec3(4.5, 0.3, 4.5), 0.0)?;
        Ok(set)
    }

    /// Two arcades that run 36 units into the distance, along -z.
    pub fn avenue(assets: &Assets) -> Result<Self> {
        let mut set = Self::with_showpiece(assets)?;
        set.copy("pedestal", Vec3::ZERO, 0.0, 1.0)?;
        for side in [-1.0, 1.0] {
            set.add_arcade(vec3(4.4 * side, 0.0, 0.0), 13)?;
            for z in [-1.3, -9.1, -16.9, -24.7, -32.5] {
                set.copy("pier", vec3(3.1 * side, 0.0, z), 0.0, 1.0)?;
                set.copy("lamp", vec3(3.1 * side, 0.98, z), 0.0, 0.42)?;
            }
        }
        for (x, z) in [(-3.0, 1.3), (3.0, 0.2)] {
            set.copy("planter", vec3(x, 0.0, z), 0.0, 0.9)?;
            set.copy("plant", vec3(x, 0.45, z), 70.0 * x, 0.9)?;
        }
        set.pave(shapes::cube(), vec3(11.0, 0.3, 44.0), -14.0)?;
        Ok(set)
    }

    fn with_showpiece(assets: &Assets) -> Result<Self> {
        let mut model = assets.load_model("models/courtyard.glb")?;
        // The file's lamps are as bright as white paper, and should glow.
        model.materials.iter_mut().for_each(|material| material.emissive *= 2.5);
        let (parts, has_shipped_showpiece) = (std::mem::take(&mut model.objects), assets.inputs().model.is_none());
        let mut set = Self { model, roles: Vec::new(), has_shipped_showpiece, showpiece_materials: 0..0, parts };

        let showpiece = assets.model()?;
        // A hair above the stone, so that a flat model does not fight with it for the same depth.
        let lift = PEDESTAL_TOP + 0.002 - showpiece.bounds().min.y * SHOWPIECE_RADIUS;
        let onto_pedestal = placement(Vec3::Y * lift, 0.0, SHOWPIECE_RADIUS);
        let (first_mesh, first_material) = (set.model.meshes.len(), set.model.materials.len());
        set.model.meshes.extend_from_slice(&showpiece.meshes);
        set.model.materials.extend_from_slice(&showpiece.materials);
        set.showpiece_materials = first_material..set.model.materials.len();
        // Drawn opaque, a window pane would hide what it is there to show.
        let is_clear = |object: &Object| showpiece.materials[object.material].is_clear_glass();
        let is_all_clear = showpiece.objects.iter().all(is_clear);
        for object in showpiece.objects.iter().filter(|object| is_all_clear || !is_clear(object)) {
            let (mesh, material) = (first_mesh + object.mesh, first_material + object.material);
            let transform = onto_pedestal * object.transform;
            set.push(Role::Showpiece, Object { name: object.name.clone(), mesh, material, transform });
        }
        Ok(set)
    }

    pub fn add(&mut self, role: Role, mesh: MeshData, material: Material, transform: Mat4) {
        let (name, model) = (material.name.clone(), &mut self.model);
        let object = Object { name, mesh: model.meshes.len(), material: model.materials.len(), transform };
        model.meshes.push(mesh.into());
        model.materials.push(material);
        self.push(role, object);
    }

    /// Two sample balls of radius 0.7, with their centres at (±2, 0.7, 0.7).
    pub fn with_balls(mut self, left: Material, right: Material) -> Self {
        for (x, material) in [(-2.0, left), (2.0, right)] {
            self.add(Role::Sample, shapes::sphere(64, 32), material, ball_at(x, 0.7, 0.7));
        }
        self
    }

    pub fn with_glass_showpiece(mut self) -> Self {
        self.roles.iter_mut().filter(|role| **role == Role::Showpiece).for_each(|role| *role = Role::Glass);
        self
    }

    /// Columns and arches along -z, starting at `foot`.
    fn add_arcade(&mut self, foot: Vec3, bays: u32) -> Result<()> {
        self.copy("column", foot, 0.0, 1.0)?;
        for bay in 0..bays {
            let middle = foot - Vec3::Z * BAY * (bay as f32 + 0.5);
            self.copy("arch", middle + Vec3::Y * 2.0, 90.0, 1.0)?;
            self.copy("trim", middle + Vec3::Y * 2.0, 90.0, 1.0)?;
            self.copy("column", middle - Vec3::Z * BAY / 2.0, 0.0, 1.0)?;
        }
        Ok(())
    }

    pub fn showpiece_materials(&mut self) -> &mut [Material] {
        &mut self.model.materials[self.showpiece_materials.clone()]
    }

    /// One of the courtyard's materials, such as `brick` or `paving`.
    pub fn material(&self, name: &str) -> Result<Material> {
        let found = self.model.materials.iter().find(|material| material.name == name);
        found.cloned().with_context(|| format!("assets/models/courtyard.glb has no material {name}"))
    }

    fn push(&mut self, role: Role, object: Object) {
        self.roles.push(role);
        self.model.objects.push(object);
    }

    fn copy(&mut self, name: &str, position: Vec3, yaw: f32, scale: f32) -> Result<()> {
        let part = self.parts.iter().find(|part| part.name.strip_suffix("_1") == Some(name));
        let part = part.with_context(|| format!("assets/models/courtyard.glb has no node {name}_1"))?;
        self.push(Role::Prop, Object { transform: placement(position, yaw, scale), ..part.clone() });
        Ok(())
    }

    /// Scales a shape of height 1 into a floor, with paving stones of the courtyard's size.
    fn pave(&mut self, mut mesh: MeshData, scale: Vec3, z: f32) -> Result<()> {
        for vertex in &mut mesh.vertices {
            vertex.position = (vertex.position - Vec3::Y * 0.5) * scale + Vec3::Z * z;
            vertex.uv = (vertex.position + vertex.normal * vertex.position.y).xz() / glam::vec2(3.2, -3.2);
        }
        self.add(Role::Floor, mesh, self.material("paving")?, Mat4::IDENTITY);
        Ok(())
    }
}

fn placement(position: Vec3, yaw: f32, scale: f32) -> Mat4 {
    Mat4::from_scale_rotation_translation(Vec3::splat(scale), Quat::from_rotation_y(yaw.to_radians()), position)
}

/// Rests `shapes::sphere` on the floor.
pub fn ball_at(x: f32, z: f32, radius: f32) -> Mat4 {
    placement(vec3(x, radius, z), 0.0, radius)
}

/// Shiny paint. The colour is linear.
pub fn glaze(color: Vec3) -> Material {
    Material { name: "glaze".into(), base_color: color.extend(1.0), roughness: 0.3, ..Material::default() }
}

pub fn metal(color: Vec3) -> Material {
    Material { name: "metal".into(), metallic: 1.0, roughness: 0.2, ..glaze(color) }
}
