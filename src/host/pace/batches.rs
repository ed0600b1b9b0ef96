//! A draw of many patches, as many draws of a few. Its work is the tessellation, which a scissor box does not shorten.

use glow::HasContext;

use super::status::{PHASE, Phase};
use crate::host::inspect::recorder::Intercepted;
use crate::kit::gl::Gl;
use crate::kit::shader::Program;

/// At the highest level, a patch is some 8,000 triangles.
const PATCHES_IN_A_BATCH: i32 = 4;
/// These start again with each draw. `gl_VertexID` goes on from the draw's first vertex.
const COUNTED_BY_DRAW: [&str; 2] = ["gl_PrimitiveID", "gl_BaseVertex"];

pub struct InBatches {
    first: i32,
    end: i32,
    vertices_in_a_batch: i32,
}

impl InBatches {
    pub fn of(gl: &Gl, call: &Intercepted, program: &Program) -> Option<Self> {
        let ("glDrawArrays", &[mode, first, count]) = (call.function, call.words) else { return None };
        let tells_draws_apart = || {
            let mut texts = program.stages().iter().map(|stage| &stage.expanded.text);
            texts.any(|text| COUNTED_BY_DRAW.iter().any(|name| text.contains(name)))
        };
        if mode as u32 != glow::PATCHES || PHASE.get() != Phase::Working || tells_draws_apart() {
            return None;
        }
        let vertices_in_a_batch = PATCHES_IN_A_BATCH * unsafe { gl.get_parameter_i32(glow::PATCH_VERTICES) }.max(1);
        let (first, count) = (first as i32, count as i32);
        (count > vertices_in_a_batch).then_some(Self { first, end: first.checked_add(count)?, vertices_in_a_batch })
    }

    pub fn draw(&self, gl: &Gl) {
        for first in (self.first..self.end).step_by(self.vertices_in_a_batch as usize) {
            unsafe { gl.draw_arrays(glow::PATCHES, first, self.vertices_in_a_batch.min(self.end - first)) };
        }
    }
}
