//! Stands between a frame's calls and the driver: the lint sees them all, and a probe may take each draw over.

use std::cell::RefCell;
use std::num::NonZeroU32;

use anyhow::Result;
use glow::HasContext;

use crate::host::inspect::recorder::{Intercepted, Role};
use crate::host::inspect::state::current_program;
use crate::host::lint::Lint;
use crate::host::pace::{FreshQuery, InBatches, InSlabs, knowing_writes};
use crate::kit::Mirror;
use crate::kit::gl::Gl;
use crate::kit::overlay::LABELS_PASS;
use crate::kit::shader::{Library, Program};

/// A draw or a dispatch that is about to be made.
pub struct DrawCall<'a> {
    /// From 0, in the order of the frame.
    pub number: usize,
    pub pass: &'a str,
    /// `None` for a program that is not from the library.
    pub program: Option<&'a Program>,
    pub is_dispatch: bool,
    /// GL would answer it with an error, so `proceed` does nothing.
    pub is_refused: bool,
    /// Makes the call, with whatever state is in force.
    pub proceed: &'a dyn Fn(),
}

impl DrawCall<'_> {
    pub fn is_lessons(&self) -> bool {
        is_lessons_pass(self.pass)
    }
}

pub const RESOLVE_PASS: &str = "resolve";

/// The player adds the others.
pub fn is_lessons_pass(name: &str) -> bool {
    !matches!(name, LABELS_PASS | RESOLVE_PASS)
}

/// Makes each call itself, and leaves GL's state as it found it.
pub type Probe<'a> = dyn FnMut(&Gl, &DrawCall) -> Result<()> + 'a;

pub struct Watch<'a, 'p> {
    pub gl: &'a Gl,
    pub library: &'a Library,
    pub mirrors: &'a [Mirror],
    pub lint: &'a mut Lint,
    pub pass: &'a RefCell<String>,
    pub probe: Option<&'a mut Probe<'p>>,
    pub seen: Seen,
}

#[derive(Default)]
pub struct Seen {
    draws: usize,
    fresh_query: Option<FreshQuery>,
    pub failure: Option<anyhow::Error>,
    /// Queries do not nest, so the lesson's give way to a probe's, and its readouts are wrong in this frame.
    pub has_emptied_queries: bool,
}

impl Watch<'_, '_> {
    pub fn see(&mut self, call: &Intercepted) {
        match call.role {
            Role::Uniform
                if self.program_of(call).is_none_or(|it| self.lint.allows(self.gl, call, it, self.mirrors)) =>
            {
                (call.proceed)()
            }
            Role::Uniform => {}
            Role::Transfer => (call.proceed)(),
            Role::Draw | Role::Dispatch => {
                let program = self.program_of(call);
                knowing_writes(program.is_none_or(Program::writes_before_fragments), || self.draw(call, program));
            }
            Role::BeginQuery | Role::EndQuery if self.probe.is_none() => {
                self.seen.fresh_query = FreshQuery::begun_by(call);
                (call.proceed)();
            }
            Role::BeginQuery => {
                (call.proceed)();
                unsafe { self.gl.end_query(call.words[0] as u32) };
                self.seen.has_emptied_queries = true;
            }
            Role::EndQuery => {}
        }
    }

    fn draw(&mut self, call: &Intercepted, program: Option<&Program>) {
        let is_refused = program.is_some_and(|program| !self.lint.allows(self.gl, call, program, self.mirrors));
        let proceed = if is_refused { &|| {} } else { call.proceed };
        let (number, is_dispatch) = (self.seen.draws, call.role == Role::Dispatch);
        let fresh_query = self.seen.fresh_query.take();
        self.seen.draws += 1;
        match self.probe.as_mut().filter(|_| self.seen.failure.is_none()) {
            Some(probe) => {
                let call = DrawCall { number, pass: &self.pass.borrow(), program, is_dispatch, is_refused, proceed };
                self.seen.failure = probe(self.gl, &call).err();
            }
            None => match program.filter(|_| !is_refused) {
                Some(program) => make_in_pieces(self.gl, call, program, fresh_query),
                None => proceed(),
            },
        }
    }
}

impl<'a> Watch<'a, '_> {
    fn program_of(&self, call: &Intercepted) -> Option<&'a Program> {
        let handle = match call.function.starts_with("glProgram") {
            true => glow::NativeProgram(NonZeroU32::new(call.words[0] as u32)?),
            false => current_program(self.gl)?,
        };
        self.library.with_handle(handle)
    }
}

/// Where that lets a slow frame be paused sooner.
fn make_in_pieces(gl: &Gl, call: &Intercepted, program: &Program, fresh_query: Option<FreshQuery>) {
    if let Some(slabs) = InSlabs::of(gl, call, program) {
        return slabs.dispatch(gl);
    }
    let batches = InBatches::of(gl, call, program);
    let draw = || batches.as_ref().map_or_else(call.proceed, |batches| batches.draw(gl));
    match fresh_query.filter(|query| query.is_worth_leaving(gl, program)) {
        Some(query) => query.draw_then_count(gl, &draw),
        None => draw(),
    }
}
