//! The ground floor: everything that a lesson needs and does not teach. It knows neither the chapters nor the host.

mod distinct;
mod draw;
mod files;
pub mod foreign;
pub mod gl;
pub mod glsl;
mod lesson;
pub mod media;
pub mod overlay;
pub mod params;
pub mod prelude;
pub mod sandbox;
pub mod scene;
pub mod shader;

pub use distinct::distinct;
pub use draw::{Atlas, Attachment, Cached, Target, mip_levels};
pub use files::{Files, Origin, embedded_files, is_in_course_folder};
pub use lesson::{
    AnyDemo, Assets, Baked, Button, Camera, Catalogue, Chapter, Effort, FRAME_RATE, Frame, FrameSetup, ImageView, Info,
    Input, InputKind, Inputs, Keyboard, Lesson, Mirror, MirroredField, Moment, NamedReadout, Orbit, Placement, Pointer,
    PointerAction, Readout, Rect, TextStyle, View,
};
