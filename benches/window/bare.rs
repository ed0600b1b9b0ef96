//! The baselines: the least programs that show one frame of imgui, or draw a fragment shader, in an OpenGL 4.5 window.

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

use crate::measures::{PLAYED, freshened, median, milliseconds};

const VERTEX: &str = "#version 440 core
void main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0.0, 1.0); }";

/// With `save FILE` or `play FILE`, it prints the milliseconds of that.
pub fn run(arguments: &[String]) {
    let size = if arguments.is_empty() { PhysicalSize::new(1280, 720) } else { PhysicalSize::new(800, 600) };
    let event_loop = EventLoop::new().unwrap();
    let (window, config) = DisplayBuilder::new()
        .with_window_attributes(Some(Window::default_attributes().with_inner_size(size)))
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

    let present = || surface.swap_buffers(&context).unwrap();
    let [mode, file] = arguments else { return show_imgui(gl, present) };
    let shader = std::fs::read_to_string(file).unwrap();
    let draw = |program, time| unsafe {
        gl.uniform_2_f32(gl.get_uniform_location(program, "resolution").as_ref(), 800.0, 600.0);
        gl.uniform_1_f32(gl.get_uniform_location(program, "time").as_ref(), time);
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
        present();
        gl.finish();
    };
    unsafe { gl.bind_vertex_array(gl.create_vertex_array().ok()) };
    // The driver's start is in neither figure.
    let program = use_program(&gl, &shader);
    draw(program, 0.0);
    let time = match mode.as_str() {
        "save" => median((0..3).map(|_| milliseconds(|| draw(use_program(&gl, &freshened(&shader)), 0.0)))),
        _ => {
            let time_of = |frame: i32| (PLAYED.start + (PLAYED.end - PLAYED.start) * f64::from(frame) / 40.0) as f32;
            milliseconds(|| (0..40).for_each(|frame| draw(program, time_of(frame)))) / 40.0
        }
    };
    println!("{time}");
}

fn use_program(gl: &glow::Context, fragment: &str) -> glow::Program {
    unsafe {
        let program = gl.create_program().unwrap();
        for (stage, text) in [(glow::VERTEX_SHADER, VERTEX), (glow::FRAGMENT_SHADER, fragment)] {
            let shader = gl.create_shader(stage).unwrap();
            gl.shader_source(shader, text);
            gl.compile_shader(shader);
            gl.attach_shader(program, shader);
        }
        gl.link_program(program);
        assert!(gl.get_program_link_status(program), "{}", gl.get_program_info_log(program));
        gl.use_program(Some(program));
        program
    }
}

fn show_imgui(gl: glow::Context, present: impl FnOnce()) {
    let mut imgui = imgui::Context::create();
    imgui.set_ini_filename(None);
    imgui.io_mut().display_size = [1280.0, 720.0];
    let mut renderer = AutoRenderer::new(gl, &mut imgui).unwrap();
    let ui = imgui.new_frame();
    ui.window("bare").size([200.0, 100.0], imgui::Condition::Always).build(|| ui.text("Hello"));
    unsafe { renderer.gl_context().clear(glow::COLOR_BUFFER_BIT) };
    renderer.render(imgui.render()).unwrap();
    present();
    std::fs::write(std::env::var_os("GL_PLAYGROUND_TRACE").unwrap(), "{\"drew_demo\":true}\n").unwrap();
}
