//! Telling a model's format.

use std::path::Path;

use super::stl;
use crate::kit::media::file::{HEAD_BYTES, extension};
use crate::kit::media::text::borrow_text;

pub enum Format {
    /// As JSON or as GLB.
    Gltf,
    Obj,
    Mtl,
    Stl,
    Ply,
    /// One that has to be exported as something else, by name.
    Foreign(&'static str),
}

impl Format {
    pub fn of(bytes: &[u8], path: &Path) -> Option<Format> {
        let is_stl = || (stl::binary_length(bytes) == Some(bytes.len() as u64)).then_some(Format::Stl);
        Self::by_content(&bytes[..bytes.len().min(HEAD_BYTES)]).or_else(is_stl).or_else(|| Self::by_extension(path))
    }

    fn by_content(head: &[u8]) -> Option<Format> {
        let signatures = [
            ("glTF", Format::Gltf),
            ("Kaydara FBX", Format::Foreign("FBX")),
            ("; FBX", Format::Foreign("FBX")),
            ("BLENDER", Format::Foreign("Blender")),
            ("DRACO", Format::Foreign("Draco")),
            ("ply", Format::Ply),
            ("solid", Format::Stl),
        ];
        if let Some((_, format)) = signatures.into_iter().find(|(start, _)| head.starts_with(start.as_bytes())) {
            return Some(format);
        }
        let text = borrow_text(head);
        if text.trim_start().starts_with('{') {
            return ["\"asset\"", "\"accessors\""].iter().any(|key| text.contains(key)).then_some(Format::Gltf);
        }
        text.lines().find_map(|line| {
            let mut words = line.split_whitespace();
            match (words.next()?, words.next()?) {
                ("v", x) if x.parse::<f32>().is_ok() => Some(Format::Obj),
                ("mtllib", _) => Some(Format::Obj),
                ("newmtl", _) => Some(Format::Mtl),
                _ => None,
            }
        })
    }

    fn by_extension(path: &Path) -> Option<Format> {
        Some(match extension(path).as_str() {
            "gltf" | "glb" => Format::Gltf,
            "obj" => Format::Obj,
            "fbx" => Format::Foreign("FBX"),
            "blend" => Format::Foreign("Blender"),
            "stl" => Format::Stl,
            "dae" => Format::Foreign("COLLADA"),
            "3ds" | "max" => Format::Foreign("3ds Max"),
            "ma" | "mb" => Format::Foreign("Maya"),
            "3mf" => Format::Foreign("3MF"),
            "usd" | "usda" | "usdc" | "usdz" => Format::Foreign("USD"),
            _ => return None,
        })
    }
}
