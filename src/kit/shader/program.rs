//! Compiles and links.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};

use glow::HasContext;

use super::diagnostic::Diagnostic;
use super::expand::Expanded;
use super::log::parse_log;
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
        let mut program = Self { gl: gl.clone(), handle, build_number, locations: RefCell::default(), tweaks: Vec::new() };
        unsafe { gl.object_label(glow::PROGRAM, handle.0.get(), Some(name)) };

        let errors: Vec<Diagnostic> = stages.iter().flat_map(|stage| program.attach(stage)).collect();
        if !errors.is_empty() {
            return Err(BuildError::Compile(errors));
        }
        unsafe {
            gl.link_program(handle);
            if !gl.get_program_link_status(handle) {
                return Err(BuildError::Link { log: gl.get_program_info_log(handle).trim().to_owned() });
            }
        }
        program.tweaks = find_tweaks(gl, &program, stages);
        Ok(program)
    }

    /// Compiles one stage into the program, and returns its errors.
    fn attach(&self, stage: &Expanded) -> Vec<Diagnostic> {
        let gl = &self.gl;
        let Ok(shader) = (unsafe { gl.create_shader(stage.stage) }) else {
            return vec![stage.diagnostic(None, "error: the extension names no shader stage".to_owned())];
        };
        let failure = unsafe {
            gl.shader_source(shader, &stage.text);
            gl.compile_shader(shader);
            let failure = (!gl.get_shader_compile_status(shader)).then(|| gl.get_shader_info_log(shader));
            gl.attach_shader(self.handle, shader);
            // GL keeps an attached shader until its program goes.
            gl.delete_shader(shader);
            failure
        };
        let Some(log) = failure else { return Vec::new() };

        let mut entries = parse_log(&log);
        let is_error = |message: &str| !message.starts_with("warning");
        if entries.iter().any(|entry| is_error(&entry.message)) {
            entries.retain(|entry| is_error(&entry.message));
        } else {
            return vec![stage.diagnostic(None, format!("error: the driver refused the shader. {log}"))];
        }
        entries.into_iter().take(MAX_DIAGNOSTICS).map(|entry| stage.diagnostic(entry.line, entry.message)).collect()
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
