//! Lets the host step in before a draw, a dispatch, a query or the setting of a uniform reaches the driver.

use std::cell::Cell;
use std::ptr::NonNull;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Draw,
    Dispatch,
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

thread_local! {
    static INTERCEPTOR: Cell<Option<NonNull<Interceptor<'static>>>> = const { Cell::new(None) };
}

/// Puts back the interceptor of before when dropped, even in a panic.
pub struct Replaced(Option<NonNull<Interceptor<'static>>>);

impl Drop for Replaced {
    fn drop(&mut self) {
        INTERCEPTOR.set(self.0);
    }
}

pub fn suspend() -> Replaced {
    Replaced(INTERCEPTOR.take())
}

/// The interceptor must leave GL's state as it finds it. Its own calls are neither intercepted nor recorded.
pub fn intercept<T>(interceptor: &mut Interceptor, work: impl FnOnce() -> T) -> T {
    // The pointer is gone from the thread-local before the borrow ends.
    let pointer =
        unsafe { std::mem::transmute::<NonNull<Interceptor>, NonNull<Interceptor<'static>>>(interceptor.into()) };
    let _before = Replaced(INTERCEPTOR.replace(Some(pointer)));
    work()
}

pub fn offer(call: &Intercepted) {
    // It is out of the thread-local while it runs, so it is never borrowed twice.
    let suspended = suspend();
    match suspended.0 {
        Some(mut interceptor) => super::unrecorded(|| (unsafe { interceptor.as_mut() })(call)),
        None => (call.proceed)(),
    }
}
