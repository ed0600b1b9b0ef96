//! An indirect draw takes its counts from a buffer, where a shader can have left any number.

use crate::host::inspect::indirect::{Counts, indirect_counts};
use crate::host::inspect::recorder::Intercepted;
use crate::kit::gl::Gl;

/// Some thirty times what a lesson asks for. A draw so large cannot be paused.
const MOST_VERTICES: u64 = 5_000_000;

/// Why the draw must be left out.
pub fn endless_draw(gl: &Gl, call: &Intercepted) -> Option<String> {
    let Counts { vertices, instances } =
        indirect_counts(gl, call)?.into_iter().find(|it| it.total() > MOST_VERTICES)?;
    Some(format!(
        "{} is asked for {instances} instances of {vertices} vertices, and is left out: the limit is \
         {MOST_VERTICES} in all. Look at what is written to its command",
        call.function
    ))
}
