//! Owned GL objects. Each carries its name as a debug label, and is deleted when dropped.

use std::num::NonZeroU32;

use anyhow::{Context, Error, Result, ensure};
use bytemuck::Pod;
use glow::HasContext;

use super::Gl;

/// A texture or buffer that the inspector and `--dump` show.
#[derive(Clone, Debug)]
pub struct Listed {
    pub name: String,
    /// `TEXTURE` or `BUFFER`.
    pub namespace: u32,
    pub id: NonZeroU32,
}

macro_rules! owned {
    ($($name:ident: $namespace:ident, $delete:ident;)*) => {$(
        pub struct $name {
            gl: Gl,
            handle: glow::$name,
        }

        impl $name {
            fn own(gl: &Gl, handle: glow::$name, name: &str) -> Self {
                label(gl, glow::$namespace, handle.0, name);
                Self { gl: gl.clone(), handle }
            }

            pub fn handle(&self) -> glow::$name {
                self.handle
            }
        }

        impl Drop for $name {
            fn drop(&mut self) {
                forget(&self.gl, glow::$namespace, self.handle.0);
                unsafe { self.gl.$delete(self.handle) };
            }
        }
    )*};
}

owned! {
    Buffer: BUFFER, delete_buffer;
    Framebuffer: FRAMEBUFFER, delete_framebuffer;
    Query: QUERY, delete_query;
    Sampler: SAMPLER, delete_sampler;
    Texture: TEXTURE, delete_texture;
    VertexArray: VERTEX_ARRAY, delete_vertex_array;
}

fn label(gl: &Gl, namespace: u32, id: NonZeroU32, name: &str) {
    // Names may come from a model file, and GL guarantees labels of only 255 bytes.
    unsafe { gl.object_label(namespace, id.get(), Some(&name[..name.floor_char_boundary(200)])) };
    if matches!(namespace, glow::TEXTURE | glow::BUFFER) {
        gl.listed.borrow_mut().push(Listed { name: name.to_owned(), namespace, id });
    }
}

fn forget(gl: &Gl, namespace: u32, id: NonZeroU32) {
    unlist(gl, namespace, id);
    if namespace == glow::TEXTURE {
        gl.shared.texture_targets.borrow_mut().remove(&glow::NativeTexture(id));
    }
}

fn unlist(gl: &Gl, namespace: u32, id: NonZeroU32) {
    gl.listed.borrow_mut().retain(|listed| listed.namespace != namespace || listed.id != id);
}

fn created(name: &str, create: impl FnOnce(&mut u32)) -> Result<NonZeroU32> {
    let mut id = 0;
    create(&mut id);
    NonZeroU32::new(id).with_context(|| format!("the driver cannot create {name}"))
}

impl Texture {
    /// `glCreateTextures`: no storage yet.
    pub fn new(gl: &Gl, target: u32, name: &str) -> Result<Self> {
        let handle = if target == glow::TEXTURE_CUBE_MAP {
            // The classic way, for the reason in `cube_maps.rs`: a name becomes an object when it is first bound.
            unsafe { gl.create_texture() }.inspect(|&cube| gl.with_cube_map(cube, || {}))
        } else {
            unsafe { gl.create_named_texture(target) }
        };
        let handle = handle.map_err(Error::msg)?;
        gl.shared.texture_targets.borrow_mut().insert(handle, target);
        Ok(Self::own(gl, handle, name))
    }

    /// `glTextureView` wants a name that is not an object yet, so `make_view` runs before anything else touches it.
    pub fn for_view(gl: &Gl, name: &str, make_view: impl FnOnce(glow::Texture)) -> Result<Self> {
        let handle = unsafe { gl.create_texture() }.map_err(Error::msg)?;
        make_view(handle);
        Ok(Self::own(gl, handle, name).unlisted())
    }

    /// Leaves it out of the inspector's targets and `--dump`.
    pub fn unlisted(self) -> Self {
        unlist(&self.gl, glow::TEXTURE, self.handle.0);
        self
    }

    pub(in crate::kit) fn gl(&self) -> &Gl {
        &self.gl
    }
}

impl Buffer {
    /// `glCreateBuffers`: no storage yet.
    pub fn new(gl: &Gl, name: &str) -> Result<Self> {
        Ok(Self::own(gl, unsafe { gl.create_named_buffer() }.map_err(Error::msg)?, name))
    }

    /// Storage of a fixed size, which `write` can update.
    pub fn with_data<T: Pod>(gl: &Gl, name: &str, data: &[T]) -> Result<Self> {
        let buffer = Self::new(gl, name)?;
        // GL refuses storage of no bytes.
        let bytes = if data.is_empty() { &[0; 4] } else { bytemuck::cast_slice(data) };
        let size = i32::try_from(bytes.len()).with_context(|| format!("{name} is larger than 2 GiB"))?;
        unsafe { gl.named_buffer_storage(buffer.handle, size, Some(bytes), glow::DYNAMIC_STORAGE_BIT) };
        Ok(buffer)
    }

    pub fn zeroed<T: Pod>(gl: &Gl, name: &str, count: usize) -> Result<Self> {
        Self::with_data(gl, name, &bytemuck::zeroed_vec::<T>(count))
    }

    /// Replaces the start of the buffer.
    pub fn write<T: Pod>(&self, data: &[T]) {
        unsafe { self.gl.named_buffer_sub_data_u8_slice(self.handle, 0, bytemuck::cast_slice(data)) };
    }

    /// Reads the start of the buffer. What a shader wrote needs `BUFFER_UPDATE_BARRIER_BIT` first.
    pub fn read<T: Pod>(&self, count: usize) -> Vec<T> {
        let mut data = bytemuck::zeroed_vec(count);
        unsafe { self.gl.get_named_buffer_sub_data(self.handle, 0, bytemuck::cast_slice_mut(&mut data)) };
        data
    }

    /// Leaves it out of `--dump`.
    pub fn unlisted(self) -> Self {
        unlist(&self.gl, glow::BUFFER, self.handle.0);
        self
    }
}

impl Framebuffer {
    pub fn new(gl: &Gl, name: &str) -> Result<Self> {
        Ok(Self::own(gl, unsafe { gl.create_named_framebuffer() }.map_err(Error::msg)?, name))
    }

    /// Attaches level 0 of textures that exist already, each to its attachment point.
    pub fn with(gl: &Gl, name: &str, attachments: &[(u32, &Texture)]) -> Result<Self> {
        let framebuffer = Self::new(gl, name)?;
        for &(point, texture) in attachments {
            unsafe { gl.named_framebuffer_texture(Some(framebuffer.handle), point, Some(texture.handle), 0) };
        }
        framebuffer.check_complete()?;
        Ok(framebuffer)
    }

    pub fn check_complete(&self) -> Result<()> {
        let status = unsafe { self.gl.check_named_framebuffer_status(Some(self.handle), glow::FRAMEBUFFER) };
        let cause = match status {
            glow::FRAMEBUFFER_INCOMPLETE_ATTACHMENT => "an attachment has no storage or cannot be rendered to",
            glow::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT => "nothing is attached",
            glow::FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS => "some attachments are layered and some are not",
            glow::FRAMEBUFFER_INCOMPLETE_MULTISAMPLE => "the attachments differ in their samples",
            _ => "the driver does not support this combination of attachments",
        };
        ensure!(
            status == glow::FRAMEBUFFER_COMPLETE,
            "framebuffer {} is incomplete ({status:#06x}): {cause}",
            self.gl.label(glow::FRAMEBUFFER, self.handle.0.get())
        );
        Ok(())
    }
}

impl VertexArray {
    pub fn new(gl: &Gl, name: &str) -> Result<Self> {
        Ok(Self::own(gl, unsafe { gl.create_named_vertex_array() }.map_err(Error::msg)?, name))
    }
}

impl Sampler {
    pub fn new(gl: &Gl, name: &str) -> Result<Self> {
        let id = created(name, |id| unsafe { (gl.extra().glCreateSamplers)(1, id) })?;
        Ok(Self::own(gl, glow::NativeSampler(id), name))
    }
}

impl Query {
    pub fn new(gl: &Gl, target: u32, name: &str) -> Result<Self> {
        let id = created(name, |id| unsafe { (gl.extra().glCreateQueries)(target, 1, id) })?;
        Ok(Self::own(gl, glow::NativeQuery(id), name))
    }
}

impl Gl {
    /// The debug label of an object that exists, or its number if it has none.
    pub fn label(&self, namespace: u32, id: u32) -> String {
        let label = unsafe { self.get_object_label(namespace, id) };
        if label.is_empty() { id.to_string() } else { label }
    }
}
