//! Text is a quad for each letter, cut from one texture. Store distances in it, and it stays sharp at any size.

use std::mem::offset_of;

use crate::kit::Atlas;
use crate::kit::prelude::*;

const LETTERS: ProgramSpec = ProgramSpec::new("letters", &["chapter15/text.vert", "chapter15/text.frag"]);

const MAX_LETTERS: usize = 100;
/// The height of an em, and of the baseline.
const ROWS: [(f32, f32); 4] = [(0.05, 0.88), (0.09, 0.73), (0.145, 0.52), (1.0, -0.43)];

params! {
    /// Multiplies the size of every row.
    scale: f32 = 1.0, range(0.25, 4), logarithmic();
    /// A second edge, this many texels farther out. Only distances can give one.
    outline: f32 = 0.0, range(0, 3);
    /// The classic mistake, when off: the edge is one texel soft and not one pixel, so large text blurs.
    measure_pixel: bool = true;
    /// Tints each letter's quad.
    quads: bool = false;
    /// Shows the atlas along the bottom.
    atlas: bool = true;
}

/// The attributes of one instance.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Letter {
    /// Of its quad's bottom left corner, in ems from the start of the baseline.
    corner: Vec2,
    /// Of the same corner in the atlas, in texels.
    texel: Vec2,
}

pub struct Text {
    atlas: Atlas,
    _letters: Buffer,
    count: i32,
    vertex_array: VertexArray,
}

impl Demo for Text {
    const INFO: Info = Info::new("text", "Text", &[LETTERS, BACKDROP, SHOW_TEXTURE]).labelled();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let words = assets.load_text("glsl/chapter15/words.txt")?;
        let words: Vec<char> = words.lines().next().unwrap_or_default().chars().take(MAX_LETTERS).collect();
        let atlas = Atlas::new(gl, &words)?;

        let (mut letters, mut pen) = (Vec::new(), 0.0);
        for (index, &letter) in words.iter().enumerate() {
            letters.push(Letter { corner: vec2(pen, 0.0) - Atlas::ORIGIN / Atlas::EM, texel: atlas.cell_of(letter) });
            pen += Atlas::advance(letter, words.get(index + 1).copied());
        }
        let (buffer, vertex_array) = (Buffer::with_data(gl, "letters", &letters)?, VertexArray::new(gl, "letters")?);
        unsafe {
            gl.bind_vertex_array(Some(vertex_array.handle()));
            gl.bind_vertex_buffer(0, Some(buffer.handle()), 0, size_of::<Letter>() as i32);
            gl.vertex_binding_divisor(0, 1);
            for (location, offset) in [(0, offset_of!(Letter, corner)), (1, offset_of!(Letter, texel))] {
                gl.vertex_attrib_format_f32(location, 2, glow::FLOAT, false, offset as u32);
                gl.vertex_attrib_binding(location, 0);
                gl.enable_vertex_attrib_array(location);
            }
        }
        Ok(Self { atlas, _letters: buffer, count: letters.len() as i32, vertex_array })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("letters");
        self.atlas.texture.bind(0);
        let program = frame.use_program(&LETTERS)?.set("projection", frame.camera.projection);
        program.set("cell", Atlas::CELL as f32).set("em", Atlas::EM).set("spread", Atlas::SPREAD);
        program.set("outline", params.outline).set("measure_pixel", params.measure_pixel).set("quads", params.quads);
        for (half, caption) in (0..).zip(["coverage", "signed distance"]) {
            let cell @ Rect { origin, size } = frame.cell(half, 2, 1);
            frame.caption(caption, cell);
            program.set("use_distance", half == 1);
            unsafe {
                gl.bind_vertex_array(Some(self.vertex_array.handle()));
                gl.enable(glow::SCISSOR_TEST);
                gl.scissor(origin.x, origin.y, size.x, size.y);
                gl.enable(glow::BLEND);
                gl.blend_func(glow::ONE, glow::ONE_MINUS_SRC_ALPHA);
                for (height, baseline) in ROWS {
                    program
                        .set("size", height * params.scale)
                        .set("start", vec2([-1.28, 0.04][half as usize], baseline));
                    gl.draw_arrays_instanced(glow::TRIANGLE_STRIP, 0, 4, self.count);
                }
            }
        }

        if params.atlas {
            frame.pass("atlas");
            let (size, room) = (self.atlas.texture.size().as_vec2(), frame.size / ivec2(1, 12));
            let place = Rect { origin: room.with_x(0), size: room }.fitted(size.x / size.y);
            frame.show_texture(&self.atlas.texture, place, Show::Grey { black: 0.0, white: 1.0 })?;
        }
        Ok(())
    }
}
