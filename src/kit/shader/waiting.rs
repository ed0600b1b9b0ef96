//! A line on the terminal when the driver is slow. Its calls cannot be interrupted, so another thread has to say it.

use std::io::Write;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;

use super::expanded::Expanded;

const PATIENCE: Duration = Duration::from_secs(5);

static SIGNS_OF_LIFE: AtomicU64 = AtomicU64::new(0);

/// After a part of a draw: the work is long, but the driver is not stuck.
pub fn note_progress() {
    SIGNS_OF_LIFE.fetch_add(1, Ordering::Relaxed);
}

/// The wait lasts until it is dropped.
pub struct Waiting {
    _hung_up_when_done: Sender<()>,
}

impl Waiting {
    /// `task` is such as "compile". `None` if none of the stages is the learner's.
    pub fn for_driver<'a>(task: &str, stages: impl DoubleEndedIterator<Item = &'a Expanded>) -> Option<Self> {
        let file = &stages.rev().find(|stage| stage.is_edited())?.sources[0].path;
        let line = format!(
            "notice: still waiting for the driver to {task} {file}. Drivers copy a function into each of its calls and \
             unroll loops, so a large shader can take minutes, above all on a software renderer. Ctrl+C gives up"
        );
        Some(Self::start(PATIENCE, move || drop(writeln!(std::io::stderr(), "{line}"))))
    }

    fn start(patience: Duration, complain: impl FnOnce() + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        let watch = move || loop {
            let before = SIGNS_OF_LIFE.load(Ordering::Relaxed);
            if receiver.recv_timeout(patience) != Err(RecvTimeoutError::Timeout) {
                return;
            }
            if SIGNS_OF_LIFE.load(Ordering::Relaxed) == before {
                return complain();
            }
        };
        std::thread::Builder::new().spawn(watch).ok();
        Self { _hung_up_when_done: sender }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_speaks_only_of_a_wait_that_outlasts_its_patience() {
        let (speak, heard) = channel();
        let waiting = Waiting::start(Duration::ZERO, move || speak.send(()).unwrap());
        assert!(heard.recv().is_ok());
        drop(waiting);

        let (speak, heard) = channel();
        drop(Waiting::start(Duration::from_secs(3600), move || speak.send(()).unwrap()));
        assert!(heard.recv().is_err());
    }
}
