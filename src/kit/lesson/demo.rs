//! The `Demo` trait, and what a demo says of itself.

use anyhow::Result;

use super::mirror::Mirror;
use super::{Assets, Frame, IMAGE_VIEW, LABELS, Orbit, Pointer};
use crate::kit::gl::Gl;
use crate::kit::params::{ParamSet, Value};
use crate::kit::shader::ProgramSpec;

/// One lesson. Its picture depends only on its parameters, its inputs, the size and the time.
pub trait Demo: Sized + 'static {
    const INFO: Info;
    type Params: ParamSet;

    /// Creates the demo's GL objects. Runs again when the learner brings another file.
    fn new(gl: &Gl, assets: &Assets) -> Result<Self>;

    /// Work that time, size and view do not affect. Runs before `draw` when a parameter or a shader has changed.
    fn compute(&mut self, _gl: &Gl, _frame: &mut Frame, _params: &Self::Params) -> Result<()> {
        Ok(())
    }

    /// Starts with GL's default state, the picture's framebuffer bound and the viewport covering it.
    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Self::Params) -> Result<()>;

    /// Turns the mouse into parameter changes. Returning `false` leaves the event to orbiting, panning and zooming.
    fn pointer(&mut self, _gl: &Gl, _pointer: &Pointer, _params: &mut Self::Params) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
pub enum View {
    Flat,
    Orbit(Orbit),
    Image,
}

/// What the host knows about a demo without running it.
#[derive(Clone, Copy)]
pub struct Info {
    pub name: &'static str,
    pub title: &'static str,
    pub section: Option<&'static str>,
    pub view: View,
    pub antialiased: bool,
    pub slow_to_compile: bool,
    pub labelled: bool,
    /// One line on what the mouse does, shown under the picture.
    pub mouse_help: Option<&'static str>,
    pub mirrors: &'static [Mirror],
    programs: &'static [ProgramSpec],
}

impl Info {
    pub const fn new(name: &'static str, title: &'static str, programs: &'static [ProgramSpec]) -> Self {
        Self {
            name,
            title,
            section: None,
            view: View::Flat,
            antialiased: false,
            slow_to_compile: false,
            labelled: false,
            mouse_help: None,
            mirrors: &[],
            programs,
        }
    }

    pub const fn section(self, section: &'static str) -> Self {
        Self { section: Some(section), ..self }
    }

    /// A perspective camera that the mouse orbits. Adds `camera-yaw`, `camera-pitch` and `camera-distance`.
    pub const fn orbit(self, orbit: Orbit) -> Self {
        Self { view: View::Orbit(orbit), ..self }
    }

    /// Works on `Assets::image` and ends with `Frame::show_image`. Adds `zoom`, `pan` and `wipe`.
    pub const fn image(self) -> Self {
        Self { view: View::Image, ..self }
    }

    /// The picture's framebuffer has four samples per pixel. Adds `antialias`.
    pub const fn antialiased(self) -> Self {
        Self { antialiased: true, ..self }
    }

    /// A driver may take seconds over its shaders, though a cache of them hides that. Its drafts keep the antialiasing,
    /// so that a drag does not wait for them to be compiled again.
    pub const fn slow_to_compile(self) -> Self {
        Self { slow_to_compile: true, ..self }
    }

    /// Calls `Frame::label`. Adds `labels`.
    pub const fn labelled(self) -> Self {
        Self { labelled: true, ..self }
    }

    pub const fn mouse(self, help: &'static str) -> Self {
        Self { mouse_help: Some(help), ..self }
    }

    pub const fn mirrors(self, mirrors: &'static [Mirror]) -> Self {
        Self { mirrors, ..self }
    }

    pub fn is_image_demo(&self) -> bool {
        matches!(self.view, View::Image)
    }

    /// The demo's own programs, then those that its view and labels need.
    pub fn programs(&self) -> impl Iterator<Item = &'static ProgramSpec> + use<> {
        let image_view = self.is_image_demo().then_some(&IMAGE_VIEW);
        self.programs.iter().chain(image_view).chain(self.labelled.then_some(&LABELS))
    }
}

/// A running demo with its parameter type erased.
pub trait AnyDemo {
    fn compute(&mut self, gl: &Gl, frame: &mut Frame, values: &[Value]) -> Result<()>;
    fn draw(&mut self, gl: &Gl, frame: &mut Frame, values: &[Value]) -> Result<()>;
    /// The new values, if the demo took the event.
    fn pointer(&mut self, gl: &Gl, pointer: &Pointer, values: &[Value]) -> Option<Vec<Value>>;
}

impl<D: Demo> AnyDemo for D {
    fn compute(&mut self, gl: &Gl, frame: &mut Frame, values: &[Value]) -> Result<()> {
        Demo::compute(self, gl, frame, &D::Params::from_values(values))
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, values: &[Value]) -> Result<()> {
        Demo::draw(self, gl, frame, &D::Params::from_values(values))
    }

    fn pointer(&mut self, gl: &Gl, pointer: &Pointer, values: &[Value]) -> Option<Vec<Value>> {
        let mut params = D::Params::from_values(values);
        Demo::pointer(self, gl, pointer, &mut params).then(|| params.to_values())
    }
}
