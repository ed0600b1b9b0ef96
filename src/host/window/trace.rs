//! With `GL_PLAYGROUND_TRACE=FILE`, a line of JSON for each frame. The window's tests find widgets by it, and its
//! benchmark times frames by it. The format is theirs alone, and may change. With `GL_PLAYGROUND_TRACE_STEPS` too, each
//! step of a frame waits for the driver, which gives it a true time and slows the whole.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Write;
use std::time::Instant;

use glow::HasContext;
use serde_json::json;

use super::gui::replace_marks;
use super::layout::Layout;
use crate::host::workbench::Workbench;
use crate::kit::gl::Gl;

pub struct Trace {
    file: Option<File>,
    waits: bool,
    start: Instant,
    drew_demo: bool,
    demo_ms: f64,
    copy_ms: f64,
    panels_ms: f64,
}

impl Trace {
    pub fn from_environment() -> Self {
        let file = std::env::var_os("GL_PLAYGROUND_TRACE").and_then(|path| File::create(path).ok());
        let waits = std::env::var_os("GL_PLAYGROUND_TRACE_STEPS").is_some();
        Self { file, waits, start: Instant::now(), drew_demo: false, demo_ms: 0.0, copy_ms: 0.0, panels_ms: 0.0 }
    }

    pub fn start_frame(&mut self) {
        self.start = Instant::now();
        replace_marks(self.file.is_some().then(BTreeMap::new));
    }

    pub fn demo_drawn(&mut self, gl: &Gl, drew_demo: bool) {
        (self.drew_demo, self.demo_ms) = (drew_demo, self.finish(gl));
    }

    pub fn picture_copied(&mut self, gl: &Gl) {
        self.copy_ms = self.finish(gl) - self.demo_ms;
    }

    pub fn panels_drawn(&mut self, gl: &Gl) {
        self.panels_ms = self.finish(gl) - self.demo_ms - self.copy_ms;
    }

    fn finish(&self, gl: &Gl) -> f64 {
        if self.waits {
            unsafe { gl.finish() };
        }
        self.start.elapsed().as_secs_f64() * 1e3
    }

    pub fn end_frame(&mut self, bench: &Workbench, layout: &Layout, settled: bool) {
        let Some(file) = &mut self.file else { return };
        let (settings, picture) = (bench.player.settings.all.iter(), layout.picture);
        let line = json!({
            "demo": bench.player.lesson.id(),
            "time": bench.clock.time(),
            "settled": settled,
            "drew_demo": self.drew_demo,
            "copy_ms": self.copy_ms,
            "panels_ms": self.panels_ms,
            "unfinished": bench.unfinished(),
            "picture": [picture.origin.x, picture.origin.y, picture.size.x, picture.size.y],
            "params": settings.map(|it| (&it.param.name, it.param.format(&it.value))).collect::<BTreeMap<_, _>>(),
            "problems": bench.problems().iter().map(|problem| &problem.text).collect::<Vec<_>>(),
            "status": bench.messages.status,
            "widgets": replace_marks(None),
        });
        file.write_all(format!("{line}\n").as_bytes()).ok();
    }
}
