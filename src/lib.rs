//! A native OpenGL 4.5 playground. The binaries call [`run_playground`] and [`run_chapter`]; the tests drive demos
//! without a window through [`Playground`].

#[path = "../chapters/mod.rs"]
mod chapters;
mod host;
mod kit;

use std::path::Path;
use std::process::ExitCode;

pub use host::{Playground, Texels};
pub use kit::{Button, Camera, InputKind, PointerAction};

/// The `playground` program, on this process's arguments.
pub fn run_playground() -> ExitCode {
    host::cli::run_playground(chapters::CATALOGUE)
}

/// A `chapterNN` program, on this process's arguments.
pub fn run_chapter(number: u8) -> ExitCode {
    host::cli::run_chapter(chapters::CATALOGUE, number)
}

/// Opens a demo such as `09/stencil` on a GL context of its own, which is current on this thread until the result is
/// dropped: keep one at a time. `root` is as `--root`.
pub fn open(id: &str, root: Option<&Path>) -> anyhow::Result<Playground> {
    Playground::open(chapters::CATALOGUE, id, root)
}
