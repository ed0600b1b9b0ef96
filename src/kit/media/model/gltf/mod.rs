//! glTF and GLB. The `gltf` crate parses the file, but its readers panic on bad indices and lengths, so every
//! reference is followed here, with a check.

mod accessor;
mod buffers;
mod materials;
mod primitive;
mod scene;

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use glam::{Mat4, Vec3};
use gltf::Glb;
use gltf::json::root::Get;
use gltf::json::{Index, Root};
use serde_json::{Value, json};

use super::{EXPORT_ADVICE, Model, Object, check_counts};
use crate::kit::media::tangents;
use crate::kit::media::text::borrow_text;
use buffers::Buffers;
use materials::Materials;
use scene::Instance;

/// Without a `folder`, the file may name no others.
pub(super) fn read(bytes: &[u8], folder: Option<&Path>, max_side: u32, notices: &mut Vec<String>) -> Result<Model> {
    let glb = bytes.starts_with(b"glTF").then(|| split_glb(bytes)).transpose()?;
    let root = parse(glb.as_ref().map_or(bytes, |glb| &glb.json))?;
    let instances = scene::instances(&root, notices)?;
    check_size(&root, &instances)?;
    let buffers = Buffers::read(&root, glb.as_ref().and_then(|glb| glb.bin.as_deref()), folder)?;

    let mut model = Model::default();
    let mut materials = Materials::new(&buffers, max_side);
    let mut material_numbers = HashMap::new();
    let mut mesh_numbers = HashMap::new();
    for Instance { name, mesh: source, mut transform } in instances {
        // The reflection moves from the transform into a copy of the mesh, where the winding can be mended.
        let is_mirrored = transform.determinant() < 0.0;
        if is_mirrored {
            transform *= Mat4::from_scale(Vec3::new(-1.0, 1.0, 1.0));
        }
        for (part, primitive) in get(&root, source, "mesh")?.primitives.iter().enumerate() {
            if primitive::triangle_count(&root, primitive)? == 0 {
                notices.push("points and lines are left out".into());
                continue;
            }
            let definition = primitive.material.map(|index| get(&root, index, "material")).transpose()?;
            let material =
                *material_numbers.entry(primitive.material.map(|index| index.value())).or_insert_with(|| {
                    model
                        .materials
                        .push(definition.map(|definition| materials.convert(definition)).unwrap_or_default());
                    model.materials.len() - 1
                });
            let mesh = *mesh_numbers.entry((source.value(), part, is_mirrored)).or_insert(model.meshes.len());
            if mesh == model.meshes.len() {
                let data =
                    primitive::read(&buffers, primitive, definition.map(materials::uv_mapping).unwrap_or_default())
                        .with_context(|| format!("mesh {source}"))?;
                let mut data = tangents::fill(data, model.materials[material].normal_map.is_some());
                if is_mirrored {
                    data.mirror_x();
                }
                model.meshes.push(data);
            }
            model.objects.push(Object { name: name.into(), mesh, material, transform });
        }
    }
    notices.extend(materials.into_notices());
    Ok(model)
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

fn parse(bytes: &[u8]) -> Result<Root> {
    const DAMAGED: &str = "the glTF is damaged or cut short";
    let mut json: Value = serde_json::from_str(borrow_text(bytes).trim_end_matches('\0')).context(DAMAGED)?;
    let is_version_1 = json["asset"]["version"].as_str().is_some_and(|version| version.starts_with('1'));
    ensure!(!is_version_1, "glTF 1.0 is not supported; {EXPORT_ADVICE}");
    for extension in json["extensionsRequired"].as_array().into_iter().flatten().filter_map(Value::as_str) {
        check_required(extension)?;
    }
    // Two valid forms that the crate does not read: an empty scene, and a WebP texture.
    for scene in objects_in(&mut json, "scenes") {
        scene.entry("nodes").or_insert(json!([]));
    }
    for texture in objects_in(&mut json, "textures") {
        if let Some(source) = texture.get("extensions").and_then(|all| all.pointer("/EXT_texture_webp/source")) {
            texture.insert("source".into(), source.clone());
        }
    }
    serde_json::from_value(json).context(DAMAGED)
}

fn objects_in<'a>(json: &'a mut Value, list: &str) -> impl Iterator<Item = &'a mut serde_json::Map<String, Value>> {
    json.get_mut(list).and_then(Value::as_array_mut).into_iter().flatten().filter_map(Value::as_object_mut)
}

/// An extension that only changes the shading is no reason to refuse the shape.
fn check_required(extension: &str) -> Result<()> {
    const HARMLESS: [&str; 5] =
        ["KHR_materials_", "KHR_texture_", "EXT_texture_", "KHR_lights_", "KHR_mesh_quantization"];
    match extension {
        "KHR_draco_mesh_compression" => {
            bail!("Draco compression is not supported; export it again with Compression turned off")
        }
        "EXT_meshopt_compression" | "KHR_meshopt_compression" => {
            bail!("meshopt compression is not supported; export it again without (for gltfpack, leave out -c and -cc)")
        }
        _ if HARMLESS.iter().any(|prefix| extension.starts_with(prefix)) => Ok(()),
        _ => bail!("it needs the extension {extension}, which is not supported; export it again without"),
    }
}

/// Uses the counts that the file declares, so that nothing has been allocated yet.
fn check_size(root: &Root, instances: &[Instance]) -> Result<()> {
    let (mut triangles, mut objects) = (0_usize, 0);
    for instance in instances {
        for primitive in &get(root, instance.mesh, "mesh")?.primitives {
            triangles = triangles.saturating_add(primitive::triangle_count(root, primitive)?);
            objects += 1;
            check_counts(triangles, objects)?;
        }
    }
    Ok(())
}
