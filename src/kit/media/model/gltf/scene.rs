//! The tree of nodes.

use anyhow::{Context, Result, ensure};
use glam::{Mat3, Mat4, Quat, Vec3};
use gltf::json::{self, Index, Root};

use super::accessor::Accessor;
use super::buffers::Buffers;
use super::get;
use crate::kit::media::limits::MAX_JOINTS;
use crate::kit::media::model::animation::unit_rotation;
use crate::kit::media::model::rig::{Joint, Lens, ModelCamera, Node, Placement, Rig, Skin};

/// A rig with only its nodes and cameras, and those of the nodes that belong to the scene.
pub(super) fn tree(root: &Root) -> Result<(Rig, Vec<usize>)> {
    let nodes = root.nodes.iter().map(|node| convert(root, node)).collect::<Result<_>>()?;
    let mut rig = Rig { nodes, ..Rig::default() };
    let mut is_child = vec![false; root.nodes.len()];
    for child in root.nodes.iter().flat_map(|node| node.children.iter().flatten()) {
        is_child.get_mut(child.value()).into_iter().for_each(|flag| *flag = true);
    }
    let parentless = || (0..root.nodes.len()).filter(|&node| !is_child[node]).map(|node| Index::new(node as u32));

    // The default scene, else the first with any nodes, else everything.
    let default = root.scene.map(|index| get(root, index, "scene")).transpose()?;
    let scene = default.into_iter().chain(&root.scenes).find(|scene| !scene.nodes.is_empty());
    let mut visited = vec![false; root.nodes.len()];
    for top in scene.map_or_else(|| parentless().collect(), |scene| scene.nodes.clone()) {
        descend(root, top, &mut visited, &mut rig)?;
    }
    let shown = rig.order.clone();
    // Joints may lie outside the scene. A fault out there is no reason to refuse it.
    for top in parentless() {
        if !visited[top.value()] {
            descend(root, top, &mut visited, &mut rig).ok();
        }
    }
    rig.cameras = shown.iter().filter_map(|&node| camera(root, node)).collect();
    Ok((rig, shown))
}

fn descend(root: &Root, top: Index<json::Node>, visited: &mut [bool], rig: &mut Rig) -> Result<()> {
    // A stack of our own, because a file's tree can be deeper than the call stack.
    let mut pending = vec![(top, None)];
    while let Some((index, parent)) = pending.pop() {
        let (children, node) = (&get(root, index, "node")?.children, index.value());
        ensure!(!std::mem::replace(&mut visited[node], true), "node {index} is in a cycle, or has two parents");
        rig.nodes[node].parent = parent;
        rig.order.push(node);
        pending.extend(children.iter().flatten().rev().map(|&child| (child, Some(node))));
    }
    Ok(())
}

fn convert(root: &Root, node: &json::Node) -> Result<Node> {
    let mesh = node.mesh.map(|mesh| get(root, mesh, "mesh")).transpose()?;
    let rest = match node.matrix.as_ref().map(Mat4::from_cols_array) {
        // Only affine matrices are allowed, so the bottom row is not read.
        Some(matrix) => Placement::Fixed(
            Mat4::from_translation(matrix.w_axis.truncate()) * Mat4::from_mat3(Mat3::from_mat4(matrix)),
        ),
        None => Placement::Movable {
            translation: node.translation.map_or(Vec3::ZERO, Vec3::from),
            rotation: node.rotation.map_or(Quat::IDENTITY, |rotation| unit_rotation(&rotation.0)),
            scale: node.scale.map_or(Vec3::ONE, Vec3::from),
        },
    };
    let weights = node.weights.as_ref().or(mesh.and_then(|mesh| mesh.weights.as_ref())).into_iter().flatten();
    Ok(Node {
        name: node.name.as_ref().or(mesh.and_then(|mesh| mesh.name.as_ref())).cloned().unwrap_or_default(),
        parent: None,
        rest,
        morph_weights: weights.take(super::primitive::target_count(mesh)).copied().collect(),
    })
}

fn camera(root: &Root, node: usize) -> Option<ModelCamera> {
    let camera = root.get(root.nodes[node].camera?)?;
    let lens = match (&camera.perspective, &camera.orthographic) {
        (Some(lens), _) => Lens::Perspective { vertical_fov: lens.yfov.clamp(0.001, 3.1) },
        (_, lens) => Lens::Orthographic { half_height: lens.as_ref()?.ymag.abs().max(1e-9) },
    };
    Some(ModelCamera { node, lens })
}

pub(super) fn skins(buffers: &Buffers) -> Result<Vec<Skin>> {
    let read = |skin: &json::Skin| {
        ensure!((1..=MAX_JOINTS).contains(&skin.joints.len()), "it needs from 1 to the limit of {MAX_JOINTS} joints");
        let matrices = skin.inverse_bind_matrices.map(|index| Accessor::<16>::new(buffers, index)).transpose()?;
        ensure!(matrices.as_ref().is_none_or(|it| it.count >= skin.joints.len()), "it has fewer matrices than joints");
        let joint = |(at, &node): (usize, &Index<json::Node>)| {
            get(buffers.root, node, "node")?;
            let inverse_bind = matrices.as_ref().map_or(Mat4::IDENTITY, |it| Mat4::from_cols_array(&it.floats(at)));
            Ok(Joint { node: node.value(), inverse_bind })
        };
        Ok(Skin { joints: skin.joints.iter().enumerate().map(joint).collect::<Result<_>>()? })
    };
    buffers.root.skins.iter().enumerate().map(|(at, skin)| read(skin).with_context(|| format!("skin {at}"))).collect()
}

/// An attribute of `EXT_mesh_gpu_instancing`.
fn instance_attribute(node: &json::Node, name: &str) -> Option<Index<json::Accessor>> {
    let extension = node.extensions.as_ref()?.others.get("EXT_mesh_gpu_instancing")?;
    Some(Index::new(extension["attributes"][name].as_u64()?.try_into().ok()?))
}

/// As declared, without reading any data.
pub(super) fn instance_count(root: &Root, node: &json::Node) -> Result<usize> {
    let first = ["TRANSLATION", "ROTATION", "SCALE"].into_iter().find_map(|name| instance_attribute(node, name));
    first.map_or(Ok(1), |index| Ok(get(root, index, "accessor")?.count.0.try_into().unwrap_or(usize::MAX)))
}

/// From each copy of the node's mesh to the node.
pub(super) fn instances(buffers: &Buffers, node: &json::Node) -> Result<Vec<Mat4>> {
    let count = instance_count(buffers.root, node)?;
    let translations = Accessor::<3>::optional(buffers, instance_attribute(node, "TRANSLATION"), count)?;
    let rotations = Accessor::<4>::optional(buffers, instance_attribute(node, "ROTATION"), count)?;
    let scales = Accessor::<3>::optional(buffers, instance_attribute(node, "SCALE"), count)?;
    let instance = |at| {
        Mat4::from_scale_rotation_translation(
            scales.as_ref().map_or(Vec3::ONE, |it| it.floats(at).into()),
            rotations.as_ref().map_or(Quat::IDENTITY, |it| unit_rotation(&it.floats(at))),
            translations.as_ref().map_or(Vec3::ZERO, |it| it.floats(at).into()),
        )
    };
    Ok((0..count).map(instance).collect())
}
