//! Short captions inside the picture.

use anyhow::Result;
use glam::{Vec2, Vec3, vec2, vec4};
use glow::HasContext;

use super::ink;
use super::text::rasterize;
use crate::kit::gl::Texture;
use crate::kit::lesson::{Frame, LABELS, Label, Rect, TextStyle};

pub const LABELS_PASS: &str = "labels";
/// The height of ordinary text in a picture of 800×600. Labels grow and shrink with the picture.
const TEXT_HEIGHT: f32 = 20.0;

impl Frame<'_> {
    /// One line of monospaced text at a pixel, drawn after everything else. The demo's `Info` must be `labelled`.
    pub fn label(&mut self, text: impl Into<String>, position: Vec2) -> &mut Label {
        let height = TEXT_HEIGHT * self.mark_scale();
        let style = TextStyle { height, color: ink::WHITE, plate: true };
        self.output.labels.push_mut(Label { text: text.into(), position, pivot: Vec2::splat(0.5), style })
    }

    /// A label at a point of the world, unless that is behind the camera.
    pub fn label_in_scene(&mut self, text: impl Into<String>, point: Vec3) {
        if self.camera.view.transform_point3(point).z < 0.0 {
            self.label(text, self.project(point));
        }
    }

    /// A label in the middle of a rectangle's lower edge.
    pub fn caption(&mut self, text: impl Into<String>, place: Rect) -> &mut Label {
        self.label(text, place.origin.as_vec2() + vec2(place.size.x as f32 / 2.0, 0.0)).pivot(0.5, -0.4)
    }
}

/// Keeps each label's texture for as long as the demo keeps asking for it.
#[derive(Default)]
pub struct LabelPainter {
    painted: Vec<Painted>,
}

struct Painted {
    text: String,
    style: TextStyle,
    texture: Texture,
}

impl LabelPainter {
    /// Makes the textures for this frame's labels. It is apart from `draw` so that the call log can leave it out.
    pub fn prepare(&mut self, frame: &mut Frame) -> Result<()> {
        let labels = &mut frame.output.labels;
        labels.retain(|label| label.style.height >= 3.0 && !label.text.is_empty() && label.position.is_finite());
        let mut unused = std::mem::take(&mut self.painted);
        for Label { text, style, .. } in labels {
            self.painted.push(match unused.iter().position(|old| old.text == *text && old.style == *style) {
                Some(index) => unused.swap_remove(index),
                None => {
                    let texture = Texture::from_image(frame.setup.gl, "label", &rasterize(text, style))?.unlisted();
                    Painted { text: text.clone(), style: *style, texture }
                }
            });
        }
        Ok(())
    }

    /// Expects GL's default state.
    pub fn draw(&self, frame: &mut Frame) -> Result<()> {
        if self.painted.is_empty() {
            return Ok(());
        }
        frame.pass(LABELS_PASS);
        frame.bind_picture();
        let gl = frame.setup.gl;
        let program = frame.use_program(&LABELS)?;
        gl.bind_empty_vertex_array();
        unsafe {
            gl.enable(glow::BLEND);
            gl.blend_func_separate(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA, glow::ZERO, glow::ONE);
        }
        for (label, painted) in frame.output.labels.iter().zip(&self.painted) {
            let size = painted.texture.size().as_vec2();
            let corner = (label.position - label.pivot * size).round();
            let [low, high] = [corner, corner + size].map(|pixel| pixel / frame.size.as_vec2() * 2.0 - 1.0);
            program.set("corners", vec4(low.x, low.y, high.x, high.y));
            painted.texture.bind(0);
            unsafe { gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4) };
        }
        Ok(())
    }
}
