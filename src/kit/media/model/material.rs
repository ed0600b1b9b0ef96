//! What a surface is made of.

use std::sync::Arc;

use glam::{Affine2, Vec3, Vec4};

use crate::kit::media::Image;

/// As most lessons shade it: a colour map, a normal map, and one value each for the rest.
#[derive(Clone, Debug, PartialEq)]
pub struct Material {
    pub name: String,
    /// Linear, and multiplied by the map.
    pub base_color: Vec4,
    pub emissive: Vec3,
    pub roughness: f32,
    pub metallic: f32,
    /// Encoded as sRGB.
    pub base_color_map: Option<Map>,
    /// The surface has holes where that map's alpha is below this.
    pub alpha_cutoff: f32,
    /// In tangent space, green up.
    pub normal_map: Option<Map>,
    pub detail: Detail,
}

/// The rest of a glTF material, which only the model viewer draws.
#[derive(Clone, Debug, PartialEq)]
pub struct Detail {
    /// Roughness in green and metallic in blue. Where there is one, `Material` has its mean.
    pub surface_map: Option<ScaledMap>,
    /// Encoded as sRGB. Likewise.
    pub emissive_map: Option<ScaledMap>,
    /// In red.
    pub occlusion_map: Option<Map>,
    pub occlusion_strength: f32,
    pub normal_scale: f32,
    pub alpha: Alpha,
    pub is_double_sided: bool,
    pub is_unlit: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Alpha {
    Opaque,
    /// Holes where it is below this.
    Mask(f32),
    Blend,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    pub image: Arc<Image>,
    pub sampling: Sampling,
    /// `None` reads `Vertex::uv`.
    pub own_uv: Option<UvMapping>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ScaledMap {
    pub map: Map,
    pub factor: Vec3,
}

/// In GL's constants, as glTF has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sampling {
    pub wrap: [u32; 2],
    pub minify: u32,
    pub magnify: u32,
}

/// From one of a file's sets of texture coordinates to those of an `Image`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UvMapping {
    pub set: u32,
    pub transform: Affine2,
}

impl Sampling {
    pub const SMOOTH_REPEAT: Self =
        Self { wrap: [glow::REPEAT; 2], minify: glow::LINEAR_MIPMAP_LINEAR, magnify: glow::LINEAR };
}

impl From<Arc<Image>> for Map {
    fn from(image: Arc<Image>) -> Self {
        Self { image, sampling: Sampling::SMOOTH_REPEAT, own_uv: None }
    }
}

impl Default for Material {
    /// Light grey plastic.
    fn default() -> Self {
        Material {
            name: "default".into(),
            base_color: Vec4::new(0.8, 0.8, 0.8, 1.0),
            emissive: Vec3::ZERO,
            roughness: 0.5,
            metallic: 0.0,
            base_color_map: None,
            alpha_cutoff: 0.0,
            normal_map: None,
            detail: Detail::default(),
        }
    }
}

impl Default for Detail {
    fn default() -> Self {
        Detail {
            surface_map: None,
            emissive_map: None,
            occlusion_map: None,
            occlusion_strength: 1.0,
            normal_scale: 1.0,
            alpha: Alpha::Opaque,
            is_double_sided: true,
            is_unlit: false,
        }
    }
}

impl Material {
    /// What glTF prescribes for a mesh that names none: rough white metal.
    pub fn of_bare_gltf_mesh() -> Self {
        let detail = Detail { is_double_sided: false, ..Detail::default() };
        Self { base_color: Vec4::ONE, roughness: 1.0, metallic: 1.0, detail, ..Self::default() }
    }

    /// Base colour, normal, surface, occlusion and emissive.
    pub fn maps(&self) -> [Option<&Map>; 5] {
        let Detail { surface_map, occlusion_map, emissive_map, .. } = &self.detail;
        let [surface, emissive] = [surface_map, emissive_map].map(|it| it.as_ref().map(|it| &it.map));
        [self.base_color_map.as_ref(), self.normal_map.as_ref(), surface, occlusion_map.as_ref(), emissive]
    }

    /// So clear that a lesson which cannot blend does better to leave it out.
    pub fn is_clear_glass(&self) -> bool {
        self.detail.alpha == Alpha::Blend && self.base_color.w < 0.2
    }

    /// Brings a file's numbers into the ranges that shaders count on.
    pub(super) fn clamped(mut self) -> Material {
        const BRIGHTEST: f32 = 10_000.0;
        let detail = &mut self.detail;
        for (scaled, max) in [(&mut detail.surface_map, 1.0), (&mut detail.emissive_map, BRIGHTEST)] {
            scaled.iter_mut().for_each(|it| it.factor = it.factor.map(|channel| within(channel, max)));
        }
        detail.occlusion_strength = within(detail.occlusion_strength, 1.0);
        detail.normal_scale = within(detail.normal_scale.abs(), 100.0).copysign(detail.normal_scale);
        Material {
            base_color: self.base_color.map(|channel| within(channel, 1.0)),
            emissive: self.emissive.map(|channel| within(channel, BRIGHTEST)),
            roughness: within(self.roughness, 1.0),
            metallic: within(self.metallic, 1.0),
            alpha_cutoff: within(self.alpha_cutoff, 1.0),
            ..self
        }
    }
}

pub(super) fn within(value: f32, max: f32) -> f32 {
    if value.is_nan() { 0.0 } else { value.clamp(0.0, max) }
}
