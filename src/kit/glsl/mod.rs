//! GLSL as text: reading it and rewriting it. There is no GL here, and no interpreter: the driver runs what comes out.

mod read;
pub mod rewrite;
mod shape;
#[cfg(test)]
mod tests;

pub use read::{
    Function, Stage, Storage, Unit, Unreadable, Variable, ZeroCause, ZeroDivisor, code_lines, is_in_name,
    join_macro_calls, words,
};
pub use shape::{Scalar, Shape};
