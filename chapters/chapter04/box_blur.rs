//! The mean of a square around each pixel: all at once, or as a row and then a column.

use crate::kit::prelude::*;

const LINE: &[&str] = &["common/fullscreen.vert", "chapter04/box_blur_line.frag"];
const ROWS: ProgramSpec = ProgramSpec::new("rows", LINE).defines(&["DIRECTION vec2(1, 0)"]);
const COLUMNS: ProgramSpec = ProgramSpec::new("columns", LINE).defines(&["DIRECTION vec2(0, 1)"]);
const SQUARE: ProgramSpec = ProgramSpec::new("square", &["common/fullscreen.vert", "chapter04/box_blur_square.frag"]);

choice!(Method { Separable, Direct });

params! {
    /// Pixels on each side of the centre: the square's side is 2·radius + 1.
    radius: i32 = 8, range(0, 64), in_pixels();
    /// Two passes along a line, or one over the whole square. The picture is the same, and the time is not.
    method: Method = Method::Separable, equivalent();
}

pub struct BoxBlur {
    source: Texture,
    temporary: Target,
    result: Target,
}

impl Demo for BoxBlur {
    const INFO: Info = Info::new("box-blur", "Box blur", &[ROWS, COLUMNS, SQUARE]).image();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        Ok(Self {
            // More than 8 bits, so that the first pass's means are not rounded before the second uses them.
            temporary: Target::color(gl, "temporary", glow::RGBA16, source.size())?,
            result: Target::color(gl, "result", glow::RGBA8, source.size())?,
            source,
        })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let side = 2 * params.radius + 1;
        match params.method {
            Method::Separable => {
                // A pass must not read the texture that it writes, hence the one in between.
                let passes =
                    [(&ROWS, &self.source, &self.temporary), (&COLUMNS, self.temporary.texture(), &self.result)];
                for (spec, from, to) in passes {
                    frame.pass(spec.name);
                    frame.use_program(spec)?.set("radius", params.radius);
                    from.bind(0);
                    to.bind(gl);
                    gl.draw_fullscreen_in_bands(to.size, side);
                }
                frame.readout("fetches-per-pixel", 2 * side);
            }
            Method::Direct => {
                frame.pass("square");
                // This method leaves `temporary` unused, and the inspector should not show a stale one.
                self.temporary.bind(gl);
                unsafe { gl.clear(glow::COLOR_BUFFER_BIT) };

                frame.use_program(&SQUARE)?.set("radius", params.radius);
                self.source.bind(0);
                self.result.bind(gl);
                gl.draw_fullscreen_in_bands(self.result.size, side * side);
                frame.readout("fetches-per-pixel", side * side);
            }
        }
        Ok(())
    }

    fn draw(&mut self, _: &Gl, frame: &mut Frame, _: &Params) -> Result<()> {
        frame.show_image(&self.source, self.result.texture())
    }
}
