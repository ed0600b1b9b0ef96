//! Runs one demo. The window, `render`, `bench` and the tests all go through it, so a test sees what a learner sees.

mod backdrop;
mod copier;
mod copies;
mod drawing;
mod heap;
mod history;
mod lending;
mod miniature;
mod navigation;
mod picture;
mod reading;
mod replay;
mod reset;
mod settings;
mod view;
mod view_params;
mod watching;

use std::cell::RefCell;
use std::rc::Rc;

use anyhow::{Result, bail};
use glam::IVec2;

pub use backdrop::Backdrop;
use copier::Copier;
pub use drawing::{EndlessLoop, check_pace};
use history::History;
pub use miniature::Miniature;
pub use picture::Picture;
pub use settings::{Assignment, Group, Setting, Settings};
pub use view_params::{ANTIALIAS, LABELS, YAW};
pub use watching::{DrawCall, Probe, RESOLVE_PASS, is_lessons_pass};

use super::inspect::recorder::unrecorded;
use super::inspect::texels::Texels;
use super::inspect::textures::{Slice, TextureInfo};
use super::lint::Lint;
use super::pace;
use crate::kit::gl::Gl;
use crate::kit::overlay::LabelPainter;
use crate::kit::params::Value;
use crate::kit::sandbox;
use crate::kit::shader::{Diagnostic, Library};
use crate::kit::{AnyDemo, Assets, Files, InputKind, Inputs, Keyboard, Lesson, NamedReadout};

/// Which picture is wanted.
#[derive(Clone, Copy, PartialEq)]
pub struct Shot {
    pub size: IVec2,
    pub time: f32,
    /// For a draft. On a software renderer that halves the cost of every triangle, however small.
    pub skips_antialiasing: bool,
}

impl Shot {
    pub const fn new(size: IVec2, time: f32) -> Self {
        Self { size, time, skips_antialiasing: false }
    }
}

pub struct Player {
    pub lesson: Lesson,
    pub settings: Settings,
    gl: Gl,
    files: Files,
    assets: Assets,
    library: Library,
    /// Absent until every program has been built once.
    demo: Option<Box<dyn AnyDemo>>,
    picture: Option<Picture>,
    /// The last demo's, until this one first draws.
    inherited_picture: Option<Picture>,
    copier: Copier,
    labels: LabelPainter,
    computed: Option<Computed>,
    drawn: Option<Drawn>,
    lint: Lint,
    history: History,
    /// While the frames that lead up to a picture run.
    pub on_progress: Option<replay::Progress>,
    keys: Rc<RefCell<Keyboard>>,
    keys_in_frame: Keyboard,
    /// Since the demo was last lent, so the frame under way may lack it.
    has_new_key: bool,
    /// Read when the time moves, so that a paused frame can be drawn again.
    date: Option<glam::Vec4>,
    /// What the learner has been told about the shaders that they brought.
    notices: Vec<String>,
    /// The picture as the learner sees it, which is larger than a draft.
    shown_size: Option<IVec2>,
    /// The demo may have kept something from a frame that was abandoned.
    is_spoiled: bool,
    is_pinned_copy: bool,
}

/// The last run of `Demo::compute`.
#[derive(Clone)]
struct Computed {
    values: Vec<Value>,
    readouts: Vec<NamedReadout>,
}

/// The last frame.
#[derive(Clone)]
struct Drawn {
    shot: Shot,
    values: Vec<Value>,
    readouts: Vec<NamedReadout>,
    used_time: bool,
    wants_another: bool,
    /// A later frame was begun over it.
    is_overdrawn: bool,
}

impl Player {
    /// Builds the demo's programs. A broken one is no failure here: see `Library::diagnostics`.
    pub fn new(gl: &Gl, files: &Files, lesson: Lesson, inputs: Inputs) -> Self {
        let library = Library::new(lesson.info().programs());
        let mut player = Self::assemble(gl, files, lesson, inputs, library, Settings::new(lesson));
        player.assets.bakes_ahead = player.inputs().is_live;
        player.reload();
        player
    }

    fn assemble(gl: &Gl, files: &Files, lesson: Lesson, inputs: Inputs, library: Library, settings: Settings) -> Self {
        let gl = &gl.scope();
        Self {
            lesson,
            settings,
            gl: gl.clone(),
            files: files.clone(),
            assets: Assets::new(gl, files.clone(), inputs),
            library,
            demo: None,
            picture: None,
            inherited_picture: None,
            copier: Copier::default(),
            labels: LabelPainter::default(),
            computed: None,
            drawn: None,
            lint: Lint::default(),
            history: History::default(),
            on_progress: None,
            keys: Rc::default(),
            keys_in_frame: Keyboard::default(),
            has_new_key: false,
            date: None,
            notices: Vec::new(),
            shown_size: None,
            is_spoiled: false,
            is_pinned_copy: false,
        }
    }

    /// Rebuilds the programs whose files have changed, and returns their names.
    pub fn reload(&mut self) -> Vec<&'static str> {
        let changed = self.library.refresh(&self.gl, &self.files, Some(self.assets.inputs().brought()));
        if !changed.is_empty() {
            self.settings.replace_uniforms(self.library.tweaks());
            (self.computed, self.drawn) = (None, None);
            self.history.restart();
            let told = std::mem::replace(&mut self.notices, sandbox::notices(&self.library));
            self.notices.iter().filter(|it| !told.contains(it)).for_each(|it| self.files.notify(it.clone()));
        }
        changed
    }

    /// Returns whether the next `reload` has any such program to build again.
    pub fn retry_stopped_programs(&mut self) -> bool {
        self.library.retry_stopped()
    }

    /// Takes over the settings of an earlier visit to the same demo.
    pub fn restore(&mut self, settings: Settings) {
        self.settings = settings;
        self.settings.replace_uniforms(self.library.tweaks());
    }

    /// Starts the demo again on other files, with the same settings.
    pub fn set_inputs(&mut self, inputs: Inputs) {
        self.assets = self.assets.with_inputs(inputs);
        self.restart();
        self.reload();
    }

    /// Drops all that the demo has kept, which is due after a frame that was not finished.
    pub fn restart(&mut self) {
        (self.demo, self.computed, self.drawn) = (None, None, None);
    }

    /// Creates the demo's objects, unless that has been done.
    pub fn start(&mut self) -> Result<()> {
        if !self.library.is_usable() {
            self.check_shaders()?;
        }
        if self.demo.is_none() {
            unrecorded(|| self.gl.reset_state(IVec2::ONE));
            self.history.restart();
            self.return_freed_memory();
            let start = || self.assets.starting(&self.library, |it| (self.lesson.entry.start)(&self.gl, it));
            // What a scene makes now may be kept for other demos, so none of it may be left out.
            let demo = match self.lesson.info().is_image_demo() {
                true => start().and_then(|demo| drawing::check_pace().map(|()| demo)),
                false => pace::to_the_end(start),
            };
            (self.demo, self.is_spoiled) = (Some(demo?), false);
            self.return_freed_memory();
        }
        Ok(())
    }

    /// A copy starts after each save, and the driver's next compile would have to get that memory back page by page.
    fn return_freed_memory(&self) {
        if !self.is_pinned_copy {
            heap::trim_if_large();
        }
    }

    fn errors(&self) -> Vec<String> {
        self.library.diagnostics().iter().map(ToString::to_string).collect()
    }

    pub fn check_shaders(&self) -> Result<()> {
        let errors = self.errors();
        if !errors.is_empty() {
            bail!("a shader of {} does not build\n{}", self.lesson.id(), errors.join("\n"));
        }
        Ok(())
    }

    /// Whether drawing `shot` would give another picture than the last one.
    pub fn is_stale(&self, shot: Shot) -> bool {
        self.differs(shot) || self.drawn.as_ref().is_some_and(|drawn| drawn.wants_another)
    }

    fn differs(&self, shot: Shot) -> bool {
        self.drawn.as_ref().is_none_or(|drawn| {
            drawn.is_overdrawn
                || (drawn.shot.size, drawn.shot.skips_antialiasing) != (shot.size, shot.skips_antialiasing)
                || drawn.used_time && drawn.shot.time != shot.time
                || drawn.values != self.settings.values(|_| true)
        })
    }

    /// Whether a parameter, an input or a shader has changed since `Demo::compute` last ran.
    pub fn must_compute(&self) -> bool {
        self.computed.as_ref().is_none_or(|it| it.values != self.settings.values(|group| group != Group::View))
    }

    pub fn has_started(&self) -> bool {
        self.demo.is_some()
    }

    pub fn is_animated(&self) -> bool {
        self.drawn.as_ref().is_some_and(|drawn| drawn.used_time)
    }

    /// About the shaders in use, as far as their text and the last frames' calls show. `debug::examine` finds more.
    pub fn warnings(&self) -> Vec<&Diagnostic> {
        self.library.warnings().into_iter().chain(self.lint.warnings()).collect()
    }

    /// Makes the last frame's picture readable. It may change GL's state.
    pub fn resolve(&mut self) -> Result<()> {
        self.picture.as_mut().map_or(Ok(()), |picture| picture.resolve(&self.gl))
    }

    pub fn readouts(&self) -> impl Iterator<Item = &NamedReadout> {
        let computed = self.computed.iter().flat_map(|computed| &computed.readouts);
        computed.chain(self.drawn.iter().flat_map(|drawn| &drawn.readouts))
    }

    /// The size that an image demo works at.
    pub fn image_size(&self) -> Option<IVec2> {
        self.lesson.info().is_image_demo().then(|| self.assets.image().ok())?.map(|image| image.size.as_ivec2())
    }

    /// `--image`, or the shipped picture.
    pub fn image(&self) -> Result<std::sync::Arc<crate::kit::media::Image>> {
        self.assets.image()
    }

    /// Whether the demo uses such a file. Known once it has started.
    pub fn takes(&self, kind: InputKind) -> bool {
        match kind {
            InputKind::Shader | InputKind::VertexShader => self.lesson.takes_shader(kind),
            _ => self.assets.was_asked_for(kind),
        }
    }

    /// One image of one of the demo's textures, as the last frame left it.
    pub fn read(&self, texture: &TextureInfo, slice: Slice) -> Result<Texels> {
        if let Some(picture) = self.picture.as_ref().filter(|_| texture.has_depth) {
            picture.resolve_depth(&self.gl);
        }
        texture.read(&self.gl, slice)
    }

    pub fn picture(&self) -> Option<&Picture> {
        self.picture.as_ref()
    }

    pub fn library(&self) -> &Library {
        &self.library
    }

    pub fn inputs(&self) -> &Inputs {
        self.assets.inputs()
    }

    /// Its `listed` objects are this demo's.
    pub fn gl(&self) -> &Gl {
        &self.gl
    }
}
