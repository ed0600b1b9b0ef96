mod box_blur;
mod grayscale;
mod invert;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 4,
    title: "Image filters",
    demos: &[Entry::of::<invert::Invert>(), Entry::of::<grayscale::Grayscale>(), Entry::of::<box_blur::BoxBlur>()],
};
