//! Records the GL calls of a frame. Demos need no code for it, because glow's loader hands out recording wrappers.

mod describe;
mod intercept;
mod wrappers;

use std::cell::{Cell, RefCell};
use std::fmt;

pub use intercept::{Intercepted, Role, intercept, pace};
pub use wrappers::{UnknownFunctions, wrap};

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
    /// `None` for a call that only sets state.
    pub work: Option<Work>,
    pub sets_uniform: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    Draw,
    Dispatch,
    /// A clear or a blit, into the bound framebuffer or the one that it names.
    Fill {
        framebuffer: Option<u32>,
    },
    /// A clear or a copy, or the making of mipmaps.
    Texture(u32),
}

/// The place of a call in a `CallLog`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CallIndex {
    pub pass: usize,
    pub call: usize,
}

/// Runs just after each call of the frame. It must leave GL's state as it finds it.
pub type Listener = Box<dyn FnMut(CallIndex, &Pass)>;

struct Recording {
    gl: Gl,
    log: CallLog,
    in_pass: bool,
    listener: Option<Listener>,
}

thread_local! {
    static LISTENING: Cell<bool> = const { Cell::new(false) };
    static RECORDING: RefCell<Option<Recording>> = const { RefCell::new(None) };
}

pub fn record<T>(gl: &Gl, listener: Option<Listener>, work: impl FnOnce() -> T) -> (T, CallLog) {
    RECORDING.set(Some(Recording { gl: gl.clone(), log: CallLog::default(), in_pass: false, listener }));
    let result = with_listening(true, work);
    (result, RECORDING.take().map(|recording| recording.log).unwrap_or_default())
}

/// Keeps the host's own housekeeping out of the log, and from any interceptor.
pub fn unrecorded<T>(work: impl FnOnce() -> T) -> T {
    let _suspended = intercept::suspend();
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
        calls.push(Call {
            text: arguments.describe_call(),
            work: arguments.work(),
            sets_uniform: arguments.sets_uniform(),
        });
        if let Some(listener) = &mut self.listener {
            listener(index, &self.log.passes[pass]);
        }
    }
}

impl CallLog {
    pub fn call(&self, index: CallIndex) -> Option<&Call> {
        self.passes.get(index.pass)?.calls.get(index.call)
    }

    pub fn creates_objects(&self) -> bool {
        self.passes.iter().flat_map(|pass| &pass.calls).any(|call| call.text.starts_with("glCreate"))
    }

    /// The draws, dispatches, clears and copies.
    pub fn work(&self) -> impl Iterator<Item = CallIndex> {
        self.passes.iter().enumerate().flat_map(|(pass, Pass { calls, .. })| {
            (0..calls.len()).filter(|&call| calls[call].work.is_some()).map(move |call| CallIndex { pass, call })
        })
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
