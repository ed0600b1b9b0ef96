//! The first draw inside a query for primitives, which each part would count again. It is drawn outside the query, and then
//! counted with no fragments.

use std::num::NonZeroU32;

use glow::HasContext;

use super::status::{PHASE, Phase};
use crate::host::inspect::recorder::Intercepted;
use crate::host::inspect::state::is_capturing;
use crate::kit::gl::Gl;
use crate::kit::glsl::Stage;
use crate::kit::shader::Program;

/// It has begun and has counted nothing, so it can begin again.
pub struct FreshQuery(glow::Query);

impl FreshQuery {
    pub fn begun_by(call: &Intercepted) -> Option<Self> {
        let ("glBeginQuery", &[target, query]) = (call.function, call.words) else { return None };
        let query = glow::NativeQuery(NonZeroU32::new(query as u32)?);
        (target as u32 == glow::PRIMITIVES_GENERATED).then_some(Self(query))
    }

    /// The vertices run once more, which a shipped fragment shader is not worth.
    pub fn is_worth_leaving(&self, gl: &Gl, program: &Program) -> bool {
        PHASE.get() == Phase::Working
            && program.stage(Stage::Fragment).is_some_and(|stage| stage.expanded.is_edited())
            && !program.writes_before_fragments()
            && !is_capturing(gl)
            && !unsafe { gl.is_enabled(glow::RASTERIZER_DISCARD) }
    }

    pub fn draw_then_count(self, gl: &Gl, draw: &dyn Fn()) {
        unsafe {
            gl.end_query(glow::PRIMITIVES_GENERATED);
            draw();
            gl.begin_query(glow::PRIMITIVES_GENERATED, self.0);
            gl.enable(glow::RASTERIZER_DISCARD);
            draw();
            gl.disable(glow::RASTERIZER_DISCARD);
        }
    }
}
