//! Shaders that were written for other programs: which files make one up, what its dialect is, and what its names
//! mean. It makes no GL call.

mod channel;
mod dialect;
mod directives;
mod faces;
mod names;
mod overloads;
pub mod prelude;
mod reading;
mod site;
mod toy;
mod translate;
mod varyings;
mod wiring;

pub use channel::{Channel, ChannelWish, Filter, Medium, SamplerKind, Texels};
pub use dialect::{Dialect, assumed_version};
pub use directives::{Directive, uniform_declaration};
pub use names::{Attribute, Canvas, Feed, channel_number, usual_value};
pub use toy::{Brought, Fault, Pass, Stamp, Toy};
pub use translate::{Setting, Translation, translate};
