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
        let has_extension = |name: &str| self.gl.supported_extensions().contains(name);
        self.unit.get_or_init(|| Unit::read(&self.expanded.text, &has_extension)).as_ref()
    }

    /// `Some` if the text as it stands could have a software renderer write past a buffer.
    fn layout_to_widen(&self) -> Option<OutputLayout> {
        self.output_layout.filter(|it| it.corners > 1 && it.max_vertices > 0 && self.gl.is_software())
    }

    /// The start of any copy that is to be linked.
    pub fn rewrite(&self) -> Result<Rewrite<'_>, &Unreadable> {
        let mut rewrite = Rewrite::new(self.unit()?, self.stage());
        if let Some(layout) = self.layout_to_widen() {
            let limit = unsafe { self.gl.get_parameter_i32(glow::MAX_GEOMETRY_OUTPUT_VERTICES) };
            rewrite.make_room_for_short_strips(layout, limit as u32);
        }
        Ok(rewrite)
    }

    /// For a stage to which nothing else is added.
    pub(super) fn text_to_link(&self) -> String {
        let rewritten = self.layout_to_widen().and_then(|_| self.rewrite().ok());
        rewritten.map_or_else(|| self.expanded.text.clone(), Rewrite::finish)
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
