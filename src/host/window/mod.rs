//! The window: its events, and when to draw.

mod clock;
mod editor;
mod gui;
mod inspector;
mod keys;
mod markdown;
mod messages;
mod notes;
mod panels;
mod preferences;
mod screen;
mod surface;
mod trace;
mod watcher;
mod workbench;

use std::fmt;
use std::path::PathBuf;

use anyhow::Result;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::window::WindowId;

use super::cli::Options;
use crate::kit::media::Loaded;
use crate::kit::{Catalogue, Files, Input, InputKind, Lesson};
use screen::Screen;

#[derive(Debug)]
pub struct NoDisplay;

impl fmt::Display for NoDisplay {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("there is no display to open a window on")
    }
}

impl std::error::Error for NoDisplay {}

/// What other threads tell the window.
enum News {
    FilesChanged,
    Loaded { kind: InputKind, path: PathBuf, outcome: Result<Loaded<Input>> },
}

/// What the window starts from.
struct Launch<'a> {
    catalogue: Catalogue,
    /// `None` goes on where the learner left off.
    lesson: Option<Lesson>,
    options: &'a Options,
    files: Files,
    proxy: EventLoopProxy<News>,
}

pub fn run(catalogue: Catalogue, lesson: Option<Lesson>, options: &Options) -> Result<()> {
    let files = Files::locate(options.root.as_deref())?;
    let event_loop = EventLoop::with_user_event().build().map_err(|_| NoDisplay)?;
    let launch = Launch { catalogue, lesson, options, files, proxy: event_loop.create_proxy() };
    let mut application = Application { launch, screen: None, outcome: Ok(()) };
    event_loop.run_app(&mut application)?;
    application.outcome
}

struct Application<'a> {
    launch: Launch<'a>,
    screen: Option<Screen>,
    outcome: Result<()>,
}

impl Application<'_> {
    fn fail(&mut self, event_loop: &ActiveEventLoop, error: anyhow::Error) {
        self.outcome = Err(error);
        event_loop.exit();
    }
}

impl ApplicationHandler<News> for Application<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.screen.is_none() {
            match Screen::open(event_loop, &self.launch) {
                Ok(screen) => self.screen = Some(screen),
                Err(error) => self.fail(event_loop, error),
            }
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        let Some(screen) = &mut self.screen else { return };
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::RedrawRequested => {
                if let Err(error) = screen.draw() {
                    self.fail(event_loop, error);
                }
            }
            event => screen.handle(id, event),
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, news: News) {
        if let Some(screen) = &mut self.screen {
            screen.hear(news);
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let Some(screen) = &mut self.screen else { return };
        if screen.wants_to_quit() {
            return event_loop.exit();
        }
        event_loop.set_control_flow(screen.schedule().map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    /// GL objects and the context must go while the display is still connected.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        if let Some(screen) = self.screen.take() {
            screen.close();
        }
    }
}
