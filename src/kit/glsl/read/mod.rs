//! From text to a `Unit`. The text has been through `code_lines` and has no includes left, and its lines count from 1.

mod built_ins;
mod comments;
mod constant;
mod divisors;
mod effects;
mod macros;
mod parse;
mod preprocess;
mod tokens;
mod unit;

pub use built_ins::{Stage, built_in_inputs, built_in_outputs, built_in_type};
pub use comments::code_lines;
pub use divisors::{ZeroCause, ZeroDivisor};
pub use effects::{Write, WriteKind};
pub use preprocess::join_macro_calls;
pub use tokens::{Unreadable, is_in_name, words};
pub use unit::{Function, Loop, Span, Statement, StatementKind, Storage, Type, Unit, Variable};
