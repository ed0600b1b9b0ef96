//! Slow GL work, done a little at a time so that the window can answer in between.
//!
//! The work runs on a stack of its own. Each long draw is made many times over, scissored to another part of its
//! target, and between two parts the work can be paused. Demos need no code for it.

mod allocator;
mod batches;
mod cutting;
mod divisible;
mod pacer;
mod recount;
mod slabs;
mod status;
mod task;

pub use allocator::Allocator;
pub use batches::InBatches;
pub use pacer::Care;
pub use recount::FreshQuery;
pub use slabs::InSlabs;
pub use status::{counting_repeats, is_abandoned, is_paused, knowing_writes, to_the_end, working_clock};
pub use task::Task;
