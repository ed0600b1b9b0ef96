//! From text to a `Unit`. The text has no comments or includes left, and its lines count from 1.

mod built_ins;
mod constant;
mod effects;
mod macros;
mod parse;
mod preprocess;
mod tokens;
mod unit;

pub use built_ins::{Stage, built_in_inputs, built_in_outputs, built_in_type};
pub use effects::{Write, WriteKind};
pub use preprocess::join_macro_calls;
pub use tokens::Unreadable;
pub use unit::{Function, Loop, Span, Statement, StatementKind, Storage, Type, Unit, Variable};
