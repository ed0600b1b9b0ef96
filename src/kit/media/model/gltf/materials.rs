//! glTF materials and their textures.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use anyhow::{Context, Result};
use glam::{Affine2, Mat2, Vec2, Vec3, Vec4};
use gltf::json::extensions::material::PbrSpecularGlossiness;
use gltf::json::extensions::texture::TextureTransform;
use gltf::json::material::AlphaMode;
use gltf::json::texture::Info;
use gltf::json::validation::Checked::Valid;
use gltf::json::{self, Index, Texture};
use serde_json::Value;

use super::buffers::{Buffers, decode_embedded, is_embedded};
use super::get;
use super::glossy::{DIELECTRIC, Glossy};
use crate::kit::media::Image;
use crate::kit::media::model::material::{Alpha, Detail, Map, Material, Sampling, ScaledMap, UvMapping, within};
use crate::kit::media::model::textures::{Product, Recipe, Textures};

/// glTF's v runs down the image, and GL's runs up.
pub(super) const PLAIN_UV: UvMapping =
    UvMapping { set: 0, transform: Affine2 { matrix2: Mat2::from_cols(Vec2::X, Vec2::NEG_Y), translation: Vec2::Y } };

pub(super) struct Materials<'a> {
    buffers: &'a Buffers<'a>,
    textures: Textures,
    converted: Vec<Material>,
    /// By the file's index: the place in `converted`, and the mapping that `Vertex::uv` follows.
    known: HashMap<usize, (usize, UvMapping)>,
}

/// A material's use of a texture.
#[derive(Clone, Copy)]
struct Usage {
    texture: Index<Texture>,
    mapping: UvMapping,
}

impl<'a> Materials<'a> {
    pub fn new(buffers: &'a Buffers, max_side: u32) -> Self {
        Materials { buffers, textures: Textures::new(max_side), converted: Vec::new(), known: HashMap::new() }
    }

    /// Its number in the model, the material, and the mapping for `Vertex::uv`.
    pub fn get(&mut self, index: Index<json::Material>) -> Result<(usize, &Material, UvMapping)> {
        if !self.known.contains_key(&index.value()) {
            let (material, mapping) = self.convert(get(self.buffers.root, index, "material")?);
            self.known.insert(index.value(), (self.converted.len(), mapping));
            self.converted.push(material.clamped());
        }
        let (number, mapping) = self.known[&index.value()];
        Ok((number, &self.converted[number], mapping))
    }

    pub fn finish(self, notices: &mut Vec<String>) -> Vec<Material> {
        notices.extend(self.textures.notices);
        self.converted
    }

    fn convert(&mut self, json: &json::Material) -> (Material, UvMapping) {
        let (pbr, extensions) = (&json.pbr_metallic_roughness, json.extensions.as_ref());
        let glossy = extensions.and_then(|all| all.pbr_specular_glossiness.as_ref());
        let (color, surface) = match glossy {
            Some(glossy) => (&glossy.diffuse_texture, &glossy.specular_glossiness_texture),
            None => (&pbr.base_color_texture, &pbr.metallic_roughness_texture),
        };
        let usages = [
            color.as_ref().map(Usage::of),
            json.normal_texture
                .as_ref()
                .map(|it| Usage::untyped(it.index, it.tex_coord, it.extensions.as_ref().map(|all| &all.others))),
            surface.as_ref().map(Usage::of),
            json.occlusion_texture
                .as_ref()
                .map(|it| Usage::untyped(it.index, it.tex_coord, it.extensions.as_ref().map(|all| &all.others))),
            json.emissive_texture.as_ref().map(Usage::of),
        ];
        let shared = usages.iter().flatten().next().map_or(PLAIN_UV, |usage| usage.mapping);
        let [base_color_map, normal_map, surface_map, occlusion_map, emissive_map] =
            usages.map(|usage| self.map(usage?, shared));

        let strength = extensions.and_then(|all| all.emissive_strength.as_ref()).map_or(1.0, |e| e.emissive_strength.0);
        let (glow, factors) = (
            Vec3::from(json.emissive_factor.0) * strength,
            Vec3::new(1.0, pbr.roughness_factor.0, pbr.metallic_factor.0),
        );
        // These two maps come with factors of 1, so a lost one would make the whole model metal, or glow white.
        let is_surface_lost = surface.is_some() && surface_map.is_none();
        let mut material = Material {
            name: json.name.clone().unwrap_or_default(),
            base_color: pbr.base_color_factor.0.into(),
            emissive: if json.emissive_texture.is_some() { Vec3::ZERO } else { glow },
            roughness: if is_surface_lost { 0.5 * factors.y } else { factors.y },
            metallic: if is_surface_lost { 0.0 } else { factors.z },
            base_color_map,
            alpha_cutoff: 0.0,
            normal_map,
            detail: Detail {
                surface_map: surface_map.map(|map| ScaledMap { map, factor: factors }),
                emissive_map: emissive_map.map(|map| ScaledMap { map, factor: glow }),
                occlusion_map,
                occlusion_strength: json.occlusion_texture.as_ref().map_or(1.0, |it| it.strength.0),
                normal_scale: json.normal_texture.as_ref().map_or(1.0, |it| it.scale),
                alpha: match json.alpha_mode {
                    Valid(AlphaMode::Mask) => Alpha::Mask(json.alpha_cutoff.unwrap_or_default().0),
                    Valid(AlphaMode::Blend) => Alpha::Blend,
                    _ => Alpha::Opaque,
                },
                is_double_sided: json.double_sided,
                is_unlit: extensions.is_some_and(|all| all.unlit.is_some()),
            },
        };
        if let Some(glossy) = glossy {
            self.convert_glossy(glossy, is_surface_lost, &mut material);
        }
        self.simplify(&mut material);
        (material, shared)
    }

    /// `material` comes with the diffuse and the specular map in the places of the two that are made from them.
    fn convert_glossy(&mut self, json: &PbrSpecularGlossiness, is_specular_lost: bool, material: &mut Material) {
        let unit = |color: Vec4| color.map(|channel| within(channel, 1.0));
        let specular = Vec3::from(json.specular_factor.0).extend(json.glossiness_factor.0);
        let specular = if is_specular_lost { Vec3::ZERO.extend(0.5) } else { unit(specular) };
        let factors = Glossy { diffuse: unit(json.diffuse_factor.0.into()), specular };
        (material.base_color, material.roughness) = (factors.base_color(), factors.roughness());
        material.metallic = factors.metallic();

        let maps = [material.base_color_map.clone(), material.detail.surface_map.take().map(|it| it.map)];
        let is_plain_dielectric = maps[1].is_none() && specular.truncate().max_element() <= DIELECTRIC;
        let Some(first) = maps.iter().flatten().next().filter(|_| !is_plain_dielectric) else { return };
        let images = maps.each_ref().map(|map| map.as_ref().map(|map| &*map.image));
        let opaque = Glossy { diffuse: factors.diffuse.with_w(1.0), ..factors };
        let mut derive = |product, make: fn(Glossy, [Option<&Image>; 2]) -> Image| {
            let factors = bytemuck::cast([opaque.diffuse, specular]);
            let recipe = Recipe { product, images: images.map(|it| it.map(std::ptr::from_ref)), factors };
            Some(Map { image: self.textures.derived(recipe, || make(opaque, images))?, ..first.clone() })
        };
        if let (Some(color), Some(map)) =
            (derive(Product::Color, Glossy::base_color_map), derive(Product::Surface, Glossy::surface_map))
        {
            (material.base_color, material.base_color_map) = (Vec4::ONE.with_w(factors.diffuse.w), Some(color));
            material.detail.surface_map = Some(ScaledMap { map, factor: Vec3::ONE });
        }
    }

    /// Fills in what most lessons use in place of the detail.
    fn simplify(&mut self, material: &mut Material) {
        if let Some(ScaledMap { map, factor }) = &material.detail.surface_map {
            [_, material.roughness, material.metallic] = (factor * self.textures.mean(&map.image, false)).to_array();
        }
        if let Some(ScaledMap { map, factor }) = &material.detail.emissive_map {
            material.emissive = factor * self.textures.mean(&map.image, true);
        }
        material.alpha_cutoff = match (material.detail.alpha, &material.base_color_map) {
            (Alpha::Mask(cutoff), _) => cutoff / material.base_color.w,
            (Alpha::Blend, Some(map)) => self.textures.blend_cutoff(&map.image),
            _ => 0.0,
        };
    }

    fn map(&mut self, Usage { texture, mapping }: Usage, shared: UvMapping) -> Option<Map> {
        let (image, root) = (self.image(texture)?, self.buffers.root);
        let mut sampling = Sampling::SMOOTH_REPEAT;
        if let Some(sampler) = root.get(texture)?.sampler.and_then(|index| root.get(index)) {
            let wrap = |mode| {
                if let Valid::<json::texture::WrappingMode>(mode) = mode { mode.as_gl_enum() } else { glow::REPEAT }
            };
            sampling.wrap = [sampler.wrap_s, sampler.wrap_t].map(wrap);
            if let Some(Valid(filter)) = sampler.min_filter {
                sampling.minify = filter.as_gl_enum();
            }
            if let Some(Valid(filter)) = sampler.mag_filter {
                sampling.magnify = filter.as_gl_enum();
            }
        }
        let own_uv = Some(mapping).filter(|&mapping| mapping != shared);
        if own_uv.is_some_and(|mapping| mapping.set > 1) {
            self.textures.notices.push("a texture is left out: it reads a third set of coordinates".into());
            return None;
        }
        Some(Map { image, sampling, own_uv })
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

impl Usage {
    fn of(info: &Info) -> Self {
        Self::new(info.index, info.tex_coord, info.extensions.as_ref().and_then(|all| all.texture_transform.as_ref()))
    }

    /// The crate leaves the extensions of normal and occlusion textures as JSON.
    fn untyped(texture: Index<Texture>, set: u32, extensions: Option<&serde_json::Map<String, Value>>) -> Self {
        let transform =
            extensions.and_then(|all| serde_json::from_value(all.get("KHR_texture_transform")?.clone()).ok());
        Self::new(texture, set, transform.as_ref())
    }

    fn new(texture: Index<Texture>, set: u32, extension: Option<&TextureTransform>) -> Self {
        let Some(map) = extension else { return Self { texture, mapping: UvMapping { set, ..PLAIN_UV } } };
        // The angle is counter-clockwise in an image whose v runs down.
        let own = Affine2::from_scale_angle_translation(map.scale.0.into(), -map.rotation.0, map.offset.0.into());
        Self { texture, mapping: UvMapping { set: map.tex_coord.unwrap_or(set), transform: PLAIN_UV.transform * own } }
    }
}
