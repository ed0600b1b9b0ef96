mod circles;
mod holes;
mod pull_push;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 6,
    title: "Hole filling",
    demos: &[Entry::of::<holes::Holes>(), Entry::of::<pull_push::PullPush>()],
};
