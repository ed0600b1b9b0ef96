//! A model as its file has it: a tree of nodes that animations move, and shapes that hang on them or bend with them.

use std::sync::Arc;

use bytemuck::{Pod, Zeroable};
use glam::{Mat3, Mat4, Quat, Vec2, Vec3};

use super::animation::{Animation, Property, unit_rotation};
use crate::kit::media::{Bounds, MeshData, Vertex};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rig {
    pub nodes: Vec<Node>,
    /// Parents before their children.
    pub(super) order: Vec<usize>,
    pub skins: Vec<Skin>,
    pub shapes: Vec<Shape>,
    pub parts: Vec<Part>,
    pub animations: Vec<Animation>,
    pub cameras: Vec<ModelCamera>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub name: String,
    pub parent: Option<usize>,
    pub(super) rest: Placement,
    pub(super) morph_weights: Vec<f32>,
}

/// Within the parent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Placement {
    Fixed(Mat4),
    Movable { translation: Vec3, rotation: Quat, scale: Vec3 },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Skin {
    pub joints: Vec<Joint>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Joint {
    pub node: usize,
    /// From the mesh to the joint, as it stood when the two were bound.
    pub inverse_bind: Mat4,
}

/// A mesh before any morphing or skinning.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub mesh: Arc<MeshData>,
    /// `GL_TRIANGLES`, `GL_LINES` or `GL_POINTS`.
    pub mode: u32,
    /// Whether the file had them.
    pub has_normals: bool,
    /// `None` for `Material::of_bare_gltf_mesh`.
    pub material: Option<usize>,
    /// One for each vertex, or none if `Extra::PLAIN` serves them all.
    pub extras: Vec<Extra>,
    /// Each has an offset for each vertex.
    pub morph_targets: Vec<Vec<Offset>>,
}

/// The attributes that most meshes do without.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
pub struct Extra {
    /// Places in the skin's list.
    pub joints: [u16; 4],
    /// They add up to 1.
    pub weights: [f32; 4],
    /// As in the file, for maps with `own_uv`.
    pub uv_sets: [Vec2; 2],
    pub alpha: f32,
}

impl Extra {
    pub const PLAIN: Self =
        Self { joints: [0; 4], weights: [1.0, 0.0, 0.0, 0.0], uv_sets: [Vec2::ZERO; 2], alpha: 1.0 };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offset {
    pub position: Vec3,
    pub normal: Vec3,
    pub tangent: Vec3,
}

/// A shape in its place: one draw call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Part {
    pub shape: usize,
    pub node: usize,
    /// From the shape to the node.
    pub instance: Mat4,
    /// With one, its joints place the shape, and the node does not.
    pub skin: Option<usize>,
}

/// It looks along its node's -z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ModelCamera {
    pub node: usize,
    pub lens: Lens,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lens {
    /// In radians.
    Perspective {
        vertical_fov: f32,
    },
    Orthographic {
        half_height: f32,
    },
}

/// Every node at one moment.
pub struct Pose {
    /// From the node to the world.
    pub world: Vec<Mat4>,
    pub morph_weights: Vec<Vec<f32>>,
}

impl Rig {
    /// `root` takes the file's space to the world. Without an animation and a time, this is the rest pose.
    pub fn pose(&self, root: Mat4, moment: Option<(&Animation, f32)>) -> Pose {
        let mut placements: Vec<_> = self.nodes.iter().map(|node| node.rest).collect();
        let mut morph_weights: Vec<_> = self.nodes.iter().map(|node| node.morph_weights.clone()).collect();
        if let Some((animation, time)) = moment {
            for channel in &animation.channels {
                let value = channel.value_at(time);
                match (channel.property, &mut placements[channel.node]) {
                    (Property::MorphWeights, _) => morph_weights[channel.node] = value,
                    (_, Placement::Fixed(_)) => {}
                    (Property::Translation, Placement::Movable { translation, .. }) => {
                        *translation = Vec3::from_slice(&value)
                    }
                    (Property::Rotation, Placement::Movable { rotation, .. }) => *rotation = unit_rotation(&value),
                    (Property::Scale, Placement::Movable { scale, .. }) => *scale = Vec3::from_slice(&value),
                }
            }
        }
        let mut world = vec![root; self.nodes.len()];
        for &node in &self.order {
            world[node] = self.nodes[node].parent.map_or(root, |parent| world[parent]) * placements[node].matrix();
        }
        Pose { world, morph_weights }
    }

    /// Of the box around some of a part's vertices, in the world.
    pub fn middle_of(&self, pose: &Pose, part: &Part) -> Vec3 {
        let count = self.shapes[part.shape].mesh.vertices.len();
        let points = (0..count).step_by(count / 64 + 1).map(|index| self.posed_vertex(pose, part, index).position);
        Bounds::around(points).centre()
    }

    fn transform_at(&self, pose: &Pose, part: &Part, index: usize) -> Mat4 {
        part.skin.map_or(pose.world[part.node] * part.instance, |skin| {
            let Extra { joints, weights, .. } = self.shapes[part.shape].extras[index];
            let joints = joints.map(|joint| self.skins[skin].joints[usize::from(joint)]);
            joints.iter().zip(weights).map(|(joint, weight)| pose.world[joint.node] * joint.inverse_bind * weight).sum()
        })
    }

    /// Its front faces are then clockwise. A skinned part goes by its first vertex.
    pub fn is_mirrored(&self, pose: &Pose, part: &Part) -> bool {
        self.transform_at(pose, part, 0).determinant() < 0.0
    }

    /// A vertex of a part, morphed and skinned on the CPU, in the world.
    pub fn posed_vertex(&self, pose: &Pose, part: &Part, index: usize) -> Vertex {
        let (shape, transform) = (&self.shapes[part.shape], self.transform_at(pose, part, index));
        let vertex = shape.morphed(index, &pose.morph_weights[part.node]);
        let tangent = transform.transform_vector3(Vec3::from_slice(&vertex.tangent));
        Vertex {
            position: transform.transform_point3(vertex.position),
            normal: (normal_matrix(transform) * vertex.normal).normalize_or_zero(),
            tangent: tangent.extend(vertex.tangent[3]).into(),
            ..vertex
        }
    }
}

impl Shape {
    pub fn morphed(&self, index: usize, weights: &[f32]) -> Vertex {
        let mut vertex = self.mesh.vertices[index];
        for (target, &weight) in self.morph_targets.iter().zip(weights).filter(|(_, weight)| **weight != 0.0) {
            let Offset { position, normal, tangent } = target[index];
            vertex.position += weight * position;
            vertex.normal += weight * normal;
            (Vec3::from_slice(&vertex.tangent) + weight * tangent).write_to_slice(&mut vertex.tangent);
        }
        vertex
    }
}

impl Placement {
    pub fn matrix(self) -> Mat4 {
        match self {
            Self::Fixed(matrix) => matrix,
            Self::Movable { translation, rotation, scale } => {
                Mat4::from_scale_rotation_translation(scale, rotation, translation)
            }
        }
    }
}

/// The inverse transpose up to its scale, which a flattened or a tiny object has too.
pub fn normal_matrix(transform: Mat4) -> Mat3 {
    let linear = Mat3::from_mat4(transform);
    let largest = linear.to_cols_array().into_iter().fold(f32::MIN_POSITIVE, |most, it| most.max(it.abs()));
    let scaled @ Mat3 { x_axis: x, y_axis: y, z_axis: z } = linear / largest;
    Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y)) * if scaled.determinant() < -1e-9 { -1.0 } else { 1.0 }
}
