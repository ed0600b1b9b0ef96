//! From GLSL files to linked programs, with errors and warnings that point at the learner's own lines.

mod brought;
mod compile;
mod diagnostic;
mod errors;
mod expand;
mod expanded;
mod guard;
mod interface;
mod library;
mod log;
mod program;
mod remarks;
mod spec;
mod stage;
#[cfg(test)]
mod tests;
mod tweak;
mod uniform;
mod variant;
mod waiting;

pub use brought::BUFFERS;
pub use diagnostic::{Diagnostic, SourceLine};
pub use expand::expand_program;
pub use expanded::{Place, Source};
pub use guard::reserved_binding;
pub use interface::{ActiveUniform, Numbers, shape_of};
pub use library::Library;
pub use program::{Program, Revision};
pub use spec::ProgramSpec;
pub use stage::StageText;
pub use variant::Variant;
pub use waiting::note_progress;
