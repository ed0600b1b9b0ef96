//! Gives a shader from elsewhere what it expects: uniforms by their usual names, textures, buffers and a model.

mod buffers;
mod feeding;
mod model;
mod notices;
mod stand_ins;
mod textures;

pub use buffers::Buffers;
pub use feeding::{Feeder, Scene, Supply, reads_mouse, uses_mouse};
pub use model::AnyModel;
pub use notices::{dialects, matches, notices, why_blank};
