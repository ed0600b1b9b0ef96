mod histogram;
mod minmax_reduce;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 10,
    title: "Storage buffers and compute",
    demos: &[Entry::of::<histogram::Histogram>(), Entry::of::<minmax_reduce::MinmaxReduce>()],
};
