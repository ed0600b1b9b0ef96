//! What a demo is given for one frame, and what it hands back.

use std::cell::Cell;

use anyhow::Result;
use glam::{IVec2, Vec2, Vec3, Vec3Swizzles, ivec2};
use glow::HasContext;

use super::{Camera, ImageView, Keyboard, Label, Moment, NamedReadout, Readout};
use crate::kit::gl::Gl;
use crate::kit::shader::{Library, Program, ProgramSpec};

/// Pixels, from the bottom left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub origin: IVec2,
    pub size: IVec2,
}

impl Rect {
    pub fn aspect(&self) -> f32 {
        self.size.x.max(1) as f32 / self.size.y.max(1) as f32
    }

    /// The largest rectangle of that shape in the middle of this one.
    pub fn fitted(&self, aspect: f32) -> Self {
        let room = self.size.as_vec2();
        let size = room.min(Vec2::new(room.y * aspect, room.x / aspect)).round().as_ivec2();
        Self { origin: self.origin + (self.size - size) / 2, size }
    }

    /// The part between two corners, each given from -1 to 1 across the rectangle.
    pub fn part(&self, low: Vec2, high: Vec2) -> Self {
        let [low, high] = [low, high].map(|corner| self.pixel_at(corner).round().as_ivec2());
        Self { origin: low, size: high - low }
    }

    /// The pixel at a point given from -1 to 1 across the rectangle.
    pub fn pixel_at(&self, point: Vec2) -> Vec2 {
        self.origin.as_vec2() + (point * 0.5 + 0.5) * self.size.as_vec2()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Everything is computed in this frame, and the picture is the finished one.
    Full,
    /// Results may be kept from earlier frames, and the picture may improve over later ones.
    Interactive,
}

/// The host's side of a frame.
pub struct FrameSetup<'a> {
    pub gl: &'a Gl,
    pub library: &'a Library,
    pub picture: glow::Framebuffer,
    pub moment: Moment,
    pub keyboard: &'a Keyboard,
    pub effort: Effort,
    pub changed: bool,
    pub image_view: ImageView,
    /// Told of each pass as it starts.
    pub on_pass: &'a mut dyn FnMut(&str),
}

#[derive(Default)]
pub struct FrameOutput {
    pub readouts: Vec<NamedReadout>,
    pub labels: Vec<Label>,
    pub used_time: Cell<bool>,
    pub wants_another: bool,
}

pub struct Frame<'a> {
    /// Of the picture, in pixels; at least 1×1.
    pub size: IVec2,
    pub camera: Camera,
    pub(in crate::kit) setup: FrameSetup<'a>,
    pub(in crate::kit) output: FrameOutput,
    in_pass: bool,
}

impl<'a> Frame<'a> {
    pub fn new(size: IVec2, camera: Camera, setup: FrameSetup<'a>) -> Self {
        Self { size, camera, setup, output: FrameOutput::default(), in_pass: false }
    }

    /// Seconds. A demo that does not ask is still, and the window draws it only when something changes.
    pub fn time(&self) -> f32 {
        self.moment().time
    }

    /// The time, with the frame's number and the date.
    pub fn moment(&self) -> Moment {
        self.output.used_time.set(true);
        self.setup.moment
    }

    /// If not, the frame runs only for what it leaves to the next one.
    pub fn is_shown(&self) -> bool {
        self.setup.moment.is_shown
    }

    pub fn keyboard(&self) -> &'a Keyboard {
        // A press lasts for one frame, so there has to be a next.
        self.output.used_time.set(true);
        self.setup.keyboard
    }

    pub fn aspect(&self) -> f32 {
        self.size.x as f32 / self.size.y as f32
    }

    /// Ends the pass before and starts a new one, as a debug group. GL state carries over.
    pub fn pass(&mut self, name: &str) {
        self.end_pass();
        (self.setup.on_pass)(name);
        unsafe { self.setup.gl.push_debug_group(glow::DEBUG_SOURCE_APPLICATION, 0, name) };
        self.in_pass = true;
    }

    pub fn end_pass(&mut self) {
        if std::mem::take(&mut self.in_pass) {
            unsafe { self.setup.gl.pop_debug_group() };
        }
    }

    /// The latest good build of a program listed in the demo's `Info`. A saved edit replaces the program, and its
    /// uniforms with it, so set them in every frame.
    pub fn program(&self, spec: &ProgramSpec) -> Result<&'a Program> {
        self.setup.library.program(spec)
    }

    /// `program`, followed by `glUseProgram`.
    pub fn use_program(&self, spec: &ProgramSpec) -> Result<&'a Program> {
        let program = self.program(spec)?;
        unsafe { self.setup.gl.use_program(Some(program.handle())) };
        Ok(program)
    }

    /// The linker's words on a program declared with `may_fail_to_link`, if it did fail.
    pub fn link_error(&self, spec: &ProgramSpec) -> Option<&'a str> {
        self.setup.library.expected_link_error(spec)
    }

    /// The picture's framebuffer: RGBA8 colour, 24-bit depth and 8-bit stencil. It stores values as they are written.
    pub fn picture(&self) -> glow::Framebuffer {
        self.setup.picture
    }

    /// Binds the picture's framebuffer, with a viewport that covers it.
    pub fn bind_picture(&self) {
        unsafe { self.setup.gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.picture())) };
        self.set_viewport(self.whole());
    }

    pub fn set_viewport(&self, Rect { origin, size }: Rect) {
        unsafe { self.setup.gl.viewport(origin.x, origin.y, size.x, size.y) };
    }

    pub fn whole(&self) -> Rect {
        Rect { origin: IVec2::ZERO, size: self.size }
    }

    /// One cell of a grid over the picture, counted in reading order.
    pub fn cell(&self, index: i32, columns: i32, rows: i32) -> Rect {
        let corner = |cell: IVec2| cell * self.size / ivec2(columns, rows);
        let cell = ivec2(index % columns, rows - 1 - index / columns);
        Rect { origin: corner(cell), size: corner(cell + 1) - corner(cell) }
    }

    /// A rectangle in the top right corner. `size` is in shares of the picture's shorter side.
    pub fn inset(&self, size: Vec2) -> Rect {
        let unit = self.size.min_element() as f32;
        let size = (size * unit).as_ivec2();
        Rect { origin: self.size - size - (0.02 * unit) as i32, size }
    }

    /// The pixel at which the camera sees a point of the world.
    pub fn project(&self, point: Vec3) -> Vec2 {
        self.whole().pixel_at(self.camera.view_projection().project_point3(point).xy())
    }

    /// Publishes a value. One from `compute` stands until `compute` runs again.
    pub fn readout(&mut self, name: &'static str, value: impl Into<Readout>) {
        self.output.readouts.push(NamedReadout { name, value: value.into() });
    }

    pub fn take_readouts(&mut self) -> Vec<NamedReadout> {
        std::mem::take(&mut self.output.readouts)
    }

    /// Whether the demo may show an unfinished picture now, and improve it after `refine_later`.
    pub fn may_refine(&self) -> bool {
        self.setup.effort == Effort::Interactive
    }

    /// Whether anything that the picture depends on differs from the last frame. Always true without `may_refine`.
    pub fn changed(&self) -> bool {
        self.setup.changed
    }

    /// Asks for another frame even if nothing changes.
    pub fn refine_later(&mut self) {
        self.output.wants_another = true;
    }

    pub fn finish(mut self) -> FrameOutput {
        self.end_pass();
        self.output
    }
}
