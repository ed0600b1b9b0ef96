//! One stage of a program: its text, and what can be read from that.

use std::cell::OnceCell;

use glow::HasContext;

use super::diagnostic::Diagnostic;
use super::expanded::Expanded;
use crate::kit::gl::Gl;
use crate::kit::glsl::rewrite::{OutputLayout, Rewrite};
use crate::kit::glsl::{Stage, Unit, Unreadable};

pub struct StageText {
    pub expanded: Expanded,
    /// Of an edited geometry shader, as written.
    pub output_layout: Option<OutputLayout>,
    gl: Gl,
    unit: OnceCell<Result<Unit, Unreadable>>,
}

impl StageText {
    pub fn new(gl: &Gl, expanded: Expanded) -> Self {
        Self { expanded, output_layout: None, gl: gl.clone(), unit: OnceCell::new() }
    }

    pub fn stage(&self) -> Stage {
        self.expanded.stage
    }

    /// Read on first use, which for most shipped shaders is never.
    pub fn unit(&self) -> Result<&Unit, &Unreadable> {
        self.unit.get_or_init(|| self.read(&self.expanded.text)).as_ref()
    }

    fn read(&self, text: &str) -> Result<Unit, Unreadable> {
        Unit::read(text, &|name| self.gl.supported_extensions().contains(name))
    }

    /// Whether it is edited, and has the kinds of array and output in which a slip can crash a software renderer.
    pub fn can_stray(&self) -> bool {
        !matches!(self.stage(), Stage::Vertex | Stage::Fragment) && self.expanded.is_edited()
    }

    pub(super) fn may_write_memory(&self) -> bool {
        let has_memory = ["buffer", "image", "atomic"].iter().any(|word| self.expanded.text.contains(word));
        has_memory && self.unit().map_or(true, Unit::writes_memory)
    }

    /// What is to be linked for `text`, which is this stage's own or a rewrite of it.
    pub(super) fn made_safe(&self, text: String) -> (Stage, String) {
        let unit = (self.can_stray() && self.gl.is_software()).then(|| self.read(&text).ok()).flatten();
        let Some(unit) = unit else { return (self.stage(), text) };
        let mut rewrite = Rewrite::new(&unit, self.stage());
        rewrite.clamp_indices();
        if let Some(layout) = self.output_layout {
            let limit = unsafe { self.gl.get_parameter_i32(glow::MAX_GEOMETRY_OUTPUT_VERTICES) };
            rewrite.make_room_for_short_strips(layout, limit as u32);
        }
        (self.stage(), rewrite.finish_without_hooks())
    }

    /// `made_safe`, of its own text.
    pub(super) fn to_link(&self) -> (Stage, String) {
        self.made_safe(self.expanded.text.clone())
    }

    /// OpenGL promises storage blocks only in fragment and compute shaders.
    pub fn can_store(&self) -> bool {
        let limit = match self.stage() {
            Stage::Vertex => glow::MAX_VERTEX_SHADER_STORAGE_BLOCKS,
            Stage::TessControl => glow::MAX_TESS_CONTROL_SHADER_STORAGE_BLOCKS,
            Stage::TessEvaluation => glow::MAX_TESS_EVALUATION_SHADER_STORAGE_BLOCKS,
            Stage::Geometry => glow::MAX_GEOMETRY_SHADER_STORAGE_BLOCKS,
            Stage::Fragment | Stage::Compute => return true,
        };
        unsafe { self.gl.get_parameter_i32(limit) > 0 }
    }

    /// `line` counts the expanded text.
    pub fn warning(&self, line: Option<usize>, message: impl std::fmt::Display) -> Diagnostic {
        self.expanded.diagnostic(line, format!("warning: {message}"))
    }
}
