//! Everything that the window shows and changes, apart from how it is drawn. It needs no display.

mod acting;
mod action;
mod clock;
mod editor;
pub mod inspector;
mod launch;
mod loading;
pub mod markdown;
pub mod messages;
pub mod notes;
pub mod preferences;
mod problems;
mod watcher;

use std::collections::HashMap;
use std::time::Instant;

use anyhow::{Context, Result};
use glam::IVec2;

pub use action::{Action, Panel};
use clock::Clock;
use inspector::Inspector;
pub use launch::{Launch, News, Postbox};
use loading::Loading;
use messages::Messages;
use notes::Notes;
pub use preferences::Tab;
use preferences::{Opened, Preferences, Store};
use watcher::Watcher;

use crate::host::output::report;
use crate::host::player::{Assignment, Player, Settings, Shot};
use crate::kit::gl::Gl;
use crate::kit::{Catalogue, Files, InputKind, Inputs, Lesson, Origin};

pub struct Workbench {
    pub catalogue: Catalogue,
    pub files: Files,
    pub player: Player,
    pub clock: Clock,
    pub notes: Notes,
    pub inspector: Inspector,
    pub messages: Messages,
    pub preferences: Preferences,
    watcher: Watcher,
    pub loading: Vec<Loading>,
    pub panels_hidden: bool,
    pub keys_shown: bool,
    pub quit: bool,
    /// Why the last frame could not be drawn, if a shader is not the reason.
    failure: Option<String>,
    size: IVec2,
    /// The controls of demos that have been left, by id.
    visited: HashMap<String, Settings>,
    /// `--set` for uniforms that are unknown until a broken shader is mended.
    postponed: Vec<Assignment>,
    store: Store,
    post: Postbox,
}

impl Workbench {
    pub fn new(gl: &Gl, launch: &Launch, post: Postbox) -> Result<Self> {
        let Launch { catalogue, files, input_files, .. } = launch;
        let Opened { store, preferences, notice } = Store::open(launch.preferences_path.clone());
        let shader = input_files.iter().find(|(kind, _)| *kind == InputKind::Shader);
        let shader = shader.map(|(_, path)| std::path::absolute(path)).transpose()?;
        let takes_shader = catalogue.lessons().find(|lesson| shader.is_some() && lesson.takes_shader());
        let remembered = catalogue.lessons().find(|lesson| Some(lesson.id()) == preferences.last_demo);
        let lesson = launch.lesson.or(takes_shader).or(remembered).or(catalogue.lessons().next());
        let lesson = lesson.context("the course is empty")?;

        let waker = post.clone();
        let mut bench = Self {
            catalogue: *catalogue,
            files: files.clone(),
            player: Player::new(gl, files, lesson, Inputs { shader, ..Inputs::default() }),
            clock: Clock::new(launch.paused_at),
            notes: Notes::default(),
            inspector: Inspector::new(gl),
            messages: Messages::default(),
            preferences,
            watcher: Watcher::new(move || waker(News::FilesChanged)),
            loading: Vec::new(),
            panels_hidden: false,
            keys_shown: false,
            quit: false,
            failure: None,
            size: IVec2::ONE,
            visited: HashMap::new(),
            postponed: launch.assignments.clone(),
            store,
            post,
        };
        bench.apply_assignments()?;
        notice.into_iter().for_each(|notice| bench.messages.notice(notice));
        bench.arrive();
        input_files.iter().for_each(|(kind, path)| bench.start_loading(*kind, path));
        Ok(bench)
    }

    /// Returns whether there is anything new to show.
    pub fn hear(&mut self, news: News) -> bool {
        let is_loaded = matches!(news, News::Loaded { .. });
        match news {
            News::FilesChanged => self.watcher.note_change(),
            News::Loaded { kind, path, outcome } => self.finish_loading(kind, &path, outcome),
        }
        is_loaded
    }

    /// When `do_what_is_due` next has something to do.
    pub fn due_at(&self) -> Option<Instant> {
        self.watcher.due_at()
    }

    /// Returns whether there is anything new to show.
    pub fn do_what_is_due(&mut self) -> bool {
        self.watcher.take_due() && self.reload()
    }

    fn apply_assignments(&mut self) -> Result<()> {
        let is_known =
            |it: &mut Assignment| self.player.library().is_usable() || self.player.settings.find(&it.name).is_some();
        let due: Vec<Assignment> = self.postponed.extract_if(.., is_known).collect();
        due.iter().try_for_each(|assignment| self.player.settings.assign(assignment))
    }

    fn or_show(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.messages.error(&error);
        }
    }

    fn open(&mut self, lesson: Lesson) {
        let mut next = Player::new(self.player.gl(), &self.files, lesson, self.player.inputs().clone());
        self.visited.insert(self.player.lesson.id(), self.player.settings.clone());
        self.visited.remove(&lesson.id()).into_iter().for_each(|settings| next.restore(settings));
        self.player = next;
        self.inspector.leave_demo();
        self.postponed.clear();
        self.messages.status.clear();
        if !self.clock.paused {
            self.clock.seek(0.0);
        }
        self.arrive();
    }

    fn arrive(&mut self) {
        self.notes = Notes::load(&self.files, self.player.lesson);
        self.preferences.last_demo = Some(self.player.lesson.id());
        self.save_preferences();
        self.shaders_changed();
    }

    fn shaders_changed(&mut self) {
        self.messages.forget_demo();
        self.player.library().diagnostics().iter().for_each(report);
        let assigned = self.apply_assignments();
        self.or_show(assigned);
        self.follow_files();
    }

    fn follow_files(&mut self) {
        let origins = self.source_files().into_iter().chain([Origin::Course(self.player.lesson.notes_path())]);
        let followed = self.watcher.follow(origins.filter_map(|origin| self.files.disk_path(&origin)).collect());
        self.or_show(followed);
    }

    /// The demo's Rust, its own GLSL, and the shared GLSL.
    pub fn source_files(&self) -> Vec<Origin> {
        let mut shaders = self.player.library().origins();
        shaders.sort_by_key(|origin| origin.short_name().starts_with("glsl/common/"));
        [Origin::Course(self.player.lesson.source_path())].into_iter().chain(shaders).collect()
    }

    /// Reads the shaders and notes again, and returns whether anything differed.
    fn reload(&mut self) -> bool {
        let rebuilt = self.player.reload();
        if rebuilt.is_empty() {
            self.follow_files();
        } else {
            self.shaders_changed();
            match self.player.library().diagnostics().is_empty() {
                true => self.messages.set_status(format!("reloaded {}", rebuilt.join(", "))),
                false => self.messages.status.clear(),
            }
        }
        let notes = Notes::load(&self.files, self.player.lesson);
        let notes_changed = std::mem::replace(&mut self.notes, notes) != self.notes;
        if notes_changed {
            self.messages.set_status("reloaded the notes".to_owned());
        }
        self.inspector.source.reload(&self.files) | self.collect_messages() || notes_changed || !rebuilt.is_empty()
    }

    /// The inspector's tab, if the inspector can be seen.
    pub fn open_tab(&self) -> Option<Tab> {
        (self.preferences.inspector_open && !self.panels_hidden).then_some(self.preferences.inspector_tab)
    }

    fn shot(&self) -> Shot {
        Shot { size: self.size, time: self.clock.time() }
    }

    pub fn is_playing(&self) -> bool {
        self.player.is_animated() && !self.clock.paused
    }

    pub fn needs_frame(&self) -> bool {
        self.is_playing() || self.inspector.needs_frame(self.open_tab(), &self.player, self.shot())
    }

    /// Brings the picture up to date, and returns whether that took drawing.
    pub fn advance(&mut self, size: IVec2) -> bool {
        self.size = size;
        self.clock.tick(self.player.is_animated());
        let (tab, shot) = (self.open_tab(), self.shot());
        if tab == Some(Tab::Source) && self.inspector.source.origin.is_none() {
            self.inspector.source.show(&self.files, Origin::Course(self.player.lesson.source_path()), None);
        }
        let Some(outcome) = self.inspector.update(tab, &mut self.player, shot) else { return false };
        let failure = outcome.err().filter(|_| self.player.library().is_usable()).map(|error| format!("{error:#}"));
        if failure != self.failure {
            failure.iter().for_each(|failure| report(format_args!("error: {failure}")));
            self.failure = failure;
        }
        true
    }

    /// Returns whether there was anything new.
    pub fn collect_messages(&mut self) -> bool {
        let notices = self.files.take_notices();
        let mut any = !notices.is_empty();
        notices.into_iter().for_each(|notice| self.messages.notice(notice));
        for message in self.player.gl().take_debug_messages() {
            any |= self.messages.hear_driver(&message);
        }
        any
    }

    /// Every text on show that may hold letters outside ASCII, for the font atlas.
    pub fn texts(&self) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
        let paths = self.files.root().into_iter().chain(self.player.inputs().shader.as_deref());
        let paths = paths.chain(self.loading.iter().map(|loading| loading.path.as_path()));
        let params = self.player.settings.all.iter().map(|setting| setting.param.help.as_str());
        let known = [self.notes.text.as_str(), &self.messages.status, self.inspector.source.text()];
        let problems = self.problems().into_iter().map(|problem| problem.text.into());
        let readouts = self.player.readouts().filter_map(|readout| Some(readout.value.as_text()?.into()));
        known
            .into_iter()
            .chain(params)
            .map(Into::into)
            .chain(paths.map(|it| it.to_string_lossy()))
            .chain(problems)
            .chain(readouts)
    }

    pub fn save_preferences(&mut self) {
        if let Err(error) = self.store.save(&self.preferences) {
            self.messages.notice(format!("{error:#}; the layout will not be remembered"));
        }
    }
}
