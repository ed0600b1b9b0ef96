mod sandbox;
mod textured_cube;
mod triangle;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 1,
    title: "First steps",
    demos: &[
        Entry::of::<triangle::Triangle>(),
        Entry::of::<textured_cube::TexturedCube>(),
        Entry::of::<sandbox::Sandbox>(),
    ],
};
