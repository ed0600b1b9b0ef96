//! The Rust types that `Program::set` takes.

use bytemuck::cast_slice;
use glam::{IVec2, IVec3, IVec4, Mat3, Mat4, UVec2, Vec2, Vec3, Vec4};
use glow::HasContext;

pub trait Uniform {
    unsafe fn upload(self, gl: &glow::Context, program: glow::Program, location: Option<&glow::UniformLocation>);
}

macro_rules! uniforms {
    ($($type:ty: $value:ident => $setter:ident($($argument:expr),+);)*) => {$(
        impl Uniform for $type {
            unsafe fn upload(self, gl: &glow::Context, program: glow::Program, at: Option<&glow::UniformLocation>) {
                let $value = self;
                unsafe { gl.$setter(program, at, $($argument),+) }
            }
        }
    )*};
}

uniforms! {
    bool: v => program_uniform_1_i32(v.into());
    i32: v => program_uniform_1_i32(v);
    u32: v => program_uniform_1_u32(v);
    f32: v => program_uniform_1_f32(v);
    IVec2: v => program_uniform_2_i32(v.x, v.y);
    IVec3: v => program_uniform_3_i32(v.x, v.y, v.z);
    IVec4: v => program_uniform_4_i32(v.x, v.y, v.z, v.w);
    UVec2: v => program_uniform_2_u32(v.x, v.y);
    Vec2: v => program_uniform_2_f32(v.x, v.y);
    Vec3: v => program_uniform_3_f32(v.x, v.y, v.z);
    Vec4: v => program_uniform_4_f32(v.x, v.y, v.z, v.w);
    Mat3: v => program_uniform_matrix_3_f32_slice(false, &v.to_cols_array());
    Mat4: v => program_uniform_matrix_4_f32_slice(false, &v.to_cols_array());
    &[f32]: v => program_uniform_1_f32_slice(v);
    &[Vec2]: v => program_uniform_2_f32_slice(cast_slice(v));
    &[Vec3]: v => program_uniform_3_f32_slice(cast_slice(v));
    &[Vec4]: v => program_uniform_4_f32_slice(cast_slice(v));
    &[Mat4]: v => program_uniform_matrix_4_f32_slice(false, cast_slice(v));
}
