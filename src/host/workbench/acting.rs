//! Carries actions out.

use anyhow::{Context, Result, anyhow, bail, ensure};
use glam::Vec2;

use super::action::{Action, Errand, Panel};
use super::drawing::OnShow;
use super::inspector::debugger::Picked;
use super::inspector::{Inspect, SetUp};
use super::job::{Job, Purpose};
use super::notes::Page;
use super::preferences::Tab;
use super::search::Search;
use super::{Workbench, clock, editor};
use crate::host::debug::Spot;
use crate::host::output::write_new_png;
use crate::kit::{Button, Inputs, PointerAction, View};

impl Workbench {
    pub fn act(&mut self, action: Action) {
        let outcome = self.try_action(action);
        self.or_show(outcome);
    }

    pub(super) fn act_on_those_waiting(&mut self) {
        std::mem::take(&mut self.drawing.waiting).into_iter().for_each(|action| self.act(action));
    }

    /// When their demo is left.
    pub fn drop_those_waiting(&mut self) {
        if std::mem::take(&mut self.drawing.waiting).iter().any(|action| matches!(action, Action::Screenshot)) {
            self.messages.notice("no screenshot was saved, since its picture was not finished".to_owned());
        }
    }

    /// Tells whether any button of the mouse is down. A drag ends when none is.
    pub fn note_buttons(&mut self, is_any_down: bool) {
        self.drawing.is_dragging &= is_any_down;
    }

    /// Ends the job if the action needs the demo. Returns whether the action has to wait instead.
    fn must_wait(&mut self, action: &Action) -> bool {
        let (info, drawing) = (self.player.lesson.info(), &self.drawing);
        let has_demo = drawing.job.as_ref().is_some_and(Job::has_demo);
        let is_for_demo = info.mouse_help.is_some() && self.open_tab() != Some(Tab::Debug);
        let reads_picture = match action {
            Action::Screenshot => true,
            // In a scene, a click picks what was drawn under it.
            Action::Pointer { action: PointerAction::Click(_), .. } => {
                is_for_demo && matches!(info.view, View::Orbit(_))
            }
            _ => false,
        };
        let needs_context = match action {
            _ if reads_picture && drawing.on_show != OnShow::Picture && self.hold.is_none() => return true,
            Action::Pointer { .. } if is_for_demo && has_demo && self.should_let_finish() => return true,
            Action::Pointer { .. } => is_for_demo && has_demo,
            Action::Screenshot | Action::ToggleRecording => true,
            Action::ShowSetUp(_) => drawing.job.as_ref().is_some_and(|job| matches!(job.purpose, Purpose::SetUp)),
            Action::Inspect(Inspect::Pin | Inspect::PinShipped | Inspect::Unpin) => {
                drawing.job.as_ref().is_some_and(|job| matches!(job.purpose, Purpose::Pinned))
            }
            _ => false,
        };
        if needs_context {
            self.interrupt();
        }
        false
    }

    fn try_action(&mut self, action: Action) -> Result<()> {
        self.drawing.is_dragging |= matches!(
            action,
            Action::Set { .. }
                | Action::Seek(_)
                | Action::Resize { .. }
                | Action::Pointer { action: PointerAction::Drag(_), .. }
        );
        if self.must_wait(&action) {
            if matches!(action, Action::Screenshot) {
                self.messages.status = "the screenshot waits for the full picture".to_owned();
            }
            self.drawing.waiting.push(action);
            return Ok(());
        }
        if matches!(action, Action::Pointer { .. }) {
            // A release must not overtake its press.
            self.act_on_those_waiting();
        }
        match action {
            Action::Open(lesson) if lesson == self.player.lesson && self.practice.session.is_none() => self.page = None,
            Action::Open(lesson) => self.open(lesson),
            Action::Next => self.open_neighbour(1),
            Action::Previous => self.open_neighbour(-1),
            Action::TogglePause => self.clock.paused ^= true,
            Action::Step(frames) => self.act(Action::Seek(self.clock.time() + frames as f32 * clock::STEP)),
            Action::Seek(seconds) => {
                self.clock.paused = true;
                self.clock.seek(seconds);
            }
            Action::Rewind => self.clock.seek(0.0),
            Action::Set { setting, value } => {
                if let Some(setting) = self.player.settings.all.get_mut(setting) {
                    setting.set(value);
                }
            }
            Action::Pointer { .. } if self.covering_verdict().is_some() => {}
            Action::Screenshot | Action::ToggleRecording
                if self.covering_verdict().is_some() && self.recording.is_none() =>
            {
                bail!("the pictures of a Rust answer cannot be saved or recorded")
            }
            Action::Pointer { action, position, moved } => self.point(action, position, moved),
            Action::SetUp(up) => self.set_inputs(Inputs { up, ..self.player.inputs().clone() }),
            Action::Reset => {
                self.reset_controls();
                if self.player.retry_stopped_programs() {
                    self.reload();
                }
            }
            Action::TryThis(assignments) => self.try_this(&assignments)?,
            Action::DrawAgain => self.release(),
            Action::Copy(text) => {
                self.messages.status = format!("copied {}", text.lines().next().unwrap_or_default());
                self.errands.push(Errand::Copy(text));
            }
            Action::CopyCommand(kind) => {
                ensure!(self.practice.session.is_none(), "no command draws the answer to an exercise");
                self.act(Action::Copy(self.command_line(kind)))
            }
            Action::Find(None) => self.search = None,
            Action::Find(Some(query)) => {
                self.search.get_or_insert_with(|| Search::new(self.catalogue, &self.files)).ask(&query)
            }
            Action::ShowPage { origin, anchor } => {
                self.page = Some(Page::load(&self.files, origin, anchor));
                self.page_visits += 1;
                self.preferences.inspector_open &= self.preferences.inspector_tab == Tab::Notes;
                self.show_panel(Panel::Side, true);
            }
            Action::ClosePage => self.page = None,
            Action::TogglePanel(panel) => self.show_panel(panel, !self.shows(panel)),
            Action::ToggleFullScreen => self.errands.push(Errand::ToggleFullScreen),
            Action::ChangeTextSize(steps) => self.change_text_size(self.text_size(), steps),
            Action::ResetTextSize => self.change_text_size(1.0, 0),
            Action::Reload => {
                self.player.retry_stopped_programs();
                self.reload();
            }
            Action::Screenshot => {
                self.player.resolve()?;
                let picture = self.player.picture_image()?;
                let path = write_new_png(&self.player.lesson.file_stem(), &picture)?;
                self.messages.set_status(format!("saved {}", path.display()));
            }
            Action::ToggleRecording => self.toggle_recording()?,
            Action::TogglePanels => self.panels_hidden ^= true,
            Action::ToggleInspector => self.show_inspector(self.open_tab().is_none()),
            Action::ToggleKeys => self.keys_shown ^= true,
            Action::ShowTab(tab) => {
                self.preferences.inspector_tab = tab;
                self.show_inspector(true);
            }
            Action::Pick(picked) => {
                self.clock.paused |= self.player.is_animated();
                self.inspector.debugger.pick(picked);
                self.inspector.debugger.question.file = self.practice.session.as_ref().map(|it| it.answer());
                self.act(Action::ShowTab(Tab::Debug));
            }
            Action::Inspect(wish) => self.inspector.act(wish, &self.player),
            Action::ShowSetUp(false) => self.inspector.frame.set_up = SetUp::Hidden,
            Action::ShowSetUp(true) => {
                ensure!(self.hold.is_none(), "this demo is held, so its set-up is not run");
                self.inspector.frame.set_up = SetUp::Wanted;
            }
            Action::ShowSource { origin, line } => {
                self.show_source(origin, line);
                self.act(Action::ShowTab(Tab::Source));
            }
            Action::Edit(wish) => self.edit(wish)?,
            Action::Practise(wish) => self.practise(wish)?,
            Action::OpenInEditor { origin, line } => {
                let path = self.files.disk_path(&origin).filter(|path| path.exists());
                let advice = match origin.is_course_rust() {
                    true => "is compiled into the program, so it can be edited only in a checkout of the source",
                    false => "is built into the program. `playground init DIR` writes shaders and notes to edit",
                };
                let path = path.with_context(|| format!("{} {advice}", self.files.display_name(&origin)))?;
                editor::open(&path, line, self.post.clone())?;
            }
            Action::DismissMessages => self.messages.standing.clear(),
            Action::Resize { panel, width } => self.resize(panel, width),
            Action::SavePreferences => self.save_preferences(),
            Action::Quit => self.quit = true,
        }
        Ok(())
    }

    /// A click that the demo has no use for goes to the debugger. In the Debug tab every click does.
    fn point(&mut self, action: PointerAction, position: Vec2, moved: Vec2) {
        self.is_press_taken &= !matches!(action, PointerAction::Press(_));
        match self.open_tab() {
            Some(Tab::Debug) => self.player.navigate(action, position, moved),
            _ => self.is_press_taken |= self.player.pointer(action, position, moved),
        }
        let is_free = !self.is_press_taken && !self.panels_hidden && self.open_tab() != Some(Tab::Compare);
        if action == PointerAction::Click(Button::Left) && is_free && self.hold.is_none() {
            self.act(Action::Pick(Picked::Picture(Spot {
                target_size: self.size,
                pixel: position.floor().as_ivec2(),
            })));
        }
    }

    /// A list with a mistake in it changes nothing.
    fn try_this(&mut self, assignments: &str) -> Result<()> {
        let mut settings = self.player.settings.clone();
        settings.reset();
        for text in assignments.split_whitespace() {
            let assigned = text.parse().map_err(|advice| anyhow!("{advice}")).and_then(|it| settings.assign(&it));
            assigned.with_context(|| format!("{} asks for `{text}`", self.player.lesson.notes_path()))?;
        }
        self.player.settings = settings;
        self.messages.status = format!("from the defaults: {assignments}");
        Ok(())
    }
}
