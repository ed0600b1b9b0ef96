//! The functions that glow is handed in place of the driver's. Each calls the driver, unless the player intercepts
//! the call, then tells the recorder. `build/recorder.rs` generates them.

use std::collections::HashMap;
use std::ffi::{CStr, c_void};
use std::mem::transmute;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicPtr, Ordering};

use super::intercept::{Intercepted, Role, offer};

pub struct Function {
    pub name: &'static str,
    pub params: &'static [Parameter],
}

pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
}

/// The plural kinds are pointers to such values.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Enum,
    Bits,
    Bool,
    Integer,
    Float,
    Enums,
    Integers,
    Floats,
    Text,
    Pointer,
}

/// What to do about a function outside OpenGL 4.5 core, which the log would miss.
#[derive(Clone, Copy, PartialEq)]
pub enum UnknownFunctions {
    Allow,
    /// Leave it unloaded, so that glow panics if a demo calls it. For tests.
    Withhold,
}

/// One process talks to one driver, so all of its contexts share these.
static DRIVER: [AtomicPtr<c_void>; FUNCTION_COUNT] = [const { AtomicPtr::new(std::ptr::null_mut()) }; FUNCTION_COUNT];

/// The address to give glow for the function that the driver has at `address`.
pub fn wrap(name: &CStr, address: *const c_void, unknown: UnknownFunctions) -> *const c_void {
    static INDEX: LazyLock<HashMap<&[u8], usize>> =
        LazyLock::new(|| FUNCTIONS.iter().enumerate().map(|(index, it)| (it.name.as_bytes(), index)).collect());
    let name = name.to_bytes();
    let only_asks = name.starts_with(b"glGet") || name.starts_with(b"glIs");
    match INDEX.get(name) {
        Some(&index) if !address.is_null() => {
            DRIVER[index].store(address.cast_mut(), Ordering::Relaxed);
            wrapper(index)
        }
        None if !only_asks && unknown == UnknownFunctions::Withhold => std::ptr::null(),
        _ => address,
    }
}

fn real(index: usize) -> *mut c_void {
    DRIVER[index].load(Ordering::Relaxed)
}

/// Reports a call when dropped, which is after the driver has made it.
struct After<'a> {
    index: usize,
    words: &'a [u64],
}

impl After<'_> {
    #[inline(never)]
    fn offer(&self, role: Role, proceed: &dyn Fn()) {
        offer(&Intercepted { role, function: FUNCTIONS[self.index].name, words: self.words, proceed });
    }
}

impl Drop for After<'_> {
    // One shared body keeps hundreds of wrappers small and quick to compile.
    #[inline(never)]
    fn drop(&mut self) {
        super::note_call(&FUNCTIONS[self.index], self.words);
    }
}

/// An argument in 64 bits: integers sign-extended, floats as the bits of an `f64`, pointers as addresses.
trait Word {
    fn word(self) -> u64;
}

macro_rules! words {
    ($($($type:ty),+: $value:ident => $word:expr;)*) => {$($(
        impl Word for $type {
            fn word(self) -> u64 {
                let $value = self;
                $word
            }
        }
    )+)*};
}

words! {
    u8, i16, u32, i32, isize, u64: value => value as i64 as u64;
    f32: value => f64::from(value).to_bits();
    f64: value => value.to_bits();
    *const c_void: pointer => pointer.expose_provenance() as u64;
}

include!(concat!(env!("OUT_DIR"), "/recorder.rs"));
