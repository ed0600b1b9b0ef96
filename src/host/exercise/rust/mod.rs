//! Runs a Rust answer: built by itself into a small library, and loaded by a child process that may crash or hang.

mod build;
mod child;
mod results;

use std::collections::VecDeque;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use super::description::Exercise;
use super::judge::{Run, Runner};
use crate::host::output::write_file;
use build::{ANSWER, LIBRARY, Toolchain};
use child::TIME_LIMIT;
pub use child::serve_if_asked;

/// Of what an answer prints.
const MAX_PRINTED_BYTES: u64 = 16 << 10;
/// More than an exercise has known mistakes.
const BUILDS_KEPT: usize = 8;

pub struct RustRunner {
    harness: String,
    /// What messages call the answer.
    name: String,
    /// The program that loads an answer: any of the playground's own.
    host: PathBuf,
    toolchain: Option<Toolchain>,
    /// The last few texts that built, the latest first. A text that comes back is run again, but not compiled again.
    built: VecDeque<(String, Vec<u8>)>,
}

impl RustRunner {
    pub fn new(exercise: &Exercise, name: String) -> Result<Self> {
        let host = std::env::current_exe().context("cannot find the playground's own program")?;
        Ok(Self { harness: exercise.harness.clone(), name, host, toolchain: None, built: VecDeque::new() })
    }

    /// Puts `LIBRARY` into `folder`, or else returns the compiler's errors.
    fn build(&mut self, folder: &Path, text: &str) -> Result<Option<String>> {
        let library = folder.join(LIBRARY);
        if let Some((_, bytes)) = self.built.iter().find(|(known, _)| known == text) {
            return write_file(&library, bytes).map(|()| None);
        }
        let toolchain = match &self.toolchain {
            Some(toolchain) => toolchain,
            None => self.toolchain.insert(Toolchain::prepare()?),
        };
        let errors = toolchain.build(folder, &self.harness, text)?;
        if errors.is_none() {
            self.built.push_front((text.to_owned(), std::fs::read(&library).context("cannot read what rustc built")?));
            self.built.truncate(BUILDS_KEPT);
        }
        Ok(errors)
    }

    fn failed(&self, failure: &str) -> Run {
        let after_name =
            |(at, _): (usize, &str)| failure[at + ANSWER.len()..].strip_prefix(':')?.split(':').next()?.parse().ok();
        let lines = failure.match_indices(ANSWER).filter_map(after_name).collect();
        Run { failure: Some(failure.trim().replace(ANSWER, &self.name)), lines, ..Run::default() }
    }
}

impl Runner for RustRunner {
    fn run(&mut self, text: &str) -> Result<Run> {
        let folder = tempfile::tempdir().context("cannot make a folder to build in")?;
        if let Some(errors) = self.build(folder.path(), text)? {
            return Ok(Run { did_not_build: true, ..self.failed(&errors) });
        }
        let (status, printed) = run_child(&self.host, folder.path())?;
        let read = |name| std::fs::read_to_string(folder.path().join(name)).unwrap_or_default();
        let (calls, errors) = (read(child::CALLS), read(child::ERRORS));
        let last_call = calls
            .lines()
            .last()
            .filter(|_| calls.lines().count() < child::MAX_LISTED_CALLS)
            .map(|call| format!(" The last call that returned was {}.", call.trim()))
            .unwrap_or_default();
        let mut run = match status {
            Some(status) if status.success() && folder.path().join(child::DONE).exists() => {
                let seen = results::read(&std::fs::read(folder.path().join(child::RESULTS)).unwrap_or_default())?;
                Run { seen, failure: errors.lines().next().map(str::to_owned), ..Run::default() }
            }
            Some(status) if status.code() == Some(child::CANNOT_START) => anyhow::bail!("{}", printed.trim()),
            None => self.failed(&format!("It had not ended after {} s, and was stopped. Look for an endless loop.{last_call}", TIME_LIMIT.as_secs())),
            Some(status) => match printed.find("panicked at") {
                Some(at) => self.failed(&format!("It {}", printed[at..].split("\nnote: ").next().unwrap_or_default())),
                None => self.failed(&format!(
                    "It crashed or left early ({status}). A driver crashes when a call reads past the data that it was given, \
                     or takes an offset for an address because no buffer is bound.{last_call}"
                )),
            },
        };
        let printed = Some(printed.trim())
            .filter(|it| !it.is_empty())
            .map(|it| format!("printed\n{}\n", it.replace(ANSWER, &self.name)));
        run.log = calls + &errors + &printed.unwrap_or_default();
        Ok(run)
    }
}

/// Returns how it ended, if it did so in time, and what it printed.
fn run_child(host: &Path, folder: &Path) -> Result<(Option<ExitStatus>, String)> {
    let (mut reader, writer) = std::io::pipe()?;
    let mut child = Command::new(host)
        .env(child::FOLDER_VARIABLE, folder)
        .env("RUST_BACKTRACE", "0")
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()
        .with_context(|| format!("cannot start {}", host.display()))?;
    let (sender, printed) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        // The end is kept, since a panic's message is there.
        let (mut kept, mut chunk) = (Vec::new(), [0; 4096]);
        while let Ok(count @ 1..) = reader.read(&mut chunk) {
            kept.extend_from_slice(&chunk[..count]);
            kept.drain(..kept.len().saturating_sub(MAX_PRINTED_BYTES as usize));
        }
        sender.send(kept).ok();
    });
    let start = Instant::now();
    let status = loop {
        match child.try_wait()? {
            None if start.elapsed() < TIME_LIMIT => std::thread::sleep(Duration::from_millis(3)),
            ended => break ended,
        }
    };
    child.kill().and_then(|()| child.wait()).ok();
    Ok((
        status,
        String::from_utf8_lossy(&printed.recv_timeout(Duration::from_secs(1)).unwrap_or_default()).into_owned(),
    ))
}
