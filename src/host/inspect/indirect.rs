//! The counts of an indirect draw, which lie in a buffer.

use glow::HasContext;

use super::recorder::Intercepted;
use crate::kit::gl::Gl;

/// Of a call's commands; a large model has some thousands of parts.
const MOST_BYTES: u64 = 1 << 20;

pub struct Counts {
    pub vertices: u32,
    pub instances: u32,
}

impl Counts {
    pub fn total(&self) -> u64 {
        u64::from(self.vertices) * u64::from(self.instances)
    }
}

/// One for each command. `None` for any other call. It waits for the shaders before it.
pub fn indirect_counts(gl: &Gl, call: &Intercepted) -> Option<Vec<Counts>> {
    let or_packed = |stride: u64, packed: u64| if stride == 0 { packed } else { stride };
    let (offset, commands, stride) = match (call.function, call.words) {
        ("glDrawArraysIndirect", &[_, offset]) | ("glDrawElementsIndirect", &[_, _, offset]) => (offset, 1, 0),
        ("glMultiDrawArraysIndirect", &[_, offset, commands, stride]) => (offset, commands, or_packed(stride, 16)),
        ("glMultiDrawElementsIndirect", &[_, _, offset, commands, stride]) => (offset, commands, or_packed(stride, 20)),
        _ => return None,
    };
    // Every kind of command starts with the same two words.
    let last = commands.checked_sub(1)?.checked_mul(stride).filter(|&last| last < MOST_BYTES && stride % 4 == 0)?;
    let mut words = vec![0u32; last as usize / 4 + 2];
    unsafe {
        let buffer = gl.get_parameter_buffer(glow::DRAW_INDIRECT_BUFFER_BINDING)?;
        gl.memory_barrier(glow::BUFFER_UPDATE_BARRIER_BIT);
        gl.get_named_buffer_sub_data(buffer, offset as _, bytemuck::cast_slice_mut(&mut words));
    }
    let starts = (0..commands).map(|command| (command * stride / 4) as usize);
    Some(starts.map(|start| Counts { vertices: words[start], instances: words[start + 1] }).collect())
}
