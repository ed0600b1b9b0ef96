//! The child process: it gets a context, loads the answer and runs it on each input, and writes what happened.

use std::ffi::{CStr, CString, c_char, c_void};
use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result};
use glam::IVec2;

use super::build::LIBRARY;
use crate::host::context::Headless;
use crate::host::inspect::recorder::{CallIndex, Pass, UnknownFunctions, record, wrap};
use crate::host::output::report;

pub const FOLDER_VARIABLE: &str = "GL_PLAYGROUND_ANSWER";
pub const RESULTS: &str = "results";
pub const CALLS: &str = "calls.txt";
pub const ERRORS: &str = "errors.txt";
pub const DONE: &str = "done";
pub const CANNOT_START: i32 = 97;
/// An answer takes well under a second.
pub const TIME_LIMIT: Duration = Duration::from_secs(15);

const INPUTS: u32 = 5;
/// `Bench::yours` starts a debug group of this name.
const YOURS: &str = "your code";
pub const MAX_LISTED_CALLS: usize = 200;
/// In one input. A loop that makes more would fill the memory before the time is up.
const MAX_CALLS: usize = 200_000;

type Load = unsafe extern "C" fn(*const c_void, *const c_char) -> *const c_void;
type RunInput = unsafe extern "C" fn(Load, *const c_void, u32, *const c_char);

/// `None` unless this process was started to run an answer.
pub fn serve_if_asked() -> Option<ExitCode> {
    let folder = std::env::var_os(FOLDER_VARIABLE)?;
    let outcome = serve(folder.as_ref()).inspect_err(|error| report(format_args!("{error:#}")));
    Some(if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::from(CANNOT_START as u8) })
}

unsafe extern "C" fn load(headless: *const c_void, name: *const c_char) -> *const c_void {
    let (headless, name) = unsafe { (&*headless.cast::<Headless>(), CStr::from_ptr(name)) };
    wrap(name, headless.address_of(name), UnknownFunctions::Allow)
}

fn serve(folder: &Path) -> Result<()> {
    // The parent stops an answer that hangs, unless it has been closed by then.
    std::thread::spawn(|| {
        std::thread::sleep(2 * TIME_LIMIT);
        std::process::abort();
    });
    let headless = Headless::new(UnknownFunctions::Allow)?;
    let library = unsafe { libloading::Library::new(folder.join(LIBRARY)) }.context("cannot load the answer")?;
    let run_input = *unsafe { library.get::<RunInput>(b"run_input") }?;
    let results = CString::new(folder.join(RESULTS).to_str().context("the temporary folder's name is not Unicode")?)?;
    let errors = File::create(folder.join(ERRORS))?;
    for input in 0..INPUTS {
        // Written as they are made, so that they outlive a crash. An input that went well makes way for the next.
        let is_listed = errors.metadata()?.len() == 0;
        let mut calls = is_listed.then(|| File::create(folder.join(CALLS))).transpose()?;
        let (gl, mut count, mut error_count) = (headless.gl.clone(), 0, 0);
        let mut own_errors = errors.try_clone()?;
        let listener = move |index: CallIndex, pass: &Pass| {
            let text = &pass.calls[index.call].text;
            count += usize::from(pass.name == YOURS);
            assert!(count < MAX_CALLS, "it has made {MAX_CALLS} GL calls. Look for an endless loop");
            if let Some(calls) = calls.as_mut().filter(|_| pass.name == YOURS && count <= MAX_LISTED_CALLS) {
                writeln!(calls, "{text}").ok();
            }
            let errors = gl.take_debug_messages().into_iter().filter(|it| it.is_error && is_listed);
            for error in errors.take(MAX_LISTED_CALLS - error_count) {
                error_count += 1;
                let who = if pass.name == YOURS { "Your call" } else { "After your code, the check's call" };
                writeln!(own_errors, "{who} {text} raised a {error}").ok();
            }
        };
        headless.gl.reset_state(IVec2::ONE);
        let context = (&raw const headless).cast();
        record(&headless.gl, Some(Box::new(listener)), || unsafe { run_input(load, context, input, results.as_ptr()) });
    }
    File::create(folder.join(DONE))?;
    Ok(())
}
