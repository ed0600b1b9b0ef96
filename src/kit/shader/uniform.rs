//! The Rust types that `Program::set` takes.

use bytemuck::cast_slice;
use glam::{IVec2, IVec3, IVec4, Mat3, Mat4, UVec2, Vec2, Vec3, Vec4};
use glow::HasContext;

use super::interface::Numbers;
use crate::kit::glsl::Shape;

pub trait Uniform {
    unsafe fn upload(self, gl: &glow::Context, program: glow::Program, location: Option<&glow::UniformLocation>);
    fn numbers(self) -> Numbers;
}

macro_rules! uniforms {
    ($($type:ty as $glsl:ident: $value:ident, $words:expr => $setter:ident($($argument:expr),+);)*) => {$(
        impl Uniform for $type {
            unsafe fn upload(self, gl: &glow::Context, program: glow::Program, at: Option<&glow::UniformLocation>) {
                let $value = self;
                unsafe { gl.$setter(program, at, $($argument),+) }
            }

            fn numbers(self) -> Numbers {
                let $value = self;
                Numbers { shape: Shape::named(stringify!($glsl)).expect("a GLSL type"), words: $words.to_vec() }
            }
        }
    )*};
}

uniforms! {
    bool as int: v, &[u32::from(v)] => program_uniform_1_i32(v.into());
    i32 as int: v, cast_slice(&[v]) => program_uniform_1_i32(v);
    u32 as uint: v, cast_slice(&[v]) => program_uniform_1_u32(v);
    f32 as float: v, cast_slice(&[v]) => program_uniform_1_f32(v);
    IVec2 as ivec2: v, cast_slice(&[v]) => program_uniform_2_i32(v.x, v.y);
    IVec3 as ivec3: v, cast_slice(&[v]) => program_uniform_3_i32(v.x, v.y, v.z);
    IVec4 as ivec4: v, cast_slice(&[v]) => program_uniform_4_i32(v.x, v.y, v.z, v.w);
    UVec2 as uvec2: v, cast_slice(&[v]) => program_uniform_2_u32(v.x, v.y);
    Vec2 as vec2: v, cast_slice(&[v]) => program_uniform_2_f32(v.x, v.y);
    Vec3 as vec3: v, cast_slice(&[v]) => program_uniform_3_f32(v.x, v.y, v.z);
    Vec4 as vec4: v, cast_slice(&[v]) => program_uniform_4_f32(v.x, v.y, v.z, v.w);
    Mat3 as mat3: v, cast_slice(&[v]) => program_uniform_matrix_3_f32_slice(false, &v.to_cols_array());
    Mat4 as mat4: v, cast_slice(&[v]) => program_uniform_matrix_4_f32_slice(false, &v.to_cols_array());
    &[f32] as float: v, cast_slice(v) => program_uniform_1_f32_slice(v);
    &[Vec2] as vec2: v, cast_slice(v) => program_uniform_2_f32_slice(cast_slice(v));
    &[Vec3] as vec3: v, cast_slice(v) => program_uniform_3_f32_slice(cast_slice(v));
    &[Vec4] as vec4: v, cast_slice(v) => program_uniform_4_f32_slice(cast_slice(v));
    &[Mat4] as mat4: v, cast_slice(v) => program_uniform_matrix_4_f32_slice(false, cast_slice(v));
}
