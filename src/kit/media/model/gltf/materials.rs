//! glTF materials, reduced to what the lessons shade with.

use std::borrow::Cow;
use std::collections::HashMap;
use std::convert::identity;
use std::sync::Arc;

use anyhow::Context;
use glam::{Affine2, Vec3};
use gltf::json::material::AlphaMode;
use gltf::json::texture::Info;
use gltf::json::validation::Checked::Valid;
use gltf::json::{self, Index, Texture};

use super::buffers::{Buffers, decode_embedded, is_embedded};
use super::get;
use super::primitive::UvMapping;
use crate::kit::media::images::decode_srgb;
use crate::kit::media::model::textures::Textures;
use crate::kit::media::{Image, Material};

pub(super) struct Materials<'a> {
    buffers: &'a Buffers<'a>,
    textures: Textures,
    means: HashMap<(usize, Encoding), Vec3>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Encoding {
    Linear,
    Srgb,
}

impl<'a> Materials<'a> {
    pub fn new(buffers: &'a Buffers, max_side: u32) -> Self {
        Materials { buffers, textures: Textures::new(max_side), means: HashMap::new() }
    }

    pub fn convert(&mut self, json: &json::Material) -> Material {
        let pbr = &json.pbr_metallic_roughness;
        let extensions = json.extensions.as_ref();
        let strength = extensions.and_then(|all| all.emissive_strength.as_ref()).map_or(1.0, |e| e.emissive_strength.0);
        // These two maps come with factors of 1, which alone would make the whole model metal, or glow white.
        let surface = self.mean(pbr.metallic_roughness_texture.as_ref(), Encoding::Linear, Vec3::new(1.0, 0.5, 0.0));
        let glow = self.mean(json.emissive_texture.as_ref(), Encoding::Srgb, Vec3::ZERO);
        let mut material = Material {
            name: json.name.clone().unwrap_or_default(),
            base_color: pbr.base_color_factor.0.into(),
            emissive: Vec3::from(json.emissive_factor.0) * strength * glow,
            roughness: pbr.roughness_factor.0 * surface.y,
            metallic: pbr.metallic_factor.0 * surface.z,
            base_color_map: base_color_texture(json).and_then(|info| self.image(info.index)),
            alpha_cutoff: 0.0,
            normal_map: json.normal_texture.as_ref().and_then(|info| self.image(info.index)),
        };
        if let Some(glossy) = extensions.and_then(|all| all.pbr_specular_glossiness.as_ref()) {
            material.base_color = glossy.diffuse_factor.0.into();
            material.metallic = 0.0;
            let has_map = glossy.specular_glossiness_texture.is_some();
            material.roughness = if has_map { 0.5 } else { 1.0 - glossy.glossiness_factor.0 };
        }
        material.alpha_cutoff = match (json.alpha_mode, &material.base_color_map) {
            (Valid(AlphaMode::Mask), _) => json.alpha_cutoff.unwrap_or_default().0 / material.base_color.w,
            (Valid(AlphaMode::Blend), Some(map)) => self.textures.blend_cutoff(map),
            _ => 0.0,
        };
        material.clamped()
    }

    pub fn into_notices(self) -> Vec<String> {
        self.textures.notices
    }

    /// The mean colour of a map that the lessons do not sample, or white where there is no map.
    fn mean(&mut self, info: Option<&Info>, encoding: Encoding, if_unreadable: Vec3) -> Vec3 {
        let Some(info) = info else { return Vec3::ONE };
        let Some(image) = self.image(info.index) else { return if_unreadable };
        let decode = if encoding == Encoding::Srgb { decode_srgb } else { identity };
        *self.means.entry((info.index.value(), encoding)).or_insert_with(|| image.mean_color(decode))
    }

    fn image(&mut self, texture: Index<Texture>) -> Option<Arc<Image>> {
        let buffers = self.buffers;
        let source = self.textures.or_notice(get(buffers.root, texture, "texture"))?.source;
        let image = buffers.root.get(source);
        let image =
            image.with_context(|| format!("texture {texture} has no PNG, JPEG or WebP image; export with those"));
        let image = self.textures.or_notice(image)?;
        if let Some(uri) = image.uri.as_deref().filter(|uri| !is_embedded(uri)) {
            let path = self.textures.or_notice(buffers.find(uri))?;
            return self.textures.file(&path);
        }
        self.textures.embedded(source.value(), |max_side| {
            let name = format!("image {source}");
            let bytes: Cow<[u8]> = match &image.uri {
                Some(uri) => decode_embedded(uri).context(name.clone())?.into(),
                None => buffers.view(image.buffer_view.with_context(|| format!("{name} has no data"))?)?.into(),
            };
            Image::decode(&bytes, &name, max_side)
        })
    }
}

fn base_color_texture(json: &json::Material) -> Option<&Info> {
    match json.extensions.as_ref().and_then(|all| all.pbr_specular_glossiness.as_ref()) {
        Some(glossy) => glossy.diffuse_texture.as_ref(),
        None => json.pbr_metallic_roughness.base_color_texture.as_ref(),
    }
}

/// A vertex has one pair of texture coordinates, so the base colour's mapping serves the normal map too.
pub(super) fn uv_mapping(json: &json::Material) -> UvMapping {
    let Some(info) = base_color_texture(json) else {
        return UvMapping {
            set: json.normal_texture.as_ref().map_or(0, |info| info.tex_coord),
            ..UvMapping::default()
        };
    };
    match info.extensions.as_ref().and_then(|all| all.texture_transform.as_ref()) {
        None => UvMapping { set: info.tex_coord, ..UvMapping::default() },
        Some(map) => UvMapping {
            set: map.tex_coord.unwrap_or(info.tex_coord),
            // The angle is counter-clockwise in an image whose v runs down.
            transform: Affine2::from_scale_angle_translation(map.scale.0.into(), -map.rotation.0, map.offset.0.into()),
        },
    }
}
