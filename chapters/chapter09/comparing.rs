//! What the stencil test and the depth test share.

use crate::kit::prelude::*;

/// Draws a mesh in one colour, `paint`, under fixed lights.
pub const SOLID: ProgramSpec = ProgramSpec::new("solid", &["chapter09/solid.vert", "chapter09/solid.frag"]);

choice!(
    /// Both choose from the same eight.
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
