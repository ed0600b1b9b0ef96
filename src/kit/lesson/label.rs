//! A caption that a demo asks for. The overlay draws it.

use glam::{Vec2, Vec3, vec2};

use crate::kit::shader::ProgramSpec;

pub const LABELS: ProgramSpec = ProgramSpec::new("labels", &["common/label.vert", "common/label.frag"]);

#[derive(Clone, Copy, PartialEq)]
pub struct TextStyle {
    pub height: f32,
    pub color: Vec3,
    pub plate: bool,
}

pub struct Label {
    pub(in crate::kit) text: String,
    pub(in crate::kit) position: Vec2,
    pub(in crate::kit) pivot: Vec2,
    pub(in crate::kit) style: TextStyle,
}

impl Label {
    /// The point of the label that lies on its position: (0, 0) is its bottom left, and (0.5, 0.5) the default.
    pub fn pivot(&mut self, x: f32, y: f32) -> &mut Self {
        self.pivot = vec2(x, y);
        self
    }

    pub fn scale(&mut self, factor: f32) -> &mut Self {
        self.style.height *= factor;
        self
    }

    pub fn color(&mut self, color: Vec3) -> &mut Self {
        self.style.color = color;
        self
    }

    /// Without the dark plate behind it.
    pub fn bare(&mut self) -> &mut Self {
        self.style.plate = false;
        self
    }
}
