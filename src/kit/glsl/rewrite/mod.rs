//! Adds code to a shader. Names that the guard and the debugger add start with `pgx_`.

mod edits;
mod emits;
mod first;
mod groups;
mod guard;
mod indices;
mod log;
mod loop_bounds;
mod outputs;
mod paint;
mod port;
mod sites;

pub use edits::Rewrite;
pub use emits::{Emitted, OutputLayout};
pub use groups::{ALL_GROUPS, FIRST_GROUP};
pub use guard::{LOOP_LIMIT, LoopReport, Trip, loop_limit, needs_guard};
pub use indices::{StrayIndex, subscripts};
pub use log::{Entry, HEADER_WORDS, Invocation, LogHeader, read_log};
pub use outputs::{Fault, OutputCheck, OutputFaults, float_outputs};
pub use port::{Port, is_added_name};
pub use sites::{Role, Site};
