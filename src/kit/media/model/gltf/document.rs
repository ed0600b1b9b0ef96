//! From a file's JSON to the crate's types, which are stricter than the specification.

use anyhow::{Context, Result, bail, ensure};
use gltf::json::Root;
use serde_json::{Map, Value, json};

use crate::kit::media::model::EXPORT_ADVICE;
use crate::kit::media::text::borrow_text;

const UNDERSTOOD: [&str; 7] = [
    "EXT_mesh_gpu_instancing",
    "EXT_texture_webp",
    "KHR_materials_emissive_strength",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_texture_transform",
];

pub(super) fn parse(bytes: &[u8], notices: &mut Vec<String>) -> Result<Root> {
    const DAMAGED: &str = "the glTF is damaged or cut short";
    let mut json: Value = serde_json::from_str(borrow_text(bytes).trim_end_matches('\0')).context(DAMAGED)?;
    let is_version_1 = json["asset"]["version"].as_str().is_some_and(|version| version.starts_with('1'));
    ensure!(!is_version_1, "glTF 1.0 is not supported; {EXPORT_ADVICE}");
    foreign_extensions(&json, "extensionsRequired").try_for_each(check_required)?;
    let left_out: Vec<&str> = foreign_extensions(&json, "extensionsUsed").collect();
    if !left_out.is_empty() {
        notices.push(format!("no demo shows what these extensions add: {:.400}", left_out.join(", ")));
    }

    write_whole_numbers_plainly(&mut json);
    for scene in objects_in(&mut json, "scenes") {
        scene.entry("nodes").or_insert(json!([]));
    }
    for texture in objects_in(&mut json, "textures") {
        if let Some(source) = texture.get("extensions").and_then(|all| all.pointer("/EXT_texture_webp/source")) {
            texture.insert("source".into(), source.clone());
        }
    }
    // A channel without a node is aimed by an extension, such as `KHR_animation_pointer`.
    for channels in objects_in(&mut json, "animations").filter_map(|it| it.get_mut("channels")?.as_array_mut()) {
        channels.retain(|channel| !channel["target"]["node"].is_null() && channel["target"]["path"] != "pointer");
    }
    let mut root: Root = serde_json::from_value(json).context(DAMAGED)?;
    if root.nodes.is_empty() {
        let node = |mesh| gltf::json::Node { mesh: Some(gltf::json::Index::new(mesh as u32)), ..Default::default() };
        (root.nodes, root.scene, root.scenes) = ((0..root.meshes.len()).map(node).collect(), None, Vec::new());
    }
    Ok(root)
}

fn foreign_extensions<'a>(json: &'a Value, list: &str) -> impl Iterator<Item = &'a str> {
    json[list].as_array().into_iter().flatten().filter_map(Value::as_str).filter(|name| !UNDERSTOOD.contains(name))
}

/// JSON has one kind of number, so an index may be written `3.0` or `3e0`.
fn write_whole_numbers_plainly(json: &mut Value) {
    match json {
        Value::Array(items) => items.iter_mut().for_each(write_whole_numbers_plainly),
        Value::Object(fields) => fields.values_mut().for_each(write_whole_numbers_plainly),
        _ => {
            if let Some(number) = json.as_f64().filter(|it| json.is_f64() && *it == f64::from(*it as u32)) {
                *json = json!(number as u32);
            }
        }
    }
}

fn objects_in<'a>(json: &'a mut Value, list: &str) -> impl Iterator<Item = &'a mut Map<String, Value>> {
    json.get_mut(list).and_then(Value::as_array_mut).into_iter().flatten().filter_map(Value::as_object_mut)
}

/// An extension that only changes the shading is no reason to refuse the shape.
fn check_required(extension: &str) -> Result<()> {
    const HARMLESS: [&str; 5] = ["KHR_materials_", "KHR_texture_", "EXT_texture_", "KHR_lights_", "KHR_animation_"];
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
