//! The native window and its GL context.

use std::num::NonZeroU32;
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use glam::IVec2;
use glow::HasContext;
use glutin::config::GlConfig;
use glutin::context::{NotCurrentGlContext, PossiblyCurrentContext};
use glutin::display::{Display, GetGlDisplay, GlDisplay};
use glutin::surface::{GlSurface, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use winit::dpi::{LogicalSize, PhysicalSize, Size};
use winit::event_loop::ActiveEventLoop;
use winit::raw_window_handle::HasWindowHandle;
use winit::window::Window;

use crate::host::context::{create_context, load_gl, plainest_config, window_template};
use crate::host::inspect::recorder::UnknownFunctions;
use crate::kit::gl::Gl;

// The fields are dropped in this order, each before what it depends on.
pub struct Surface {
    pub gl: Gl,
    context: PossiblyCurrentContext,
    surface: glutin::surface::Surface<WindowSurface>,
    pub window: Window,
    has_alpha: bool,
    size: IVec2,
}

impl Surface {
    /// `size` is in pixels. Without it the window is 1280×720 at the screen's scale.
    pub fn open(event_loop: &ActiveEventLoop, size: Option<IVec2>) -> Result<Self> {
        let size: Size =
            size.map_or(LogicalSize::new(1280, 720).into(), |size| PhysicalSize::new(size.x, size.y).into());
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
        let context = context.make_current(&surface)?;
        // Not every driver can wait for the screen; `frame_interval` paces those that cannot.
        surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN)).ok();
        let gl = unsafe { load_gl(&config.display(), UnknownFunctions::Allow) }?;
        let mut opened = Self { gl, context, surface, window, has_alpha: config.alpha_size() > 0, size: IVec2::ZERO };
        opened.resize(opened.window.inner_size());
        Ok(opened)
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
        let millihertz = self.window.current_monitor().and_then(|monitor| monitor.refresh_rate_millihertz());
        Duration::from_secs_f64(900.0 / f64::from(millihertz.filter(|&rate| rate >= 20_000).unwrap_or(60_000)))
    }

    pub fn present(&self) -> Result<()> {
        // A compositor would show the desktop through any alpha below 1.
        if self.has_alpha {
            unsafe {
                self.gl.color_mask(false, false, false, true);
                self.gl.clear_color(0.0, 0.0, 0.0, 1.0);
                self.gl.clear(glow::COLOR_BUFFER_BIT);
            }
        }
        self.window.pre_present_notify();
        self.surface.swap_buffers(&self.context).context("cannot show the frame")
    }
}
