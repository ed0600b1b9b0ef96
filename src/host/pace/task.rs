//! Work that can be paused between two draws.

use std::mem::ManuallyDrop;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult};
use glow::HasContext;

use super::pacer::{Care, Order, Pacer};
use crate::host::inspect::recorder::pace;
use crate::kit::gl::Gl;

/// As a main thread has on Linux. The driver compiles shaders on it.
const STACK_BYTES: usize = 8 << 20;

/// While it is paused, its context is in the middle of a frame: nothing else may draw there or change a binding.
pub struct Task<T> {
    coroutine: ManuallyDrop<Coroutine<Order, Duration, Box<T>>>,
    /// What the rest of the current draw is expected to take.
    pub forecast: Duration,
}

impl<T: 'static> Task<T> {
    pub fn new(gl: &Gl, care: Care, work: impl FnOnce() -> T + 'static) -> Result<Self> {
        let (gl, stack) = (gl.clone(), DefaultStack::new(STACK_BYTES).context("there is no memory left to draw")?);
        // Only small values can be handed to another stack.
        let work = Box::new(work);
        let coroutine = Coroutine::with_stack(stack, move |yielder, order| {
            let pause = |forecast| yielder.suspend(forecast);
            let mut pacer = Pacer::new(&gl, care, order, &pause);
            let result = pace(&mut |call| pacer.see(call), work);
            unsafe { gl.finish() };
            Box::new(result)
        });
        Ok(Self { coroutine: ManuallyDrop::new(coroutine), forecast: Duration::ZERO })
    }
}

impl<T> Task<T> {
    /// Does at least one part. Returns the result if that was the last.
    pub fn work_until(&mut self, deadline: Instant) -> Option<T> {
        self.resume(Order::WorkUntil(deadline))
    }

    /// Runs the work to its end with every further draw left out, so that it gives back what it holds.
    pub fn abandon(&mut self) -> Option<T> {
        self.resume(Order::Abandon)
    }

    fn resume(&mut self, order: Order) -> Option<T> {
        match (!self.coroutine.done()).then(|| self.coroutine.resume(order))? {
            CoroutineResult::Return(result) => Some(*result),
            CoroutineResult::Yield(forecast) => {
                self.forecast = forecast;
                None
            }
        }
    }
}

impl<T> Drop for Task<T> {
    // Dropping a paused coroutine would unwind its stack, which cannot be done through a GL function.
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.abandon();
            unsafe { ManuallyDrop::drop(&mut self.coroutine) };
        }
    }
}
