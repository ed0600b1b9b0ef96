mod minmax_mipmap;
mod mipmap;
mod n_buffers;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 5,
    title: "Image pyramids",
    demos: &[
        Entry::of::<mipmap::Mipmap>(),
        Entry::of::<minmax_mipmap::MinmaxMipmap>(),
        Entry::of::<n_buffers::NBuffers>(),
    ],
};
