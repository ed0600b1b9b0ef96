//! A program's uniforms as the driver lists them, and their values whatever their type.

use bytemuck::{cast_slice, cast_slice_mut};
use glow::{HasContext, UniformLocation};

use crate::kit::gl::Gl;
use crate::kit::glsl::{Scalar, Shape};

/// An array gives one for each element.
pub struct ActiveUniform {
    pub name: String,
    pub gl_type: u32,
    pub location: UniformLocation,
    /// Of its array, counted from this element on.
    pub length: usize,
}

/// Values of one shape, as the bits of their components.
#[derive(Clone)]
pub struct Numbers {
    pub shape: Shape,
    pub words: Vec<u32>,
}

pub fn active_uniforms(gl: &Gl, program: glow::Program) -> Vec<ActiveUniform> {
    let mut uniforms = Vec::new();
    for resource in gl.resources(program, glow::UNIFORM).filter(|it| it.property(glow::LOCATION) >= 0) {
        let (name, gl_type) = (resource.name(), resource.property(glow::TYPE) as u32);
        let length = resource.property(glow::ARRAY_SIZE).max(1) as usize;
        for index in 0..length {
            let name = name.strip_suffix("[0]").map_or(name.clone(), |array| format!("{array}[{index}]"));
            let location = unsafe { gl.get_uniform_location(program, &name) };
            uniforms.extend(location.map(|location| ActiveUniform { name, gl_type, location, length: length - index }));
        }
    }
    uniforms
}

/// `None` for samplers, images and doubles.
pub fn shape_of(gl_type: u32) -> Option<Shape> {
    use glow::*;
    let families = [
        (Scalar::Float, 1, [FLOAT, FLOAT_VEC2, FLOAT_VEC3, FLOAT_VEC4]),
        (Scalar::Int, 1, [INT, INT_VEC2, INT_VEC3, INT_VEC4]),
        (Scalar::Uint, 1, [UNSIGNED_INT, UNSIGNED_INT_VEC2, UNSIGNED_INT_VEC3, UNSIGNED_INT_VEC4]),
        (Scalar::Bool, 1, [BOOL, BOOL_VEC2, BOOL_VEC3, BOOL_VEC4]),
        (Scalar::Float, 2, [NONE, FLOAT_MAT2, FLOAT_MAT2x3, FLOAT_MAT2x4]),
        (Scalar::Float, 3, [NONE, FLOAT_MAT3x2, FLOAT_MAT3, FLOAT_MAT3x4]),
        (Scalar::Float, 4, [NONE, FLOAT_MAT4x2, FLOAT_MAT4x3, FLOAT_MAT4]),
    ];
    families.into_iter().find_map(|(scalar, columns, by_rows)| {
        Some(Shape { scalar, columns, rows: by_rows.iter().position(|&it| it == gl_type)? + 1 })
    })
}

impl ActiveUniform {
    /// As it is declared: without an index or a member.
    pub fn variable_name(&self) -> &str {
        self.name.split(['[', '.']).next().unwrap_or_default()
    }

    pub fn is_double(&self) -> bool {
        self.gl_type == glow::DOUBLE
            || (glow::DOUBLE_VEC2..=glow::DOUBLE_VEC4).contains(&self.gl_type)
            || (glow::DOUBLE_MAT2..=glow::DOUBLE_MAT4x3).contains(&self.gl_type)
    }

    /// A sampler or an image holds the number of its unit.
    pub fn stored_shape(&self) -> Shape {
        shape_of(self.gl_type).unwrap_or(Shape::vector(Scalar::Int, 1))
    }

    pub fn read(&self, gl: &Gl, program: glow::Program) -> Numbers {
        let (shape, mut words) = (self.stored_shape(), [0u32; 16]);
        match shape.scalar {
            Scalar::Float => unsafe { gl.get_uniform_f32(program, &self.location, cast_slice_mut(&mut words)) },
            Scalar::Uint => unsafe { gl.get_uniform_u32(program, &self.location, &mut words) },
            _ => unsafe { gl.get_uniform_i32(program, &self.location, cast_slice_mut(&mut words)) },
        }
        Numbers { shape, words: words[..shape.components()].to_vec() }
    }
}

impl Numbers {
    pub fn upload(&self, gl: &Gl, program: glow::Program, location: UniformLocation) {
        let (at, uints) = (Some(&location), &self.words[..]);
        let (floats, ints) = (cast_slice(uints), cast_slice(uints));
        unsafe {
            match (self.shape.scalar, self.shape.columns, self.shape.rows) {
                (Scalar::Float, 1, 1) => gl.program_uniform_1_f32_slice(program, at, floats),
                (Scalar::Float, 1, 2) => gl.program_uniform_2_f32_slice(program, at, floats),
                (Scalar::Float, 1, 3) => gl.program_uniform_3_f32_slice(program, at, floats),
                (Scalar::Float, 1, _) => gl.program_uniform_4_f32_slice(program, at, floats),
                (Scalar::Uint, _, 1) => gl.program_uniform_1_u32_slice(program, at, uints),
                (Scalar::Uint, _, 2) => gl.program_uniform_2_u32_slice(program, at, uints),
                (Scalar::Uint, _, 3) => gl.program_uniform_3_u32_slice(program, at, uints),
                (Scalar::Uint, ..) => gl.program_uniform_4_u32_slice(program, at, uints),
                (_, 1, 1) => gl.program_uniform_1_i32_slice(program, at, ints),
                (_, 1, 2) => gl.program_uniform_2_i32_slice(program, at, ints),
                (_, 1, 3) => gl.program_uniform_3_i32_slice(program, at, ints),
                (_, 1, _) => gl.program_uniform_4_i32_slice(program, at, ints),
                (_, 2, 2) => gl.program_uniform_matrix_2_f32_slice(program, at, false, floats),
                (_, 2, 3) => gl.program_uniform_matrix_2x3_f32_slice(program, at, false, floats),
                (_, 2, _) => gl.program_uniform_matrix_2x4_f32_slice(program, at, false, floats),
                (_, 3, 2) => gl.program_uniform_matrix_3x2_f32_slice(program, at, false, floats),
                (_, 3, 3) => gl.program_uniform_matrix_3_f32_slice(program, at, false, floats),
                (_, 3, _) => gl.program_uniform_matrix_3x4_f32_slice(program, at, false, floats),
                (_, _, 2) => gl.program_uniform_matrix_4x2_f32_slice(program, at, false, floats),
                (_, _, 3) => gl.program_uniform_matrix_4x3_f32_slice(program, at, false, floats),
                _ => gl.program_uniform_matrix_4_f32_slice(program, at, false, floats),
            }
        }
    }
}
