//! Ctrl+C in the terminal closes the window properly, so that the next launch does not take it for a crash.

use std::io::{self, Read, Write};
use std::time::Duration;

use crate::host::workbench::{News, Postbox};

/// A window that has not closed by then has hung, and that does count as a crash.
const PATIENCE: Duration = Duration::from_secs(2);
const STATUS_WHEN_INTERRUPTED: i32 = 130;

pub fn listen(post: Postbox) -> io::Result<()> {
    let (mut reader, writer) = io::pipe()?;
    // Writing to a pipe is among the few things that are safe in a signal handler.
    unsafe { signal_hook::low_level::register(signal_hook::consts::SIGINT, move || drop((&writer).write(&[0]))) }?;
    std::thread::spawn(move || {
        if reader.read_exact(&mut [0]).is_ok() {
            post(News::Interrupted);
            std::thread::sleep(PATIENCE);
            std::process::exit(STATUS_WHEN_INTERRUPTED);
        }
    });
    Ok(())
}
