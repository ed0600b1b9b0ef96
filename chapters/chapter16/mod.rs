mod gpu_culling;
mod ray_tracing;
mod streaming;
mod terrain;
mod tessellation;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 16,
    title: "More work for the GPU",
    demos: &[
        Entry::of::<tessellation::Tessellation>(),
        Entry::of::<terrain::Terrain>(),
        Entry::of::<gpu_culling::GpuCulling>(),
        Entry::of::<streaming::Streaming>(),
        Entry::of::<ray_tracing::RayTracing>(),
    ],
};
