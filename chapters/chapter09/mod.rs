mod blending;
mod color_mask;
mod comparing;
mod depth;
mod dual_source;
mod layered;
mod logic_op;
mod multiple_targets;
mod provoking_vertex;
mod scissor_array;
mod stencil;
mod still_life;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 9,
    title: "Fragment processing and the framebuffer",
    demos: &[
        Entry::of::<provoking_vertex::ProvokingVertex>(),
        Entry::of::<scissor_array::ScissorArray>(),
        Entry::of::<stencil::Stencil>(),
        Entry::of::<depth::Depth>(),
        Entry::of::<blending::Blending>(),
        Entry::of::<dual_source::DualSource>(),
        Entry::of::<logic_op::LogicOp>(),
        Entry::of::<color_mask::ColorMask>(),
        Entry::of::<multiple_targets::MultipleTargets>(),
        Entry::of::<layered::Layered>(),
    ],
};
