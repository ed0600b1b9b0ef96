//! A window with an OpenGL 4.5 context, and a triangle that turns in it.

use std::num::NonZeroU32;
use std::time::Instant;

use glow::HasContext;
use glutin::config::ConfigTemplateBuilder;
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile};
use glutin::context::{PossiblyCurrentContext, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::raw_window_handle::HasWindowHandle;
use winit::window::{Window, WindowId};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

// The fields are dropped in this order, each before what it depends on.
struct Screen {
    gl: glow::Context,
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: Window,
}

impl Screen {
    fn open(event_loop: &ActiveEventLoop) -> Result<Self> {
        // 1. The window, and a config: the formats of its colour, depth and stencil buffers.
        let attributes =
            Window::default_attributes().with_title("My program").with_inner_size(LogicalSize::new(800, 600));
        let wanted = ConfigTemplateBuilder::new().with_depth_size(24);
        let (window, config) = DisplayBuilder::new().with_window_attributes(Some(attributes)).build(
            event_loop,
            wanted.with_stencil_size(8),
            |mut configs| configs.next().expect("the driver offers no config"),
        )?;
        let window = window.ok_or("cannot open a window")?;
        let display = config.display();

        // 2. The context holds all of GL's state. GL calls go to the one that is current.
        let attributes = ContextAttributesBuilder::new()
            .with_context_api(ContextApi::OpenGl(Some(Version::new(4, 5))))
            .with_profile(GlProfile::Core)
            .with_debug(true)
            .build(Some(window.window_handle()?.as_raw()));
        let context = unsafe { display.create_context(&config, &attributes) }
            .map_err(|error| format!("the driver has no OpenGL 4.5: {error}"))?;
        let attributes = window.build_surface_attributes(Default::default())?;
        let surface = unsafe { display.create_window_surface(&config, &attributes) }?;
        let context = context.make_current(&surface)?;
        // One picture for each refresh of the screen, if the driver can wait for it.
        let _ = surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN));

        // 3. GL's functions are in the driver, and each one's address is looked up by name.
        let load = |name: &_| display.get_proc_address(name);
        let mut gl = unsafe { glow::Context::from_loader_function_cstr(load) };

        // 4. Debug output: the driver explains each wrong call, while that call is running.
        unsafe {
            gl.enable(glow::DEBUG_OUTPUT);
            gl.enable(glow::DEBUG_OUTPUT_SYNCHRONOUS);
            gl.debug_message_callback(|_, _, _, severity, text| {
                if severity != glow::DEBUG_SEVERITY_NOTIFICATION {
                    eprintln!("GL: {text}");
                }
            });
        }
        Ok(Self { gl, context, surface, window })
    }
}

// 5. Shaders from files. The file's extension gives the stage.
fn load_program(gl: &glow::Context, name: &str) -> Result<glow::Program> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/shaders");
    let stages = [(glow::VERTEX_SHADER, "vert"), (glow::FRAGMENT_SHADER, "frag")];
    unsafe {
        let program = gl.create_program()?;
        for (stage, extension) in stages {
            let path = format!("{folder}/{name}.{extension}");
            let source = std::fs::read_to_string(&path).map_err(|why| format!("{path}: {why}"))?;
            let shader = gl.create_shader(stage)?;
            gl.shader_source(shader, &source);
            gl.compile_shader(shader);
            if !gl.get_shader_compile_status(shader) {
                return Err(format!("{path}:\n{}", gl.get_shader_info_log(shader)).into());
            }
            gl.attach_shader(program, shader);
            gl.delete_shader(shader);
        }
        gl.link_program(program);
        if !gl.get_program_link_status(program) {
            return Err(format!("linking {name}:\n{}", gl.get_program_info_log(program)).into());
        }
        Ok(program)
    }
}

/// x, y, red, green and blue of each corner.
const VERTICES: [[f32; 5]; 3] = [[-0.7, -0.4, 1.0, 0.0, 0.0], [0.7, -0.4, 0.0, 1.0, 0.0], [0.0, 0.8, 0.0, 0.0, 1.0]];

/// What is drawn. Its objects last as long as the context, and go with it.
struct Scene {
    program: glow::Program,
    array: glow::VertexArray,
    start: Instant,
}

impl Scene {
    // 6. What is made once: a lesson's `new` goes here.
    fn new(gl: &glow::Context) -> Result<Self> {
        let bytes: &[u8] = bytemuck::cast_slice(&VERTICES);
        let stride = size_of_val(&VERTICES[0]) as i32;
        unsafe {
            let buffer = gl.create_named_buffer()?;
            gl.named_buffer_storage(buffer, bytes.len() as i32, Some(bytes), 0);
            let array = gl.create_named_vertex_array()?;
            gl.vertex_array_vertex_buffer(array, 0, Some(buffer), 0, stride);
            for (location, count, offset) in [(0, 2, 0), (1, 3, 8)] {
                let kind = glow::FLOAT;
                gl.vertex_array_attrib_format_f32(array, location, count, kind, false, offset);
                gl.vertex_array_attrib_binding_f32(array, location, 0);
                gl.enable_vertex_array_attrib(array, location);
            }
            Ok(Self { program: load_program(gl, "triangle")?, array, start: Instant::now() })
        }
    }

    // 7. What is done for each picture: a lesson's `draw` goes here.
    fn draw(&self, gl: &glow::Context, width: u32, height: u32) {
        unsafe {
            gl.viewport(0, 0, width as i32, height as i32);
            gl.clear_color(0.08, 0.1, 0.16, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);

            gl.use_program(Some(self.program));
            let at = |name| gl.get_uniform_location(self.program, name);
            gl.uniform_1_f32(at("time").as_ref(), self.start.elapsed().as_secs_f32());
            gl.uniform_1_f32(at("aspect").as_ref(), width as f32 / height as f32);
            gl.bind_vertex_array(Some(self.array));
            gl.draw_arrays(glow::TRIANGLES, 0, 3);
        }
    }
}

// 8. The event loop calls these two: one when a window may be opened, and one for each event.
struct App(Option<(Screen, Scene)>);

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let screen = or_exit(Screen::open(event_loop));
        let scene = or_exit(Scene::new(&screen.gl));
        self.0 = Some((screen, scene));
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some((screen, scene)) = &self.0 else {
            return;
        };
        let (window, surface, context) = (&screen.window, &screen.surface, &screen.context);
        match event {
            WindowEvent::CloseRequested => {
                self.0 = None;
                event_loop.exit();
            }
            WindowEvent::Resized(_) => window.resize_surface(surface, context),
            WindowEvent::RedrawRequested => {
                let size = window.inner_size();
                scene.draw(&screen.gl, size.width, size.height);
                // That went into a hidden buffer. Show it, and ask to draw the next.
                or_exit(surface.swap_buffers(context).map_err(Into::into));
                window.request_redraw();
            }
            _ => {}
        }
    }
}

fn or_exit<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        std::process::exit(1)
    })
}

fn main() -> Result<()> {
    Ok(EventLoop::new()?.run_app(&mut App(None))?)
}
