//! The rest pose as plain objects, for the lessons that know nothing of nodes, skins and morphs.

use std::collections::HashMap;
use std::sync::Arc;

use anyhow::{Result, ensure};
use glam::{Mat4, Vec3};

use crate::kit::media::model::rig::{Part, Pose, Rig};
use crate::kit::media::model::{Material, Model, Object, check_position};
use crate::kit::media::{MeshData, normals, tangents};

pub(super) fn flatten(rig: Rig, materials: Vec<Material>, notices: &mut Vec<String>) -> Result<Model> {
    let pose = rig.pose(Mat4::IDENTITY, None);
    let mut model = Model { materials, ..Model::default() };
    let (mut mesh_numbers, mut plain_material) = (HashMap::new(), None);
    for part in rig.parts.iter().filter(|part| rig.shapes[part.shape].mode == glow::TRIANGLES) {
        let shape = &rig.shapes[part.shape];
        let mut transform = if part.skin.is_some() { Mat4::IDENTITY } else { pose.world[part.node] * part.instance };
        ensure!(transform.is_finite(), "the transform of node {} is NaN or infinite", part.node);
        if is_singular(transform) {
            notices.push("objects that are scaled to nothing are left out of the rest pose".into());
            continue;
        }
        // The reflection moves from the transform into a copy of the mesh, where the winding can be mended.
        let is_mirrored = transform.determinant() < 0.0;
        if is_mirrored {
            transform *= Mat4::from_scale(Vec3::new(-1.0, 1.0, 1.0));
        }
        let is_deformed = part.skin.is_some() || pose.morph_weights[part.node].iter().any(|&weight| weight != 0.0);
        let key = (part.shape, is_mirrored, is_deformed.then_some(part.node));
        let mesh = *mesh_numbers.entry(key).or_insert(model.meshes.len());
        if mesh == model.meshes.len() {
            let mut data = if is_deformed { Arc::new(deformed(&rig, &pose, part)?) } else { shape.mesh.clone() };
            if is_mirrored {
                Arc::make_mut(&mut data).mirror_x();
            }
            model.meshes.push(data);
        }
        let material = shape.material.unwrap_or_else(|| {
            *plain_material.get_or_insert_with(|| {
                model.materials.push(Material::default());
                model.materials.len() - 1
            })
        });
        model.objects.push(Object { name: rig.nodes[part.node].name.clone(), mesh, material, transform });
    }
    Ok(Model { rig: Arc::new(rig), ..model })
}

fn deformed(rig: &Rig, pose: &Pose, part: &Part) -> Result<MeshData> {
    let shape = &rig.shapes[part.shape];
    let vertices = (0..shape.mesh.vertices.len()).map(|index| {
        let mut vertex = match part.skin {
            Some(_) => rig.posed_vertex(pose, part, index),
            None => shape.morphed(index, &pose.morph_weights[part.node]),
        };
        vertex.normal = if shape.has_normals { vertex.normal.normalize_or_zero() } else { Vec3::ZERO };
        check_position(vertex.position).map(|()| vertex)
    });
    let mut mesh = MeshData { vertices: vertices.collect::<Result<_>>()?, indices: shape.mesh.indices.clone() };
    if part.skin.is_some() && rig.is_mirrored(pose, part) {
        mesh.change_handedness();
    }
    Ok(tangents::fill(normals::fill_flat(mesh), false))
}

/// Rounding leaves a flattened and then rotated frame a little volume, so the volume is compared with its sides.
fn is_singular(transform: Mat4) -> bool {
    let sides: f32 = (0..3).map(|axis| transform.col(axis).length()).product();
    let volume = transform.determinant().abs();
    !volume.is_normal() || volume < sides * 1e-6
}
