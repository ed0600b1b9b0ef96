//! What the harness of a Rust exercise works with. Each input starts with GL's default state.

use std::cell::Cell;
use std::fs::File;
use std::io::Write;

use glow::{HasContext, PixelPackData};

pub struct Bench<'a> {
    gl: &'a glow::Context,
    /// From 0. The learner sees the picture of the first, unless another fails.
    pub input: u32,
    seed: Cell<u64>,
    results: File,
}

impl<'a> Bench<'a> {
    pub fn new(gl: &'a glow::Context, input: u32, results: File) -> Self {
        Self { gl, input, seed: Cell::new(u64::from(input) + 1), results }
    }

    /// Comes before anything is seen: what sets this input apart, such as "a width of 13".
    pub fn describe(&self, input: impl std::fmt::Display) {
        (&self.results).write_all(format!("input\t{input}\n").as_bytes()).expect("the results can be written");
    }

    /// From 0 up to 1, and the same in every run.
    pub fn random(&self) -> f32 {
        self.seed.set(self.seed.get().wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(0x1405_7b7e_f767_814f));
        (self.seed.get() >> 40) as f32 / (1 << 24) as f32
    }

    pub fn between(&self, least: i32, most: i32) -> i32 {
        least + (self.random() * (most - least + 1) as f32) as i32
    }

    /// Goes around each call of the answer, so that its GL calls are listed as the learner's.
    pub fn yours<T>(&self, answer: impl FnOnce() -> T) -> T {
        unsafe { self.gl.push_debug_group(glow::DEBUG_SOURCE_APPLICATION, 0, "your code") };
        let result = answer();
        unsafe { self.gl.pop_debug_group() };
        result
    }

    /// From each stage's kind and its source after `#version`. It is left in use.
    pub fn program(&self, stages: &[(u32, &str)]) -> glow::Program {
        let gl = self.gl;
        unsafe {
            let program = gl.create_program().unwrap();
            for (kind, source) in stages {
                let shader = gl.create_shader(*kind).unwrap();
                gl.shader_source(shader, &format!("#version 440 core\n{source}"));
                gl.compile_shader(shader);
                assert!(gl.get_shader_compile_status(shader), "{}", gl.get_shader_info_log(shader));
                gl.attach_shader(program, shader);
            }
            gl.link_program(program);
            assert!(gl.get_program_link_status(program), "{}", gl.get_program_info_log(program));
            gl.use_program(Some(program));
            program
        }
    }

    /// A program over one triangle that covers the viewport, with `in vec2 uv`. `draw_arrays(TRIANGLES, 0, 3)` draws it.
    pub fn fullscreen(&self, fragment: &str) -> glow::Program {
        let vertex = "out vec2 uv;
            void main() {
                uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
                gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
            }";
        self.no_attributes();
        self.program(&[(glow::VERTEX_SHADER, vertex), (glow::FRAGMENT_SHADER, fragment)])
    }

    /// Binds an empty vertex array.
    pub fn no_attributes(&self) {
        unsafe { self.gl.bind_vertex_array(self.gl.create_vertex_array().ok()) };
    }

    /// Binds a framebuffer of RGBA8 with depth and stencil, with its viewport, and clears it to a dark blue.
    pub fn canvas(&self, width: i32, height: i32) -> Canvas {
        let gl = self.gl;
        unsafe {
            let framebuffer = gl.create_named_framebuffer().unwrap();
            let points = [(glow::COLOR_ATTACHMENT0, glow::RGBA8), (glow::DEPTH_STENCIL_ATTACHMENT, glow::DEPTH24_STENCIL8)];
            let [color, depth] = points.map(|(point, format)| {
                let texture = gl.create_named_texture(glow::TEXTURE_2D).unwrap();
                gl.texture_storage_2d(texture, 1, format, width, height);
                gl.named_framebuffer_texture(Some(framebuffer), point, Some(texture), 0);
                texture
            });
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
            gl.viewport(0, 0, width, height);
            gl.clear_buffer_f32_slice(glow::COLOR, 0, &[0.08, 0.1, 0.16, 1.0]);
            gl.clear_buffer_depth_stencil(glow::DEPTH_STENCIL, 0, 1.0, 0);
            Canvas { framebuffer, color, depth }
        }
    }

    /// Fills level 0 of a colour texture with zeros. New storage holds anything, and a verdict must not depend on that.
    pub fn zero(&self, texture: glow::Texture) {
        let gl = self.gl;
        unsafe {
            let framebuffer = gl.create_named_framebuffer().ok();
            gl.named_framebuffer_texture(framebuffer, glow::COLOR_ATTACHMENT0, Some(texture), 0);
            gl.clear_named_framebuffer_f32_slice(framebuffer, glow::COLOR, 0, &[0.0; 4]);
        }
    }

    /// The bits of every `glMemoryBarrier` since the last dispatch.
    pub fn barrier_bits(&self) -> u32 {
        crate::BARRIER_BITS.load(std::sync::atomic::Ordering::Relaxed)
    }

    /// Level 0 of a texture, as 8-bit RGB. The layers of an array lie one above the other.
    pub fn see_colors(&self, name: &str, target: u32, texture: glow::Texture) {
        let (size, bytes) = self.read(target, texture, glow::RGB, glow::UNSIGNED_BYTE, 3);
        self.write("bytes", name, size, 3, &bytes);
    }

    /// The same as floats, in `format`, which has that many channels: `RGBA`, or `DEPTH_COMPONENT`.
    pub fn see_float_image(&self, name: &str, target: u32, texture: glow::Texture, format: u32, channels: usize) {
        let (size, bytes) = self.read(target, texture, format, glow::FLOAT, 4 * channels);
        self.write("floats", name, size, channels, &bytes);
    }

    pub fn see_picture(&self, canvas: &Canvas) {
        self.see_colors("the picture", glow::TEXTURE_2D, canvas.color);
    }

    pub fn see_floats(&self, name: &str, values: &[f32]) {
        self.write("floats", name, [values.len() as i32, 0], 1, bytemuck::cast_slice(values));
    }

    /// For state and counts, which must be exactly right.
    pub fn see_integers(&self, name: &str, values: &[i32]) {
        self.write("integers", name, [values.len() as i32, 0], 1, bytemuck::cast_slice(values));
    }

    /// `claim` completes "the check expects that ...".
    pub fn see_truth(&self, claim: &str, holds: bool) {
        self.write("truth", claim, [1, 0], 1, &i32::from(holds).to_ne_bytes());
    }

    fn read(&self, target: u32, texture: glow::Texture, format: u32, ty: u32, texel_bytes: usize) -> ([i32; 2], Vec<u8>) {
        let gl = self.gl;
        unsafe {
            gl.bind_texture(target, Some(texture));
            let sides = [glow::TEXTURE_WIDTH, glow::TEXTURE_HEIGHT, glow::TEXTURE_DEPTH];
            let [width, height, layers] = sides.map(|side| gl.get_tex_level_parameter_i32(target, 0, side).max(1));
            let mut bytes = vec![0; (width * height * layers) as usize * texel_bytes];
            gl.pixel_store_i32(glow::PACK_ALIGNMENT, 1);
            gl.get_tex_image(target, 0, format, ty, PixelPackData::Slice(Some(&mut bytes)));
            ([width, height * layers], bytes)
        }
    }

    fn write(&self, kind: &str, name: &str, [width, height]: [i32; 2], channels: usize, data: &[u8]) {
        let heading = format!("{kind}\t{name}\t{width}\t{height}\t{channels}\t{}\n", data.len());
        (&self.results).write_all(&[heading.as_bytes(), data].concat()).expect("the results can be written");
    }
}

pub struct Canvas {
    pub framebuffer: glow::Framebuffer,
    pub color: glow::Texture,
    pub depth: glow::Texture,
}
