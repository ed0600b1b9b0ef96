//! Reads any texture or buffer back. It leaves every binding as it was and sets no texture parameter, so looking changes
//! no picture.

use anyhow::{Context, Result, ensure};
use bytemuck::{Pod, cast_slice_mut, zeroed_vec};
use glam::{IVec2, IVec3};
use glow::HasContext;

use super::texels::{Data, Texels};
use crate::kit::gl::{Gl, Listed};
use crate::kit::{Attachment, Target, mip_levels};

/// What the driver says about a texture.
#[derive(Clone, Copy, Debug)]
pub struct TextureInfo {
    pub handle: glow::Texture,
    pub target: u32,
    pub format: u32,
    pub size: IVec2,
    pub levels: i32,
    /// Array layers, cube faces or depth slices.
    pub layers: i32,
    pub has_depth: bool,
    pub has_stencil: bool,
}

/// One image of a texture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Slice {
    pub level: i32,
    pub layer: i32,
    /// The stencil values of a texture that also holds depth.
    pub stencil: bool,
}

pub struct NamedTexture {
    pub name: String,
    pub info: TextureInfo,
}

/// The name of the picture's texture. Those of its depth and its samples start with it.
pub const PICTURE: &str = "picture";

/// The listed textures that have storage, with the picture's first.
pub fn named_textures(gl: &Gl) -> Vec<NamedTexture> {
    let textures = gl.listed().into_iter().filter(|listed| listed.namespace == glow::TEXTURE);
    let describe = |Listed { name, id, .. }| NamedTexture { name, info: TextureInfo::of(gl, glow::NativeTexture(id)) };
    let mut textures: Vec<_> = textures.map(describe).filter(|texture| texture.info.levels > 0).collect();
    textures.sort_by_key(|texture| !texture.name.starts_with(PICTURE));
    textures
}

impl TextureInfo {
    pub fn of(gl: &Gl, handle: glow::Texture) -> Self {
        let ask = |level, what| gl.level_parameter(handle, level, what);
        let target = gl.texture_target(handle);
        let size = IVec2::new(ask(0, glow::TEXTURE_WIDTH), ask(0, glow::TEXTURE_HEIGHT));
        let possible_levels = match target {
            glow::TEXTURE_BUFFER => 0,
            glow::TEXTURE_RECTANGLE | glow::TEXTURE_2D_MULTISAMPLE | glow::TEXTURE_2D_MULTISAMPLE_ARRAY => 1,
            _ => mip_levels(size),
        };
        Self {
            handle,
            target,
            format: ask(0, glow::TEXTURE_INTERNAL_FORMAT) as u32,
            size,
            levels: (0..possible_levels).take_while(|&level| ask(level, glow::TEXTURE_WIDTH) > 0).count() as i32,
            layers: if target == glow::TEXTURE_CUBE_MAP { 6 } else { ask(0, glow::TEXTURE_DEPTH) },
            has_depth: ask(0, glow::TEXTURE_DEPTH_SIZE) > 0,
            has_stencil: ask(0, glow::TEXTURE_STENCIL_SIZE) > 0,
        }
    }

    pub fn layers_at(&self, level: i32) -> i32 {
        if self.target == glow::TEXTURE_3D { (self.layers >> level).max(1) } else { self.layers }
    }

    pub fn read(&self, gl: &Gl, slice: Slice) -> Result<Texels> {
        ensure!((0..self.levels).contains(&slice.level), "the texture has no level {}", slice.level);
        ensure!((0..self.layers_at(slice.level)).contains(&slice.layer), "the texture has no layer {}", slice.layer);
        if self.target == glow::TEXTURE_2D_MULTISAMPLE {
            let resolved = self.resolve(gl)?;
            return Self::of(gl, resolved.texture().handle()).read(gl, slice);
        }
        let ask = |what| gl.level_parameter(self.handle, 0, what);
        let bits =
            [glow::TEXTURE_RED_SIZE, glow::TEXTURE_GREEN_SIZE, glow::TEXTURE_BLUE_SIZE, glow::TEXTURE_ALPHA_SIZE];
        let bits = bits.map(ask);
        let channels = bits.iter().filter(|&&bits| bits > 0).count().max(1);
        let format = [glow::RED, glow::RG, glow::RGB, glow::RGBA][channels - 1];
        let integers = [glow::RED_INTEGER, glow::RG_INTEGER, glow::RGB_INTEGER, glow::RGBA_INTEGER][channels - 1];

        let size = (self.size >> slice.level).max(IVec2::ONE);
        let request = Request { gl, texture: self.handle, slice, size, channels };
        let data = match ask(glow::TEXTURE_RED_TYPE) as u32 {
            _ if self.has_stencil && (slice.stencil || !self.has_depth) => {
                Data::Stencil(request.fetch(glow::STENCIL_INDEX, glow::UNSIGNED_BYTE)?)
            }
            _ if self.has_depth => Data::Float(request.fetch(glow::DEPTH_COMPONENT, glow::FLOAT)?),
            glow::UNSIGNED_INT => Data::Unsigned(request.fetch(integers, glow::UNSIGNED_INT)?),
            glow::INT => Data::Signed(request.fetch(integers, glow::INT)?),
            glow::UNSIGNED_NORMALIZED if bits[0] <= 8 => Data::Normalized(request.fetch(format, glow::UNSIGNED_BYTE)?),
            _ => Data::Float(request.fetch(format, glow::FLOAT)?),
        };
        Texels::new(size.as_uvec2(), channels, data)
    }

    /// Samples cannot be read directly. Colour is averaged; depth and stencil give one sample.
    fn resolve(&self, gl: &Gl) -> Result<Target> {
        let (point, buffers) = match (self.has_depth, self.has_stencil) {
            (true, true) => (glow::DEPTH_STENCIL_ATTACHMENT, glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT),
            (true, false) => (glow::DEPTH_ATTACHMENT, glow::DEPTH_BUFFER_BIT),
            (false, true) => (glow::STENCIL_ATTACHMENT, glow::STENCIL_BUFFER_BIT),
            (false, false) => (glow::COLOR_ATTACHMENT0, glow::COLOR_BUFFER_BIT),
        };
        let gl = &gl.scope();
        let resolved = Target::new(gl, "resolved", self.size, &[Attachment::new("resolved", self.format)])?;
        let source = crate::kit::gl::Framebuffer::new(gl, "samples")?;
        let (from, to, IVec2 { x, y }) = (Some(source.handle()), Some(resolved.framebuffer.handle()), self.size);
        unsafe {
            gl.named_framebuffer_texture(from, point, Some(self.handle), 0);
            // A blit obeys the first scissor box.
            let scissoring = gl.is_enabled(glow::SCISSOR_TEST);
            gl.disable_draw_buffer(glow::SCISSOR_TEST, 0);
            gl.blit_named_framebuffer(from, to, 0, 0, x, y, 0, 0, x, y, buffers, glow::NEAREST);
            if scissoring {
                gl.enable_draw_buffer(glow::SCISSOR_TEST, 0);
            }
        }
        Ok(resolved)
    }
}

struct Request<'a> {
    gl: &'a Gl,
    texture: glow::Texture,
    slice: Slice,
    size: IVec2,
    channels: usize,
}

impl Request<'_> {
    fn fetch<T: Pod>(&self, format: u32, ty: u32) -> Result<Vec<T>> {
        let (gl, Slice { level, layer, .. }) = (self.gl, self.slice);
        let count = self.size.x as usize * self.size.y as usize * self.channels;
        i32::try_from(count * size_of::<T>()).ok().context("the texture is too large to read back (over 2 GiB)")?;
        let mut values = zeroed_vec(count);
        let region = IVec3::Z * layer..self.size.extend(layer + 1);
        unsafe {
            let (alignment, buffer) =
                (gl.get_parameter_i32(glow::PACK_ALIGNMENT), gl.get_parameter_buffer(glow::PIXEL_PACK_BUFFER_BINDING));
            gl.pixel_store_i32(glow::PACK_ALIGNMENT, 1);
            gl.bind_buffer(glow::PIXEL_PACK_BUFFER, None);
            gl.memory_barrier(glow::TEXTURE_UPDATE_BARRIER_BIT);
            let bytes = cast_slice_mut(&mut values);
            match gl.is_cube_map(self.texture) {
                true => gl.read_cube_face(self.texture, level, layer as u32, format, ty, bytes),
                false => gl.get_texture_sub_image(self.texture, level, region, format, ty, bytes),
            }
            gl.bind_buffer(glow::PIXEL_PACK_BUFFER, buffer);
            gl.pixel_store_i32(glow::PACK_ALIGNMENT, alignment);
        }
        Ok(values)
    }
}

/// All of a buffer, in whole 32-bit words.
pub fn read_buffer(gl: &Gl, buffer: glow::Buffer) -> Vec<u32> {
    unsafe {
        let mut words = vec![0; gl.get_named_buffer_parameter_i32(buffer, glow::BUFFER_SIZE) as usize / 4];
        gl.memory_barrier(glow::BUFFER_UPDATE_BARRIER_BIT);
        gl.get_named_buffer_sub_data(buffer, 0, cast_slice_mut(&mut words));
        words
    }
}
