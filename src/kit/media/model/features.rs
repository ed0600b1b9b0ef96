//! What a model has that only some demos show.

use std::fmt;

use super::material::{Alpha, Material};
use super::rig::Rig;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    ColorMaps,
    NormalMaps,
    NormalScale,
    SurfaceMaps,
    OcclusionMaps,
    EmissiveMaps,
    SeparateUvs,
    Glass,
    Unlit,
    PointsAndLines,
    Animations,
    MorphTargets,
    Cameras,
}

impl Feature {
    pub(super) fn all_in(materials: &[Material], rig: &Rig) -> Vec<Feature> {
        let any = |has: fn(&Material) -> bool| materials.iter().any(has);
        let features = [
            (Self::ColorMaps, any(|it| it.base_color_map.is_some())),
            (Self::NormalMaps, any(|it| it.normal_map.is_some())),
            (Self::NormalScale, any(|it| it.normal_map.is_some() && it.detail.normal_scale != 1.0)),
            (Self::SurfaceMaps, any(|it| it.detail.surface_map.is_some())),
            (Self::OcclusionMaps, any(|it| it.detail.occlusion_map.is_some())),
            (Self::EmissiveMaps, any(|it| it.detail.emissive_map.is_some())),
            (Self::SeparateUvs, any(|it| it.normal_map.as_ref().is_some_and(|map| map.own_uv.is_some()))),
            (Self::Glass, any(|it| it.detail.alpha == Alpha::Blend)),
            (Self::Unlit, any(|it| it.detail.is_unlit)),
            (Self::PointsAndLines, rig.shapes.iter().any(|shape| shape.mode != glow::TRIANGLES)),
            (Self::Animations, !rig.animations.is_empty()),
            (Self::MorphTargets, rig.shapes.iter().any(|shape| !shape.morph_targets.is_empty())),
            (Self::Cameras, !rig.cameras.is_empty()),
        ];
        features.into_iter().filter_map(|(feature, is_there)| is_there.then_some(feature)).collect()
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::ColorMaps => "colour textures",
            Self::NormalMaps => "normal maps",
            Self::NormalScale => "the strength of normal maps",
            Self::SurfaceMaps => "metallic-roughness textures",
            Self::OcclusionMaps => "occlusion textures",
            Self::EmissiveMaps => "emissive textures",
            Self::SeparateUvs => "the normal map's own coordinates",
            Self::Glass => "glass and other blending",
            Self::Unlit => "unlit shading",
            Self::PointsAndLines => "points and lines",
            Self::Animations => "animations",
            Self::MorphTargets => "the changes of morph targets",
            Self::Cameras => "cameras",
        })
    }
}
