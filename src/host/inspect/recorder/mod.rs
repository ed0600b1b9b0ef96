//! Records the GL calls of a frame. Demos need no code for it, because glow's loader hands out recording wrappers.

mod describe;
mod wrappers;

use std::cell::{Cell, RefCell};
use std::fmt;

pub use wrappers::{ENUMS, UnknownFunctions, wrap};

use crate::kit::gl::Gl;
use describe::Arguments;
use wrappers::Function;

#[derive(Clone, Default)]
pub struct CallLog {
    pub passes: Vec<Pass>,
}

#[derive(Clone)]
pub struct Pass {
    pub name: String,
    pub calls: Vec<Call>,
}

#[derive(Clone)]
pub struct Call {
    pub text: String,
    /// It writes pixels or runs a shader, rather than sets state.
    pub does_work: bool,
}

/// The place of a call in a `CallLog`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CallIndex {
    pub pass: usize,
    pub call: usize,
}

/// Runs just after one call of the frame. It must leave GL's state as it finds it.
pub struct Breakpoint {
    pub after: CallIndex,
    pub action: Box<dyn FnOnce()>,
}

struct Recording {
    gl: Gl,
    log: CallLog,
    in_pass: bool,
    breakpoint: Option<Breakpoint>,
}

thread_local! {
    static LISTENING: Cell<bool> = const { Cell::new(false) };
    static RECORDING: RefCell<Option<Recording>> = const { RefCell::new(None) };
}

pub fn record<T>(gl: &Gl, breakpoint: Option<Breakpoint>, work: impl FnOnce() -> T) -> (T, CallLog) {
    RECORDING.set(Some(Recording { gl: gl.clone(), log: CallLog::default(), in_pass: false, breakpoint }));
    let result = with_listening(true, work);
    (result, RECORDING.take().map(|recording| recording.log).unwrap_or_default())
}

/// Keeps the host's own housekeeping out of the log.
pub fn unrecorded<T>(work: impl FnOnce() -> T) -> T {
    with_listening(false, work)
}

fn with_listening<T>(listening: bool, work: impl FnOnce() -> T) -> T {
    let before = LISTENING.replace(listening);
    let result = work();
    LISTENING.set(before);
    result
}

fn note_call(function: &'static Function, words: &[u64]) {
    if LISTENING.get() {
        unrecorded(|| RECORDING.with_borrow_mut(|recording| recording.as_mut().map(|it| it.note(function, words))));
    }
}

impl Recording {
    fn note(&mut self, function: &'static Function, words: &[u64]) {
        let arguments = Arguments { gl: &self.gl, function, words };
        let name = match function.name {
            "glPopDebugGroup" => return self.in_pass = false,
            "glPushDebugGroup" => Some(arguments.text("message")),
            _ => (!self.in_pass).then(|| "set-up".to_owned()),
        };
        if let Some(name) = name {
            self.log.passes.push(Pass { name, calls: Vec::new() });
            self.in_pass = true;
        }
        if function.name == "glPushDebugGroup" {
            return;
        }
        let pass = self.log.passes.len() - 1;
        let calls = &mut self.log.passes[pass].calls;
        let index = CallIndex { pass, call: calls.len() };
        calls.push(Call { text: arguments.describe_call(), does_work: arguments.does_work() });
        if let Some(breakpoint) = self.breakpoint.take_if(|breakpoint| breakpoint.after == index) {
            (breakpoint.action)();
        }
    }
}

impl fmt::Display for CallLog {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for pass in &self.passes {
            writeln!(f, "{}", pass.name)?;
            pass.calls.iter().try_for_each(|call| writeln!(f, "  {}", call.text))?;
        }
        Ok(())
    }
}
