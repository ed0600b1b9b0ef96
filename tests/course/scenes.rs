//! What the proofs of the lit scenes share.

use std::f32::consts::{PI, TAU};
use std::fs;

use base64::prelude::*;
use gl_playground::InputKind;
use glam::{UVec2, Vec2, Vec3, Vec4, uvec2, vec3};
use image::{Rgb, Rgb32FImage, RgbImage};
use serde_json::{Value, json};

use crate::support::{Demo, linear_to_srgb};

/// The balls that most of chapter 12 has beside the showpiece.
pub const BALLS: [Vec3; 2] = [vec3(-2.0, 0.7, 0.7), vec3(2.0, 0.7, 0.7)];
pub const BALL_RADIUS: f32 = 0.7;

/// Of `load_cards`: half the side of the square, its middle on the pedestal, and the paint of its two halves.
pub const CARD_HALF_SIDE: f32 = 1.3 * std::f32::consts::FRAC_1_SQRT_2;
pub const CARD_CENTRE: Vec3 = vec3(0.0, 0.602 + CARD_HALF_SIDE, 0.0);
pub const CARD_PAINTS: [Vec3; 2] = [vec3(0.6, 0.1, 0.05), vec3(0.0513, 0.2159, 0.5776)];
pub const CARD_ROUGHNESS: f32 = 0.6;

/// Of `load_sun`: the light from all other directions, and a sun that shines on the whole of the cards.
pub const EVEN_SKY: f32 = 0.5;
pub const LOW_SUN: Vec3 = vec3(0.36, 0.48, 0.8);

/// Where the first of the drifting lights starts.
pub fn first_firefly() -> Vec3 {
    let rise = 0.5 + 0.5 * (TAU * fastrand::Rng::with_seed(0).f32()).sin();
    vec3(1.1_f32.cos() * 1.3, 1.2 + 1.6 * rise, 1.1_f32.sin() * 1.3)
}

pub fn id_color(id: u32) -> Vec3 {
    Vec3::splat(0.9).lerp(crate::support::hue(id as f32 * 0.618034), 0.7) * (0.7 + 0.15 * (id % 3) as f32)
}

/// In the middle of the left or right card's upper half.
pub fn on_card(card: usize) -> Vec3 {
    CARD_CENTRE + vec3(card as f32 - 0.5, 0.5, 0.0) * CARD_HALF_SIDE
}

/// The tone curve at the default exposure, and sRGB.
pub fn display(light: Vec3) -> Vec3 {
    linear_to_srgb((light * 0.5).map(|x| x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14)))
}

pub fn blinn_phong(albedo: Vec3, roughness: f32, normal: Vec3, to_light: Vec3, to_eye: Vec3) -> Vec3 {
    let power = 2.0 / roughness.powi(4) - 2.0;
    let highlight = normal.dot((to_light + to_eye).normalize()).max(0.0).powf(power);
    (albedo + 0.04 * (power + 8.0) / 8.0 * highlight) * normal.dot(to_light).max(0.0)
}

pub fn falloff(distance: f32, radius: f32) -> f32 {
    (1.0 - (distance / radius).powi(4)).max(0.0).powi(2) / (distance * distance + 0.1)
}

pub fn unpack_halves(word: u32) -> Vec2 {
    Vec2::from([word as u16, (word >> 16) as u16].map(|bits| half::f16::from_bits(bits).to_f32()))
}

/// What the stage gave its shaders in the last frame.
pub struct Light {
    pub to_sun: Vec3,
    pub sun: Vec3,
    ambient: [Vec4; 3],
}

impl Light {
    pub fn ambient(&self, normal: Vec3) -> Vec3 {
        Vec3::from(self.ambient.map(|row| row.dot(normal.extend(1.0))))
    }

    /// The sky's share of what a rough surface in the open shows.
    pub fn under_sky(&self, paint: Vec3, normal: Vec3, to_eye: Vec3) -> Vec3 {
        let fresnel = (1.0 - normal.dot(to_eye)).powi(5) * (1.0 - CARD_ROUGHNESS);
        paint * self.ambient(normal) + (0.04 + 0.96 * 0.6 * fresnel) * self.ambient((-to_eye).reflect(normal))
    }

    /// What a card shows under the sky and the sun.
    pub fn on_card(&self, paint: Vec3, to_eye: Vec3) -> Vec3 {
        self.under_sky(paint, Vec3::Z, to_eye)
            + self.sun * blinn_phong(paint, CARD_ROUGHNESS, Vec3::Z, self.to_sun, to_eye)
    }
}

impl Demo {
    pub fn light(&self) -> Light {
        let rows: Vec<Vec4> = bytemuck::pod_collect_to_vec(&self.buffer("stage").unwrap());
        Light { ambient: [rows[8], rows[9], rows[10]], to_sun: rows[11].truncate(), sun: rows[12].truncate() }
    }

    pub fn to_eye(&self, point: Vec3) -> Vec3 {
        (self.camera().eye - point).normalize()
    }

    pub fn ahead(&self, point: Vec3) -> f32 {
        -self.camera().view.transform_point3(point).z
    }

    /// What a pixel shows at that distance ahead of the eye.
    pub fn point_at(&self, pixel: UVec2, ahead: f32) -> Vec3 {
        let (eye, direction) = (self.camera().eye, self.ray(pixel).direction);
        eye + direction * ahead / self.ahead(eye + direction)
    }

    /// Where a pixel's ray meets an upright plane that faces +z.
    pub fn on_plane(&self, pixel: UVec2, z: f32) -> Vec3 {
        let ray = self.ray(pixel);
        ray.origin + ray.direction * (z - ray.origin.z) / ray.direction.z
    }

    /// Some of the pixels that show a ball, each with its normal, leaving out the very edge.
    pub fn ball_pixels(&self, centre: Vec3, radius: f32) -> Vec<(UVec2, Vec3)> {
        let grid = (0..self.size.y).step_by(3).flat_map(|y| (0..self.size.x).step_by(3).map(move |x| uvec2(x, y)));
        let hits = grid.filter_map(|at| Some((at, (self.ray(at).hit_sphere(centre, radius)? - centre) / radius)));
        let hits: Vec<_> = hits.filter(|&(at, normal)| normal.dot(-self.ray(at).direction) > 0.45).collect();
        assert!(hits.len() > 50, "the ball is out of sight");
        hits
    }

    /// The paint and the point, if the pixel shows a card's upper part, where nothing keeps the sky's light off.
    pub fn card_at(&self, pixel: UVec2) -> Option<(Vec3, Vec3)> {
        let point = self.on_plane(pixel, 0.0);
        let Vec3 { x, y, .. } = (point - CARD_CENTRE) / CARD_HALF_SIDE;
        ((0.04..0.95).contains(&x.abs()) && (-0.3..0.95).contains(&y))
            .then(|| (CARD_PAINTS[usize::from(x > 0.0)], point))
    }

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

/// A smooth sky in which no two directions look alike.
pub fn rainbow(direction: Vec3) -> Vec3 {
    0.6 + 0.5 * direction
}
