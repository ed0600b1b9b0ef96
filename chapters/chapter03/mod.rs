mod byte_map;
mod row_major;
mod shared_block;
mod std140_layout;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 3,
    title: "Uniform buffers",
    demos: &[
        Entry::of::<std140_layout::Std140Layout>(),
        Entry::of::<shared_block::SharedBlock>(),
        Entry::of::<row_major::RowMajor>(),
    ],
};
