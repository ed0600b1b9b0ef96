//! The window: its events, and when to draw.

mod code;
mod ground;
mod gui;
mod inspector;
mod interrupt;
mod keys;
mod layout;
mod panels;
mod screen;
mod surface;
mod trace;

use std::fmt;
use std::sync::Arc;

use anyhow::Result;
use glam::IVec2;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::window::WindowId;

use super::workbench::{Launch, News, Postbox};
use screen::Screen;

#[derive(Debug)]
pub struct NoDisplay;

impl fmt::Display for NoDisplay {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("there is no display to open a window on")
    }
}

impl std::error::Error for NoDisplay {}

/// `size` is in pixels.
pub fn run(launch: Launch, size: Option<IVec2>) -> Result<()> {
    let event_loop = EventLoop::with_user_event().build().map_err(|_| NoDisplay)?;
    let proxy = event_loop.create_proxy();
    let post: Postbox = Arc::new(move |news| drop(proxy.send_event(news)));
    interrupt::listen(post.clone())?;
    let mut application = Application { launch, size, post, screen: None, outcome: Ok(()) };
    event_loop.run_app(&mut application)?;
    application.outcome
}

struct Application {
    launch: Launch,
    size: Option<IVec2>,
    post: Postbox,
    screen: Option<Screen>,
    outcome: Result<()>,
}

impl Application {
    fn fail(&mut self, event_loop: &ActiveEventLoop, error: anyhow::Error) {
        self.outcome = Err(error);
        event_loop.exit();
    }

    /// Before anything else happens, so that the demo on show is still the one that was drawn.
    fn recover_from_reset(&mut self, event_loop: &ActiveEventLoop) {
        match self.screen.take_if(|screen| screen.is_lost()).map(Screen::recover) {
            Some(Ok(screen)) => self.screen = Some(screen),
            Some(Err(error)) => self.fail(event_loop, error.context("cannot go on after a reset of the GPU")),
            None => {}
        }
    }
}

impl ApplicationHandler<News> for Application {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.screen.is_none() {
            match Screen::open(event_loop, &self.launch, self.size, self.post.clone()) {
                Ok(screen) => self.screen = Some(screen),
                Err(error) => self.fail(event_loop, error),
            }
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        self.recover_from_reset(event_loop);
        let Some(screen) = &mut self.screen else { return };
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::RedrawRequested => {
                if let Err(error) = screen.draw()
                    && !screen.is_lost()
                {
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
        self.recover_from_reset(event_loop);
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
