//! A context without a visible window: straight from an EGL device, or else in a hidden window.

use std::num::NonZeroU32;
use std::sync::LazyLock;
use std::sync::mpsc::{Sender, channel};

use anyhow::{Context, Result, anyhow};
use glutin::context::{NotCurrentContext, NotCurrentGlContext, PossiblyCurrentContext};
use glutin::display::{GetGlDisplay, GlDisplay};
use glutin::surface::{Surface, SurfaceAttributesBuilder, WindowSurface};
use glutin_winit::DisplayBuilder;
use winit::event_loop::EventLoop;
use winit::raw_window_handle::HasWindowHandle;
use winit::window::Window;

use super::{
    DeviceWish, DriverTooOld, create_context, load_gl, make_current_without_surface, plainest_config, window_template,
};
use crate::host::inspect::recorder::UnknownFunctions;
use crate::host::lookup::UsageError;
use crate::kit::gl::Gl;

/// Must outlive everything made with `gl`.
pub struct Headless {
    pub gl: Gl,
    _context: PossiblyCurrentContext,
    _surface: Option<Surface<WindowSurface>>,
}

impl Headless {
    pub fn new(unknown: UnknownFunctions) -> Result<Self> {
        Self::on(&DeviceWish::new(None), unknown)
    }

    pub fn on(wish: &DeviceWish, unknown: UnknownFunctions) -> Result<Self> {
        let without_window = match Self::on_egl_device(wish, unknown) {
            Ok(headless) => return Ok(headless),
            Err(error) if error.is::<UsageError>() => return Err(error),
            Err(error) => error,
        };
        // A window has the one device that the system gives it.
        let in_window = wish.choose(vec![()], |_| false, |()| Self::in_hidden_window(unknown), |it| it.gl.renderer());
        in_window.map_err(|with_window| match () {
            _ if with_window.is::<UsageError>() => with_window,
            _ if without_window.is::<DriverTooOld>() => without_window,
            _ if with_window.is::<DriverTooOld>() => with_window,
            _ => anyhow!(
                "found no OpenGL driver: EGL gave none ({without_window:#}), nor did a hidden window ({with_window:#}).\n\
                 On Debian or Ubuntu: sudo apt install libegl1 libegl-mesa0 libgl1-mesa-dri"
            ),
        })
    }

    /// The driver's own, with no recorder in between.
    pub fn address_of(&self, function: &std::ffi::CStr) -> *const std::ffi::c_void {
        self._context.display().get_proc_address(function)
    }

    #[cfg(all(test, target_os = "linux"))]
    pub fn sharing_context(&self) -> Result<NotCurrentContext> {
        super::create_sharing_context(&self._context, None)
    }

    #[cfg(target_vendor = "apple")]
    fn on_egl_device(_: &DeviceWish, _: UnknownFunctions) -> Result<Self> {
        Err(anyhow!("macOS has no EGL"))
    }

    #[cfg(not(target_vendor = "apple"))]
    fn on_egl_device(wish: &DeviceWish, unknown: UnknownFunctions) -> Result<Self> {
        use glutin::api::egl::{device::Device, display::Display as EglDisplay};
        use glutin::config::{Api, ConfigSurfaceTypes};

        let on_device = |device: Device| -> Result<Self> {
            let display = glutin::display::Display::Egl(unsafe { EglDisplay::with_device(&device, None) }?);
            let template = window_template().with_surface_type(ConfigSurfaceTypes::empty()).with_api(Api::OPENGL);
            let config = unsafe { display.find_configs(template.build()) }?.next().context("no configuration")?;
            let context = make_current_without_surface(create_context(&config, None)?)?;
            Ok(Self { gl: unsafe { load_gl(&display, unknown) }?, _context: context, _surface: None })
        };
        let is_software = |device: &Device| device.extensions().contains("EGL_MESA_device_software");
        wish.choose(Device::query_devices()?.collect(), is_software, on_device, |it| it.gl.renderer())
    }

    fn in_hidden_window(unknown: UnknownFunctions) -> Result<Self> {
        let HiddenWindow { context, surface } = HiddenWindow::request()?;
        let context = context.make_current(&surface)?;
        let gl = unsafe { load_gl(&context.display(), unknown) }?;
        Ok(Self { gl, _context: context, _surface: Some(surface) })
    }
}

struct HiddenWindow {
    context: NotCurrentContext,
    surface: Surface<WindowSurface>,
}

impl HiddenWindow {
    /// A process may have one event loop, and tests want a context on each of their threads, so one thread owns the
    /// loop and makes windows for all. macOS allows a loop on the main thread only.
    fn request() -> Result<Self> {
        static REQUESTS: LazyLock<Sender<Sender<Result<HiddenWindow>>>> = LazyLock::new(|| {
            let (sender, requests) = channel::<Sender<Result<HiddenWindow>>>();
            std::thread::spawn(move || {
                let event_loop = event_loop_on_any_thread();
                for reply in requests {
                    let made = event_loop.as_ref().map_err(|error| anyhow!("{error}")).and_then(HiddenWindow::new);
                    reply.send(made).ok();
                }
            });
            sender
        });
        if cfg!(target_vendor = "apple") {
            return Self::new(&EventLoop::new()?);
        }
        let (reply, answer) = channel();
        REQUESTS.send(reply).ok();
        answer.recv().context("the window system did not answer")?
    }

    fn new(event_loop: &EventLoop<()>) -> Result<Self> {
        let (window, config) = DisplayBuilder::new()
            .with_window_attributes(Some(Window::default_attributes().with_visible(false)))
            .build(event_loop, window_template(), plainest_config)
            .map_err(|error| anyhow!("{error}"))?;
        // The surface goes to another thread, and the window must outlast it.
        let window = Box::leak(Box::new(window.context("no window")?));
        let handle = window.window_handle()?.as_raw();
        let attributes =
            SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, NonZeroU32::MIN, NonZeroU32::MIN);
        let surface = unsafe { config.display().create_window_surface(&config, &attributes) }?;
        Ok(Self { context: create_context(&config, Some(handle))?, surface })
    }
}

fn event_loop_on_any_thread() -> Result<EventLoop<()>, winit::error::EventLoopError> {
    let mut builder = EventLoop::builder();
    #[cfg(windows)]
    winit::platform::windows::EventLoopBuilderExtWindows::with_any_thread(&mut builder, true);
    #[cfg(all(unix, not(target_vendor = "apple")))]
    winit::platform::x11::EventLoopBuilderExtX11::with_any_thread(&mut builder, true);
    builder.build()
}
