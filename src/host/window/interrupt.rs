//! Ctrl+C, `kill` or closing the terminal closes the window properly, so that the next launch does not take it for a crash.

use std::io::{self, Read, Write};
use std::time::Duration;

use crate::host::signals::ending_signals;
use crate::host::workbench::{News, Postbox};

/// A window that has not closed by then has hung, and that does count as a crash.
const PATIENCE: Duration = Duration::from_secs(2);
/// Shells add the number of the signal to it.
const STATUS_WHEN_SIGNALLED: i32 = 128;

pub fn listen(post: Postbox) -> io::Result<()> {
    let (mut reader, writer) = io::pipe()?;
    for signal in ending_signals() {
        let writer = writer.try_clone()?;
        // Writing to a pipe is among the few things that are safe in a signal handler.
        unsafe { signal_hook::low_level::register(signal, move || drop((&writer).write(&[signal as u8]))) }?;
    }
    std::thread::spawn(move || {
        let mut signal = [0];
        if reader.read_exact(&mut signal).is_ok() {
            post(News::Interrupted);
            std::thread::sleep(PATIENCE);
            std::process::exit(STATUS_WHEN_SIGNALLED + i32::from(signal[0]));
        }
    });
    Ok(())
}
