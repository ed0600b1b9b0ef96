//! Lets the host step in before a draw, a dispatch, a transfer, a query or a uniform reaches the driver.

use std::cell::Cell;
use std::ptr::NonNull;
use std::thread::LocalKey;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Draw,
    Dispatch,
    /// Fills or copies what may be a lot of memory.
    Transfer,
    Uniform,
    BeginQuery,
    EndQuery,
}

pub struct Intercepted<'a> {
    pub role: Role,
    pub function: &'static str,
    pub words: &'a [u64],
    /// Makes the call. The interceptor may do that any number of times, or not at all.
    pub proceed: &'a dyn Fn(),
}

type Interceptor<'a> = dyn FnMut(&Intercepted) + 'a;

type Slot = LocalKey<Cell<Option<NonNull<Interceptor<'static>>>>>;

thread_local! {
    static INTERCEPTOR: Cell<Option<NonNull<Interceptor<'static>>>> = const { Cell::new(None) };
    /// Comes after the interceptor, and also gets the calls that the interceptor makes.
    static PACER: Cell<Option<NonNull<Interceptor<'static>>>> = const { Cell::new(None) };
}

/// Puts back what a slot held when dropped, even in a panic.
pub struct Replaced {
    slot: &'static Slot,
    before: Option<NonNull<Interceptor<'static>>>,
}

impl Drop for Replaced {
    fn drop(&mut self) {
        self.slot.set(self.before);
    }
}

fn empty(slot: &'static Slot) -> Replaced {
    Replaced { slot, before: slot.take() }
}

pub fn suspend() -> Replaced {
    empty(&INTERCEPTOR)
}

/// The interceptor must leave GL's state as it finds it. Its own calls are neither intercepted nor recorded.
pub fn intercept<T>(interceptor: &mut Interceptor, work: impl FnOnce() -> T) -> T {
    with(&INTERCEPTOR, interceptor, work)
}

/// `intercept`, for the last stop before the driver.
pub fn pace<T>(pacer: &mut Interceptor, work: impl FnOnce() -> T) -> T {
    with(&PACER, pacer, work)
}

fn with<T>(slot: &'static Slot, interceptor: &mut Interceptor, work: impl FnOnce() -> T) -> T {
    // The pointer is gone from the thread-local before the borrow ends.
    let pointer =
        unsafe { std::mem::transmute::<NonNull<Interceptor>, NonNull<Interceptor<'static>>>(interceptor.into()) };
    let _before = Replaced { slot, before: slot.replace(Some(pointer)) };
    work()
}

pub fn offer(call: &Intercepted) {
    offer_to(&INTERCEPTOR, &Intercepted { proceed: &|| offer_to(&PACER, call), ..*call });
}

fn offer_to(slot: &'static Slot, call: &Intercepted) {
    // It is out of the thread-local while it runs, so it is never borrowed twice.
    let suspended = empty(slot);
    match suspended.before {
        Some(mut interceptor) => super::unrecorded(|| (unsafe { interceptor.as_mut() })(call)),
        None => (call.proceed)(),
    }
}
