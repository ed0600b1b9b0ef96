//! Gets an OpenGL 4.5 core context, or explains why there is none.

mod device;
mod headless;

use std::ffi::CStr;
use std::fmt;

use anyhow::{Result, anyhow};
use glow::HasContext;
use glutin::config::{Config, ConfigTemplateBuilder, GetGlConfig, GlConfig};
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext, Robustness, Version,
};
use glutin::display::{Display, GetGlDisplay, GlDisplay};
use winit::raw_window_handle::RawWindowHandle;

pub use device::DeviceWish;
pub use headless::Headless;

use super::inspect::recorder::{self, UnknownFunctions};
use super::output::report;
use crate::kit::gl::{Gl, Loader};

#[derive(Debug)]
pub struct DriverTooOld {
    found: String,
}

impl fmt::Display for DriverTooOld {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "the playground needs OpenGL 4.5, and found {}.\n\
             Update the graphics driver. On Linux, LIBGL_ALWAYS_SOFTWARE=1 selects Mesa's software renderer, which has \
             4.5 (unset MESA_GL_VERSION_OVERRIDE if it is set). macOS stops at 4.1: use Linux in a virtual machine.",
            self.found
        )
    }
}

impl std::error::Error for DriverTooOld {}

/// Settles for an older context, because only a context can say what the driver does offer; `load_gl` refuses it.
pub fn create_context(config: &Config, window: Option<RawWindowHandle>) -> Result<NotCurrentContext> {
    let mut attempts = attempts().into_iter();
    attempts
        .find_map(|attributes| unsafe { config.display().create_context(config, &attributes.build(window)) }.ok())
        .ok_or_else(|| anyhow!(DriverTooOld { found: "a driver that gives no OpenGL context at all".to_owned() }))
}

/// One with state of its own, and the textures, buffers and programs of `other`.
pub fn create_sharing_context(
    other: &PossiblyCurrentContext,
    window: Option<RawWindowHandle>,
) -> Result<NotCurrentContext> {
    let (config, mut attempts) = (other.config(), attempts().into_iter());
    attempts
        .find_map(|it| unsafe { config.display().create_context(&config, &it.with_sharing(other).build(window)) }.ok())
        .ok_or_else(|| anyhow!("the driver gives no second context"))
}

pub fn make_current_without_surface(context: NotCurrentContext) -> Result<PossiblyCurrentContext> {
    match context {
        #[cfg(not(target_vendor = "apple"))]
        NotCurrentContext::Egl(it) => Ok(PossiblyCurrentContext::Egl(it.make_current_surfaceless()?)),
        #[cfg(all(unix, not(target_vendor = "apple")))]
        NotCurrentContext::Glx(it) => Ok(PossiblyCurrentContext::Glx(it.make_current_surfaceless()?)),
        #[cfg(any(windows, target_vendor = "apple"))]
        _ => Err(anyhow!("this context needs a window")),
    }
}

fn attempts() -> [ContextAttributesBuilder; 5] {
    let version = |major, minor| {
        ContextAttributesBuilder::new().with_context_api(ContextApi::OpenGl(Some(Version::new(major, minor))))
    };
    let core = |major, minor| version(major, minor).with_profile(GlProfile::Core);
    // A robust context is told of a reset of the GPU. With any other, some drivers end the program.
    let robust = core(4, 5).with_debug(true).with_robustness(Robustness::RobustLoseContextOnReset);
    [robust, core(4, 5).with_debug(true), core(4, 5), core(3, 2), version(2, 0)]
}

/// # Safety
/// A context of `display` must be current, and stay so while the result lives.
pub unsafe fn load_gl(display: &Display, unknown: UnknownFunctions) -> Result<Gl> {
    let from_driver = |name: &CStr| display.get_proc_address(name);
    unsafe {
        check_version(&from_driver)?;
        Gl::new(&|name| recorder::wrap(name, from_driver(name), unknown))
    }
}

/// # Safety
/// The loader's context must be current.
pub unsafe fn check_version(loader: Loader) -> Result<(), DriverTooOld> {
    let probe = unsafe { glow::Context::from_loader_function_cstr(loader) };
    if probe.version().is_embedded || (probe.version().major, probe.version().minor) < (4, 5) {
        let [version, renderer] = [glow::VERSION, glow::RENDERER].map(|it| unsafe { probe.get_parameter_string(it) });
        return Err(DriverTooOld { found: format!("OpenGL {version} on {renderer}") });
    }
    Ok(())
}

/// Demos draw into a framebuffer of their own, so a window needs nothing but colour.
pub fn window_template() -> ConfigTemplateBuilder {
    ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0)
}

pub fn plainest_config(configs: Box<dyn Iterator<Item = Config> + '_>) -> Config {
    let is_rgb8 = |config: &Config| {
        matches!(config.color_buffer_type(), Some(glutin::config::ColorBufferType::Rgb { r_size: 8, .. }))
    };
    let cost =
        |it: &Config| (!is_rgb8(it), !it.hardware_accelerated(), it.num_samples(), it.alpha_size(), it.depth_size());
    // EGL may offer none, and glutin takes no error from here.
    configs.min_by_key(cost).unwrap_or_else(|| {
        report("error: the driver has no pixel format for an OpenGL window. Install or update the graphics driver");
        std::process::exit(1)
    })
}
