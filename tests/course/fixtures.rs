//! Skies and models that the proofs write and load as a learner's own.

use std::f32::consts::{PI, TAU};
use std::fs;

use base64::prelude::*;
use gl_playground::InputKind;
use glam::{Vec3, vec3};
use image::{Rgb, Rgb32FImage, RgbImage};
use serde_json::{Value, json};

use crate::support::Demo;

/// Of `load_cards`: half the side of the square, its middle on the pedestal, and the paint of its two halves.
pub const CARD_HALF_SIDE: f32 = 1.3 * std::f32::consts::FRAC_1_SQRT_2;
pub const CARD_CENTRE: Vec3 = vec3(0.0, 0.602 + CARD_HALF_SIDE, 0.0);
pub const CARD_PAINTS: [Vec3; 2] = [vec3(0.6, 0.1, 0.05), vec3(0.0513, 0.2159, 0.5776)];
pub const CARD_ROUGHNESS: f32 = 0.6;

/// Of `load_sun`: the light from all other directions, and a sun that shines on the whole of the cards.
pub const EVEN_SKY: f32 = 0.5;
pub const LOW_SUN: Vec3 = vec3(0.36, 0.48, 0.8);

impl Demo {
    /// An even sky with a small sun.
    pub fn load_sun(&mut self, to_sun: Vec3) -> &mut Self {
        self.load_sky(128, |it| Vec3::splat(if it.dot(to_sun) > 0.998 { 500.0 } else { EVEN_SKY }))
    }

    /// As `--env`, with the light from each direction.
    pub fn load_sky(&mut self, width: u32, light: impl Fn(Vec3) -> Vec3) -> &mut Self {
        let height = width.div_ceil(2);
        let panorama = Rgb32FImage::from_fn(width, height, |x, y| {
            let (longitude, from_top) =
                (((x as f32 + 0.5) / width as f32 - 0.5) * TAU, (y as f32 + 0.5) / height as f32 * PI);
            Rgb(light(vec3(longitude.sin() * from_top.sin(), from_top.cos(), -longitude.cos() * from_top.sin())).into())
        });
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("sky.hdr");
        panorama.save(&path).unwrap();
        self.load(InputKind::Environment, &path).unwrap();
        self
    }

    /// As `--model`: a glTF square that faces +z, far from the origin and made of two nodes. The left one has a base
    /// colour and the right one a texture. The file has no normals.
    pub fn load_cards(&mut self, emissive: Vec3) -> &mut Self {
        let corners: [[f32; 5]; 6] =
            [0, 1, 3, 0, 3, 2].map(|corner| [(corner % 2) as f32, (corner / 2) as f32, 0.0, 0.5, 0.5]);
        let material = |mut pbr: Value| {
            (pbr["metallicFactor"], pbr["roughnessFactor"]) = (json!(0), json!(CARD_ROUGHNESS));
            json!({"pbrMetallicRoughness": pbr, "emissiveFactor": emissive.to_array()})
        };
        let painted = material(json!({"baseColorFactor": CARD_PAINTS[0].extend(1.0).to_array()}));
        let textured = material(json!({"baseColorTexture": {"index": 0}}));
        let node = |name, mesh: u32| {
            let x = 100 + 5 * mesh;
            json!({"name": name, "mesh": mesh, "translation": [x, -40, 7], "scale": [5, 10, 5]})
        };
        self.load_squares(
            &corners,
            [64, 128, 200],
            vec![(node("left card", 0), painted), (node("right card", 1), textured)],
        )
    }
}

/// What `load_bumpy_card` turns its square by, and the one texel of its normal map.
const BUMPY_TURN: [f32; 2] = [0.5, 0.4];
const BUMPY_TEXEL: [u8; 3] = [160, 108, 240];

/// In the world, with the map's slopes times `bump`.
pub fn bumpy_card_normal(bump: f32) -> Vec3 {
    let bent = (Vec3::from(BUMPY_TEXEL.map(f32::from)) - 128.0) * vec3(bump, bump, 1.0);
    bent.normalize().rotate_z(BUMPY_TURN[0]).rotate_y(BUMPY_TURN[1])
}

impl Demo {
    /// As `--model`: a square of the left card's paint with a normal map, which its node turns.
    pub fn load_bumpy_card(&mut self) -> &mut Self {
        // glTF counts v from the top.
        let corners: [[f32; 5]; 6] = [0, 1, 3, 0, 3, 2]
            .map(|it| [(it % 2) as f32, (it / 2) as f32, 0.0, (it % 2) as f32, 1.0 - (it / 2) as f32]);
        let turn = glam::Quat::from_rotation_y(BUMPY_TURN[1]) * glam::Quat::from_rotation_z(BUMPY_TURN[0]);
        let pbr = json!({"baseColorFactor": CARD_PAINTS[0].extend(1.0).to_array(), "metallicFactor": 0, "roughnessFactor": CARD_ROUGHNESS});
        let material = json!({"pbrMetallicRoughness": pbr, "normalTexture": {"index": 0}});
        self.load_squares(&corners, BUMPY_TEXEL, vec![(json!({"mesh": 0, "rotation": turn.to_array()}), material)])
    }

    /// A glTF file with a node, a mesh and a material for each part, and one image of a single colour.
    fn load_squares(&mut self, corners: &[[f32; 5]; 6], texel: [u8; 3], parts: Vec<(Value, Value)>) -> &mut Self {
        let bytes = bytemuck::bytes_of(corners);
        let attributes = json!({"POSITION": 0, "TEXCOORD_0": 1});
        let mesh = |material: usize| json!({"primitives": [{"attributes": attributes, "material": material}]});
        let indices: Vec<usize> = (0..parts.len()).collect();
        let (nodes, materials): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        let uri = format!("data:application/octet-stream;base64,{}", BASE64_STANDARD.encode(bytes));
        let gltf = json!({
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": indices}],
            "nodes": nodes,
            "meshes": indices.iter().copied().map(mesh).collect::<Vec<_>>(),
            "materials": materials,
            "textures": [{"source": 0}],
            "images": [{"uri": "paint.png"}],
            "accessors": [
                {"bufferView": 0, "componentType": 5126, "count": 6, "type": "VEC3",
                    "min": [0, 0, 0], "max": [1, 1, 0]},
                {"bufferView": 0, "byteOffset": 12, "componentType": 5126, "count": 6, "type": "VEC2"},
            ],
            "bufferViews": [{"buffer": 0, "byteLength": bytes.len(), "byteStride": 20}],
            "buffers": [{"byteLength": bytes.len(), "uri": uri}],
        });
        let folder = tempfile::tempdir().unwrap();
        RgbImage::from_pixel(5, 3, Rgb(texel)).save(folder.path().join("paint.png")).unwrap();
        fs::write(folder.path().join("cards.gltf"), gltf.to_string()).unwrap();
        self.load(InputKind::Model, &folder.path().join("cards.gltf")).unwrap();
        self
    }
}
