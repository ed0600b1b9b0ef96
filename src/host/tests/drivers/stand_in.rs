//! Other drivers' faults and limits, imitated by functions that the loader hands out in place of the real ones.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ffi::{CStr, c_void};
use std::mem::transmute;

use glow::*;

use crate::host::context::Headless;
use crate::host::inspect::recorder::{UnknownFunctions, wrap};
use crate::kit::gl::Gl;

/// Gives its replacement for a function, if it has one.
pub type Quirks = fn(&str) -> Option<*const c_void>;

thread_local! {
    static REAL: RefCell<HashMap<String, *const c_void>> = RefCell::default();
    /// What the imitated driver would have refused.
    pub static REFUSED: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
    /// What `glGetGraphicsResetStatus` says, once.
    pub static RESET_STATUS: Cell<u32> = const { Cell::new(NO_ERROR) };
    static CUBE_MAPS: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

pub fn loader(headless: &Headless, quirks: Quirks) -> impl Fn(&CStr) -> *const c_void {
    move |name| {
        let real = wrap(name, headless.address_of(name), UnknownFunctions::Withhold);
        let name = name.to_str().unwrap();
        REAL.with_borrow_mut(|functions| functions.insert(name.to_owned(), real));
        quirks(name).unwrap_or(real)
    }
}

/// The same context, seen through the imitated driver.
pub fn imitated(headless: &Headless, quirks: Quirks) -> Gl {
    unsafe { Gl::new(&loader(headless, quirks)) }.unwrap()
}

macro_rules! real {
    ($name:ident($($argument:expr => $type:ty),*) $(-> $result:ty)?) => {{
        let address = REAL.with_borrow(|functions| functions[stringify!($name)]);
        unsafe { transmute::<*const c_void, extern "system" fn($($type),*) $(-> $result)?>(address)($($argument),*) }
    }};
}

/// In each body, the name between the bars is a closure that makes the real call.
macro_rules! quirks {
    ($(#[$doc:meta])* $driver:ident: $($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? = |$real:pat_param| $body:expr;)*) => {
        $(#[$doc])*
        pub fn $driver(name: &str) -> Option<*const c_void> {
            $(if name == stringify!($name) {
                extern "system" fn stand_in($($argument: $type),*) $(-> $result)? {
                    let $real = || real!($name($($argument => $type),*) $(-> $result)?);
                    $body
                }
                return Some(stand_in as *const c_void);
            })*
            None
        }
    };
}

fn unless_cube(texture: u32, call: impl FnOnce()) {
    if !CUBE_MAPS.with_borrow(|cubes| cubes.contains(&texture)) {
        call();
    }
}

fn note_target(target: u32, texture: u32) {
    CUBE_MAPS.with_borrow_mut(|cubes| {
        cubes.retain(|&cube| cube != texture);
        cubes.extend((target == TEXTURE_CUBE_MAP && texture != 0).then_some(texture));
    });
}

quirks! {
    /// Direct state access to a cube map does nothing, and raises no error. That covers AMD's fault with faces too.
    intel_on_windows:
    glCreateTextures(target: u32, count: i32, names: *mut u32) = |real| {
        real();
        note_target(target, unsafe { *names })
    };
    glBindTexture(target: u32, texture: u32) = |real| {
        real();
        note_target(target, texture)
    };
    glDeleteTextures(count: i32, names: *const u32) = |real| {
        real();
        note_target(NONE, unsafe { *names })
    };
    glBindTextureUnit(unit: u32, texture: u32) = |real| unless_cube(texture, real);
    glGenerateTextureMipmap(texture: u32) = |real| unless_cube(texture, real);
    glTextureParameteri(texture: u32, name: u32, value: i32) = |real| unless_cube(texture, real);
    glTextureStorage2D(texture: u32, levels: i32, format: u32, width: i32, height: i32) = |real| unless_cube(texture, real);
    glGetTextureLevelParameteriv(texture: u32, level: i32, name: u32, value: *mut i32) = |real| unless_cube(texture, real);
    glNamedFramebufferTexture(framebuffer: u32, point: u32, texture: u32, level: i32) = |real| unless_cube(texture, real);
    glNamedFramebufferTextureLayer(framebuffer: u32, point: u32, texture: u32, level: i32, layer: i32) =
        |real| unless_cube(texture, real);
    glTextureSubImage3D(
        texture: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32,
        format: u32, ty: u32, pixels: *const c_void
    ) = |real| unless_cube(texture, real);
    glGetTextureSubImage(
        texture: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32,
        format: u32, ty: u32, room: i32, pixels: *mut c_void
    ) = |real| unless_cube(texture, real);
}

/// The least that OpenGL 4.5 lets a driver offer, and the coarsest alignment.
fn least(limit: u32) -> Option<i32> {
    Some(match limit {
        UNIFORM_BUFFER_OFFSET_ALIGNMENT | SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT | TEXTURE_BUFFER_OFFSET_ALIGNMENT => {
            256
        }
        MAX_VERTEX_SHADER_STORAGE_BLOCKS | MAX_GEOMETRY_SHADER_STORAGE_BLOCKS => 0,
        MAX_COLOR_TEXTURE_SAMPLES | MAX_DEPTH_TEXTURE_SAMPLES | MAX_INTEGER_SAMPLES => 1,
        MAX_ATOMIC_COUNTER_BUFFER_BINDINGS | MAX_DUAL_SOURCE_DRAW_BUFFERS => 1,
        MAX_SAMPLES => 4,
        MAX_SHADER_STORAGE_BUFFER_BINDINGS | MAX_IMAGE_UNITS | MAX_DRAW_BUFFERS | MAX_COLOR_ATTACHMENTS => 8,
        MAX_TEXTURE_IMAGE_UNITS | MAX_VERTEX_ATTRIBS | MAX_VIEWPORTS => 16,
        MAX_COMBINED_TEXTURE_IMAGE_UNITS => 80,
        MAX_UNIFORM_BUFFER_BINDINGS => 84,
        MAX_GEOMETRY_OUTPUT_VERTICES => 256,
        MAX_COMPUTE_WORK_GROUP_INVOCATIONS => 1024,
        MAX_3D_TEXTURE_SIZE | MAX_ARRAY_TEXTURE_LAYERS => 2048,
        MAX_TEXTURE_SIZE | MAX_UNIFORM_BLOCK_SIZE => 16384,
        MAX_TEXTURE_BUFFER_SIZE => 65536,
        MAX_SHADER_STORAGE_BLOCK_SIZE => 1 << 24,
        _ => return None,
    })
}

fn at_most(limit: u32, value: impl TryInto<i32>, what: &str) {
    if value.try_into().ok().is_none_or(|value| Some(value) > least(limit)) {
        REFUSED.with_borrow_mut(|refused| refused.push(format!("{what} is beyond the limit {limit:#x}")));
    }
}

fn check_alignment(offset: isize) {
    if offset % 256 != 0 {
        REFUSED.with_borrow_mut(|refused| refused.push(format!("the offset {offset} is not aligned")));
    }
}

fn check_binding(target: u32, index: u32) {
    match target {
        UNIFORM_BUFFER => at_most(MAX_UNIFORM_BUFFER_BINDINGS, index + 1, "a binding"),
        SHADER_STORAGE_BUFFER => at_most(MAX_SHADER_STORAGE_BUFFER_BINDINGS, index + 1, "a binding"),
        _ => at_most(MAX_ATOMIC_COUNTER_BUFFER_BINDINGS, index + 1, "a binding"),
    }
}

/// One property of each of a program's blocks.
fn of_blocks(program: u32, interface: u32, property: u32) -> Vec<i32> {
    let mut count = 0;
    real!(glGetProgramInterfaceiv(program => u32, interface => u32, ACTIVE_RESOURCES => u32, &mut count => *mut i32));
    let ask = |block| {
        let (mut value, length) = (0, std::ptr::null_mut());
        real!(glGetProgramResourceiv(
            program => u32, interface => u32, block => u32, 1 => i32, &property => *const u32,
            1 => i32, length => *mut i32, &mut value => *mut i32
        ));
        value
    };
    (0..count as u32).map(ask).collect()
}

fn check_program(program: u32) {
    for stage in [REFERENCED_BY_VERTEX_SHADER, REFERENCED_BY_GEOMETRY_SHADER] {
        let blocks: i32 = of_blocks(program, SHADER_STORAGE_BLOCK, stage).iter().sum();
        at_most(MAX_VERTEX_SHADER_STORAGE_BLOCKS, blocks, "a storage block before the rasterizer");
    }
    for size in of_blocks(program, UNIFORM_BLOCK, BUFFER_DATA_SIZE) {
        at_most(MAX_UNIFORM_BLOCK_SIZE, size, "a uniform block");
    }
}

fn buffer_size(buffer: u32) -> i32 {
    let mut size = 0;
    if buffer != 0 {
        real!(glGetNamedBufferParameteriv(buffer => u32, BUFFER_SIZE => u32, &mut size => *mut i32));
    }
    size
}

quirks! {
    /// Reports the limits of `least`, and notes in `REFUSED` what goes beyond them.
    least_capable:
    glGetIntegerv(name: u32, value: *mut i32) = |real| least(name).map_or_else(real, |it| unsafe { *value = it });
    glGetInteger64v(name: u32, value: *mut i64) = |real| least(name).map_or_else(real, |it| unsafe { *value = it.into() });
    glUseProgram(program: u32) = |real| {
        (program != 0).then(|| check_program(program));
        real()
    };
    glBindBufferBase(target: u32, index: u32, buffer: u32) = |real| {
        check_binding(target, index);
        at_most(MAX_SHADER_STORAGE_BLOCK_SIZE, buffer_size(buffer), "a bound buffer");
        real()
    };
    glBindBufferRange(target: u32, index: u32, buffer: u32, offset: isize, size: isize) = |real| {
        check_binding(target, index);
        check_alignment(offset);
        real()
    };
    glBindTextureUnit(unit: u32, texture: u32) = |real| {
        at_most(MAX_COMBINED_TEXTURE_IMAGE_UNITS, unit + 1, "a texture unit");
        real()
    };
    glBindImageTexture(unit: u32, texture: u32, level: i32, layered: u8, layer: i32, access: u32, format: u32) = |real| {
        at_most(MAX_IMAGE_UNITS, unit + 1, "an image unit");
        real()
    };
    glTextureBuffer(texture: u32, format: u32, buffer: u32) = |real| {
        at_most(MAX_TEXTURE_BUFFER_SIZE, buffer_size(buffer) / 16, "a buffer texture of the widest texels");
        real()
    };
    glTextureStorage2DMultisample(texture: u32, samples: i32, format: u32, width: i32, height: i32, fixed: u8) = |real| {
        at_most(MAX_COLOR_TEXTURE_SAMPLES, samples, "a sample count");
        real()
    };
    glTextureStorage3D(texture: u32, levels: i32, format: u32, width: i32, height: i32, depth: i32) = |real| {
        at_most(MAX_ARRAY_TEXTURE_LAYERS, depth, "a texture's depth");
        real()
    };
}

quirks! {
    /// Only the alignment of `least_capable`.
    coarsely_aligned:
    glGetIntegerv(name: u32, value: *mut i32) =
        |real| if name == UNIFORM_BUFFER_OFFSET_ALIGNMENT { unsafe { *value = 256 } } else { real() };
    glBindBufferRange(target: u32, index: u32, buffer: u32, offset: isize, size: isize) = |real| {
        check_alignment(offset);
        real()
    };
}

quirks! {
    /// Tells of a reset when a test sets `RESET_STATUS`.
    resetting:
    glGetGraphicsResetStatus() -> u32 = |_| RESET_STATUS.replace(NO_ERROR);
}

quirks! {
    stuck_at_4_1:
    glGetString(name: u32) -> *const u8 = |real| if name == VERSION { c"4.1 Old".as_ptr().cast() } else { real() };
}
