//! The root of the library that a Rust answer is built into. It is not part of the playground's own build.

#[path = "your_answer.rs"]
mod answer;
mod bench;
mod harness;

use std::ffi::{CStr, c_char, c_void};
use std::sync::atomic::{AtomicPtr, AtomicU32, Ordering::Relaxed};

/// A software renderer needs no barrier, so the bits are noted on their way to the driver.
static BARRIER_BITS: AtomicU32 = AtomicU32::new(0);
static MEMORY_BARRIER: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());
static DISPATCH_COMPUTE: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());

unsafe extern "system" fn memory_barrier(bits: u32) {
    BARRIER_BITS.fetch_or(bits, Relaxed);
    unsafe { std::mem::transmute::<_, unsafe extern "system" fn(u32)>(MEMORY_BARRIER.load(Relaxed))(bits) }
}

unsafe extern "system" fn dispatch_compute(x: u32, y: u32, z: u32) {
    BARRIER_BITS.store(0, Relaxed);
    unsafe { std::mem::transmute::<_, unsafe extern "system" fn(u32, u32, u32)>(DISPATCH_COMPUTE.load(Relaxed))(x, y, z) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn run_input(
    load: unsafe extern "C" fn(*const c_void, *const c_char) -> *const c_void,
    context: *const c_void,
    input: u32,
    results: *const c_char,
) {
    let loader = |name: &CStr| {
        let address = unsafe { load(context, name.as_ptr()) };
        let (real, own) = match name.to_bytes() {
            b"glMemoryBarrier" => (&MEMORY_BARRIER, memory_barrier as *const c_void),
            b"glDispatchCompute" => (&DISPATCH_COMPUTE, dispatch_compute as *const c_void),
            _ => return address,
        };
        real.store(address.cast_mut(), Relaxed);
        own
    };
    let gl = unsafe { glow::Context::from_loader_function_cstr(loader) };
    let results = unsafe { CStr::from_ptr(results) }.to_string_lossy();
    let file = std::fs::OpenOptions::new().create(true).append(true).open(&*results).expect("the results can be written");
    unsafe { harness::run(&gl, &bench::Bench::new(&gl, input, file)) };
}
