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

pub use expand::expand_program;
pub use library::Library;
pub use program::Program;
pub use spec::ProgramSpec;
