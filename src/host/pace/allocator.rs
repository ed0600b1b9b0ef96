//! A software renderer zeroes a new texture within the call that makes it, which for a photo can take seconds. So
//! that call is made on another thread, in a context that shares the textures.

use std::num::NonZeroU32;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use anyhow::{Context, Result};
use glam::{IVec3, ivec3};
use glow::HasContext;
use glutin::context::{NotCurrentContext, PossiblyCurrentContext, PossiblyCurrentGlContext};
use glutin::display::{GetGlDisplay, GlDisplay};

use crate::host::context::make_current_without_surface;
use crate::host::inspect::recorder::Intercepted;

/// More than a picture has on any screen up to 5K.
const LEAST_TEXELS: i64 = 15_000_000;

/// The arguments of `glTextureStorage2D` or `3D`.
#[derive(Clone, Copy)]
pub struct LargeStorage {
    texture: glow::Texture,
    levels: i32,
    format: u32,
    size: IVec3,
    is_flat: bool,
}

impl LargeStorage {
    pub fn of(call: &Intercepted) -> Option<Self> {
        let (texture, levels, format, [x, y, z], is_flat) = match (call.function, call.words) {
            ("glTextureStorage2D", &[texture, levels, format, x, y]) => (texture, levels, format, [x, y, 1], true),
            ("glTextureStorage3D", &[texture, levels, format, x, y, z]) => (texture, levels, format, [x, y, z], false),
            _ => return None,
        };
        let (texture, size) =
            (glow::NativeTexture(NonZeroU32::new(texture as u32)?), ivec3(x as i32, y as i32, z as i32));
        let texels = (i64::from(size.x) * i64::from(size.y)).saturating_mul(size.z.into());
        (texels >= LEAST_TEXELS).then_some(Self {
            texture,
            levels: levels as i32,
            format: format as u32,
            size,
            is_flat,
        })
    }

    /// Returns whether GL had no objection.
    fn make(self, gl: &glow::Context) -> bool {
        let Self { texture, levels, format, size: IVec3 { x, y, z }, is_flat } = self;
        unsafe {
            match is_flat {
                true => gl.texture_storage_2d(texture, levels, format, x, y),
                false => gl.texture_storage_3d(texture, levels, format, x, y, z),
            }
            gl.finish();
            gl.get_error() == glow::NO_ERROR
        }
    }
}

/// It must be dropped before the context that it shares with.
pub struct Allocator {
    orders: Option<Sender<LargeStorage>>,
    outcomes: Receiver<bool>,
    thread: Option<JoinHandle<()>>,
}

impl Allocator {
    pub fn new(sharing: NotCurrentContext) -> Result<Self> {
        let ((orders, inbox), (answer, outcomes)) = (channel::<LargeStorage>(), channel());
        let serve = move |context: PossiblyCurrentContext| {
            let gl = unsafe { glow::Context::from_loader_function_cstr(|it| context.display().get_proc_address(it)) };
            inbox.iter().try_for_each(|order| answer.send(order.make(&gl))).ok();
            drop(gl);
            context.make_not_current().ok();
        };
        let thread = std::thread::Builder::new().spawn(move || drop(make_current_without_surface(sharing).map(serve)));
        Ok(Self { orders: Some(orders), outcomes, thread: Some(thread.context("cannot start a thread")?) })
    }

    /// Calls `meanwhile` after each `interval`. Returns whether the texture has its storage.
    pub fn make(&self, storage: LargeStorage, interval: Duration, mut meanwhile: impl FnMut()) -> bool {
        if self.orders.as_ref().is_none_or(|orders| orders.send(storage).is_err()) {
            return false;
        }
        loop {
            match self.outcomes.recv_timeout(interval) {
                Err(RecvTimeoutError::Timeout) => meanwhile(),
                outcome => return outcome == Ok(true),
            }
        }
    }
}

impl Drop for Allocator {
    fn drop(&mut self) {
        self.orders = None;
        self.thread.take().map(JoinHandle::join);
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;
    use crate::host::context::Headless;
    use crate::host::inspect::recorder::UnknownFunctions;

    #[test]
    fn the_other_thread_makes_the_storage_or_says_that_it_could_not() {
        let headless = Headless::new(UnknownFunctions::Withhold).unwrap();
        let (gl, allocator) = (&headless.gl, Allocator::new(headless.sharing_context().unwrap()).unwrap());
        let texture = unsafe { gl.create_named_texture(glow::TEXTURE_2D) }.unwrap();
        let storage = LargeStorage { texture, levels: 1, format: glow::RGBA8, size: ivec3(7, 5, 1), is_flat: true };
        assert!(allocator.make(storage, Duration::from_secs(1), || {}));
        let width = unsafe {
            gl.bind_texture(glow::TEXTURE_2D, Some(texture));
            gl.get_tex_level_parameter_i32(glow::TEXTURE_2D, 0, glow::TEXTURE_WIDTH)
        };
        assert_eq!(width, 7);
        assert!(!allocator.make(storage, Duration::from_secs(1), || {}), "storage is immutable");
    }
}
