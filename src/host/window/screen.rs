//! One frame of the window, and the decision whether another is needed. A still window draws none.

use std::time::{Duration, Instant};

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;
use winit::event::{ElementState, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::keyboard::ModifiersState;
use winit::window::WindowId;

use super::gui::{Gui, theme};
use super::keys;
use super::layout::Layout;
use super::panels::Panels;
use super::surface::Surface;
use super::trace::Trace;
use crate::host::workbench::{Launch, News, Postbox, Workbench};
use crate::kit::Rect;

/// imgui takes one frame to see an input and up to two more to settle what it opened.
const SETTLING_FRAMES: u32 = 3;
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

// The surface goes last: the others hold GL objects.
pub struct Screen {
    bench: Workbench,
    panels: Panels,
    gui: Gui,
    surface: Surface,
    trace: Trace,
    title: String,
    modifiers: ModifiersState,
    frames_owed: u32,
    last_frame: Instant,
    frame_interval: Duration,
    occluded: bool,
    focused: bool,
}

impl Screen {
    pub fn open(event_loop: &ActiveEventLoop, launch: &Launch, size: Option<IVec2>, post: Postbox) -> Result<Self> {
        let surface = Surface::open(event_loop, size)?;
        let bench = Workbench::new(&surface.gl, launch, post)?;
        Ok(Self {
            gui: Gui::new(&surface, bench.texts())?,
            bench,
            panels: Panels::default(),
            trace: Trace::from_environment(),
            title: String::new(),
            modifiers: ModifiersState::default(),
            frames_owed: SETTLING_FRAMES,
            last_frame: Instant::now(),
            frame_interval: surface.frame_interval(),
            occluded: false,
            focused: true,
            surface,
        })
    }

    pub fn handle(&mut self, id: WindowId, event: WindowEvent) {
        let mut frames = SETTLING_FRAMES;
        match &event {
            WindowEvent::Resized(size) => self.surface.resize(*size),
            WindowEvent::Moved(_) => return self.frame_interval = self.surface.frame_interval(),
            WindowEvent::Occluded(occluded) => self.occluded = *occluded,
            WindowEvent::Focused(focused) => self.focused = *focused,
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::DroppedFile(path) => self.bench.open_dropped(path),
            WindowEvent::KeyboardInput { event, is_synthetic, .. } => {
                if event.state == ElementState::Pressed && !is_synthetic && !self.gui.is_taking_text() {
                    keys::action_for(event, self.modifiers)
                        .into_iter()
                        .for_each(|action| self.bench.act(action.clone()));
                }
                frames = frames.max(self.frames_owed + 1);
            }
            // imgui spreads presses and releases over as many frames.
            WindowEvent::MouseInput { .. } => frames = frames.max(self.frames_owed + 2),
            _ => {}
        }
        self.frames_owed = self.frames_owed.max(frames);
        self.gui.handle(&self.surface.window, id, event);
    }

    pub fn hear(&mut self, news: News) {
        if self.bench.hear(news) {
            self.frames_owed = SETTLING_FRAMES;
        }
    }

    pub fn wants_to_quit(&self) -> bool {
        self.bench.quit
    }

    /// Does what is due, and says when to be called again if no event comes first.
    pub fn schedule(&mut self) -> Option<Instant> {
        if self.bench.do_what_is_due() {
            self.frames_owed = SETTLING_FRAMES;
        }
        let pause = match () {
            _ if self.frames_owed > 0 || self.bench.needs_frame() => Some(self.frame_interval),
            _ if !self.bench.loading.is_empty() => Some(PROGRESS_INTERVAL),
            _ => None,
        };
        let mut next_frame = pause.filter(|_| self.is_visible()).map(|pause| self.last_frame + pause);
        if next_frame.take_if(|due| *due <= Instant::now()).is_some() {
            self.surface.window.request_redraw();
        }
        next_frame.into_iter().chain(self.bench.due_at()).min()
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
        self.trace.start_frame();
        let gl = &self.surface.gl;

        let layout = Layout::new(size, self.surface.window.scale_factor() as f32, &self.bench);
        let drew_demo = self.bench.advance(layout.picture.size);
        self.trace.demo_drawn(gl, drew_demo);

        self.gui.prepare(&self.surface, self.bench.texts(), elapsed)?;
        gl.reset_state(size);
        if layout.picture.size != size || self.bench.player.picture().is_none() {
            let [r, g, b, a] = theme::PANEL;
            unsafe {
                gl.clear_color(r, g, b, a);
                gl.clear(glow::COLOR_BUFFER_BIT);
            }
        }
        self.copy_pictures(layout.picture.in_gl(size));
        self.trace.picture_copied(gl);
        gl.reset_state(size);
        self.gui.frame(&self.surface, |ui| self.panels.draw(ui, &layout, &self.bench))?;
        gl.reset_state(size);
        self.trace.panels_drawn(gl);
        self.surface.present()?;

        // After the frame, so that nothing that its panels show is deleted under them.
        let actions = self.panels.take_actions();
        if !actions.is_empty() | self.bench.collect_messages() {
            self.frames_owed = SETTLING_FRAMES;
        }
        self.trace.end_frame(&self.bench, &layout, self.frames_owed == 0 && !self.bench.needs_frame());
        actions.into_iter().for_each(|action| self.bench.act(action));
        self.update_title();
        Ok(())
    }

    /// The live picture, and during a comparison the pinned one over its left part.
    fn copy_pictures(&self, Rect { origin, size }: Rect) {
        let gl = &self.surface.gl;
        unsafe { gl.viewport(origin.x, origin.y, size.x, size.y) };
        if let Some(picture) = self.bench.player.picture() {
            picture.copy(gl, origin);
        }
        if let Some((pinned, share)) = self.bench.inspector.compare.wiped_picture(self.bench.open_tab()) {
            unsafe {
                gl.enable(glow::SCISSOR_TEST);
                gl.scissor(origin.x, origin.y, (share * size.x as f32) as i32, size.y);
            }
            pinned.copy(gl, origin);
        }
    }

    fn update_title(&mut self) {
        let title = format!("{} - gl-playground", self.bench.player.lesson.id());
        if title != self.title {
            self.surface.window.set_title(&title);
            self.title = title;
        }
    }

    pub fn close(mut self) {
        self.bench.save_preferences();
    }
}
