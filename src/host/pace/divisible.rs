//! Whether a draw can be made in parts with the same result, and where it can be cut.

use glow::HasContext;

use super::cutting::Grain;
use super::status::MAY_WRITE_EARLY;
use crate::host::inspect::indirect::{Counts, indirect_counts};
use crate::host::inspect::recorder::Intercepted;
use crate::host::inspect::state::BINDING_POINTS;
use crate::kit::gl::Gl;
use crate::kit::gl::introspect::{BlockKind, Resource};

/// A GPU takes as long over one pixel as over thousands.
const ON_A_GPU: Grain = Grain { block: 4, least_pixels: 16_384 };
const IN_SOFTWARE: Grain = Grain { block: 4, least_pixels: 512 };
/// With multisampling, llvmpipe lets samples through just outside the scissor box, except at the edge of its tiles.
const WHOLE_TILES: Grain = Grain { block: 64, least_pixels: 8192 };

/// For the draw that is about to be made.
pub fn grain(gl: &Gl, program: glow::Program, must_be_exact: bool) -> Grain {
    let shows_twice = || unsafe {
        let is_used = |memory: &Resource| memory.property(glow::REFERENCED_BY_FRAGMENT_SHADER) != 0;
        must_be_exact
            || [glow::STENCIL_TEST, glow::COLOR_LOGIC_OP].into_iter().any(|switch| gl.is_enabled(switch))
            || (0..BINDING_POINTS).any(|index| gl.is_enabled_indexed(glow::BLEND, index))
            || gl.resources(program, glow::ATOMIC_COUNTER_BUFFER).chain(images(gl, program)).any(|it| is_used(&it))
            || gl.block_resources(program).any(|(kind, _)| kind == BlockKind::Storage)
    };
    match gl.is_software() {
        false => ON_A_GPU,
        true if unsafe { gl.get_parameter_i32(glow::SAMPLE_BUFFERS) } > 0 && shows_twice() => WHOLE_TILES,
        true => IN_SOFTWARE,
    }
}

/// More than any limit where it is not known.
pub fn vertices(gl: &Gl, call: &Intercepted) -> u64 {
    match (call.function, call.words) {
        ("glDrawArrays", &[_, _, count]) | ("glDrawElements" | "glDrawElementsBaseVertex", &[_, count, ..]) => count,
        ("glDrawArraysInstanced", &[_, _, count, instances])
        | ("glDrawElementsInstanced", &[_, count, _, _, instances]) => count.saturating_mul(instances),
        _ => {
            indirect_counts(gl, call).map_or(u64::MAX, |all| all.iter().map(Counts::total).fold(0, u64::saturating_add))
        }
    }
}

pub fn writes_before_fragments(gl: &Gl, program: glow::Program) -> bool {
    let stages = [
        glow::REFERENCED_BY_VERTEX_SHADER,
        glow::REFERENCED_BY_TESS_CONTROL_SHADER,
        glow::REFERENCED_BY_TESS_EVALUATION_SHADER,
        glow::REFERENCED_BY_GEOMETRY_SHADER,
    ];
    let is_used_early = |resource: Resource| stages.iter().any(|&stage| resource.property(stage) != 0);
    let blocks = gl.resources(program, glow::SHADER_STORAGE_BLOCK);
    match MAY_WRITE_EARLY.get() {
        true => blocks
            .chain(gl.resources(program, glow::ATOMIC_COUNTER_BUFFER))
            .chain(images(gl, program))
            .any(is_used_early),
        false => blocks.filter(Resource::is_added).any(is_used_early),
    }
}

fn images(gl: &Gl, program: glow::Program) -> impl Iterator<Item = Resource<'_>> {
    let types = glow::IMAGE_1D..=glow::UNSIGNED_INT_IMAGE_2D_MULTISAMPLE_ARRAY;
    gl.resources(program, glow::UNIFORM).filter(move |uniform| types.contains(&(uniform.property(glow::TYPE) as u32)))
}
