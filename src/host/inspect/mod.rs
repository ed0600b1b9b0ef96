//! Looks inside a frame: its calls, state, targets, buffers and timing. Nothing here knows about imgui.

pub mod blocks;
pub mod capture;
pub mod census;
pub mod dump;
pub mod indirect;
pub mod names;
pub mod preview;
pub mod recorder;
pub mod scissors;
pub mod state;
pub mod texels;
pub mod textures;
pub mod timing;
pub mod units;
pub mod written;
