//! Writes binary glTF 2.0.

use crate::math::hex;
use crate::mesh::Mesh;
use crate::textures::Maps;
use anyhow::Result;
use glam::{Quat, Vec3};
use image::{RgbImage, codecs::jpeg::JpegEncoder};
use serde_json::{Value, json};

// glTF borrows these numbers from OpenGL.
const UNSIGNED_SHORT: u32 = 0x1403;
const FLOAT: u32 = 0x1406;
const LINEAR: u32 = 0x2601;
const LINEAR_MIPMAP_LINEAR: u32 = 0x2703;
const ARRAY_BUFFER: u32 = 0x8892;
const ELEMENT_ARRAY_BUFFER: u32 = 0x8893;

#[derive(Clone, Copy)]
pub struct MaterialId(usize);

/// A glTF mesh: geometry with a material.
#[derive(Clone, Copy)]
pub struct MeshId(pub usize);

pub struct Material<'a> {
    pub name: &'a str,
    /// sRGB, as 0xRRGGBB.
    pub color: u32,
    pub roughness: f32,
    pub metallic: f32,
    pub emissive: u32,
    pub maps: Option<&'a Maps>,
}

impl<'a> Material<'a> {
    pub fn plain(name: &'a str, color: u32, roughness: f32) -> Self {
        Self { name, color, roughness, metallic: 0.0, emissive: 0, maps: None }
    }
}

#[derive(Default)]
pub struct Glb {
    binary: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
    images: Vec<Value>,
    materials: Vec<Value>,
    meshes: Vec<Value>,
    nodes: Vec<Value>,
    /// Further lists of the document, such as `skins`.
    pub extra: Value,
}

fn push(list: &mut Vec<Value>, item: Value) -> usize {
    list.push(item);
    list.len() - 1
}

impl Glb {
    fn view(&mut self, bytes: &[u8]) -> usize {
        let view = json!({ "buffer": 0, "byteOffset": self.binary.len(), "byteLength": bytes.len() });
        self.binary.extend(bytes);
        self.binary.resize(self.binary.len().next_multiple_of(4), 0);
        push(&mut self.views, view)
    }

    /// One component means 16-bit indices; more mean a vertex attribute of floats.
    pub fn accessor<T: bytemuck::Pod>(&mut self, items: &[T], components: usize) -> usize {
        const INDICES: [u32; 2] = [UNSIGNED_SHORT, ELEMENT_ARRAY_BUFFER];
        let [component, target] = if components == 1 { INDICES } else { [FLOAT, ARRAY_BUFFER] };
        let view = self.view(bytemuck::cast_slice(items));
        self.views[view]["target"] = json!(target);
        let kind = ["SCALAR", "VEC2", "VEC3", "VEC4"][components - 1];
        push(
            &mut self.accessors,
            json!({ "bufferView": view, "componentType": component, "count": items.len(), "type": kind }),
        )
    }

    pub fn joints(&mut self, items: &[[u16; 4]]) -> usize {
        let accessor = self.accessor(items, 4);
        self.accessors[accessor]["componentType"] = json!(UNSIGNED_SHORT);
        accessor
    }

    /// For keyframes and matrices.
    pub fn floats<T: bytemuck::Pod>(&mut self, items: &[T], kind: &str) -> usize {
        let view = self.view(bytemuck::cast_slice(items));
        let accessor = json!({ "bufferView": view, "componentType": FLOAT, "count": items.len(), "type": kind });
        push(&mut self.accessors, accessor)
    }

    /// With the `min` and `max` that times and positions must state.
    pub fn bounded_floats<T: bytemuck::Pod>(&mut self, items: &[T], kind: &str) -> usize {
        let (accessor, numbers, width) = (self.floats(items, kind), bytemuck::cast_slice(items), size_of::<T>() / 4);
        for (name, pick) in [("min", f32::min as fn(f32, f32) -> f32), ("max", f32::max)] {
            let bound = |axis: usize| numbers[axis..].iter().step_by(width).copied().reduce(pick);
            self.accessors[accessor][name] = (0..width).map(bound).collect();
        }
        accessor
    }

    pub fn material_json(&mut self, MaterialId(material): MaterialId) -> &mut Value {
        &mut self.materials[material]
    }

    pub fn primitive_json(&mut self, MeshId(mesh): MeshId) -> &mut Value {
        &mut self.meshes[mesh]["primitives"][0]
    }

    pub fn node(&mut self, node: Value) -> usize {
        push(&mut self.nodes, node)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn texture(&mut self, image: &RgbImage) -> Result<Value> {
        let mut jpeg = Vec::new();
        JpegEncoder::new_with_quality(&mut jpeg, 88).encode_image(image)?;
        let view = self.view(&jpeg);
        Ok(json!({ "index": push(&mut self.images, json!({ "bufferView": view, "mimeType": "image/jpeg" })) }))
    }

    pub fn material(&mut self, material: Material) -> Result<MaterialId> {
        let mut entry = json!({
            "name": material.name,
            "emissiveFactor": hex(material.emissive).to_array(),
            "pbrMetallicRoughness": {
                "baseColorFactor": hex(material.color).extend(1.0).to_array(),
                "roughnessFactor": material.roughness,
                "metallicFactor": material.metallic,
            },
        });
        if let Some(maps) = material.maps {
            entry["pbrMetallicRoughness"]["baseColorTexture"] = self.texture(&maps.albedo)?;
            entry["normalTexture"] = self.texture(&maps.normal)?;
        }
        Ok(MaterialId(push(&mut self.materials, entry)))
    }

    /// Stores the geometry once, and gives a mesh of it in each material.
    pub fn meshes<const N: usize>(&mut self, name: &str, mesh: &Mesh, materials: [MaterialId; N]) -> [MeshId; N] {
        let positions: Vec<_> = mesh.vertices.iter().map(|vertex| vertex.position).collect();
        let normals: Vec<_> = mesh.vertices.iter().map(|vertex| vertex.normal).collect();
        let uvs: Vec<_> = mesh.vertices.iter().map(|vertex| vertex.uv).collect();
        let position = self.accessor(&positions, 3);
        self.accessors[position]["min"] = json!(positions.iter().copied().fold(Vec3::MAX, Vec3::min).to_array());
        self.accessors[position]["max"] = json!(positions.iter().copied().fold(Vec3::MIN, Vec3::max).to_array());
        let attributes = json!({
            "POSITION": position,
            "NORMAL": self.accessor(&normals, 3),
            "TEXCOORD_0": self.accessor(&uvs, 2),
            "TANGENT": self.accessor(&mesh.tangents(), 4),
        });
        let indices = self.accessor(mesh.triangles.as_flattened(), 1);
        materials.map(|MaterialId(material)| {
            let primitive = json!({ "attributes": attributes, "indices": indices, "material": material });
            MeshId(push(&mut self.meshes, json!({ "name": name, "primitives": [primitive] })))
        })
    }

    /// Adds a node, named after its mesh and numbered.
    pub fn place(&mut self, MeshId(mesh): MeshId, position: Vec3, yaw_degrees: f32, scale: f32) {
        let name = &self.meshes[mesh]["name"];
        let namesakes = self.nodes.iter().filter_map(|node| node["mesh"].as_u64());
        let number = 1 + namesakes.filter(|&other| self.meshes[other as usize]["name"] == *name).count();
        self.nodes.push(json!({
            "name": format!("{}_{number}", name.as_str().unwrap_or_default()),
            "mesh": mesh,
            "translation": position.to_array(),
            "rotation": Quat::from_rotation_y(yaw_degrees.to_radians()).to_array(),
            "scale": Vec3::splat(scale).to_array(),
        }));
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        let children: Vec<_> = self.nodes.iter().filter_map(|node| node["children"].as_array()).flatten().collect();
        let tops = Vec::from_iter((0..self.nodes.len()).filter(|node| !children.contains(&&json!(node))));
        let mut document = json!({
            "asset": { "version": "2.0", "generator": "gl-playground make-assets" },
            "scene": 0,
            "scenes": [{ "nodes": tops }],
            "nodes": self.nodes,
            "meshes": self.meshes,
            "materials": self.materials,
            "accessors": self.accessors,
            "bufferViews": self.views,
            "buffers": [{ "byteLength": self.binary.len() }],
        });
        for (name, list) in self.extra.as_object().into_iter().flatten() {
            document[name] = list.clone();
        }
        // glTF forbids empty lists.
        if !self.images.is_empty() {
            document["samplers"] = json!([{ "magFilter": LINEAR, "minFilter": LINEAR_MIPMAP_LINEAR }]);
            document["textures"] =
                (0..self.images.len()).map(|image| json!({ "source": image, "sampler": 0 })).collect();
            document["images"] = self.images.into();
        }
        let mut text = serde_json::to_vec(&document)?;
        text.resize(text.len().next_multiple_of(4), b' ');
        let word = |value: usize| (value as u32).to_le_bytes();
        let header = [*b"glTF", word(2), word(28 + text.len() + self.binary.len()), word(text.len()), *b"JSON"];
        Ok([header.as_flattened(), &text, &word(self.binary.len()), b"BIN\0", &self.binary].concat())
    }
}
