//! Exercises: what they ask, the learner's answers and progress, and the verdict on an answer.

mod cases;
mod check;
mod description;
mod glsl;
mod grid;
mod judge;
mod prove;
mod rust;
mod verdict;
mod work;

pub use cases::Case;
pub use description::{Exercise, Kind, Language, find_exercise, load_exercises};
pub use glsl::{GlslRunner, apply_case};
pub use judge::Judge;
pub use prove::prove;
pub use rust::{RustRunner, serve_if_asked};
pub use verdict::Verdict;
pub use work::{Progress, State, Work};
