//! What is bound to the texture units.

use std::num::NonZeroU32;

use glow::HasContext;

use crate::kit::gl::Gl;

/// A unit holds one texture of each kind.
pub struct Kind {
    /// As it ends the names of GL's sampler types.
    pub suffix: &'static str,
    pub binding: u32,
    pub words: &'static str,
}

const fn kind(suffix: &'static str, binding: u32, words: &'static str) -> Kind {
    Kind { suffix, binding, words }
}

pub const KINDS: [Kind; 11] = [
    kind("1D", glow::TEXTURE_BINDING_1D, "1D texture"),
    kind("2D", glow::TEXTURE_BINDING_2D, "2D texture"),
    kind("3D", glow::TEXTURE_BINDING_3D, "3D texture"),
    kind("CUBE", glow::TEXTURE_BINDING_CUBE_MAP, "cube map"),
    kind("1D_ARRAY", glow::TEXTURE_BINDING_1D_ARRAY, "1D array texture"),
    kind("2D_ARRAY", glow::TEXTURE_BINDING_2D_ARRAY, "2D array texture"),
    kind("CUBE_MAP_ARRAY", glow::TEXTURE_BINDING_CUBE_MAP_ARRAY, "cube map array"),
    kind("2D_RECT", glow::TEXTURE_BINDING_RECTANGLE, "rectangle texture"),
    kind("BUFFER", glow::TEXTURE_BINDING_BUFFER, "buffer texture"),
    kind("2D_MULTISAMPLE", glow::TEXTURE_BINDING_2D_MULTISAMPLE, "multisample texture"),
    kind("2D_MULTISAMPLE_ARRAY", glow::TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, "multisample array texture"),
];

/// Every driver has this many for each stage, and no lesson needs more.
pub const USUAL_UNITS: u32 = 16;

pub fn bound(gl: &Gl, unit: u32, binding: u32) -> Option<NonZeroU32> {
    unsafe {
        let active = gl.get_parameter_i32(glow::ACTIVE_TEXTURE) as u32;
        gl.active_texture(glow::TEXTURE0 + unit);
        let id = gl.get_parameter_i32(binding);
        gl.active_texture(active);
        NonZeroU32::new(id as u32)
    }
}
