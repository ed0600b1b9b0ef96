//! An indirect draw takes its counts from a buffer, where a shader can have left any number.

use glow::HasContext;

use crate::host::inspect::recorder::Intercepted;
use crate::kit::gl::Gl;

/// Some thirty times what a lesson asks for. No such draw can be paused.
const MOST_VERTICES: u64 = 5_000_000;

/// Why the draw must be left out. It waits for the shaders before it.
pub fn endless_draw(gl: &Gl, call: &Intercepted) -> Option<String> {
    let (("glDrawArraysIndirect", &[_, offset]) | ("glDrawElementsIndirect", &[_, _, offset])) =
        (call.function, call.words)
    else {
        return None;
    };
    let mut counts = [0u32; 2];
    unsafe {
        let buffer = gl.get_parameter_buffer(glow::DRAW_INDIRECT_BUFFER_BINDING)?;
        gl.memory_barrier(glow::BUFFER_UPDATE_BARRIER_BIT);
        gl.get_named_buffer_sub_data(buffer, offset as _, bytemuck::cast_slice_mut(&mut counts));
    }
    let [vertices, instances] = counts.map(u64::from);
    (vertices * instances > MOST_VERTICES).then(|| {
        format!(
            "{} is asked for {instances} instances of {vertices} vertices, and is left out: the limit is \
             {MOST_VERTICES} in all. Look at what is written to its command",
            call.function
        )
    })
}
