mod blending;
mod color_mask;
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

choice!(
    /// The stencil test and the depth test choose from the same eight.
    Comparison {
        Never = glow::NEVER,
        Less = glow::LESS,
        Equal = glow::EQUAL,
        Lequal = glow::LEQUAL,
        Greater = glow::GREATER,
        Notequal = glow::NOTEQUAL,
        Gequal = glow::GEQUAL,
        Always = glow::ALWAYS,
    }
);
