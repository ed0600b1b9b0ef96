//! Copies of what a draw could change, and of single pixels.

use anyhow::{Result, bail};
use glam::{IVec2, IVec3};
use glow::HasContext;

use crate::host::inspect::blocks::bound_range;
use crate::host::inspect::state::BINDING_POINTS;
use crate::host::inspect::texels::Texels;
use crate::host::inspect::textures::{Slice, TextureInfo};
use crate::host::inspect::written::{Point, Storage, Written, writable_images};
use crate::kit::gl::introspect::BlockKind;
use crate::kit::gl::{Buffer, Gl, Texture};

/// A texture like `like`, of another size and with that many layers.
pub fn twin(gl: &Gl, like: Storage, size: IVec3) -> Result<Texture> {
    let target = match like.target {
        _ if like.samples > 0 => glow::TEXTURE_2D_MULTISAMPLE,
        glow::TEXTURE_BUFFER => bail!("a buffer texture cannot be copied"),
        _ if size.z > 1 => glow::TEXTURE_2D_ARRAY,
        _ => glow::TEXTURE_2D,
    };
    let texture = Texture::new(gl, target, "debugger's copy")?.unlisted();
    let (handle, IVec3 { x, y, z }) = (texture.handle(), size);
    unsafe {
        match target {
            glow::TEXTURE_2D_MULTISAMPLE => {
                gl.texture_storage_2d_multisample(handle, like.samples, like.format, x, y, true)
            }
            glow::TEXTURE_2D_ARRAY => gl.texture_storage_3d(handle, 1, like.format, x, y, z),
            _ => gl.texture_storage_2d(handle, 1, like.format, x, y),
        }
    }
    // An integer texture that filters is incomplete, and cannot even be copied.
    if like.samples == 0 {
        texture.set_filter(glow::NEAREST, glow::NEAREST);
    }
    Ok(texture)
}

/// Part of an attachment or image, held in a texture of its own.
pub struct Copied {
    pub texture: Texture,
    source: Written,
    target: u32,
    corner: IVec3,
    size: IVec3,
}

impl Copied {
    pub fn new(gl: &Gl, source: &Written, corner: IVec3, size: IVec3) -> Result<Self> {
        let storage = source.storage(gl);
        let texture = twin(gl, storage, size)?;
        let copied = Self { texture, source: source.clone(), target: storage.target, corner, size };
        copied.transfer(gl, false);
        Ok(copied)
    }

    fn transfer(&self, gl: &Gl, is_back: bool) {
        let own = (self.texture.handle(), gl.texture_target(self.texture.handle()), 0, IVec3::ZERO);
        let theirs = (glow::NativeTexture(self.source.id), self.target, self.source.level, self.corner);
        let ((from, from_kind, from_level, a), (to, to_kind, to_level, b)) =
            if is_back { (own, theirs) } else { (theirs, own) };
        let IVec3 { x, y, z } = self.size;
        unsafe {
            gl.memory_barrier(glow::ALL_BARRIER_BITS);
            gl.copy_image_sub_data(
                from, from_kind, from_level, a.x, a.y, a.z, to, to_kind, to_level, b.x, b.y, b.z, x, y, z,
            );
        }
    }
}

/// Multisampled colour is averaged; depth and stencil give one sample.
pub fn read_pixel(gl: &Gl, source: &Written, pixel: IVec2, layer: i32) -> Result<Texels> {
    let copied = Copied::new(gl, source, pixel.extend(source.layer.unwrap_or(layer)), IVec3::ONE)?;
    TextureInfo::of(gl, copied.texture.handle())
        .read(gl, Slice { stencil: source.point == Point::Stencil, ..Slice::default() })
}

/// Every storage buffer, counter buffer and writable image that is bound.
#[derive(Default)]
pub struct Backup {
    buffers: Vec<(glow::Buffer, Buffer, i32)>,
    images: Vec<Copied>,
}

impl Backup {
    pub fn take(gl: &Gl) -> Result<Self> {
        let storage =
            (0..BINDING_POINTS).filter_map(|binding| Some(bound_range(gl, BlockKind::Storage, binding)?.buffer));
        let counter_bindings = unsafe { gl.get_parameter_i32(glow::MAX_ATOMIC_COUNTER_BUFFER_BINDINGS) } as u32;
        let counters = (0..counter_bindings.min(BINDING_POINTS)).filter_map(|binding| {
            let [id, ..] = unsafe { gl.get_parameter_indexed_i32x4(glow::ATOMIC_COUNTER_BUFFER_BINDING, binding) };
            std::num::NonZeroU32::new(id as u32).map(glow::NativeBuffer)
        });
        let mut backup = Self::default();
        for original in storage.chain(counters) {
            let (copy, size) = (Buffer::new(gl, "debugger's copy")?.unlisted(), unsafe {
                gl.get_named_buffer_parameter_i32(original, glow::BUFFER_SIZE)
            });
            unsafe {
                gl.named_buffer_storage(copy.handle(), size.max(1), None, 0);
                gl.memory_barrier(glow::BUFFER_UPDATE_BARRIER_BIT);
                gl.copy_named_buffer_sub_data(original, copy.handle(), size);
            }
            backup.buffers.push((original, copy, size));
        }
        for image in writable_images(gl) {
            let layers = if image.layer.is_some() {
                1
            } else {
                TextureInfo::of(gl, glow::NativeTexture(image.id)).layers_at(image.level)
            };
            let size = image.storage(gl).size.extend(layers);
            backup.images.push(Copied::new(gl, &image, IVec3::Z * image.layer.unwrap_or(0), size)?);
        }
        Ok(backup)
    }

    pub fn restore(&self, gl: &Gl) {
        for (original, copy, size) in &self.buffers {
            unsafe {
                gl.memory_barrier(glow::BUFFER_UPDATE_BARRIER_BIT);
                gl.copy_named_buffer_sub_data(copy.handle(), *original, *size);
            }
        }
        self.images.iter().for_each(|image| image.transfer(gl, true));
    }
}
