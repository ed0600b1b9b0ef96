//! The programs of one running demo, kept in step with their files.

use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, Result};

use super::diagnostic::Diagnostic;
use super::expand::{Expanded, expand_program, mentions};
use super::program::{BuildError, Program};
use super::spec::ProgramSpec;
use crate::kit::gl::Gl;
use crate::kit::params::{Param, Value};
use crate::kit::{Files, Origin};

/// A clone keeps today's programs, whatever happens to the files later.
#[derive(Clone)]
pub struct Library {
    slots: Vec<Slot>,
}

#[derive(Clone)]
struct Slot {
    spec: &'static ProgramSpec,
    /// What was last given to the driver, whether or not it built.
    stages: Vec<Expanded>,
    /// The last good build.
    program: Option<Rc<Program>>,
    expected_link_error: Option<String>,
    /// From building `stages`.
    build_errors: Vec<Diagnostic>,
    /// The files on disk could not even be put together.
    expand_error: Option<Diagnostic>,
}

impl Library {
    /// Nothing is built before the first `refresh`.
    pub fn new(specs: impl Iterator<Item = &'static ProgramSpec>) -> Self {
        let slot = |spec| Slot {
            spec,
            stages: Vec::new(),
            program: None,
            expected_link_error: None,
            build_errors: Vec::new(),
            expand_error: None,
        };
        Self { slots: specs.map(slot).collect() }
    }

    /// Reads the files again and rebuilds the programs whose text differs. Returns the names of those that changed.
    pub fn refresh(&mut self, gl: &Gl, files: &Files, learners_shader: Option<&Path>) -> Vec<&'static str> {
        let refresh = |slot: &mut Slot| slot.refresh(gl, files, learners_shader).then_some(slot.spec.name);
        self.slots.iter_mut().filter_map(refresh).collect()
    }

    /// Whether every program has been built at least once.
    pub fn is_usable(&self) -> bool {
        self.slots.iter().all(|slot| slot.program.is_some() || slot.expected_link_error.is_some())
    }

    /// Each once, though several programs may share a broken file.
    pub fn diagnostics(&self) -> Vec<&Diagnostic> {
        let errors = self.slots.iter().flat_map(|slot| match &slot.expand_error {
            Some(error) => std::slice::from_ref(error),
            None => &slot.build_errors,
        });
        distinct(errors)
    }

    /// Every file that the programs read, includes too.
    pub fn origins(&self) -> Vec<Origin> {
        let of_slot = |slot: &Slot| -> Vec<Origin> {
            // Stages that could not be put together have told of none of their files.
            let declared = slot.spec.paths().filter(|_| slot.stages.is_empty()).map(Origin::Course);
            let broken = slot.expand_error.iter().map(|error| error.origin.clone());
            slot.origins().cloned().chain(declared).chain(broken).collect()
        };
        distinct(self.slots.iter().flat_map(of_slot))
    }

    pub fn origins_of(&self, program: glow::Program) -> Vec<&Origin> {
        let owns = |slot: &&Slot| slot.program.as_ref().is_some_and(|built| built.handle() == program);
        distinct(self.slots.iter().filter(owns).flat_map(Slot::origins))
    }

    pub fn programs(&self) -> impl Iterator<Item = &Program> {
        self.slots.iter().filter_map(|slot| slot.program.as_deref())
    }

    fn slot(&self, spec: &ProgramSpec) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.spec.name == spec.name)
    }

    pub fn program(&self, spec: &ProgramSpec) -> Result<&Program> {
        let slot =
            self.slot(spec).with_context(|| format!("program {} is not listed in the demo's Info", spec.name))?;
        slot.program.as_deref().with_context(|| format!("program {} is not linked", spec.name))
    }

    pub fn expected_link_error(&self, spec: &ProgramSpec) -> Option<&str> {
        self.slot(spec)?.expected_link_error.as_deref()
    }

    /// The learner's own uniforms. One name in several programs is one control.
    pub fn tweaks(&self) -> Vec<Param> {
        let mut params: Vec<Param> = Vec::new();
        for tweak in self.programs().flat_map(|program| &program.tweaks) {
            if params.iter().all(|known| known.name != tweak.param.name) {
                params.push(tweak.param.clone());
            }
        }
        params
    }

    pub fn set_tweak(&self, gl: &Gl, param: &Param, value: &Value) {
        for program in self.programs() {
            let fits = |other: &Param| other.name == param.name && other.components == param.components;
            if let Some(tweak) = program.tweaks.iter().find(|tweak| fits(&tweak.param)) {
                tweak.upload(gl, program.handle(), value);
            }
        }
    }
}

impl Slot {
    fn refresh(&mut self, gl: &Gl, files: &Files, learners_shader: Option<&Path>) -> bool {
        let stages = match expand_program(files, self.spec, learners_shader) {
            Ok(stages) => stages,
            Err(error) => return self.expand_error.replace((*error).clone()) != Some(*error),
        };
        let was_broken = self.expand_error.take().is_some();
        if stages == self.stages {
            return was_broken;
        }
        self.build_errors.clear();
        match Program::build(gl, self.spec.name, &stages) {
            Ok(program) => (self.program, self.expected_link_error) = (Some(Rc::new(program)), None),
            Err(BuildError::Link { log }) if self.spec.may_fail_to_link => self.expected_link_error = Some(log),
            Err(BuildError::Link { log }) => self.build_errors.extend(link_diagnostic(&stages, &log)),
            Err(BuildError::Compile(errors)) => self.build_errors = errors,
        }
        self.stages = stages;
        true
    }

    fn origins(&self) -> impl Iterator<Item = &Origin> {
        self.stages.iter().flat_map(|stage| &stage.sources).map(|source| &source.origin)
    }
}

/// Link logs have no line numbers, so this points at the declaration of a name that the log quotes, if there is one.
fn link_diagnostic(stages: &[Expanded], log: &str) -> Option<Diagnostic> {
    let paths: Vec<&str> = stages.iter().map(|stage| stage.sources[0].path.as_str()).collect();
    let message = format!("link error: {} (linking {})", log.trim_start_matches("error: "), paths.join(" + "));
    let quoted = log.split(['`', '\'', '"']).nth(1).filter(|name| !name.is_empty() && *name != "main");
    let mentions = |code: &str| quoted.is_some_and(|name| mentions(code, name));
    let mention = stages.iter().rev().find_map(|stage| Some((stage, stage.text.lines().position(mentions)? + 1)));
    Some(match mention {
        Some((stage, line)) => stage.diagnostic(Some(line), message),
        None => stages.last()?.diagnostic(None, message),
    })
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}
