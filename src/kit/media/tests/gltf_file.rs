//! glTF files for the tests to read.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use bytemuck::{Pod, cast_slice};
use serde_json::{Value, json};

pub const CORNERS: [[f32; 3]; 4] = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];
pub const FLOAT: u32 = 5126;
pub const BYTE: u32 = 5121;
pub const SHORT: u32 = 5123;

#[derive(Clone)]
pub struct GltfFile {
    pub json: Value,
    pub buffer: Vec<u8>,
}

impl GltfFile {
    /// A unit square that faces +z and shows its texture upright.
    pub fn square() -> GltfFile {
        let json = json!({
            "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "indices": 2}]}],
            "accessors": [], "bufferViews": [],
        });
        let mut file = GltfFile { json, buffer: Vec::new() };
        file.add_accessor(&CORNERS, "VEC3", FLOAT);
        file.add_accessor(&CORNERS.map(|[x, y, _]| [x, 1.0 - y]), "VEC2", FLOAT);
        file.add_accessor(&[0_u16, 1, 2, 0, 2, 3], "SCALAR", SHORT);
        file
    }

    pub fn primitive(&mut self) -> &mut Value {
        &mut self.json["meshes"][0]["primitives"][0]
    }

    pub fn add_view(&mut self, bytes: &[u8]) -> Value {
        let view = json!({"buffer": 0, "byteOffset": self.buffer.len(), "byteLength": bytes.len()});
        self.buffer.extend(bytes);
        self.buffer.resize(self.buffer.len().next_multiple_of(4), 0);
        self.push("bufferViews", view)
    }

    pub fn add_accessor<T: Pod>(&mut self, elements: &[T], shape: &str, component: u32) -> Value {
        let view = self.add_view(cast_slice(elements));
        self.push(
            "accessors",
            json!({"bufferView": view, "count": elements.len(), "type": shape, "componentType": component}),
        )
    }

    /// Gives the square a material that uses this image for both of its maps.
    pub fn set_image(&mut self, image: Value) {
        self.json["images"] = json!([image]);
        self.json["textures"] = json!([{"source": 0}, {"source": 0}]);
        self.json["materials"] =
            json!([{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "normalTexture": {"index": 1}}]);
        self.primitive()["material"] = json!(0);
    }

    pub fn embed_image(&mut self, bytes: &[u8]) {
        let view = self.add_view(bytes);
        self.set_image(json!({"bufferView": view, "mimeType": "image/png"}));
    }

    pub fn with_buffer_at(&self, uri: Option<&str>) -> Vec<u8> {
        let mut json = self.json.clone();
        json["buffers"] = json!([{"byteLength": self.buffer.len(), "uri": uri}]);
        json.to_string().into_bytes()
    }

    pub fn embedded(&self) -> Vec<u8> {
        self.with_buffer_at(Some(&data_uri(&self.buffer)))
    }

    pub fn glb(&self) -> Vec<u8> {
        let mut json = self.with_buffer_at(None);
        json.resize(json.len().next_multiple_of(4), b' ');
        let word = |number: usize| (number as u32).to_le_bytes();
        let header = [*b"glTF", word(2), word(28 + json.len() + self.buffer.len()), word(json.len()), *b"JSON"];
        [header.as_flattened(), &json, &word(self.buffer.len()), b"BIN\0", &self.buffer].concat()
    }

    fn push(&mut self, list: &str, item: Value) -> Value {
        let list = self.json[list].as_array_mut().unwrap();
        list.push(item);
        json!(list.len() - 1)
    }
}

pub fn data_uri(bytes: &[u8]) -> String {
    format!("data:application/octet-stream;base64,{}", STANDARD.encode(bytes))
}
