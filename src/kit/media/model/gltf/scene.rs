//! Flattening the node tree into meshes with world transforms.

use std::collections::HashSet;

use anyhow::{Result, ensure};
use glam::{Mat3, Mat4, Quat, Vec3, Vec4};
use gltf::json::{Index, Mesh, Node, Root};

use super::get;

pub(super) struct Instance<'a> {
    pub name: &'a str,
    pub mesh: Index<Mesh>,
    pub transform: Mat4,
}

pub(super) fn instances<'a>(root: &'a Root, notices: &mut Vec<String>) -> Result<Vec<Instance<'a>>> {
    if root.nodes.is_empty() {
        let meshes = (0..).map(Index::new).zip(&root.meshes);
        let unplaced = |(mesh, data): (_, &'a Mesh)| Instance {
            name: data.name.as_deref().unwrap_or_default(),
            mesh,
            transform: Mat4::IDENTITY,
        };
        return Ok(meshes.map(unplaced).collect());
    }
    let mut instances = Vec::new();
    let mut visited = HashSet::new();
    // A stack of our own, because a file's tree can be deeper than the call stack.
    let mut pending: Vec<_> = top_nodes(root)?.into_iter().rev().map(|node| (node, Mat4::IDENTITY)).collect();
    while let Some((index, parent)) = pending.pop() {
        let node = get(root, index, "node")?;
        ensure!(visited.insert(index.value()), "node {index} is in a cycle, or has two parents");
        let world = parent * local_transform(node);
        ensure!(world.is_finite(), "the transform of node {index} is NaN or infinite");
        pending.extend(node.children.iter().flatten().rev().map(|&child| (child, world)));

        let Some(mesh) = node.mesh else { continue };
        let name = node.name.as_deref().or(get(root, mesh, "mesh")?.name.as_deref()).unwrap_or_default();
        // A skinned mesh is placed by its joints and not by its node. It is shown as it was bound.
        let transform = if node.skin.is_some() { Mat4::IDENTITY } else { world };
        if is_singular(transform) {
            notices.push("objects that are scaled to nothing are left out".into());
        } else {
            instances.push(Instance { name, mesh, transform });
        }
    }
    Ok(instances)
}

/// Those of the default scene, else of the first scene with any, else every node without a parent.
fn top_nodes(root: &Root) -> Result<Vec<Index<Node>>> {
    let default = root.scene.map(|index| get(root, index, "scene")).transpose()?;
    if let Some(scene) = default.into_iter().chain(&root.scenes).find(|scene| !scene.nodes.is_empty()) {
        return Ok(scene.nodes.clone());
    }
    let children = root.nodes.iter().flat_map(|node| node.children.iter().flatten());
    let children: HashSet<usize> = children.map(Index::value).collect();
    Ok((0..root.nodes.len()).filter(|node| !children.contains(node)).map(|node| Index::new(node as u32)).collect())
}

fn local_transform(node: &Node) -> Mat4 {
    if let Some(columns) = &node.matrix {
        // Only affine matrices are allowed, so the bottom row is not read.
        let matrix = Mat4::from_cols_array(columns);
        return Mat4::from_translation(matrix.w_axis.truncate()) * Mat4::from_mat3(Mat3::from_mat4(matrix));
    }
    let rotation = node.rotation.and_then(|rotation| Vec4::from(rotation.0).try_normalize());
    Mat4::from_scale_rotation_translation(
        node.scale.map_or(Vec3::ONE, Vec3::from),
        rotation.map_or(Quat::IDENTITY, Quat::from_vec4),
        node.translation.map_or(Vec3::ZERO, Vec3::from),
    )
}

/// Rounding leaves a flattened and then rotated frame a little volume, so the volume is compared with its sides.
fn is_singular(transform: Mat4) -> bool {
    let sides: f32 = (0..3).map(|axis| transform.col(axis).length()).product();
    let volume = transform.determinant().abs();
    !volume.is_normal() || volume < sides * 1e-6
}
