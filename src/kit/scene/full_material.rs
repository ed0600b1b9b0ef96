//! A glTF material on the GPU, with all five of its maps.

use std::rc::Rc;

use anyhow::Result;
use glam::{Mat3, Vec3, vec3};

use super::maps::{FLAT, WHITE, map_texture};
use crate::kit::Assets;
use crate::kit::gl::Texture;
use crate::kit::media::{Alpha, Material};
use crate::kit::shader::Program;

/// In the order of `Material::maps`.
const FORMATS: [(u32, [u8; 4]); 5] = [
    (glow::SRGB8_ALPHA8, WHITE),
    (glow::RGBA8, FLAT),
    (glow::RGBA8, WHITE),
    (glow::RGBA8, WHITE),
    (glow::SRGB8_ALPHA8, WHITE),
];

pub struct FullMaterial {
    pub material: Material,
    textures: Vec<Rc<Texture>>,
}

impl FullMaterial {
    pub fn upload(assets: &Assets, materials: impl Iterator<Item = Material>) -> Result<Vec<Self>> {
        let upload = |material: Material| {
            let textures = material.maps().into_iter().zip(FORMATS);
            let textures = textures.map(|(map, (format, neutral))| map_texture(assets.shelf(), map, format, neutral));
            Ok(Self { textures: textures.collect::<Result<_>>()?, material })
        };
        materials.map(upload).collect()
    }

    /// Sets what `common/scene/full_material.glsl` declares.
    pub fn apply(&self, program: &Program) {
        let Material { base_color, emissive, roughness, metallic, ref detail, .. } = self.material;
        for ((unit, texture), map) in (0..).zip(&self.textures).zip(self.material.maps()) {
            texture.bind(unit);
            let own = map.and_then(|map| map.own_uv);
            program.set(&format!("uv_set[{unit}]"), own.map_or(-1, |it| it.set as i32));
            program.set(&format!("uv_transform[{unit}]"), own.map_or(Mat3::IDENTITY, |it| it.transform.into()));
        }
        let surface: Vec3 = detail.surface_map.as_ref().map_or(vec3(1.0, roughness, metallic), |it| it.factor);
        program.set("base_color", base_color).set("roughness", surface.y).set("metallic", surface.z);
        program.set("emissive", detail.emissive_map.as_ref().map_or(emissive, |it| it.factor));
        program.set("normal_scale", detail.normal_scale).set("occlusion_strength", detail.occlusion_strength);
        program.set("alpha_cutoff", if let Alpha::Mask(cutoff) = detail.alpha { cutoff } else { 0.0 });
        program.set("is_blended", detail.alpha == Alpha::Blend);
    }
}
