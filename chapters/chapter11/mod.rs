mod depth_of_field;
mod forward_scene;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 11,
    title: "Scenes and cameras",
    demos: &[Entry::of::<forward_scene::ForwardScene>(), Entry::of::<depth_of_field::DepthOfField>()],
};
