//! The native window and its GL context.

use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use glam::{IVec2, Vec2, vec2};
use glow::HasContext;
use glutin::config::{Config, GetGlConfig, GlConfig};
use glutin::context::{NotCurrentContext, NotCurrentGlContext, PossiblyCurrentContext, PossiblyCurrentGlContext};
use glutin::display::{Display, GetGlDisplay, GlDisplay};
use glutin::surface::{GlSurface, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use winit::dpi::{LogicalSize, PhysicalSize, Size};
use winit::event_loop::ActiveEventLoop;
use winit::monitor::MonitorHandle;
use winit::raw_window_handle::HasWindowHandle;
use winit::window::{Fullscreen, Window};

use crate::host::context::{create_context, create_sharing_context, load_gl, plainest_config, window_template};
use crate::host::inspect::recorder::UnknownFunctions;
use crate::kit::gl::Gl;

/// At scale factor 1.
const DEFAULT_SIZE: Vec2 = vec2(1280.0, 720.0);
/// The rest of the screen is for the title bar and the desktop's own bars.
const SHARE_OF_SCREEN: Vec2 = vec2(0.96, 0.88);
const LONGEST_RESET: Duration = Duration::from_secs(10);

// The fields are dropped in this order, each before what it depends on.
pub struct Surface {
    pub gl: Gl,
    /// Made when it is first needed.
    spare: Option<Spare>,
    context: PossiblyCurrentContext,
    surface: glutin::surface::Surface<WindowSurface>,
    pub window: Window,
    has_alpha: bool,
    size: IVec2,
}

/// Draws the window while the demo's context is in the middle of a frame.
struct Spare {
    gl: Gl,
    context: PossiblyCurrentContext,
}

impl Surface {
    /// `size` is in pixels. Without it the window is 1280×720 at the screen's scale, or as much of that as fits.
    pub fn open(event_loop: &ActiveEventLoop, size: Option<IVec2>) -> Result<Self> {
        let size: Size =
            size.map_or_else(|| fitted_size(event_loop).into(), |size| PhysicalSize::new(size.x, size.y).into());
        let attributes = Window::default_attributes().with_title("gl-playground").with_inner_size(size);
        let (window, config) = DisplayBuilder::new()
            .with_window_attributes(Some(attributes))
            .build(event_loop, window_template(), plainest_config)
            .map_err(|error| {
                anyhow!("cannot open an OpenGL window ({error}). Install or update the graphics driver")
            })?;
        let window = window.context("cannot open a window")?;
        let context = create_context(&config, Some(window.window_handle()?.as_raw()))?;
        let attributes = window.build_surface_attributes(Default::default())?;
        let surface = unsafe { config.display().create_window_surface(&config, &attributes) }?;
        Self::assemble(window, surface, context, &config)
    }

    /// In place of a lost one, whose objects must all have been dropped.
    pub fn with_new_context(self) -> Result<Self> {
        let Self { gl, spare, context, surface, window, .. } = self;
        let (config, start) = (context.config(), Instant::now());
        while gl.reset_under_way().is_some() && start.elapsed() < LONGEST_RESET {
            std::thread::sleep(Duration::from_millis(20));
        }
        drop((gl, spare, context));
        let context = create_context(&config, Some(window.window_handle()?.as_raw()))?;
        Self::assemble(window, surface, context, &config)
    }

    fn assemble(
        window: Window,
        surface: glutin::surface::Surface<WindowSurface>,
        context: NotCurrentContext,
        config: &Config,
    ) -> Result<Self> {
        let context = context.make_current(&surface)?;
        // Not every driver can wait for the screen; `frame_interval` paces those that cannot.
        surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN)).ok();
        let gl = unsafe { load_gl(&config.display(), UnknownFunctions::Allow) }?;
        let mut opened =
            Self { gl, spare: None, context, surface, window, has_alpha: config.alpha_size() > 0, size: IVec2::ZERO };
        opened.resize(opened.window.inner_size());
        Ok(opened)
    }

    pub fn sharing_context(&self) -> Result<NotCurrentContext> {
        create_sharing_context(&self.context, Some(self.window.window_handle()?.as_raw()))
    }

    /// Until `leave_spare_context`. Only textures, buffers and programs can be used or deleted there.
    pub fn enter_spare_context(&mut self) -> Result<Gl> {
        let spare = match self.spare.take() {
            Some(spare) => spare.context.make_current(&self.surface).map(|()| spare)?,
            None => {
                let context = self.sharing_context()?.make_current(&self.surface)?;
                Spare { gl: unsafe { load_gl(&self.display(), UnknownFunctions::Allow) }?, context }
            }
        };
        Ok(self.spare.insert(spare).gl.clone())
    }

    pub fn leave_spare_context(&self) -> Result<()> {
        Ok(self.context.make_current(&self.surface)?)
    }

    pub fn display(&self) -> Display {
        self.context.display()
    }

    /// Windows reports 0×0 for a minimised window.
    pub fn size(&self) -> IVec2 {
        self.size
    }

    pub fn resize(&mut self, size: PhysicalSize<u32>) {
        self.size = IVec2::new(size.width as i32, size.height as i32);
        if let (Some(width), Some(height)) = (NonZeroU32::new(size.width), NonZeroU32::new(size.height)) {
            self.surface.resize(&self.context, width, height);
        }
    }

    /// A little less than the screen's, so that waiting for the screen still sets the pace where it works.
    pub fn frame_interval(&self) -> Duration {
        let rate = |monitor: MonitorHandle| monitor.refresh_rate_millihertz();
        let fastest = || self.window.available_monitors().filter_map(rate).max();
        let millihertz = self.window.current_monitor().and_then(rate).or_else(fastest);
        Duration::from_secs_f64(900.0 / f64::from(millihertz.filter(|&rate| rate >= 20_000).unwrap_or(60_000)))
    }

    pub fn toggle_full_screen(&self) {
        self.window.set_fullscreen(self.window.fullscreen().is_none().then_some(Fullscreen::Borderless(None)));
    }

    pub fn present(&self, is_spare: bool) -> Result<()> {
        // A compositor would show the desktop through any alpha below 1.
        if self.has_alpha {
            unsafe {
                self.gl.color_mask(false, false, false, true);
                self.gl.clear_color(0.0, 0.0, 0.0, 1.0);
                self.gl.clear(glow::COLOR_BUFFER_BIT);
            }
        }
        self.window.pre_present_notify();
        let context = self.spare.as_ref().filter(|_| is_spare).map_or(&self.context, |spare| &spare.context);
        self.surface.swap_buffers(context).context("cannot show the frame")
    }
}

fn fitted_size(event_loop: &ActiveEventLoop) -> LogicalSize<f32> {
    // Wayland has no primary monitor.
    let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
    let screen = monitor.map(|it| vec2(it.size().width as f32, it.size().height as f32) / it.scale_factor() as f32);
    let room = screen.filter(|size| size.min_element() > 1.0).map_or(DEFAULT_SIZE, |size| size * SHARE_OF_SCREEN);
    DEFAULT_SIZE.min(room).floor().to_array().into()
}
