mod image_based_lighting;
mod model_viewer;
mod pbr;
mod skinning;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 14,
    title: "Materials and models",
    demos: &[
        Entry::of::<pbr::Pbr>(),
        Entry::of::<image_based_lighting::ImageBasedLighting>(),
        Entry::of::<skinning::Skinning>(),
        Entry::of::<model_viewer::ModelViewer>(),
    ],
};
