//! glTF and GLB. The `gltf` crate parses the file, but its readers panic on bad indices and lengths, so every
//! reference is followed here, with a check.

mod accessor;
mod animations;
mod buffers;
mod document;
mod glossy;
mod materials;
mod primitive;
mod rest;
mod scene;

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use gltf::Glb;
use gltf::json::mesh::{Primitive, Semantic};
use gltf::json::root::Get;
use gltf::json::{Index, Root};

use super::rig::{Part, Shape, Skin};
use super::{EXPORT_ADVICE, Model, NO_UVS, check_counts};
use crate::kit::media::limits::MAX_MORPH_OFFSETS;
use buffers::Buffers;
use materials::Materials;

/// Without a `folder`, the file may name no others.
pub(super) fn read(bytes: &[u8], folder: Option<&Path>, max_side: u32, notices: &mut Vec<String>) -> Result<Model> {
    let glb = bytes.starts_with(b"glTF").then(|| split_glb(bytes)).transpose()?;
    let root = document::parse(glb.as_ref().map_or(bytes, |glb| &glb.json), notices)?;
    check_morphs(&root)?;
    let (mut rig, shown) = scene::tree(&root)?;
    check_size(&root, &shown)?;
    let buffers = Buffers::read(&root, glb.as_ref().and_then(|glb| glb.bin.as_deref()), folder)?;
    rig.skins = scene::skins(&buffers)?;
    rig.animations = animations::read(&buffers, notices);

    let mut materials = Materials::new(&buffers, max_side);
    let (mut shape_numbers, mut offsets_left) = (HashMap::new(), MAX_MORPH_OFFSETS);
    for (node, json) in shown.into_iter().map(|node| (node, &root.nodes[node])) {
        let Some(mesh) = json.mesh else { continue };
        for (at, primitive) in get(&root, mesh, "mesh")?.primitives.iter().enumerate() {
            if primitive::element_count(&root, primitive)? == 0 {
                continue;
            }
            let shape = *shape_numbers.entry((mesh.value(), at)).or_insert(rig.shapes.len());
            if shape == rig.shapes.len() {
                let read = read_shape(&buffers, primitive, &mut materials, &mut offsets_left);
                rig.shapes.push(read.with_context(|| format!("mesh {mesh}"))?);
                notices.extend(lacks_uvs(primitive, &mut materials).then(|| NO_UVS.to_owned()));
            }
            if primitive::attribute(primitive, Semantic::Joints(1)).is_some() {
                notices.push("only the first four joints of each vertex are used".into());
            }
            let skin = json.skin.filter(|_| primitive::attribute(primitive, Semantic::Joints(0)).is_some());
            if let Some(skin) = skin {
                get(&root, skin, "skin")?;
                check_joints(&rig.shapes[shape], &rig.skins[skin.value()]).with_context(|| format!("mesh {mesh}"))?;
            }
            let skin = skin.map(|skin| skin.value());
            let instances = scene::instances(&buffers, json).with_context(|| format!("node {node}"))?;
            rig.parts.extend(instances.into_iter().map(|instance| Part { shape, node, instance, skin }));
        }
    }
    let materials = materials.finish(notices);
    rest::flatten(rig, materials, notices)
}

fn read_shape(buffers: &Buffers, primitive: &Primitive, materials: &mut Materials, left: &mut usize) -> Result<Shape> {
    let reader = primitive::Reader::new(buffers, primitive)?;
    let Some(index) = primitive.material else {
        return reader.shape(&Default::default(), materials::PLAIN_UV, left);
    };
    let (number, material, mapping) = materials.get(index)?;
    Ok(Shape { material: Some(number), ..reader.shape(material, mapping, left)? })
}

fn lacks_uvs(primitive: &Primitive, materials: &mut Materials) -> bool {
    primitive.material.and_then(|index| materials.get(index).ok()).is_some_and(|(_, material, mapping)| {
        let mut sets = material.maps().into_iter().flatten().map(|map| map.own_uv.unwrap_or(mapping).set);
        sets.any(|set| primitive::attribute(primitive, Semantic::TexCoords(set)).is_none())
    })
}

fn check_joints(shape: &Shape, skin: &Skin) -> Result<()> {
    let highest = shape.extras.iter().flat_map(|extra| extra.joints).max().context("it has joints but no weights")?;
    ensure!(
        usize::from(highest) < skin.joints.len(),
        "joint {highest} is out of range: there are {}",
        skin.joints.len()
    );
    Ok(())
}

fn get<'a, T>(root: &'a Root, index: Index<T>, what: &str) -> Result<&'a T>
where
    Root: Get<T>,
{
    root.get(index).with_context(|| format!("it refers to {what} {index}, which does not exist"))
}

fn split_glb(bytes: &[u8]) -> Result<Glb<'_>> {
    // The crate subtracts the header's 12 bytes from this length without looking.
    let length = bytes.get(8..12).map_or(0, |field| u32::from_le(bytemuck::pod_read_unaligned(field)));
    ensure!(length >= 12, "the GLB header is damaged or cut short");
    let whole = bytes.get(..length as usize);
    let whole = whole.with_context(|| format!("the file is cut short: it has {} of {length} bytes", bytes.len()))?;
    ensure!(bytes[4] != 1, "glTF 1.0 is not supported; {EXPORT_ADVICE}");
    Glb::from_slice(whole).map_err(|cause| anyhow::anyhow!("the GLB is damaged: {cause}"))
}

/// Each node morphs a copy of its own, so the targets are counted for each.
fn check_morphs(root: &Root) -> Result<()> {
    let offsets_of = |mesh: &gltf::json::Mesh| {
        let offsets = mesh.primitives.iter().map(|primitive| {
            let positions = primitive::attribute(primitive, Semantic::Positions).and_then(|index| root.get(index));
            let targets = primitive.targets.as_ref().map_or(0, Vec::len) as u64;
            targets.saturating_mul(positions.map_or(1, |it| it.count.0.max(1)))
        });
        offsets.fold(0, u64::saturating_add)
    };
    let by_mesh: Vec<u64> = root.meshes.iter().map(offsets_of).collect();
    let by_node = root.nodes.iter().filter_map(|node| by_mesh.get(node.mesh?.value()).copied());
    ensure!(by_node.fold(0, u64::saturating_add) <= MAX_MORPH_OFFSETS as u64, primitive::TOO_MANY_MORPHS);
    Ok(())
}

/// Uses the counts that the file declares, so that nothing has been allocated yet.
fn check_size(root: &Root, shown: &[usize]) -> Result<()> {
    let (mut triangles, mut objects) = (0_usize, 0_usize);
    for node in shown.iter().map(|&node| &root.nodes[node]) {
        let Some(mesh) = node.mesh else { continue };
        let copies = scene::instance_count(root, node)?.max(1);
        for primitive in &get(root, mesh, "mesh")?.primitives {
            triangles = triangles.saturating_add(primitive::element_count(root, primitive)?.saturating_mul(copies));
            objects = objects.saturating_add(copies);
            check_counts(triangles, objects)?;
        }
    }
    Ok(())
}
