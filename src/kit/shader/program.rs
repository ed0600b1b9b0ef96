//! Compiles and links.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};

use glow::HasContext;

use super::diagnostic::Diagnostic;
use super::expand::Expanded;
use super::log::{LogEntry, parse_log};
use super::tweak::{Tweak, find_tweaks};
use super::uniform::Uniform;
use crate::kit::gl::Gl;

/// One slip can set off hundreds of errors, and only the first few help.
const MAX_DIAGNOSTICS: usize = 8;

pub struct Program {
    gl: Gl,
    handle: glow::Program,
    build_number: u64,
    locations: RefCell<HashMap<String, Option<glow::UniformLocation>>>,
    pub(super) tweaks: Vec<Tweak>,
}

pub enum BuildError {
    Compile(Vec<Diagnostic>),
    Link { log: String },
}

impl Program {
    pub(super) fn build(gl: &Gl, name: &str, stages: &[Expanded]) -> Result<Self, BuildError> {
        static BUILDS: AtomicU64 = AtomicU64::new(0);
        let handle = unsafe { gl.create_program() }.map_err(|log| BuildError::Link { log })?;
        let build_number = BUILDS.fetch_add(1, Ordering::Relaxed);
        let mut program =
            Self { gl: gl.clone(), handle, build_number, locations: RefCell::default(), tweaks: Vec::new() };
        unsafe { gl.object_label(glow::PROGRAM, handle.0.get(), Some(name)) };

        let mut shaders = Vec::new();
        let mut errors = Vec::new();
        for stage in stages {
            match Shader::compile(gl, stage) {
                Ok(shader) => shaders.push(shader),
                Err(found) => errors.extend(found),
            }
        }
        if !errors.is_empty() {
            return Err(BuildError::Compile(errors));
        }
        unsafe {
            shaders.iter().for_each(|shader| gl.attach_shader(handle, shader.handle));
            gl.link_program(handle);
            shaders.iter().for_each(|shader| gl.detach_shader(handle, shader.handle));
            if !gl.get_program_link_status(handle) {
                return Err(BuildError::Link { log: gl.get_program_info_log(handle).trim().to_owned() });
            }
        }
        program.tweaks = find_tweaks(gl, handle, stages);
        Ok(program)
    }

    /// For the host's own drawing, which no edit should be able to break.
    pub fn built_in(gl: &Gl, name: &str, vertex: &str, fragment: &str) -> anyhow::Result<Self> {
        let stages = [(glow::VERTEX_SHADER, vertex), (glow::FRAGMENT_SHADER, fragment)];
        Self::build(gl, name, &stages.map(|(stage, text)| Expanded::built_in(stage, name, text))).map_err(|error| {
            match error {
                BuildError::Compile(errors) => anyhow::anyhow!("{}", errors[0]),
                BuildError::Link { log } => anyhow::anyhow!("{name}: {log}"),
            }
        })
    }

    pub fn handle(&self) -> glow::Program {
        self.handle
    }

    /// Differs after each rebuild: a key for `Cached` results that this program computed.
    pub fn build_number(&self) -> u64 {
        self.build_number
    }

    /// `None` if the shader does not use the uniform, which glow's setters accept and ignore.
    pub fn location(&self, name: &str) -> Option<glow::UniformLocation> {
        if let Some(known) = self.locations.borrow().get(name) {
            return *known;
        }
        let location = unsafe { self.gl.get_uniform_location(self.handle, name) };
        self.locations.borrow_mut().insert(name.to_owned(), location);
        location
    }

    /// `glProgramUniform*`, chosen by the value's type. A uniform that the shader does not use is no error.
    pub fn set(&self, name: &str, value: impl Uniform) -> &Self {
        if let Some(location) = self.location(name) {
            unsafe { value.upload(&self.gl, self.handle, Some(&location)) };
        }
        self
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        unsafe { self.gl.delete_program(self.handle) };
    }
}

struct Shader<'a> {
    gl: &'a Gl,
    handle: glow::Shader,
}

impl<'a> Shader<'a> {
    fn compile(gl: &'a Gl, stage: &Expanded) -> Result<Self, Vec<Diagnostic>> {
        let unplaced = |message: &str| vec![stage.diagnostic(None, format!("error: {message}"))];
        let handle = unsafe { gl.create_shader(stage.stage) }.map_err(|_| unplaced("the extension names no stage"))?;
        let shader = Self { gl, handle };
        let log = unsafe {
            gl.shader_source(handle, &stage.text);
            gl.compile_shader(handle);
            if gl.get_shader_compile_status(handle) {
                return Ok(shader);
            }
            gl.get_shader_info_log(handle)
        };
        let mut entries = parse_log(&log);
        entries.retain(|entry| !entry.message.starts_with("warning"));
        // Later errors on a line follow from the first, or list every overload of a function.
        entries.dedup_by(|later, first| first.line.is_some() && later.line == first.line);
        let placed = |it: LogEntry| stage.diagnostic(it.line, it.message.replace("; candidates are:", ""));
        let errors: Vec<_> = entries.into_iter().take(MAX_DIAGNOSTICS).map(placed).collect();
        Err(if errors.is_empty() { unplaced(&format!("the driver refused the shader. {log}")) } else { errors })
    }
}

impl Drop for Shader<'_> {
    fn drop(&mut self) {
        unsafe { self.gl.delete_shader(self.handle) };
    }
}
