mod ambient_occlusion;
mod bloom;
mod cascaded_shadows;
mod multisampling;
mod parallax;
mod point_shadows;
mod text;
mod tone_mapping;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 15,
    title: "Image quality",
    demos: &[
        Entry::of::<multisampling::Multisampling>(),
        Entry::of::<tone_mapping::ToneMapping>(),
        Entry::of::<bloom::Bloom>(),
        Entry::of::<ambient_occlusion::AmbientOcclusion>(),
        Entry::of::<parallax::Parallax>(),
        Entry::of::<point_shadows::PointShadows>(),
        Entry::of::<cascaded_shadows::CascadedShadows>(),
        Entry::of::<text::Text>(),
    ],
};
