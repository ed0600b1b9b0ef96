//! Explains a frame by drawing it again with rewritten shaders beside the real ones. Every value comes from the driver.

mod aside;
mod counts;
mod emitted;
mod examine;
mod fragments;
mod history;
mod indices;
mod listing;
mod lost;
mod memory;
mod outcome;
mod paint;
mod probes;
mod spoiled;
mod strays;
#[cfg(test)]
mod tests;
mod trace;
mod vertices;

pub use counts::{Counts, counts};
pub use examine::{all_warnings, examine};
pub use history::{Change, Covering, History, Spot, history};
pub use listing::{Line, Listing, Repeats, Turns};
pub use outcome::Outcome;
pub use paint::paint;
pub use probes::{Probes, VariableAt};
pub use strays::find_strays;
pub use trace::{Step, Subject, Trace, number_text, trace};
pub use vertices::{VERTICES_PER_PAGE, VertexTable, vertex_table};
