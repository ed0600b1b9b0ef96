//! Puts the context back into GL's default state, so that nothing leaks between demos or to and from the panels.

use std::ptr::null;

use glow::HasContext;

use super::Gl;

const INDEXED_BUFFERS: [(u32, u32); 3] = [
    (glow::UNIFORM_BUFFER, glow::MAX_UNIFORM_BUFFER_BINDINGS),
    (glow::SHADER_STORAGE_BUFFER, glow::MAX_SHADER_STORAGE_BUFFER_BINDINGS),
    (glow::ATOMIC_COUNTER_BUFFER, glow::MAX_ATOMIC_COUNTER_BUFFER_BINDINGS),
];

const BUFFER_TARGETS: &[u32] = &[
    glow::ARRAY_BUFFER,
    glow::ATOMIC_COUNTER_BUFFER,
    glow::COPY_READ_BUFFER,
    glow::COPY_WRITE_BUFFER,
    glow::DISPATCH_INDIRECT_BUFFER,
    glow::DRAW_INDIRECT_BUFFER,
    glow::PIXEL_PACK_BUFFER,
    glow::PIXEL_UNPACK_BUFFER,
    glow::QUERY_BUFFER,
    glow::SHADER_STORAGE_BUFFER,
    glow::UNIFORM_BUFFER,
];

const OFF_BY_DEFAULT: &[u32] = &[
    glow::BLEND,
    glow::COLOR_LOGIC_OP,
    glow::CULL_FACE,
    glow::DEPTH_CLAMP,
    glow::DEPTH_TEST,
    glow::FRAMEBUFFER_SRGB,
    glow::LINE_SMOOTH,
    glow::POLYGON_OFFSET_FILL,
    glow::POLYGON_OFFSET_LINE,
    glow::POLYGON_OFFSET_POINT,
    glow::POLYGON_SMOOTH,
    glow::PRIMITIVE_RESTART,
    glow::PRIMITIVE_RESTART_FIXED_INDEX,
    glow::PROGRAM_POINT_SIZE,
    glow::RASTERIZER_DISCARD,
    glow::SAMPLE_ALPHA_TO_COVERAGE,
    glow::SAMPLE_ALPHA_TO_ONE,
    glow::SAMPLE_COVERAGE,
    glow::SAMPLE_MASK,
    glow::SAMPLE_SHADING,
    glow::SCISSOR_TEST,
    glow::STENCIL_TEST,
    glow::TEXTURE_CUBE_MAP_SEAMLESS,
];

pub struct Limits {
    texture_units: i32,
    image_units: i32,
    indexed_buffers: [i32; 3],
}

impl Limits {
    pub unsafe fn query(gl: &glow::Context) -> Self {
        let limit = |name| unsafe { gl.get_parameter_i32(name) };
        Self {
            texture_units: limit(glow::MAX_COMBINED_TEXTURE_IMAGE_UNITS),
            image_units: limit(glow::MAX_IMAGE_UNITS),
            indexed_buffers: INDEXED_BUFFERS.map(|(_, name)| limit(name)),
        }
    }
}

impl Gl {
    /// Viewports and scissor boxes have no default of their own: both are set to cover `size`.
    pub fn reset_state(&self, size: glam::IVec2) {
        unsafe {
            self.unbind_everything();
            self.reset_switches();
            self.viewport(0, 0, size.x, size.y);
            self.scissor(0, 0, size.x, size.y);
            self.reset_functions();
        }
    }

    unsafe fn unbind_everything(&self) {
        let (extra, limits) = (self.extra(), &self.shared.limits);
        unsafe {
            self.use_program(None);
            self.bind_vertex_array(None);
            self.bind_framebuffer(glow::FRAMEBUFFER, None);
            self.active_texture(glow::TEXTURE0);
            (extra.glBindTextures)(0, limits.texture_units, null());
            (extra.glBindSamplers)(0, limits.texture_units, null());
            (extra.glBindImageTextures)(0, limits.image_units, null());
            for ((target, _), count) in INDEXED_BUFFERS.into_iter().zip(limits.indexed_buffers) {
                (extra.glBindBuffersBase)(target, 0, count, null());
            }
            BUFFER_TARGETS.iter().for_each(|&target| self.bind_buffer(target, None));
        }
    }

    unsafe fn reset_switches(&self) {
        unsafe {
            OFF_BY_DEFAULT.iter().for_each(|&switch| self.disable(switch));
            (0..8).for_each(|plane| self.disable(glow::CLIP_DISTANCE0 + plane));
            self.enable(glow::MULTISAMPLE);
            self.enable(glow::DITHER);
        }
    }

    unsafe fn reset_functions(&self) {
        unsafe {
            self.blend_color(0.0, 0.0, 0.0, 0.0);
            self.blend_equation(glow::FUNC_ADD);
            self.blend_func(glow::ONE, glow::ZERO);
            self.clear_color(0.0, 0.0, 0.0, 0.0);
            self.clear_depth(1.0);
            self.clear_stencil(0);
            (self.extra().glClipControl)(glow::LOWER_LEFT, glow::NEGATIVE_ONE_TO_ONE);
            self.color_mask(true, true, true, true);
            self.cull_face(glow::BACK);
            self.depth_func(glow::LESS);
            self.depth_mask(true);
            self.depth_range(0.0, 1.0);
            self.front_face(glow::CCW);
            self.line_width(1.0);
            self.logic_op(glow::COPY);
            self.patch_parameter_i32(glow::PATCH_VERTICES, 3);
            self.point_size(1.0);
            self.polygon_mode(glow::FRONT_AND_BACK, glow::FILL);
            self.polygon_offset(0.0, 0.0);
            self.provoking_vertex(glow::LAST_VERTEX_CONVENTION);
            self.stencil_func(glow::ALWAYS, 0, !0);
            self.stencil_mask(!0);
            self.stencil_op(glow::KEEP, glow::KEEP, glow::KEEP);
            self.pixel_store_i32(glow::PACK_ALIGNMENT, 4);
            self.pixel_store_i32(glow::UNPACK_ALIGNMENT, 4);
            for layout in
                [glow::PACK_ROW_LENGTH, glow::UNPACK_ROW_LENGTH, glow::UNPACK_SKIP_PIXELS, glow::UNPACK_SKIP_ROWS]
            {
                self.pixel_store_i32(layout, 0);
            }
        }
    }
}
