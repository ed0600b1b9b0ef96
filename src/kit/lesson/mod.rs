//! What a lesson is: the `Demo` trait, and what a demo is given and hands back.

mod assets;
mod baked;
mod camera;
mod catalogue;
mod demo;
mod frame;
mod image_view;
mod inputs;
mod label;
mod mirror;
mod moment;
mod pointer;
mod readout;

pub use assets::Assets;
pub use baked::Baked;
pub use camera::{Camera, Orbit};
pub use catalogue::{Catalogue, Chapter, Entry, Lesson};
pub use demo::{AnyDemo, Demo, Info, View};
pub use frame::{Effort, Frame, FrameSetup, Rect};
pub use image_view::{IMAGE_VIEW, ImageView, Placement};
pub use inputs::{Input, InputKind, Inputs};
pub use label::{LABELS, Label, TextStyle};
pub(crate) use mirror::mirror;
pub use mirror::{Mirror, MirroredField};
pub use moment::{FRAME_RATE, Keyboard, Moment};
pub use pointer::{Button, Pointer, PointerAction};
pub use readout::{NamedReadout, Readout};
