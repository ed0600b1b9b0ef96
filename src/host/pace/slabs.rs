//! A dispatch over a large image, as many small ones. Work groups run in no set order, so the result is the same.

use glam::UVec3;
use glow::HasContext;

use super::status::{PHASE, Phase};
use crate::host::inspect::recorder::Intercepted;
use crate::kit::gl::Gl;
use crate::kit::glsl::Stage;
use crate::kit::glsl::rewrite::{ALL_GROUPS, FIRST_GROUP};
use crate::kit::shader::{Program, Variant};

/// Cutting takes another build of the program, which a picture of everyday size is not worth.
const LEAST_GROUPS: u64 = 1 << 15;
const GROUPS_IN_A_SLAB: u64 = 1 << 9;

pub struct InSlabs<'a> {
    original: &'a Program,
    shifted: Variant,
    groups: UVec3,
}

impl<'a> InSlabs<'a> {
    pub fn of(gl: &Gl, call: &Intercepted, original: &'a Program) -> Option<Self> {
        let ("glDispatchCompute", &[x, y, z]) = (call.function, call.words) else { return None };
        let is_worth_it = PHASE.get() == Phase::Working && x.saturating_mul(y).saturating_mul(z) >= LEAST_GROUPS;
        // A variant would not report an endless loop.
        let build = || Variant::build(gl, original, Stage::Compute, |rewrite| rewrite.shift_groups()).ok();
        let (shifted, ()) = (is_worth_it && !original.is_guarded).then(build)??;
        Some(Self { original, shifted, groups: UVec3::new(x as u32, y as u32, z as u32) })
    }

    pub fn dispatch(self, gl: &Gl) {
        let set = |name, UVec3 { x, y, z }| unsafe {
            gl.uniform_3_u32(gl.get_uniform_location(self.shifted.handle(), name).as_ref(), x, y, z)
        };
        self.shifted.stand_in_for(self.original);
        set(ALL_GROUPS, self.groups);
        let axis = if self.groups.y > 1 { 1 } else { 0 };
        let across = (0..3).filter(|&other| other != axis).map(|other| u64::from(self.groups[other])).product::<u64>();
        let thickness = (GROUPS_IN_A_SLAB / across).max(1) as u32;
        for start in (0..self.groups[axis]).step_by(thickness as usize) {
            let (mut first, mut count) = (UVec3::ZERO, self.groups);
            (first[axis], count[axis]) = (start, thickness.min(self.groups[axis] - start));
            set(FIRST_GROUP, first);
            unsafe { gl.dispatch_compute(count.x, count.y, count.z) };
        }
        unsafe { gl.use_program(Some(self.original.handle())) };
    }
}
