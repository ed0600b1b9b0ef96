mod cel_shading;
mod deferred;
mod environment_map;
mod fog;
mod gloss_map;
mod normal_map;
mod phong;
mod rim_light;
mod shadow_map;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 12,
    title: "Rendering techniques",
    demos: &[
        Entry::of::<phong::Phong>(),
        Entry::of::<rim_light::RimLight>(),
        Entry::of::<normal_map::NormalMap>(),
        Entry::of::<environment_map::EnvironmentMap>(),
        Entry::of::<gloss_map::GlossMap>(),
        Entry::of::<shadow_map::ShadowMap>(),
        Entry::of::<fog::Fog>(),
        Entry::of::<cel_shading::CelShading>(),
        Entry::of::<deferred::Deferred>(),
    ],
};
