//! The signals by which a person ends the program.

use std::ffi::c_int;

use signal_hook::consts::{SIGINT, SIGTERM};

/// Ctrl+C, `kill`, and the closing of the terminal.
pub fn ending_signals() -> Vec<c_int> {
    [SIGINT, SIGTERM].into_iter().chain(hang_up()).collect()
}

/// `None` under `nohup`, where a handler would undo what was asked for.
#[cfg(unix)]
fn hang_up() -> Option<c_int> {
    const IGNORE: usize = 1;
    unsafe extern "C" {
        fn signal(number: c_int, handler: usize) -> usize;
    }
    let number = signal_hook::consts::SIGHUP;
    let before = unsafe { signal(number, IGNORE) };
    (before != IGNORE).then_some(number)
}

#[cfg(not(unix))]
fn hang_up() -> Option<c_int> {
    None
}
