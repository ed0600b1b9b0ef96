//! From GLSL files to linked programs, with errors that point at the learner's own lines.

mod comments;
mod diagnostic;
mod expand;
mod library;
mod log;
mod program;
mod spec;
#[cfg(test)]
mod tests;
mod tweak;
mod uniform;

pub use diagnostic::Diagnostic;
pub use expand::{Expanded, expand_program};
pub use library::Library;
pub use program::Program;
pub use spec::ProgramSpec;
