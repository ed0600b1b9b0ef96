//! The programs as a learner runs them, without a display.

mod debugging;
mod devices;
mod editing;
mod exercises;
mod new;
mod own_files;
mod record;
mod render;
mod sandbox;
mod upgrading;
mod usage;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

/// An empty folder to run in.
struct Desk(TempDir);

struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::Builder::new().prefix("my 셰이더 ").tempdir().unwrap())
    }

    /// With the shaders and notes of `playground init`.
    fn with_course() -> Self {
        let desk = Self::new();
        desk.run("init .").succeeds();
        desk
    }

    fn root(&self) -> &Path {
        self.0.path()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.root()).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    fn playground(&self) -> Command {
        self.command(env!("CARGO_BIN_EXE_playground"))
    }

    fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(self.playground().args(arguments.split(' ')))
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn edit(&self, name: &str, from: &str, to: &str) {
        assert!(self.read(name).contains(from), "{name} has no {from}");
        self.write(name, self.read(name).replace(from, to));
    }

    fn picture(&self, name: &str) -> image::RgbImage {
        image::open(self.path(name)).unwrap().into_rgb8()
    }
}

impl Outcome {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr).replace('\\', "/"),
        }
    }

    /// Not those of a long wait, which depend on the machine's load and the driver's cache.
    fn notices(&self) -> Vec<&str> {
        self.stderr.lines().filter(|line| line.contains("notice") && !line.contains("still waiting")).collect()
    }

    #[track_caller]
    fn succeeds(self) -> Self {
        self.ends(0, &[])
    }

    #[track_caller]
    fn ends(self, status: i32, saying: &[&str]) -> Self {
        assert_eq!(self.status, status, "{}", self.stderr);
        saying.iter().for_each(|words| assert!(self.stderr.contains(words), "no `{words}` in: {}", self.stderr));
        self
    }

    fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.succeeds().stdout).unwrap()
    }
}
