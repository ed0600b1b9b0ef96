mod decals;
mod gbuffer;
mod light_volumes;
mod packed_gbuffer;
mod stencil_volumes;
mod transparency;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 13,
    title: "Deferred lights and decals",
    demos: &[
        Entry::of::<packed_gbuffer::PackedGbuffer>(),
        Entry::of::<light_volumes::LightVolumes>(),
        Entry::of::<stencil_volumes::StencilVolumes>(),
        Entry::of::<decals::Decals>(),
        Entry::of::<transparency::Transparency>(),
    ],
};
