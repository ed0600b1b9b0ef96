mod frag_coord;
mod frag_depth;
mod front_facing;
mod interface_blocks;
mod point_size;
mod vertex_id;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 2,
    title: "Built-in variables",
    demos: &[
        Entry::of::<point_size::PointSize>(),
        Entry::of::<vertex_id::VertexId>(),
        Entry::of::<frag_coord::FragCoord>(),
        Entry::of::<front_facing::FrontFacing>(),
        Entry::of::<frag_depth::FragDepth>(),
        Entry::of::<interface_blocks::InterfaceBlocks>(),
    ],
};
