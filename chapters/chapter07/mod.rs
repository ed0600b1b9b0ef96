mod normal_lines;
mod particles;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 7,
    title: "Geometry shaders",
    demos: &[Entry::of::<normal_lines::NormalLines>(), Entry::of::<particles::Particles>()],
};
