//! What the window does, with no window: actions in, state out.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use super::{SHOT, context};
use crate::chapters::CATALOGUE;
use crate::host::context::Headless;
use crate::host::lookup::find_lesson;
use crate::host::workbench::inspector::Inspect;
use crate::host::workbench::inspector::compare::{Mode, Viewing};
use crate::host::workbench::{Action, Launch, News, Panel, Tab, Workbench};
use crate::kit::gl::Gl;
use crate::kit::{Files, Origin};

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

#[test]
fn the_course_is_a_ring_and_each_demo_keeps_its_controls() {
    let mut desk = Desk::open("01/triangle");
    desk.act(Action::Previous);
    assert_eq!(desk.bench.player.lesson.id(), CATALOGUE.lessons().last().unwrap().id());
    desk.set("camera-yaw", "12");
    desk.act(Action::Next);
    assert_eq!(desk.bench.player.lesson.id(), "01/triangle");
    desk.act(Action::Previous);
    assert_eq!(desk.get("camera-yaw"), "12");
    desk.act(Action::Reset);
    assert_ne!(desk.get("camera-yaw"), "12");
}

#[test]
fn a_broken_save_keeps_the_picture_and_its_error_leads_to_the_line() {
    let mut desk = Desk::open("01/triangle");
    let (file, before) = ("glsl/chapter01/triangle.frag", desk.picture());
    desk.edit(file, "void main() {", "void main() { slip;");
    assert!(desk.picture() == before);
    let problem = desk.bench.problems().remove(0);
    assert!(problem.text.contains("slip"), "{}", problem.text);

    desk.act(problem.on_click.unwrap());
    let source = &desk.bench.source;
    assert_eq!((desk.bench.open_tab(), source.origin()), (Some(Tab::Source), Some(&Origin::Course(file.into()))));
    assert!(source.text().lines().nth(source.focus.line - 1).unwrap().contains("slip"));

    desk.edit(file, " slip;", "");
    assert_eq!(desk.problems(), [""; 0]);
}

#[test]
fn a_demo_that_cannot_start_shows_neither_the_picture_nor_the_programs_of_the_one_before() {
    let mut desk = Desk::open("12/phong");
    fs::write(desk.path("glsl/common/scene/sunlit.frag"), "#version 440 core\nslip").unwrap();
    desk.act(Action::Next);
    assert!(desk.problems().concat().contains("sunlit.frag") && desk.picture().iter().all(|&value| value == 0));
}

#[test]
fn time_steps_by_frames_and_a_paused_demo_draws_nothing_more() {
    let mut desk = Desk::open("01/textured-cube");
    desk.act(Action::Seek(2.0));
    desk.act(Action::Step(30));
    assert!((desk.bench.clock.time() - 2.5).abs() < 1e-5);
    assert!(!desk.bench.advance(SHOT.size));
    desk.bench.act(Action::TogglePause);
    assert!(desk.bench.needs_frame());
}

#[test]
fn the_demo_the_tab_and_the_widths_come_back_at_the_next_launch() {
    let mut desk = Desk::open("09/depth");
    desk.act(Action::ShowTab(Tab::Buffers));
    desk.act(Action::Resize { panel: Panel::Side, width: 333.0 });
    desk.act(Action::SavePreferences);
    desk.relaunch();
    let bench = &desk.bench;
    assert_eq!((bench.player.lesson.id().as_str(), bench.open_tab()), ("09/depth", Some(Tab::Buffers)));
    assert_eq!(bench.preferences.inspector_width, 333.0);
}

#[test]
fn stepping_visits_each_piece_of_work_with_a_snapshot() {
    let mut desk = Desk::open("09/stencil");
    desk.act(Action::ShowTab(Tab::Frame));
    let work: Vec<_> = desk.bench.inspector.capture.log.work().collect();
    assert!(work.len() > 2);
    for call in work {
        desk.act(Action::Inspect(Inspect::NextDraw));
        assert_eq!(desk.bench.inspector.frame.selected, Some(call));
        assert!(desk.bench.inspector.capture.snapshot.is_some());
    }
}

#[test]
fn a_pinned_copy_keeps_its_settings_and_the_difference_counts_pixels() {
    let mut desk = Desk::open("01/textured-cube");
    desk.act(Action::ShowTab(Tab::Compare));
    desk.act(Action::Inspect(Inspect::Pin));
    desk.act(Action::Inspect(Inspect::Compare(Viewing { mode: Mode::Difference, ..Viewing::default() })));
    let differing = |desk: &Desk| desk.bench.inspector.compare.difference.as_ref().unwrap().differing_pixels;
    assert_eq!(differing(&desk), 0);
    let before = desk.picture();
    desk.set("antialias", "false");
    assert_eq!(differing(&desk), before.pixels().zip(desk.picture().pixels()).filter(|(a, b)| a != b).count());
    assert_eq!(desk.bench.inspector.compare.changes(&desk.bench.player), ["antialias: true → false"]);
}

#[test]
fn a_dropped_shader_opens_the_sandbox_and_a_damaged_picture_is_refused_by_name() {
    let mut desk = Desk::open("04/invert");
    desk.drop_file("torn.png", b"\x89PNG\r\n\x1a\nnothing more");
    assert!(desk.problems().concat().contains("torn.png"));

    desk.drop_file("red.frag", RED);
    assert_eq!(desk.bench.player.lesson.id(), "01/sandbox");
    assert_eq!(desk.picture().get_pixel(5, 5).0, [255, 0, 0]);
}

#[test]
fn a_brought_shader_is_watched_even_if_the_fault_is_in_another_folder() {
    let mut desk = Desk::open("01/sandbox");
    for folder in ["mine", "library"] {
        fs::create_dir(desk.path(folder)).unwrap();
    }
    fs::write(desk.path("library/noise.glsl"), "#include \"absent.glsl\"").unwrap();
    desk.drop_file("mine/red.frag", format!("#include \"../library/noise.glsl\"\n{RED}"));
    assert!(desk.problems().concat().contains("absent.glsl"));
    desk.edit("mine/red.frag", "#include", "//");
    assert_eq!(desk.picture().get_pixel(5, 5).0, [255, 0, 0]);
}

#[test]
fn an_error_about_one_demo_is_gone_in_the_next() {
    let mut desk = Desk::open("04/invert");
    desk.bench.open_dropped(&desk.path("absent.png"));
    assert!(desk.problems().concat().contains("absent.png"));
    desk.act(Action::Next);
    assert_eq!(desk.problems(), [""; 0]);
}

#[test]
fn a_cramped_window_shows_the_panel_that_was_last_asked_for() {
    let mut desk = Desk::open("09/depth");
    let shown = |desk: &Desk| [Panel::Controls, Panel::Side].map(|panel| desk.bench.shows(panel));
    desk.bench.is_cramped = true;
    assert_eq!(shown(&desk), [true, false]);
    desk.act(Action::ToggleInspector);
    assert_eq!(shown(&desk), [false, true]);
    desk.act(Action::TogglePanel(Panel::Controls));
    assert_eq!((shown(&desk), desk.bench.open_tab()), ([true, false], None));
    desk.act(Action::TogglePanel(Panel::Controls));
    desk.act(Action::ChangeTextSize(99));
    desk.relaunch();
    assert_eq!((shown(&desk), desk.bench.text_size()), ([false, true], 2.5));
}
