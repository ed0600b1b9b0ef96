//! The programs of one running demo, kept in step with their files.

mod passes;
mod slot;

use std::rc::Rc;

use anyhow::{Context, Result};

use super::brought::{BUFFERS, ChannelSampler, Sandbox, read_toy};
use super::diagnostic::Diagnostic;
use super::expand::expand_program;
use super::expanded::Expanded;
use super::guard::{self, Guard};
use super::program::Program;
use super::spec::ProgramSpec;
use crate::kit::foreign::{Brought, Canvas, Toy};
use crate::kit::gl::Gl;
use crate::kit::params::{Param, Value};
use crate::kit::{Files, Origin, distinct};
use slot::Slot;

/// A clone keeps today's programs, whatever happens to the files later.
#[derive(Clone)]
pub struct Library {
    slots: Vec<Slot>,
    /// There while any program is guarded.
    guard: Option<Rc<Guard>>,
    /// A sandbox's passes, as they were when they could last be read.
    toy: Rc<Toy>,
    samplers: Rc<[ChannelSampler]>,
}

impl Library {
    /// Nothing is built before the first `refresh`.
    pub fn new(specs: impl Iterator<Item = &'static ProgramSpec>) -> Self {
        let mut specs: Vec<_> = specs.collect();
        if specs.iter().any(|spec| spec.canvas == Some(Canvas::Picture)) {
            specs.extend(&BUFFERS);
        }
        Self {
            slots: specs.into_iter().map(Slot::new).collect(),
            guard: None,
            toy: Rc::default(),
            samplers: Rc::default(),
        }
    }

    /// `new`, with the shipped programs that this one has built already. That spares a driver the compiling that it leaves
    /// until a program first draws. They keep their uniforms' values, which every lesson sets in every frame.
    pub fn successor(&self, specs: impl Iterator<Item = &'static ProgramSpec>) -> Self {
        let mut next = Self::new(specs);
        for slot in &mut next.slots {
            if let Some(built) = self.slots.iter().find(|it| it.spec == slot.spec && it.is_as_shipped()) {
                *slot = Slot { spec: slot.spec, is_inherited: true, ..built.clone() };
            }
        }
        next
    }

    /// Reads the files again and rebuilds the programs whose text differs. Returns the names of those that changed.
    pub fn refresh(&mut self, gl: &Gl, files: &Files, brought: Option<Brought>) -> Vec<&'static str> {
        let files = &files.reading_once();
        let (brought, old_toy) = (brought.unwrap_or_default(), self.toy.clone());
        let sandbox_spec = self.slots.iter().map(|slot| slot.spec).find(|spec| spec.canvas.is_some());
        let read =
            sandbox_spec.map_or(Ok(()), |spec| read_toy(files, spec, brought).map(|toy| self.toy = Rc::new(toy)));
        let sandbox = Sandbox { gl, files, toy: &self.toy, vertex: brought.vertex };
        let stages = |slot: &Slot| match &read {
            Err(error) if slot.spec.canvas.is_some() => Err(error.clone()),
            Err(_) if slot.is_buffer() => Ok(slot.stages.clone()),
            _ => sandbox.stages(slot.spec).unwrap_or_else(|| expand_program(files, slot.spec)),
        };
        let texts: Vec<_> = self.slots.iter().map(stages).collect();
        // An edit to one program can keep a loop in another from ending, so one edit puts them all under guard.
        let is_edited = texts.iter().flatten().flatten().any(Expanded::is_edited);
        let was_edited = self.is_edited();
        let mut changed = Vec::new();
        for (place, (slot, stages)) in self.slots.iter_mut().zip(texts).enumerate() {
            let guard_as = is_edited.then_some(place);
            if slot.refresh(gl, stages, guard_as) {
                changed.push(slot.spec.name);
            } else if is_edited && !was_edited && slot.lacks_guard() {
                slot.build(gl, guard_as);
            }
        }
        // What kept a loop from ending may have been in another program.
        for (place, slot) in self.slots.iter_mut().enumerate() {
            if slot.was_stopped && slot.expand_error.is_none() && !changed.is_empty() {
                slot.build(gl, Some(place));
            }
        }
        let programs = self.slots.iter().flat_map(|slot| slot.program.iter().chain(&slot.previous));
        let needs_guard = programs.into_iter().any(|program| program.is_guarded);
        self.guard = needs_guard.then(|| self.guard.take().or_else(|| Guard::new(gl).ok().map(Rc::new))).flatten();
        self.find_samplers();
        if changed.is_empty() && self.toy != old_toy {
            changed.extend(sandbox_spec.map(|spec| spec.name));
        }
        changed
    }

    /// Whether any of the text is the learner's.
    pub fn is_edited(&self) -> bool {
        self.slots.iter().flat_map(|slot| &slot.stages).any(Expanded::is_edited)
    }

    /// Is due after each reset of GL's state.
    pub fn bind_guard(&self) {
        self.guard.iter().for_each(|guard| guard.bind());
    }

    /// If a loop had to be stopped since the last call, its program counts as broken and the one before takes over.
    pub fn reject_endless_loop(&mut self) -> bool {
        let Some(trip) = self.guard.as_ref().and_then(|guard| guard.take_trip()) else { return false };
        let Some(slot) = self.slots.get_mut(guard::place_of(&trip)) else { return false };
        slot.stop(&trip);
        self.find_samplers();
        true
    }

    /// The next `refresh` builds those again: a control or the time may have been at fault. Returns whether there are any.
    pub fn retry_stopped(&mut self) -> bool {
        self.slots.iter_mut().filter(|slot| slot.was_stopped).map(|slot| slot.stages.clear()).count() > 0
    }

    /// What the text of the programs in use gives cause for.
    pub fn warnings(&self) -> Vec<&Diagnostic> {
        distinct(self.programs().flat_map(|program| &program.warnings))
    }

    pub fn with_handle(&self, handle: glow::Program) -> Option<&Program> {
        self.programs().find(|program| program.handle() == handle)
    }

    /// Whether every program has been built at least once.
    pub fn is_usable(&self) -> bool {
        let is_idle = |slot: &Slot| slot.is_buffer() && slot.stages.is_empty() && slot.expand_error.is_none();
        self.slots.iter().all(|slot| slot.program.is_some() || slot.expected_link_error.is_some() || is_idle(slot))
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
