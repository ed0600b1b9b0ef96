//! One textured square, drawn into a texture and copied to the picture. It is written twice: with direct state access,
//! as in this course, and with the classic calls of most other tutorials.

use anyhow::Error;
use bytemuck::cast_slice;
use glow::{COLOR_ATTACHMENT0, PixelUnpackData, RGBA, TEXTURE_2D, UNSIGNED_BYTE};

use crate::kit::media::Image;
use crate::kit::overlay::ink;
use crate::kit::prelude::*;

const SQUARE: ProgramSpec =
    ProgramSpec::new("square", &["chapter01/classic_calls.vert", "chapter01/classic_calls.frag"]);

/// x, y, u and v of each corner.
const VERTICES: [[f32; 4]; 4] =
    [[-0.9, -0.9, 0.0, 0.0], [0.9, -0.9, 1.0, 0.0], [0.9, 0.9, 1.0, 1.0], [-0.9, 0.9, 0.0, 1.0]];
const STRIDE: i32 = 16;
const INDICES: [u32; 6] = [0, 1, 2, 0, 2, 3];
/// As in the fragment shader's `binding`.
const UNIT: u32 = 1;

choice!(Calls { Direct, Classic });

params! {
    /// `direct` names the object that it changes. `classic` binds it first, and changes whatever is bound.
    calls: Calls = Calls::Direct;
    /// The classic mistake, when off: the default filter wants mipmaps, and a classic texture without them is black.
    set_filter: bool = true;
}

/// What both versions are asked to do.
struct Job<'a> {
    image: &'a Image,
    set_filter: bool,
    picture: glow::Framebuffer,
    place: Rect,
}

/// What both versions make. They do so for each picture, so that the inspector lists the calls.
struct Objects {
    buffers: [glow::Buffer; 2],
    array: glow::VertexArray,
    textures: [glow::Texture; 2],
    framebuffer: glow::Framebuffer,
}

unsafe fn direct(gl: &Gl, job: &Job) -> Result<Objects, String> {
    let (size, pixels) = (job.image.size.as_ivec2(), PixelUnpackData::Slice(Some(job.image.pixels.as_flattened())));
    let (IVec2 { x, y }, side) = (job.place.origin, job.place.size.x);
    unsafe {
        let (vertices, indices) = (gl.create_named_buffer()?, gl.create_named_buffer()?);
        gl.named_buffer_storage(vertices, size_of_val(&VERTICES) as i32, Some(cast_slice(&VERTICES)), 0);
        gl.named_buffer_storage(indices, size_of_val(&INDICES) as i32, Some(cast_slice(&INDICES)), 0);

        let array = gl.create_named_vertex_array()?;
        gl.vertex_array_vertex_buffer(array, 0, Some(vertices), 0, STRIDE);
        gl.vertex_array_element_buffer(array, Some(indices));
        for (location, offset) in [(0, 0), (1, 8)] {
            gl.vertex_array_attrib_format_f32(array, location, 2, glow::FLOAT, false, offset);
            gl.vertex_array_attrib_binding_f32(array, location, 0);
            gl.enable_vertex_array_attrib(array, location);
        }

        let image = gl.create_named_texture(TEXTURE_2D)?;
        gl.texture_storage_2d(image, 1, glow::RGBA8, size.x, size.y);
        gl.texture_sub_image_2d(image, 0, 0, 0, size.x, size.y, RGBA, UNSIGNED_BYTE, pixels);
        if job.set_filter {
            gl.texture_parameter_i32(image, glow::TEXTURE_MIN_FILTER, glow::LINEAR as i32);
        }

        let (canvas, framebuffer) = (gl.create_named_texture(TEXTURE_2D)?, gl.create_named_framebuffer()?);
        gl.texture_storage_2d(canvas, 1, glow::RGBA8, side, side);
        gl.named_framebuffer_texture(Some(framebuffer), COLOR_ATTACHMENT0, Some(canvas), 0);

        // Only drawing binds anything.
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
        gl.bind_vertex_array(Some(array));
        gl.bind_texture_unit(UNIT, Some(image));
        draw_square(gl, side);

        let (from, to, color) = (Some(framebuffer), Some(job.picture), glow::COLOR_BUFFER_BIT);
        gl.blit_named_framebuffer(from, to, 0, 0, side, side, x, y, x + side, y + side, color, glow::NEAREST);
        Ok(Objects { buffers: [vertices, indices], array, textures: [image, canvas], framebuffer })
    }
}

/// glow's `create_buffer` is `glGenBuffers`, and so on.
unsafe fn classic(gl: &Gl, job: &Job) -> Result<Objects, String> {
    let (size, pixels) = (job.image.size.as_ivec2(), PixelUnpackData::Slice(Some(job.image.pixels.as_flattened())));
    let (IVec2 { x, y }, side) = (job.place.origin, job.place.size.x);
    unsafe {
        // The vertex array comes first, because it records the index buffer as that is bound.
        let array = gl.create_vertex_array()?;
        gl.bind_vertex_array(Some(array));
        let (vertices, indices) = (gl.create_buffer()?, gl.create_buffer()?);
        gl.bind_buffer(glow::ARRAY_BUFFER, Some(vertices));
        gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, cast_slice(&VERTICES), glow::STATIC_DRAW);
        gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(indices));
        gl.buffer_data_u8_slice(glow::ELEMENT_ARRAY_BUFFER, cast_slice(&INDICES), glow::STATIC_DRAW);
        for (location, offset) in [(0, 0), (1, 8)] {
            // This also records the buffer that is bound to `ARRAY_BUFFER` now.
            gl.vertex_attrib_pointer_f32(location, 2, glow::FLOAT, false, STRIDE, offset);
            gl.enable_vertex_attrib_array(location);
        }

        let (canvas, framebuffer) = (gl.create_texture()?, gl.create_framebuffer()?);
        gl.bind_texture(TEXTURE_2D, Some(canvas));
        gl.tex_image_2d(
            TEXTURE_2D,
            0,
            glow::RGBA8 as i32,
            side,
            side,
            0,
            RGBA,
            UNSIGNED_BYTE,
            PixelUnpackData::Slice(None),
        );
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
        gl.framebuffer_texture_2d(glow::FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, Some(canvas), 0);

        // A texture is bound to the active unit, both to be changed and to be read.
        let image = gl.create_texture()?;
        gl.active_texture(glow::TEXTURE0 + UNIT);
        gl.bind_texture(TEXTURE_2D, Some(image));
        gl.tex_image_2d(TEXTURE_2D, 0, glow::RGBA8 as i32, size.x, size.y, 0, RGBA, UNSIGNED_BYTE, pixels);
        if job.set_filter {
            gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MIN_FILTER, glow::LINEAR as i32);
        }

        // All that the draw needs is still bound.
        draw_square(gl, side);

        gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, Some(job.picture));
        gl.blit_framebuffer(0, 0, side, side, x, y, x + side, y + side, glow::COLOR_BUFFER_BIT, glow::NEAREST);
        Ok(Objects { buffers: [vertices, indices], array, textures: [image, canvas], framebuffer })
    }
}

unsafe fn draw_square(gl: &Gl, side: i32) {
    unsafe {
        gl.viewport(0, 0, side, side);
        gl.clear_color(0.16, 0.3, 0.55, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT);
        gl.draw_elements(glow::TRIANGLES, INDICES.len() as i32, glow::UNSIGNED_INT, 0);
    }
}

pub struct ClassicCalls {
    image: Image,
}

impl Demo for ClassicCalls {
    const INFO: Info = Info::new("classic-calls", "Classic calls", &[SQUARE, BACKDROP]).labelled();
    type Params = Params;

    fn new(_: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self { image: assets.load_image("textures/crate.png")? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("square");
        frame.use_program(&SQUARE)?;
        let page = frame.page();
        let place = Rect {
            origin: page.pixel_at(vec2(-0.375, -0.06)).as_ivec2(),
            size: IVec2::splat((page.size.y / 2).max(1)),
        };
        let job = Job { image: &self.image, set_filter: params.set_filter, picture: frame.picture(), place };
        unsafe {
            let made = if params.calls == Calls::Direct { direct(gl, &job) } else { classic(gl, &job) };
            let Objects { buffers, array, textures, framebuffer } = made.map_err(Error::msg)?;
            buffers.into_iter().for_each(|buffer| gl.delete_buffer(buffer));
            textures.into_iter().for_each(|texture| gl.delete_texture(texture));
            gl.delete_vertex_array(array);
            gl.delete_framebuffer(framebuffer);
        }
        list_twins(frame, params.calls);
        Ok(())
    }
}

fn list_twins(frame: &mut Frame, chosen: Calls) {
    let twins = [
        ["direct", "classic"],
        ["glCreateBuffers", "glGenBuffers, glBindBuffer"],
        ["glNamedBufferStorage", "glBufferData"],
        ["glVertexArrayAttribFormat", "glVertexAttribPointer"],
        ["glCreateTextures", "glGenTextures, glBindTexture"],
        ["glTextureStorage2D", "glTexImage2D"],
        ["glBindTextureUnit", "glActiveTexture, glBindTexture"],
        ["glNamedFramebufferTexture", "glFramebufferTexture2D"],
    ];
    for (row, pair) in twins.into_iter().enumerate() {
        for (text, (calls, x)) in pair.into_iter().zip([(Calls::Direct, -0.8), (Calls::Classic, 0.05)]) {
            let lit = if row == 0 { ink::GOLD } else { ink::WHITE };
            frame.write(
                text,
                vec2(x, -0.2 - 0.1 * row as f32),
                1.0,
                if calls == chosen { lit } else { 0.8 * ink::GREY },
            );
        }
    }
}
