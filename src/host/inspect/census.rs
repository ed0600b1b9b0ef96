//! Counts the objects that exist in a context, by asking the driver about every name that it can have handed out.

use std::num::NonZeroU32;

use glow::HasContext;

use crate::kit::gl::Gl;

/// Whether `id` names an object in a namespace such as `TEXTURE`.
pub fn exists(gl: &Gl, namespace: u32, id: u32) -> bool {
    let Some(id) = NonZeroU32::new(id) else { return false };
    unsafe {
        match namespace {
            glow::BUFFER => gl.is_buffer(glow::NativeBuffer(id)),
            glow::FRAMEBUFFER => gl.is_framebuffer(glow::NativeFramebuffer(id)),
            glow::PROGRAM => gl.is_program(glow::NativeProgram(id)),
            glow::RENDERBUFFER => gl.is_renderbuffer(glow::NativeRenderbuffer(id)),
            glow::SHADER => gl.is_shader(glow::NativeShader(id)),
            glow::TEXTURE => gl.is_texture(glow::NativeTexture(id)),
            glow::QUERY => gl.is_query(glow::NativeQuery(id)),
            glow::SAMPLER => gl.is_sampler(glow::NativeSampler(id)),
            glow::VERTEX_ARRAY => gl.is_vertex_array(glow::NativeVertexArray(id)),
            _ => false,
        }
    }
}

/// Drivers count names up from 1, some of them without ever reusing one.
const HIGHEST_NAME: u32 = 1 << 16;

pub fn count_objects(gl: &Gl) -> usize {
    use glow::{BUFFER, FRAMEBUFFER, PROGRAM, QUERY, RENDERBUFFER, SAMPLER, SHADER, TEXTURE, VERTEX_ARRAY};
    let namespaces = [BUFFER, FRAMEBUFFER, PROGRAM, QUERY, RENDERBUFFER, SAMPLER, SHADER, TEXTURE, VERTEX_ARRAY];
    // A driver may hold on to a deleted program for a while. Mesa does, until another geometry shader is used.
    let is_deleted = |id| unsafe { gl.get_program_parameter_i32(glow::NativeProgram(id), glow::DELETE_STATUS) != 0 };
    let is_alive =
        |namespace, id: NonZeroU32| exists(gl, namespace, id.get()) && !(namespace == PROGRAM && is_deleted(id));
    let names = (1..HIGHEST_NAME).filter_map(NonZeroU32::new);
    namespaces.map(|namespace| names.clone().filter(|&id| is_alive(namespace, id)).count()).iter().sum()
}
