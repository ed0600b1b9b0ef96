//! A workbench for tests, with no window.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use super::{SHOT, context};
use crate::chapters::CATALOGUE;
use crate::host::context::Headless;
use crate::host::lookup::find_lesson;
use crate::host::workbench::{Action, Launch, News, Workbench};
use crate::kit::Files;
use crate::kit::gl::Gl;

pub const RED: &str = "out vec4 color; void main() { color = vec4(1, 0, 0, 1); }";

/// A workbench on a course folder and settings of its own.
pub struct Desk {
    pub bench: Workbench,
    news: Receiver<News>,
    folder: tempfile::TempDir,
    gl: Gl,
    _headless: Headless,
}

impl Desk {
    pub fn open(id: &str) -> Self {
        Self::on(id, |headless| headless.gl.clone())
    }

    pub fn on(id: &str, driver: impl FnOnce(&Headless) -> Gl) -> Self {
        let (folder, headless) = (tempfile::tempdir().unwrap(), context());
        let gl = driver(&headless);
        fs::create_dir(folder.path().join("glsl")).unwrap();
        let originals = Files::originals();
        for path in crate::kit::embedded_files().iter().map(|it| it.path).filter(|it| !it.starts_with("assets/")) {
            let copy = folder.path().join(path);
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::write(copy, originals.read_bytes(path).unwrap()).unwrap();
        }
        let (bench, news) = launch(&gl, folder.path(), Some(id));
        Self { bench, news, folder, gl, _headless: headless }
    }

    /// As the window does after a reset of the GPU.
    pub fn recovered(self) -> Self {
        let (salvage, gl) = (self.bench.salvage(), self._headless.gl.clone());
        Self { bench: Workbench::resume(&gl, salvage).unwrap(), gl, ..self }
    }

    pub fn relaunch(&mut self) {
        self.relaunch_on(None);
    }

    pub fn relaunch_on(&mut self, id: Option<&str>) {
        (self.bench, self.news) = launch(&self.gl, self.folder.path(), id);
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    /// Acts, and draws until nothing more is due.
    pub fn act(&mut self, action: Action) {
        self.bench.act(action);
        self.settle();
    }

    pub fn settle(&mut self) {
        for _ in 0..40 {
            self.bench.advance(SHOT.size);
            while self.bench.is_mid_frame() {
                self.bench.work();
            }
            self.bench.collect_messages();
            if !self.bench.needs_frame() {
                return;
            }
        }
        panic!("the workbench never comes to rest");
    }

    pub fn set(&mut self, name: &str, value: &str) {
        let all = &self.bench.player.settings.all;
        let setting = all.iter().position(|it| it.param.name == name).unwrap();
        self.act(Action::Set { setting, value: all[setting].param.parse(value).unwrap() });
    }

    pub fn get(&self, name: &str) -> String {
        let setting = self.bench.player.settings.find(name).unwrap();
        setting.param.format(&setting.value)
    }

    /// Saves a file, and lets the watcher find that out.
    pub fn edit(&mut self, file: &str, from: &str, to: &str) {
        let text = fs::read_to_string(self.path(file)).unwrap();
        assert!(text.contains(from), "{file} has no {from}");
        fs::write(self.path(file), text.replace(from, to)).unwrap();
        self.wait_until(Workbench::do_what_is_due);
    }

    pub fn drop_file(&mut self, file: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(file), contents).unwrap();
        self.bench.open_dropped(&self.path(file));
        self.wait_until(|bench| bench.loading.is_empty());
    }

    pub fn wait_until(&mut self, mut is_done: impl FnMut(&mut Workbench) -> bool) {
        for _ in 0..6000 {
            if let Ok(news) = self.news.recv_timeout(Duration::from_millis(10)) {
                self.bench.hear(news);
            }
            if is_done(&mut self.bench) {
                return self.settle();
            }
        }
        panic!("nothing happened");
    }

    pub fn picture(&mut self) -> image::RgbImage {
        self.bench.player.resolve().unwrap();
        self.bench.player.picture_image().unwrap()
    }

    pub fn problems(&self) -> Vec<String> {
        self.bench.problems().into_iter().map(|problem| problem.text).collect()
    }
}

fn launch(gl: &Gl, folder: &Path, id: Option<&str>) -> (Workbench, Receiver<News>) {
    let launch = Launch {
        catalogue: CATALOGUE,
        work: crate::host::exercise::Work::locate(Some(&folder.join("work")), &Files::default()),
        files: Files::locate(Some(folder)).unwrap(),
        lesson: id.map(|id| find_lesson(CATALOGUE, id).unwrap()),
        is_asked_for: id.is_some(),
        paused_at: Some(SHOT.time),
        assignments: Vec::new(),
        input_files: Vec::new(),
        channels: Vec::new(),
        up: Default::default(),
        preferences_path: Some(folder.join("settings.json")),
    };
    let (sender, news) = channel();
    let mut bench = Workbench::new(gl, &launch, Arc::new(move |news| drop(sender.send(news)))).unwrap();
    bench.advance(SHOT.size);
    (bench, news)
}
