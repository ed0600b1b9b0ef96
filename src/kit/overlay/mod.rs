//! The parts of a picture that no lesson is about: backdrops, insets, labels, handles and the image viewer.

mod handles;
mod image_view;
pub mod ink;
mod labels;
mod marks;
mod paper;
mod probe;
mod strip;
mod text;
mod writing;

use anyhow::Result;
use glow::HasContext;

pub use handles::{Edit, Handle, Handles};
pub use labels::{LABELS_PASS, LabelPainter};
pub use marks::{MARKS, Mark, frustum_edges};
pub use paper::Paper;
pub use probe::Probe;
pub use strip::{THUMBNAIL, Thumbnail};
pub use text::rasterize;
pub use writing::{numbers, page};

use super::gl::Texture;
use super::lesson::{Frame, Rect};
use super::shader::ProgramSpec;

/// List it in the demo's `Info` to use `Frame::backdrop`.
pub const BACKDROP: ProgramSpec = ProgramSpec::new("backdrop", &["common/fullscreen.vert", "common/backdrop.frag"]);

/// List it in the demo's `Info` to use `Frame::show_texture`.
pub const SHOW_TEXTURE: ProgramSpec =
    ProgramSpec::new("show-texture", &["common/fullscreen.vert", "common/show_texture.frag"]);

/// How `Frame::show_texture` turns texels into colours.
#[derive(Clone, Copy)]
pub enum Show {
    /// As they are stored.
    Color,
    /// The red channel as a grey ramp.
    Grey { black: f32, white: f32 },
}

impl Frame<'_> {
    /// Fills the viewport with a soft dark gradient. Call it before switching on the depth test or blending.
    pub fn backdrop(&self) -> Result<()> {
        self.use_program(&BACKDROP)?;
        self.setup.gl.draw_fullscreen();
        Ok(())
    }

    /// Stretches a 2D texture over part of the picture. It switches off the tests, blending and culling.
    pub fn show_texture(&self, texture: &Texture, place: Rect, show: Show) -> Result<()> {
        self.start_overlay();
        self.set_viewport(place);
        let program = self.use_program(&SHOW_TEXTURE)?;
        match show {
            Show::Color => program.set("is_grey", false).set("range", glam::Vec2::Y),
            Show::Grey { black, white } => program.set("is_grey", true).set("range", glam::vec2(black, white)),
        };
        texture.bind(0);
        self.setup.gl.draw_fullscreen();
        self.set_viewport(self.whole());
        Ok(())
    }

    fn start_overlay(&self) {
        let gl = self.setup.gl;
        unsafe {
            for test in [glow::BLEND, glow::CULL_FACE, glow::DEPTH_TEST, glow::SCISSOR_TEST, glow::STENCIL_TEST] {
                if gl.is_enabled(test) {
                    gl.disable(test);
                }
            }
        }
        self.bind_picture();
    }
}
