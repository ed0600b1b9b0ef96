//! Everything that the window shows and changes, apart from how it is drawn. It needs no display.

mod acting;
mod action;
mod arrangement;
mod clock;
mod command_line;
mod comparing;
pub mod diff;
pub mod document;
mod drafts;
mod drawing;
mod editing;
mod editor;
pub mod highlight;
pub mod inspector;
mod job;
mod launch;
mod loading;
pub mod markdown;
pub mod messages;
mod navigating;
pub mod notes;
mod practising;
pub mod preferences;
mod problems;
mod recording;
mod recovery;
mod reloading;
mod run_marker;
pub mod search;
pub mod session;
pub mod source;
mod speed;
mod subject;
mod warnings;
mod watcher;
mod working;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};
use glam::IVec2;

pub use action::{Action, CommandKind, Editing, Errand, Panel, Practising};
use clock::Clock;
use drawing::Drawing;
pub use drawing::OnShow;
use inspector::Inspector;
pub use job::Pacing;
pub use launch::{Launch, News, Postbox};
use loading::{Loading, UntriedImage};
use messages::Messages;
use notes::{Notes, Page};
pub use preferences::Tab;
use preferences::{Opened, Preferences, Store};
use recording::Recorder;
use run_marker::RunMarker;
use search::Search;
use session::{Practice, Session};
use source::SourceTab;
use warnings::Warnings;
use watcher::Watcher;

use crate::host::player::{Assignment, Player, Settings, Shot};
use crate::kit::gl::Gl;
use crate::kit::{Catalogue, Files, InputKind, Inputs};

pub struct Workbench {
    /// First, since a job has to end before anything else is deleted.
    pub drawing: Drawing,
    pub catalogue: Catalogue,
    pub files: Files,
    pub player: Player,
    pub clock: Clock,
    pub notes: Notes,
    pub page: Option<Page>,
    /// Counts the links followed, since each scrolls to its anchor.
    pub page_visits: u64,
    pub search: Option<Search>,
    pub inspector: Inspector,
    pub source: SourceTab,
    pub practice: Practice,
    pub recording: Option<Recorder>,
    /// The shaders in use have had their first frame.
    has_drawn: bool,
    /// The learner's own files, put aside while an exercise is open.
    inputs_aside: Option<Inputs>,
    pub messages: Messages,
    pub preferences: Preferences,
    warnings: Warnings,
    /// The demo has had a use for the button that is down.
    is_press_taken: bool,
    watcher: Watcher,
    pub loading: Vec<Loading>,
    untried_image: Option<UntriedImage>,
    pub panels_hidden: bool,
    /// The window has room for only one panel beside the picture.
    pub is_cramped: bool,
    /// The one that it then shows.
    front_panel: Panel,
    pub keys_shown: bool,
    pub errands: Vec<Errand>,
    /// Why the demo is not drawn until the learner asks.
    pub hold: Option<String>,
    pub quit: bool,
    /// Why the last frame could not be drawn, if a shader is not the reason.
    failure: Option<String>,
    size: IVec2,
    /// The controls of demos that have been left, by id.
    visited: HashMap<String, Settings>,
    /// `--set` for uniforms that are unknown until a broken shader is mended.
    postponed: Vec<Assignment>,
    /// Where the learner's files in use came from.
    input_paths: Vec<(InputKind, PathBuf)>,
    preferences_path: Option<PathBuf>,
    store: Store,
    marker: RunMarker,
    post: Postbox,
}

impl Workbench {
    pub fn new(gl: &Gl, launch: &Launch, post: Postbox) -> Result<Self> {
        let mut bench = Self::assemble(gl, launch, post)?;
        bench.apply_assignments()?;
        if launch.is_asked_for {
            bench.release();
        }
        let has_no_wish = launch.lesson.is_none() && launch.input_files.is_empty() && launch.assignments.is_empty();
        let left_open = bench.practice.progress.current.clone().filter(|_| has_no_wish);
        left_open.into_iter().for_each(|id| bench.act(Action::Practise(Practising::Open(id))));
        if bench.practice.session.is_none() {
            bench.arrive();
        }
        bench.report_hold();
        Ok(bench)
    }

    fn assemble(gl: &Gl, launch: &Launch, post: Postbox) -> Result<Self> {
        let Launch { catalogue, files, input_files, .. } = launch;
        let Opened { store, mut preferences, notice } = Store::open(launch.preferences_path.clone());
        let settings_folder = launch.preferences_path.as_deref().and_then(Path::parent);
        let crashed = settings_folder.map(RunMarker::take_crashed).unwrap_or_default();
        preferences.held_demos.extend(catalogue.lessons().map(|it| it.id()).filter(|id| crashed.contains(id)));
        let given = |wanted| input_files.iter().find(|(kind, _)| *kind == wanted).map(|it| std::path::absolute(&it.1));
        let (shader, vertex_shader) =
            (given(InputKind::Shader).transpose()?, given(InputKind::VertexShader).transpose()?);
        let kind =
            vertex_shader.as_ref().map(|_| InputKind::VertexShader).or(shader.as_ref().map(|_| InputKind::Shader));
        let takes_shader = catalogue.lessons().find(|lesson| kind.is_some_and(|kind| lesson.takes_shader(kind)));
        let inputs = Inputs {
            shader,
            vertex_shader,
            channels: launch.channels.clone(),
            is_live: true,
            up: launch.up,
            ..Inputs::default()
        };
        let remembered = catalogue.lessons().find(|lesson| Some(lesson.id()) == preferences.last_demo);
        let lesson = launch.lesson.or(takes_shader).or(remembered).or(catalogue.lessons().next());
        let lesson = lesson.context("the course is empty")?;

        let waker = post.clone();
        let mut bench = Self {
            drawing: Drawing::default(),
            catalogue: *catalogue,
            files: files.clone(),
            player: Player::new(gl, files, lesson, inputs),
            clock: Clock::new(launch.paused_at),
            notes: Notes::default(),
            inspector: Inspector::new(gl),
            source: SourceTab::default(),
            practice: Practice {
                exercises: Default::default(),
                work: launch.work.clone(),
                progress: launch
                    .work
                    .progress()
                    .inspect_err(|error| files.notify(format!("{error:#}")))
                    .unwrap_or_default(),
                session: None,
            },
            recording: None,
            has_drawn: false,
            inputs_aside: None,
            messages: Messages::default(),
            page: None,
            page_visits: 0,
            search: None,
            is_cramped: false,
            front_panel: if preferences.inspector_open { Panel::Side } else { Panel::Controls },
            errands: Vec::new(),
            hold: None,
            input_paths: Vec::new(),
            preferences_path: launch.preferences_path.clone(),
            marker: settings_folder.map(RunMarker::new).unwrap_or_default(),
            preferences,
            warnings: Warnings::default(),
            is_press_taken: false,
            watcher: Watcher::new(move |change| waker(News::FilesChanged(change))),
            loading: Vec::new(),
            untried_image: None,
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
        notice.into_iter().for_each(|notice| files.notify(notice));
        if !crashed.is_empty() {
            // The marker is gone, and this launch may yet be refused.
            bench.save_preferences();
        }
        input_files.iter().for_each(|(kind, path)| bench.start_loading(*kind, path));
        Ok(bench)
    }

    /// Returns whether there is anything new to show.
    pub fn hear(&mut self, news: News) -> bool {
        let is_on_show = matches!(news, News::Loaded { .. } | News::Verdict { .. } | News::Failed(_));
        match news {
            News::FilesChanged(change) => self.watcher.note_change(change),
            News::Verdict { text, outcome } => self.take_verdict(&text, outcome.map(|verdict| *verdict)),
            News::Failed(error) => self.messages.error(&error),
            News::Interrupted => self.quit = true,
            News::Loaded { kind, path, outcome } => self.finish_loading(kind, &path, outcome),
        }
        is_on_show
    }

    /// When `do_what_is_due` next has something to do.
    pub fn due_at(&self) -> Option<Instant> {
        let at_once = (self.is_verdict_due() || self.is_set_up_due() || self.recording.is_some()).then(Instant::now);
        let with_gl = at_once.or(self.warnings.due_at()).filter(|_| self.may_start_other_work());
        [self.watcher.due_at(), self.source.due_at(), with_gl].into_iter().flatten().min()
    }

    /// Returns whether there is anything new to show.
    pub fn do_what_is_due(&mut self) -> bool {
        if let Err(error) = self.source.write_drafts_if_due() {
            self.messages.error(&error.context("your unsaved text is only in this window"));
            return true;
        }
        self.watcher.take_due() && self.reload()
            || self.may_start_other_work()
                && (self.judge_if_due()
                    || self.record_set_up_if_due()
                    || self.examine_if_due()
                    || !self.is_mid_frame() && self.go_on_recording())
    }

    fn or_show(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.messages.error(&error);
        }
    }

    fn shot(&self) -> Shot {
        Shot::new(self.size, self.clock.time())
    }

    pub fn is_playing(&self) -> bool {
        self.player.is_animated() && !self.clock.paused && self.covering_verdict().is_none()
    }

    /// Returns whether there was anything new.
    pub fn collect_messages(&mut self) -> bool {
        let notices = self.files.take_notices();
        let mut any = !notices.is_empty();
        notices.into_iter().for_each(|notice| self.messages.notice(notice));
        // A job may be listening for errors of its own.
        for message in if self.is_mid_frame() { Vec::new() } else { self.player.gl().take_debug_messages() } {
            any |= self.messages.hear_driver(&message);
        }
        any
    }

    /// Every text on show that may hold letters outside ASCII, for the font atlas.
    pub fn texts(&self) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
        let paths = self.files.root().into_iter().chain(self.player.inputs().shader.as_deref());
        let paths = paths.chain(self.loading.iter().map(|loading| loading.path.as_path()));
        let params = self.player.settings.all.iter().map(|setting| setting.param.help.as_str());
        let known = [self.notes.text.as_str(), &self.messages.status, self.source.text()];
        let problems = self.problems().into_iter().map(|problem| problem.text.into());
        let readouts = self.player.readouts().filter_map(|readout| Some(readout.value.as_text()?.into()));
        let found = self.search.iter().flat_map(|it| it.hits.iter().map(|hit| &hit.excerpt).chain([&it.query]));
        known
            .into_iter()
            .chain(self.page.iter().map(|page| &page.text).chain(found).map(String::as_str))
            .chain(params)
            .chain(self.practice.session.iter().flat_map(Session::texts))
            .chain(self.inspector.debugger.texts())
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
