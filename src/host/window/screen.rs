//! One frame of the window, and the decision whether another is needed. A still window draws none.

use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use glam::IVec2;
use winit::event::{KeyEvent, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::window::WindowId;

use super::ground::paint_ground;
use super::gui::Gui;
use super::keys;
use super::layout::{self, Layout};
use super::panels::Panels;
use super::surface::Surface;
use super::trace::Trace;
use crate::host::pace::Allocator;
use crate::host::workbench::{Action, Errand, Launch, News, Pacing, Postbox, Tab, Workbench};
use crate::kit::gl::Gl;

/// imgui takes one frame to see an input and up to two more to settle what it opened.
const SETTLING_FRAMES: u32 = 3;
/// imgui takes one frame to see a press, one for the release, one to measure what they opened, and one to show it.
const ANSWERING_FRAMES: u32 = 4;
/// A shortcut goes past imgui, which has only to measure what it opened, and show it.
const SHORTCUT_FRAMES: u32 = 2;
const SPARING_INTERVAL: Duration = Duration::from_millis(100);
/// While only a count of seconds changes.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(250);
/// Wayland tells of no move to another monitor, and of no monitor at all until the window has been shown.
const MONITOR_INTERVAL: Duration = Duration::from_millis(500);
/// With no frame between them.
const MAX_RESETS_IN_A_ROW: u32 = 3;

// The surface goes last: the others hold GL objects.
pub struct Screen {
    bench: Workbench,
    panels: Panels,
    gui: Gui,
    surface: Surface,
    trace: Trace,
    title: String,
    frames_owed: u32,
    /// The first of those, which take in a key or a click.
    answers_owed: u32,
    last_frame: Instant,
    frame_interval: Duration,
    monitor_asked: Instant,
    resets_in_a_row: u32,
    occluded: bool,
    focused: bool,
}

impl Screen {
    pub fn open(event_loop: &ActiveEventLoop, launch: &Launch, size: Option<IVec2>, post: Postbox) -> Result<Self> {
        let surface = Surface::open(event_loop, size)?;
        let bench = Workbench::new(&surface.gl, launch, post)?;
        Self::around(surface, bench, Trace::from_environment())
    }

    fn around(surface: Surface, mut bench: Workbench, trace: Trace) -> Result<Self> {
        bench.drawing.pacing = Some(Pacing::WINDOW);
        Ok(Self {
            gui: Gui::new(&surface, scale(&surface, &bench), bench.texts())?,
            bench,
            panels: Panels::default(),
            trace,
            title: String::new(),
            frames_owed: SETTLING_FRAMES,
            answers_owed: 0,
            last_frame: Instant::now(),
            frame_interval: surface.frame_interval(),
            monitor_asked: Instant::now(),
            resets_in_a_row: 0,
            occluded: false,
            focused: true,
            surface,
        })
    }

    pub fn is_lost(&self) -> bool {
        self.surface.gl.reset().is_some()
    }

    /// Starts again on a new context, in the same window.
    pub fn recover(self) -> Result<Self> {
        let Self { bench, panels, gui, surface, trace, resets_in_a_row, .. } = self;
        let salvage = bench.salvage();
        drop((panels, gui));
        ensure!(resets_in_a_row < MAX_RESETS_IN_A_ROW, "it happens again and again");
        let surface = surface.with_new_context()?;
        let bench = Workbench::resume(&surface.gl, salvage)?;
        Ok(Self { resets_in_a_row: resets_in_a_row + 1, ..Self::around(surface, bench, trace)? })
    }

    pub fn handle(&mut self, id: WindowId, event: WindowEvent) {
        let mut frames = SETTLING_FRAMES;
        match &event {
            WindowEvent::Resized(size) => self.surface.resize(*size),
            WindowEvent::Moved(_) => return,
            WindowEvent::Occluded(occluded) => self.occluded = *occluded,
            WindowEvent::Focused(focused) => self.focused = *focused,
            WindowEvent::ModifiersChanged(new) if new.state() != self.gui.modifiers => {
                frames = frames.max(self.frames_owed + 2)
            }
            WindowEvent::DroppedFile(path) => self.bench.open_dropped(path),
            WindowEvent::KeyboardInput { event, is_synthetic, .. } => {
                self.answers_owed = self.answers_owed.max(self.take_key(event, *is_synthetic));
                // imgui takes a frame for each press, letter and release.
                frames = frames.max(self.frames_owed + 2);
            }
            WindowEvent::MouseInput { .. } => {
                self.answers_owed = ANSWERING_FRAMES;
                // imgui spreads presses and releases over as many frames.
                frames = frames.max(self.frames_owed + 2);
            }
            _ => {}
        }
        self.frames_owed = self.frames_owed.max(frames);
        self.gui.handle(&self.surface.window, id, event);
    }

    /// Returns how many frames it takes to show the answer.
    fn take_key(&mut self, event: &KeyEvent, is_synthetic: bool) -> u32 {
        let (modifiers, is_down) = (self.gui.modifiers, event.state.is_pressed());
        let is_typing =
            self.gui.is_taking_text() || self.bench.search.is_some() || self.panels.is_over_editor(&self.bench);
        if let Some(code) = keys::code_for_shader(event, modifiers).filter(|_| self.bench.player.reads_keyboard()) {
            self.bench.player.key(code, is_down && !is_typing);
        } else if is_down && !is_synthetic && !is_typing {
            // In the Source tab, Ctrl+F searches the file.
            let is_editing = self.bench.open_tab() == Some(Tab::Source);
            let is_editors =
                |action: &Action| matches!(action, Action::Find(_)) && is_editing && modifiers.control_key();
            if let Some(action) = keys::action_for(event, modifiers).filter(|action| !is_editors(action)) {
                self.bench.act(action.clone());
                return SHORTCUT_FRAMES;
            }
        }
        if is_down || is_typing { ANSWERING_FRAMES } else { 0 }
    }

    pub fn hear(&mut self, news: News) {
        let allocator = &mut self.bench.drawing.allocator;
        if matches!(news, News::Loaded { .. }) && self.surface.gl.is_software() && allocator.is_none() {
            *allocator = self.surface.sharing_context().and_then(Allocator::new).ok().map(Rc::new);
        }
        if self.bench.hear(news) {
            self.frames_owed = self.frames_owed.max(SETTLING_FRAMES);
        }
    }

    pub fn wants_to_quit(&self) -> bool {
        self.bench.quit
    }

    /// Does what is due, and says when to be called again if no event comes first.
    pub fn schedule(&mut self) -> Option<Instant> {
        if self.bench.do_what_is_due() || self.may_work() && self.bench.work() {
            self.frames_owed = self.frames_owed.max(SETTLING_FRAMES);
        }
        self.run_errands();
        let pause = match () {
            // The demo waits for these frames, or its picture does.
            _ if self.is_answering() || self.bench.has_unseen_picture() => Some(Duration::ZERO),
            // On a software renderer, painting the panels after each slice would take a third of the time.
            _ if self.bench.is_picture_near() => Some(SPARING_INTERVAL),
            _ if self.frames_owed > 0 || self.bench.needs_frame() => Some(self.frame_interval),
            _ if !self.bench.loading.is_empty() || self.bench.is_mid_frame() => Some(PROGRESS_INTERVAL),
            _ => None,
        };
        let mut next_frame = pause.filter(|_| self.is_visible()).map(|pause| self.last_frame + pause);
        if next_frame.take_if(|due| *due <= Instant::now()).is_some() {
            self.surface.window.request_redraw();
        }
        next_frame.into_iter().chain(self.bench.due_at()).chain(self.may_work().then(Instant::now)).min()
    }

    fn may_work(&self) -> bool {
        self.bench.is_mid_frame() && !(self.is_answering() && self.is_visible())
    }

    fn run_errands(&mut self) {
        for errand in std::mem::take(&mut self.bench.errands) {
            match errand {
                Errand::Copy(text) => {
                    if let Err(error) = self.gui.copy(&text) {
                        self.bench.messages.status.clear();
                        self.bench.messages.error(&error);
                    }
                }
                Errand::ToggleFullScreen => self.surface.toggle_full_screen(),
            }
        }
    }

    fn is_visible(&self) -> bool {
        let is_minimised = !self.focused && self.surface.window.is_minimized() == Some(true);
        self.surface.size().min_element() > 0 && !self.occluded && !is_minimised
    }

    pub fn draw(&mut self) -> Result<()> {
        let size = self.surface.size();
        if size.min_element() == 0 {
            return Ok(());
        }
        let elapsed = std::mem::replace(&mut self.last_frame, Instant::now()).elapsed();
        self.frames_owed = self.frames_owed.saturating_sub(1);
        if self.monitor_asked.elapsed() > MONITOR_INTERVAL {
            (self.frame_interval, self.monitor_asked) = (self.surface.frame_interval(), Instant::now());
        }
        self.trace.start_frame();

        let scale = scale(&self.surface, &self.bench);
        self.bench.is_cramped = layout::is_cramped(size, scale);
        let layout = Layout::new(size, scale, &self.bench);
        self.bench.note_buttons(self.gui.is_any_button_down());
        let drew_demo = !self.is_answering() && self.bench.advance(layout.picture.size);
        self.answers_owed = self.answers_owed.saturating_sub(1);
        self.trace.demo_drawn(&self.surface.gl, drew_demo);
        if self.is_lost() {
            return Ok(());
        }

        self.paint_in_a_free_context(&layout, scale, elapsed)?;
        if drew_demo {
            self.bench.note_frame_time(self.last_frame.elapsed());
        }
        if !self.is_lost() {
            self.resets_in_a_row = 0;
        }

        // After the frame, so that nothing that its panels show is deleted under them.
        let actions = self.panels.take_actions();
        if !actions.is_empty() | self.bench.collect_messages() {
            self.frames_owed = self.frames_owed.max(SETTLING_FRAMES);
        }
        self.trace.end_frame(
            &self.bench,
            &layout,
            self.frames_owed == 0 && !self.bench.needs_frame() && !self.bench.is_mid_frame(),
        );
        actions.into_iter().for_each(|action| self.bench.act(action));
        self.update_title();
        // The first picture does not wait for these to be read.
        self.bench.exercises();
        Ok(())
    }

    /// A slow demo waits while the panels take in a key or a click.
    fn is_answering(&self) -> bool {
        self.answers_owed > 0 && self.bench.is_slow()
    }

    fn paint_in_a_free_context(&mut self, layout: &Layout, scale: f32, elapsed: Duration) -> Result<()> {
        if self.bench.is_mid_frame() {
            let entered = self.surface.enter_spare_context();
            let painted = entered.map(|spare| self.paint(&spare, layout, scale, elapsed));
            self.surface.leave_spare_context()?;
            match painted {
                Ok(outcome) => return outcome,
                Err(error) => self.bench.give_up_pacing(&error),
            }
        }
        self.paint(&self.surface.gl.clone(), layout, scale, elapsed)
    }

    fn paint(&mut self, gl: &Gl, layout: &Layout, scale: f32, elapsed: Duration) -> Result<()> {
        let size = self.surface.size();
        self.gui.prepare(&self.surface, scale, self.bench.texts(), elapsed)?;
        gl.reset_state(size);
        paint_ground(gl, &self.bench, layout, size);
        self.trace.picture_copied(gl);
        gl.reset_state(size);
        self.gui.frame(&self.surface, |ui| self.panels.draw(ui, layout, &self.bench))?;
        gl.reset_state(size);
        self.trace.panels_drawn(gl);
        self.surface.present(self.bench.is_mid_frame())
    }

    fn update_title(&mut self) {
        let title = format!("{} - gl-playground", self.bench.player.lesson.id());
        if title != self.title {
            self.surface.window.set_title(&title);
            self.title = title;
        }
    }

    pub fn close(mut self) {
        self.bench.drop_those_waiting();
        self.bench.save_preferences();
    }
}

/// Pixels for each of the panels' units.
fn scale(surface: &Surface, bench: &Workbench) -> f32 {
    surface.window.scale_factor() as f32 * bench.text_size()
}
