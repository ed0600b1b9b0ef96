//! One program of a library: its latest text, and its last good build.

use std::rc::Rc;

use crate::kit::Origin;
use crate::kit::gl::Gl;
use crate::kit::glsl::rewrite::Trip;
use crate::kit::shader::brought::BUFFERS;
use crate::kit::shader::diagnostic::Diagnostic;
use crate::kit::shader::errors::link_errors;
use crate::kit::shader::expanded::Expanded;
use crate::kit::shader::guard;
use crate::kit::shader::program::{BuildError, Program};
use crate::kit::shader::spec::ProgramSpec;

#[derive(Clone)]
pub struct Slot {
    pub spec: &'static ProgramSpec,
    /// What was last given to the driver, whether or not it built.
    pub stages: Vec<Expanded>,
    /// The last good build.
    pub program: Option<Rc<Program>>,
    /// The one before it, in case it turns out to have an endless loop.
    pub previous: Option<Rc<Program>>,
    pub expected_link_error: Option<String>,
    /// It is another demo's, and of use only if the next text is the same.
    pub is_inherited: bool,
    /// The guard has stopped what was built from `stages`.
    pub was_stopped: bool,
    /// From building `stages`.
    pub build_errors: Vec<Diagnostic>,
    /// The files on disk could not even be put together.
    pub expand_error: Option<Diagnostic>,
}

impl Slot {
    pub fn new(spec: &'static ProgramSpec) -> Self {
        Self {
            spec,
            stages: Vec::new(),
            program: None,
            previous: None,
            expected_link_error: None,
            is_inherited: false,
            was_stopped: false,
            build_errors: Vec::new(),
            expand_error: None,
        }
    }

    pub fn is_buffer(&self) -> bool {
        BUFFERS.iter().any(|buffer| std::ptr::eq(buffer, self.spec))
    }

    pub fn is_as_shipped(&self) -> bool {
        self.program.as_ref().is_some_and(|program| !program.is_guarded)
            && self.build_errors.is_empty()
            && self.expand_error.is_none()
            && !self.stages.iter().any(|stage| stage.is_edited() || stage.foreign.is_some())
    }

    pub fn refresh(
        &mut self,
        gl: &Gl,
        stages: Result<Vec<Expanded>, Box<Diagnostic>>,
        guard_as: Option<usize>,
    ) -> bool {
        if std::mem::take(&mut self.is_inherited) && stages.as_ref() != Ok(&self.stages) {
            *self = Self::new(self.spec);
        }
        let stages = match stages {
            Ok(stages) => stages,
            Err(error) => return self.expand_error.replace((*error).clone()) != Some(*error),
        };
        let was_broken = self.expand_error.take().is_some();
        if stages == self.stages {
            return was_broken;
        }
        self.stages = stages;
        self.build(gl, guard_as);
        true
    }

    pub fn lacks_guard(&self) -> bool {
        self.program.as_ref().is_some_and(|it| !it.is_guarded && it.stages().iter().any(guard::has_doubtful_loops))
    }

    pub fn build(&mut self, gl: &Gl, guard_as: Option<usize>) {
        (self.was_stopped, self.build_errors) = (false, Vec::new());
        if self.stages.is_empty() {
            (self.program, self.previous) = (None, None);
            return;
        }
        match Program::build(gl, self.spec.name, &self.stages, guard_as) {
            Ok(program) => {
                let may_be_stopped = program.is_guarded;
                // The same text without its guard would be no way out.
                let differs = |old: &Rc<Program>| !old.stages().iter().map(|stage| &stage.expanded).eq(&self.stages);
                self.previous = self.program.replace(Rc::new(program)).filter(|old| may_be_stopped && differs(old));
                self.expected_link_error = None;
            }
            Err(BuildError::Link { log }) if self.spec.may_fail_to_link => self.expected_link_error = Some(log),
            Err(BuildError::Link { log }) => self.build_errors = link_errors(&self.stages, &log),
            Err(BuildError::Compile(errors)) => self.build_errors = errors,
        }
    }

    pub fn stop(&mut self, trip: &Trip) {
        let stopped = std::mem::replace(&mut self.program, self.previous.take());
        self.build_errors = stopped.and_then(|program| guard::explain(trip, program.stages())).into_iter().collect();
        self.was_stopped = true;
    }

    pub fn origins(&self) -> impl Iterator<Item = &Origin> {
        self.stages.iter().flat_map(|stage| &stage.sources).map(|source| &source.origin)
    }
}
