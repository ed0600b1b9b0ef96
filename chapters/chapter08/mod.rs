mod moving_least_squares;
mod quad_warp;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 8,
    title: "Image warping",
    demos: &[Entry::of::<quad_warp::QuadWarp>(), Entry::of::<moving_least_squares::MovingLeastSquares>()],
};
