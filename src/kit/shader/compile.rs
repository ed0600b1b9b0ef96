//! The driver's compiler and linker.

use glow::HasContext;

use crate::kit::gl::Gl;
use crate::kit::glsl::Stage;
use crate::kit::glsl::rewrite::OutputLayout;

pub struct Shader<'a> {
    gl: &'a Gl,
    handle: glow::Shader,
}

impl<'a> Shader<'a> {
    /// The error is the driver's log.
    pub fn compile(gl: &'a Gl, stage: Stage, text: &str) -> Result<Self, String> {
        let kind = match stage {
            Stage::Vertex => glow::VERTEX_SHADER,
            Stage::TessControl => glow::TESS_CONTROL_SHADER,
            Stage::TessEvaluation => glow::TESS_EVALUATION_SHADER,
            Stage::Geometry => glow::GEOMETRY_SHADER,
            Stage::Fragment => glow::FRAGMENT_SHADER,
            Stage::Compute => glow::COMPUTE_SHADER,
        };
        let handle = unsafe { gl.create_shader(kind) }?;
        let shader = Self { gl, handle };
        unsafe {
            gl.shader_source(handle, text);
            gl.compile_shader(handle);
            if gl.get_shader_compile_status(handle) { Ok(shader) } else { Err(shader.log()) }
        }
    }

    pub fn log(&self) -> String {
        unsafe { self.gl.get_shader_info_log(self.handle) }
    }
}

impl Drop for Shader<'_> {
    fn drop(&mut self) {
        unsafe { self.gl.delete_shader(self.handle) };
    }
}

/// A program object, which is deleted when dropped.
pub struct Linked {
    pub gl: Gl,
    pub handle: glow::Program,
}

impl Linked {
    /// The error is the driver's log.
    pub fn new(gl: &Gl, name: &str, shaders: &[Shader]) -> Result<Self, String> {
        let handle = unsafe { gl.create_program() }?;
        let linked = Self { gl: gl.clone(), handle };
        unsafe {
            gl.object_label(glow::PROGRAM, handle.0.get(), Some(name));
            shaders.iter().for_each(|shader| gl.attach_shader(handle, shader.handle));
            gl.link_program(handle);
            shaders.iter().for_each(|shader| gl.detach_shader(handle, shader.handle));
            if gl.get_program_link_status(handle) { Ok(linked) } else { Err(linked.log()) }
        }
    }

    /// From each stage's kind and text.
    pub fn from_texts(gl: &Gl, name: &str, texts: &[(Stage, String)]) -> Result<Self, String> {
        let shaders = texts.iter().map(|(stage, text)| Shader::compile(gl, *stage, text));
        Self::new(gl, name, &shaders.collect::<Result<Vec<_>, _>>()?)
    }

    /// Of its geometry shader.
    pub fn output_layout(&self) -> OutputLayout {
        let ask = |name| unsafe { self.gl.get_program_parameter_i32(self.handle, name) } as u32;
        let corners = match ask(glow::GEOMETRY_OUTPUT_TYPE) {
            glow::TRIANGLE_STRIP => 3,
            glow::LINE_STRIP => 2,
            _ => 1,
        };
        OutputLayout { max_vertices: ask(glow::GEOMETRY_VERTICES_OUT), corners }
    }

    pub fn log(&self) -> String {
        unsafe { self.gl.get_program_info_log(self.handle) }.trim().to_owned()
    }
}

impl Drop for Linked {
    fn drop(&mut self) {
        unsafe { self.gl.delete_program(self.handle) };
    }
}
