//! The OpenGL 4.5 functions that glow lacks, from the same loader and in glow's style. As in glow, each is unsafe
//! because GL trusts its arguments.

use std::ffi::{c_char, c_void};
use std::ptr::null;

use anyhow::{Result, ensure};
use glam::IVec3;

use super::{Gl, Loader};

macro_rules! functions {
    ($($name:ident($($argument:ty),*) $(-> $result:ty)?;)*) => {
        #[allow(non_snake_case)]
        pub struct Functions {
            $(pub $name: unsafe extern "system" fn($($argument),*) $(-> $result)?,)*
        }

        impl Functions {
            pub unsafe fn load(loader: Loader) -> Result<Self> {
                Ok(Self {$($name: {
                    let address = loader(&std::ffi::CString::new(stringify!($name))?);
                    ensure!(!address.is_null(), "the driver lacks {}", stringify!($name));
                    unsafe { std::mem::transmute::<*const c_void, unsafe extern "system" fn($($argument),*) $(-> $result)?>(address) }
                },)*})
            }
        }
    };
}

functions! {
    glBindBuffersBase(u32, u32, i32, *const u32);
    glBindImageTextures(u32, i32, *const u32);
    glBindSamplers(u32, i32, *const u32);
    glBindTextures(u32, i32, *const u32);
    glClearNamedBufferData(u32, u32, u32, u32, *const c_void);
    glClearTexImage(u32, i32, u32, u32, *const c_void);
    glClipControl(u32, u32);
    glCopyNamedBufferSubData(u32, u32, isize, isize, isize);
    glCreateQueries(u32, i32, *mut u32);
    glCreateSamplers(i32, *mut u32);
    glGetFloati_v(u32, u32, *mut f32);
    glGetGraphicsResetStatus() -> u32;
    glGetIntegeri_v(u32, u32, *mut i32);
    glGetMultisamplefv(u32, u32, *mut f32);
    glGetNamedBufferParameteriv(u32, u32, *mut i32);
    glGetNamedBufferSubData(u32, isize, isize, *mut c_void);
    glGetNamedRenderbufferParameteriv(u32, u32, *mut i32);
    glGetProgramInterfaceiv(u32, u32, u32, *mut i32);
    glGetProgramResourceName(u32, u32, u32, i32, *mut i32, *mut c_char);
    glGetProgramResourceiv(u32, u32, u32, i32, *const u32, i32, *mut i32, *mut i32);
    glGetTextureParameteriv(u32, u32, *mut i32);
    glGetTextureSubImage(u32, i32, i32, i32, i32, i32, i32, i32, u32, u32, i32, *mut c_void);
    glGetVertexAttribiv(u32, u32, *mut i32);
    glIsEnabledi(u32, u32) -> u8;
    glIsQuery(u32) -> u8;
    glIsSampler(u32) -> u8;
    glIsVertexArray(u32) -> u8;
    glLogicOp(u32);
    glMultiDrawElementsIndirect(u32, u32, *const c_void, i32, i32);
    glPointSize(f32);
    glProvokingVertex(u32);
    glScissorIndexed(u32, i32, i32, i32, i32);
    glScissorIndexedv(u32, *const i32);
    glTextureBuffer(u32, u32, u32);
    glTextureStorage1D(u32, i32, u32, i32);
    glTextureStorage2DMultisample(u32, i32, u32, i32, i32, u8);
    glTextureSubImage1D(u32, i32, i32, i32, u32, u32, *const c_void);
    glTextureView(u32, u32, u32, u32, u32, u32, u32, u32);
}

impl Gl {
    pub(super) fn extra(&self) -> &Functions {
        &self.shared.extra
    }

    pub unsafe fn provoking_vertex(&self, convention: u32) {
        unsafe { (self.extra().glProvokingVertex)(convention) }
    }

    pub unsafe fn logic_op(&self, operation: u32) {
        unsafe { (self.extra().glLogicOp)(operation) }
    }

    pub unsafe fn scissor_indexed(&self, index: u32, x: i32, y: i32, width: i32, height: i32) {
        unsafe { (self.extra().glScissorIndexed)(index, x, y, width, height) }
    }

    pub unsafe fn scissor_indexed_v(&self, index: u32, rectangle: &[i32; 4]) {
        unsafe { (self.extra().glScissorIndexedv)(index, rectangle.as_ptr()) }
    }

    /// Within a pixel of the bound draw framebuffer.
    pub unsafe fn get_sample_position(&self, index: u32) -> glam::Vec2 {
        let mut position = [0.0; 2];
        unsafe { (self.extra().glGetMultisamplefv)(glow::SAMPLE_POSITION, index, position.as_mut_ptr()) };
        position.into()
    }

    pub unsafe fn point_size(&self, size: f32) {
        unsafe { (self.extra().glPointSize)(size) }
    }

    /// Runs `count` tightly packed commands from the bound `DRAW_INDIRECT_BUFFER`, starting `offset` bytes into it.
    pub unsafe fn multi_draw_elements_indirect(&self, mode: u32, element_type: u32, offset: usize, count: i32) {
        unsafe { (self.extra().glMultiDrawElementsIndirect)(mode, element_type, offset as *const c_void, count, 0) }
    }

    /// `view` must be fresh from `Texture::for_view`.
    pub unsafe fn texture_view(
        &self,
        view: glow::Texture,
        target: u32,
        original: glow::Texture,
        internal_format: u32,
        levels: std::ops::Range<u32>,
        layers: std::ops::Range<u32>,
    ) {
        let (view, original) = (view.0.get(), original.0.get());
        let (level_count, layer_count) = (levels.len() as u32, layers.len() as u32);
        let texture_view = self.extra().glTextureView;
        unsafe {
            texture_view(view, target, original, internal_format, levels.start, level_count, layers.start, layer_count)
        }
    }

    pub unsafe fn texture_buffer(&self, texture: glow::Texture, internal_format: u32, buffer: glow::Buffer) {
        unsafe { (self.extra().glTextureBuffer)(texture.0.get(), internal_format, buffer.0.get()) }
    }

    pub unsafe fn texture_storage_1d(&self, texture: glow::Texture, levels: i32, internal_format: u32, width: i32) {
        unsafe { (self.extra().glTextureStorage1D)(texture.0.get(), levels, internal_format, width) }
    }

    /// Fills level 0 from its first texel on.
    pub unsafe fn texture_sub_image_1d(&self, texture: glow::Texture, width: i32, format: u32, ty: u32, pixels: &[u8]) {
        unsafe { (self.extra().glTextureSubImage1D)(texture.0.get(), 0, 0, width, format, ty, pixels.as_ptr().cast()) }
    }

    pub unsafe fn texture_storage_2d_multisample(
        &self,
        texture: glow::Texture,
        samples: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        fixed_locations: bool,
    ) {
        let storage = self.extra().glTextureStorage2DMultisample;
        unsafe { storage(texture.0.get(), samples, internal_format, width, height, fixed_locations.into()) }
    }

    /// `texel` is one texel in `format` and `ty`.
    pub unsafe fn clear_tex_image(&self, texture: glow::Texture, level: i32, format: u32, ty: u32, texel: &[u8]) {
        unsafe { (self.extra().glClearTexImage)(texture.0.get(), level, format, ty, texel.as_ptr().cast()) }
    }

    /// Fills the buffer with zeros.
    pub unsafe fn clear_named_buffer_data(&self, buffer: glow::Buffer) {
        let clear = self.extra().glClearNamedBufferData;
        unsafe { clear(buffer.0.get(), glow::R8UI, glow::RED_INTEGER, glow::UNSIGNED_BYTE, null()) }
    }

    pub unsafe fn get_named_buffer_sub_data(&self, buffer: glow::Buffer, offset: i32, data: &mut [u8]) {
        let read = self.extra().glGetNamedBufferSubData;
        unsafe { read(buffer.0.get(), offset as isize, data.len() as isize, data.as_mut_ptr().cast()) }
    }

    pub unsafe fn get_named_buffer_parameter_i32(&self, buffer: glow::Buffer, parameter: u32) -> i32 {
        let mut value = 0;
        unsafe { (self.extra().glGetNamedBufferParameteriv)(buffer.0.get(), parameter, &mut value) };
        value
    }

    /// Reads the texels from `region.start` up to `region.end`; z counts layers.
    pub unsafe fn get_texture_sub_image(
        &self,
        texture: glow::Texture,
        level: i32,
        region: std::ops::Range<IVec3>,
        format: u32,
        ty: u32,
        pixels: &mut [u8],
    ) {
        let (IVec3 { x, y, z }, size) = (region.start, region.end - region.start);
        let (capacity, address) = (pixels.len().min(i32::MAX as usize) as i32, pixels.as_mut_ptr().cast());
        let read = self.extra().glGetTextureSubImage;
        unsafe { read(texture.0.get(), level, x, y, z, size.x, size.y, size.z, format, ty, capacity, address) }
    }

    pub unsafe fn copy_named_buffer_sub_data(&self, from: glow::Buffer, to: glow::Buffer, size: i32) {
        unsafe { (self.extra().glCopyNamedBufferSubData)(from.0.get(), to.0.get(), 0, 0, size as isize) }
    }

    pub fn renderbuffer_parameter(&self, renderbuffer: u32, parameter: u32) -> i32 {
        ask(self.extra().glGetNamedRenderbufferParameteriv, renderbuffer, parameter)
    }

    /// Of the bound vertex array.
    pub fn attribute_parameter(&self, location: u32, parameter: u32) -> i32 {
        ask(self.extra().glGetVertexAttribiv, location, parameter)
    }

    pub fn texture_parameter(&self, texture: glow::Texture, parameter: u32) -> i32 {
        let classic = || unsafe { glow::HasContext::get_tex_parameter_i32(&**self, glow::TEXTURE_CUBE_MAP, parameter) };
        match self.is_cube_map(texture) {
            true => self.with_cube_map(texture, classic),
            false => ask(self.extra().glGetTextureParameteriv, texture.0.get(), parameter),
        }
    }

    pub unsafe fn is_enabled_indexed(&self, switch: u32, index: u32) -> bool {
        unsafe { (self.extra().glIsEnabledi)(switch, index) != 0 }
    }

    pub unsafe fn is_query(&self, query: glow::Query) -> bool {
        unsafe { (self.extra().glIsQuery)(query.0.get()) != 0 }
    }

    pub unsafe fn is_sampler(&self, sampler: glow::Sampler) -> bool {
        unsafe { (self.extra().glIsSampler)(sampler.0.get()) != 0 }
    }

    pub unsafe fn is_vertex_array(&self, vertex_array: glow::VertexArray) -> bool {
        unsafe { (self.extra().glIsVertexArray)(vertex_array.0.get()) != 0 }
    }

    /// For indexed state of up to four values; the rest are 0.
    pub unsafe fn get_parameter_indexed_i32x4(&self, parameter: u32, index: u32) -> [i32; 4] {
        let mut values = [0; 4];
        unsafe { (self.extra().glGetIntegeri_v)(parameter, index, values.as_mut_ptr()) };
        values
    }

    pub unsafe fn get_parameter_indexed_f32x4(&self, parameter: u32, index: u32) -> [f32; 4] {
        let mut values = [0.0; 4];
        unsafe { (self.extra().glGetFloati_v)(parameter, index, values.as_mut_ptr()) };
        values
    }
}

/// For a parameter of up to four values: the first.
fn ask(query: unsafe extern "system" fn(u32, u32, *mut i32), subject: u32, parameter: u32) -> i32 {
    let mut values = [0; 4];
    unsafe { query(subject, parameter, values.as_mut_ptr()) };
    values[0]
}
