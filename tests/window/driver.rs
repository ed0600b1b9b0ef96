//! Runs the real program on a private X server, and works it with xdotool as a learner would.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use image::{Rgb, RgbImage};
use serde_json::Value;
use tempfile::TempDir;

/// Only ever reached when something is wrong.
const PATIENCE: Duration = Duration::from_secs(60);

/// Ends with its owner, so that a failed test leaves nothing running.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

/// An X server, and a folder from `playground init` to run in.
pub struct Desktop {
    pub display: String,
    folder: TempDir,
    _server: Process,
}

impl Desktop {
    pub fn new() -> Self {
        Self::with_screen("2560x1440")
    }

    pub fn with_screen(size: &str) -> Self {
        let folder = tempfile::Builder::new().prefix("my 셰이더 ").tempdir().unwrap();
        let mut server = Command::new("Xvfb")
            .args([
                "-displayfd",
                "1",
                "-screen",
                "0",
                &format!("{size}x24"),
                "-noreset",
                "-nocursor",
                // No repeats: on a busy machine xdotool may be slow to let go of a key.
                "-r",
                "-nolisten",
                "tcp",
                "-fbdir",
            ])
            .arg(folder.path())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Xvfb is installed");
        let mut number = String::new();
        BufReader::new(server.stdout.take().unwrap()).read_line(&mut number).unwrap();
        let desktop = Self { display: format!(":{}", number.trim()), folder, _server: Process(server) };
        assert!(
            desktop.command(env!("CARGO_BIN_EXE_playground")).args(["init", "."]).output().unwrap().status.success()
        );
        desktop
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.folder.path()).env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY");
        command.env("XDG_CONFIG_HOME", self.path("config")).env("WINIT_X11_SCALE_FACTOR", "1");
        // Xvfb has no GPU, and the tests use variables that only Mesa reads.
        command.env("LIBGL_ALWAYS_SOFTWARE", "1").env("__GLX_VENDOR_LIBRARY_NAME", "mesa");
        command
    }

    pub fn xdotool(&self, arguments: &str) -> String {
        let output = self.command("xdotool").args(arguments.split(' ')).output().expect("xdotool is installed");
        assert!(output.status.success(), "xdotool {arguments}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap().trim().to_owned()
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Saves as many editors do: into a new file, which then takes the old one's place.
    pub fn edit(&self, name: &str, from: &str, to: &str) {
        assert!(self.read(name).contains(from), "{name} has no {from}");
        let fresh = self.path(&format!("{name}.tmp"));
        fs::write(&fresh, self.read(name).replace(from, to)).unwrap();
        fs::rename(fresh, self.path(name)).unwrap();
    }

    pub fn open(&self, arguments: &str) -> App<'_> {
        self.start(self.command(env!("CARGO_BIN_EXE_playground")).args(arguments.split_whitespace())).focused()
    }

    /// Returns once the first frame is on the screen.
    pub fn start(&self, command: &mut Command) -> App<'_> {
        // Apart from the learner's files, whose folder is watched.
        let trace_path = self.path("trace/frames.jsonl");
        fs::create_dir_all(self.path("trace")).unwrap();
        File::create(&trace_path).unwrap();
        command.env("GL_PLAYGROUND_TRACE", &trace_path).stderr(File::create(self.path("stderr.txt")).unwrap());
        let process = Process(command.spawn().unwrap());
        let trace = BufReader::new(File::open(trace_path).unwrap());
        let mut app =
            App { desktop: self, process, trace, partial: Vec::new(), frames: Vec::new(), window: String::new() };
        app.wait("the first frame", |app| !app.frames.is_empty());
        app
    }
}

pub struct App<'a> {
    desktop: &'a Desktop,
    pub process: Process,
    trace: BufReader<File>,
    /// Bytes, since a line that is still being written can end inside a letter.
    partial: Vec<u8>,
    pub frames: Vec<Value>,
    pub window: String,
}

impl App<'_> {
    /// There is no window manager to give it the keyboard.
    pub fn focused(mut self) -> Self {
        self.window = self.desktop.xdotool("search --sync --name gl-playground");
        self.desktop.xdotool(&format!("windowfocus --sync {}", self.window));
        self.move_to([1, 1]);
        self
    }

    pub fn poll(&mut self) {
        while self.trace.read_until(b'\n', &mut self.partial).unwrap() > 0 && self.partial.ends_with(b"\n") {
            self.frames.push(serde_json::from_slice(&std::mem::take(&mut self.partial)).unwrap());
        }
    }

    #[track_caller]
    pub fn wait(&mut self, what: &str, mut is_done: impl FnMut(&mut Self) -> bool) {
        let start = Instant::now();
        loop {
            let has_ended = self.process.0.try_wait().unwrap().is_some();
            self.poll();
            if is_done(self) {
                return;
            }
            assert!(
                !has_ended && start.elapsed() < PATIENCE,
                "never saw {what}\n{}\n{:?}",
                self.stderr(),
                self.frames.last()
            );
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    #[track_caller]
    pub fn wait_for(&mut self, pointer: &str, value: impl Into<Value>) {
        let value = value.into();
        self.wait(&format!("{pointer} = {value}"), |app| app.frame().pointer(pointer) == Some(&value));
    }

    /// Until one of the problems has all of these.
    #[track_caller]
    pub fn wait_for_problem(&mut self, words: &[&str]) {
        let has_all = |problem: &Value| words.iter().all(|word| problem.as_str().unwrap().contains(word));
        self.wait(&format!("{words:?}"), |app| {
            app.frame()["problems"].as_array().is_some_and(|all| all.iter().any(has_all))
        });
    }

    /// Until the window says that it owes no more frames. The demo must be paused or still.
    #[track_caller]
    pub fn settle(&mut self) {
        self.wait_for("/settled", true);
    }

    pub fn frames_in_a_while(&mut self) -> usize {
        std::thread::sleep(Duration::from_millis(700));
        self.poll();
        let before = self.frames.len();
        std::thread::sleep(Duration::from_millis(700));
        self.poll();
        self.frames.len() - before
    }

    pub fn frame(&self) -> &Value {
        self.frames.last().unwrap()
    }

    pub fn stderr(&self) -> String {
        String::from_utf8_lossy(&fs::read(self.desktop.path("stderr.txt")).unwrap()).into_owned()
    }

    /// The name and the left, top, right and bottom of the widget whose name is, or else starts with, `name`.
    #[track_caller]
    pub fn widget(&mut self, name: &str) -> (String, [i32; 4]) {
        self.wait(&format!("the widget {name}"), |app| app.find(name).is_some());
        self.find(name).unwrap()
    }

    fn find(&self, name: &str) -> Option<(String, [i32; 4])> {
        let widgets = self.frame()["widgets"].as_object()?;
        let (name, edges) = widgets.iter().find(|(other, _)| other.starts_with(name))?;
        Some((name.clone(), [0, 1, 2, 3].map(|edge| edges[edge].as_f64().unwrap() as i32)))
    }

    /// Sends input, and waits until imgui has had the frames to take it in.
    #[track_caller]
    pub fn input(&mut self, xdotool: &str) {
        self.poll();
        let before = self.frames.len();
        self.desktop.xdotool(xdotool);
        self.wait(xdotool, |app| {
            app.frames.len() >= before + 6 || app.frames.len() >= before + 2 && app.frame()["settled"] == true
        });
    }

    #[track_caller]
    pub fn move_to(&mut self, [x, y]: [i32; 2]) {
        self.input(&format!("mousemove --window {} {x} {y}", self.window));
    }

    #[track_caller]
    pub fn click(&mut self, name: &str) {
        // A list that has just opened has not found its size yet.
        let aim = |[left, top, right, bottom]: [i32; 4]| [left + (right - left).min(80) / 2, (top + bottom) / 2];
        let first = aim(self.widget(name).1);
        self.move_to(first);
        if let Some(second) = self.find(name).map(|(_, edges)| aim(edges)).filter(|&second| second != first) {
            self.move_to(second);
        }
        self.input("click 1");
    }

    #[track_caller]
    pub fn drag(&mut self, from: [i32; 2], to: [i32; 2]) {
        self.move_to(from);
        self.input("mousedown 1");
        self.move_to(to);
        self.input("mouseup 1");
    }

    #[track_caller]
    pub fn key(&mut self, key: &str) {
        self.input(&format!("key {key}"));
    }

    pub fn signal(&self, signal: &str) {
        let kill = format!("kill -{signal} {}", self.process.0.id());
        assert!(self.desktop.command("sh").args(["-c", &kill]).status().unwrap().success());
    }

    /// Left, top, width and height.
    pub fn picture_area(&self) -> [i32; 4] {
        [0, 1, 2, 3].map(|index| self.frame()["picture"][index].as_i64().unwrap() as i32)
    }

    pub fn param(&self, name: &str) -> f32 {
        self.frame()["params"][name].as_str().unwrap().parse().unwrap()
    }

    /// What the X server shows where the picture is. The window is at the screen's corner.
    pub fn picture(&self) -> RgbImage {
        let screen = fs::read(self.desktop.path("Xvfb_screen0")).unwrap();
        let field = |index: usize| u32::from_be_bytes(screen[4 * index..][..4].try_into().unwrap());
        let (start, stride) = (field(0) + 12 * field(19), field(12));
        let [left, top, width, height] = self.picture_area().map(|value| value as u32);
        RgbImage::from_fn(width, height, |x, y| {
            let bgr = &screen[(start + (top + y) * stride + 4 * (left + x)) as usize..];
            Rgb([bgr[2], bgr[1], bgr[0]])
        })
    }

    #[track_caller]
    pub fn wait_for_color(&mut self, color: [u8; 3]) {
        self.wait(&format!("{color:?}"), |app| app.picture().pixels().filter(|pixel| pixel.0 == color).count() > 200);
    }

    #[track_caller]
    pub fn quit(mut self) {
        self.desktop.xdotool("key q");
        self.wait_for_a_clean_end();
    }

    #[track_caller]
    pub fn wait_for_a_clean_end(&mut self) {
        self.wait("the end", |app| app.process.0.try_wait().unwrap().is_some());
        assert!(self.process.0.wait().unwrap().success(), "{}", self.stderr());
    }
}
