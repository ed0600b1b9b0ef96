//! The GL context, and objects that delete themselves.

mod bands;
mod cube_maps;
mod debug;
mod extra;
pub mod introspect;
mod objects;
mod reset;
mod shelf;
mod state;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ffi::{CStr, c_void};
use std::ops::Deref;
use std::rc::Rc;

use anyhow::Result;
use glow::HasContext;

pub use cube_maps::CUBE_FACES;
pub use debug::DebugMessage;
pub use objects::{Buffer, Framebuffer, Listed, Query, Sampler, Texture, VertexArray};
pub use reset::Reset;
pub use shelf::{Lent, Same, Shelf};

pub type Loader<'a> = &'a dyn Fn(&CStr) -> *const c_void;

/// A `glow::Context`, plus the few OpenGL 4.5 functions that glow lacks (see `extra.rs`).
#[derive(Clone)]
pub struct Gl {
    shared: Rc<Shared>,
    listed: Rc<RefCell<Vec<Listed>>>,
}

struct Shared {
    glow: glow::Context,
    extra: extra::Functions,
    debug: debug::Inbox,
    limits: state::Limits,
    /// A lost context no longer tells its name.
    renderer: String,
    reset: Cell<Option<Reset>>,
    /// Intel's Windows driver refuses the `GL_TEXTURE_TARGET` query, so the targets are remembered.
    texture_targets: RefCell<HashMap<glow::Texture, u32>>,
    /// A core context draws nothing without a vertex array, even when the shader has no attributes.
    empty_vertex_array: glow::VertexArray,
    /// What any `Shelf` holds.
    shelved: RefCell<Vec<shelf::Shelved>>,
}

impl Deref for Gl {
    type Target = glow::Context;

    fn deref(&self) -> &glow::Context {
        &self.shared.glow
    }
}

impl Gl {
    /// # Safety
    /// An OpenGL 4.5 context must be current on this thread for as long as the result or a clone of it lives.
    pub unsafe fn new(loader: Loader) -> Result<Self> {
        unsafe {
            let mut glow = glow::Context::from_loader_function_cstr(loader);
            let extra = extra::Functions::load(loader)?;
            let debug = debug::Inbox::install(&mut glow);
            let limits = state::Limits::query(&glow);
            let empty_vertex_array = glow.create_named_vertex_array().map_err(anyhow::Error::msg)?;
            glow.object_label(glow::VERTEX_ARRAY, empty_vertex_array.0.get(), Some("no-attributes"));
            Ok(Self {
                shared: Rc::new(Shared {
                    renderer: glow.get_parameter_string(glow::RENDERER),
                    reset: Cell::default(),
                    glow,
                    extra,
                    debug,
                    limits,
                    texture_targets: RefCell::default(),
                    empty_vertex_array,
                    shelved: RefCell::default(),
                }),
                listed: Rc::default(),
            })
        }
    }

    /// The same context with an empty list of named objects: each running demo has its own.
    pub fn scope(&self) -> Self {
        Self { shared: self.shared.clone(), listed: Rc::default() }
    }

    /// The living textures and buffers that were made through this scope and are worth looking at.
    pub fn listed(&self) -> Vec<Listed> {
        self.listed.borrow().clone()
    }

    /// For draws whose vertex shader needs only `gl_VertexID` and `gl_InstanceID`.
    pub fn bind_empty_vertex_array(&self) {
        unsafe { self.bind_vertex_array(Some(self.shared.empty_vertex_array)) };
    }

    /// One triangle over the whole viewport, for programs that start with `common/fullscreen.vert`.
    pub fn draw_fullscreen(&self) {
        self.bind_empty_vertex_array();
        unsafe { self.draw_arrays(glow::TRIANGLES, 0, 3) };
    }

    /// `TEXTURE_2D` for a view, or for a texture that the kit did not make.
    pub fn texture_target(&self, texture: glow::Texture) -> u32 {
        self.shared.texture_targets.borrow().get(&texture).copied().unwrap_or(glow::TEXTURE_2D)
    }

    pub fn max_texture_side(&self) -> u32 {
        unsafe { self.get_parameter_i32(glow::MAX_TEXTURE_SIZE) as u32 }
    }

    pub fn renderer(&self) -> String {
        self.shared.renderer.clone()
    }

    /// Whether the CPU does the drawing.
    pub fn is_software(&self) -> bool {
        let renderer = self.renderer().to_lowercase();
        ["llvmpipe", "softpipe", "swiftshader", "basic render"].iter().any(|name| renderer.contains(name))
    }
}
