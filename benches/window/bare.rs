//! The baseline for launch time: the least program that shows one frame of imgui in an OpenGL 4.5 window.

use std::ffi::CString;

use glutin::config::ConfigTemplateBuilder;
use glutin::context::{ContextApi, ContextAttributesBuilder, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin_winit::{DisplayBuilder, GlWindow};
use imgui_glow_renderer::AutoRenderer;
use imgui_glow_renderer::glow::{self, HasContext};
use winit::dpi::PhysicalSize;
use winit::event_loop::EventLoop;
use winit::raw_window_handle::HasWindowHandle;
use winit::window::Window;

pub fn run() {
    let event_loop = EventLoop::new().unwrap();
    let (window, config) = DisplayBuilder::new()
        .with_window_attributes(Some(Window::default_attributes().with_inner_size(PhysicalSize::new(1280, 720))))
        .build(&event_loop, ConfigTemplateBuilder::new(), |mut configs| configs.next().unwrap())
        .unwrap();
    let (window, display) = (window.unwrap(), config.display());
    let attributes = ContextAttributesBuilder::new()
        .with_context_api(ContextApi::OpenGl(Some(Version::new(4, 5))))
        .build(Some(window.window_handle().unwrap().as_raw()));
    let surface_attributes = window.build_surface_attributes(Default::default()).unwrap();
    let surface = unsafe { display.create_window_surface(&config, &surface_attributes) }.unwrap();
    let context = unsafe { display.create_context(&config, &attributes) }.unwrap().make_current(&surface).unwrap();
    let gl =
        unsafe { glow::Context::from_loader_function(|name| display.get_proc_address(&CString::new(name).unwrap())) };

    let mut imgui = imgui::Context::create();
    imgui.set_ini_filename(None);
    imgui.io_mut().display_size = [1280.0, 720.0];
    let mut renderer = AutoRenderer::new(gl, &mut imgui).unwrap();
    let ui = imgui.new_frame();
    ui.window("bare").size([200.0, 100.0], imgui::Condition::Always).build(|| ui.text("Hello"));
    unsafe { renderer.gl_context().clear(glow::COLOR_BUFFER_BIT) };
    renderer.render(imgui.render()).unwrap();
    surface.swap_buffers(&context).unwrap();
    std::fs::write(std::env::var_os("GL_PLAYGROUND_TRACE").unwrap(), "{}\n").unwrap();
}
