//! A pyramid of the least and greatest luma. Its top stretches the contrast without ever leaving the GPU.

use glow::PixelPackData;

use crate::kit::prelude::*;

const LUMA: ProgramSpec = ProgramSpec::new("luma", &["common/fullscreen.vert", "chapter05/minmax_luma.frag"]);
const HALVE: ProgramSpec = ProgramSpec::new("halve", &["common/fullscreen.vert", "chapter05/minmax_halve.frag"]);
const STRETCH: ProgramSpec = ProgramSpec::new("stretch", &["common/fullscreen.vert", "chapter05/minmax_stretch.frag"]);

choice!(Padding { Neutral, Black, None });

params! {
    /// `neutral` can never win. The classic mistakes: `black` wins the minimum, and `none` loses odd rows and columns.
    padding: Padding = Padding::Neutral;
    /// Shows the top of the pyramid over the picture: each texel's least luma beside its greatest.
    overlay: bool = true;
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Range {
    darkest: f32,
    brightest: f32,
    padding: [f32; 2],
}

pub struct MinmaxMipmap {
    source: Texture,
    pyramid: Cached<IVec2, Pyramid>,
    range: Buffer,
    result: Target,
}

impl Demo for MinmaxMipmap {
    const INFO: Info = Info::new("minmax-mipmap", "A min/max pyramid", &[LUMA, HALVE, STRETCH, THUMBNAIL, MARKS])
        .image()
        .labelled()
        .mirrors(&[mirror!(Range as "Range": darkest, brightest)]);
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        let result = Target::color(gl, "result", glow::RGBA8, source.size())?;
        Ok(Self { source, pyramid: Cached::default(), range: Buffer::zeroed::<Range>(gl, "range", 1)?, result })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let size = if params.padding == Padding::None { self.result.size } else { padded_size(self.result.size) };
        // A `Pyramid` is the texture, views and framebuffer of the last lesson.
        let pyramid = self.pyramid.get(size, || Pyramid::new(gl, "pyramid", glow::RG32F, size))?;

        frame.pass("luma");
        frame
            .use_program(&LUMA)?
            .set("padding", if params.padding == Padding::Black { Vec2::ZERO } else { vec2(1.0, 0.0) });
        self.source.bind(0);
        pyramid.draw_to(gl, 0);
        gl.draw_fullscreen();

        frame.pass("halve");
        frame.use_program(&HALVE)?;
        for level in 1..=pyramid.top() {
            pyramid.levels[level - 1].bind(0);
            pyramid.draw_to(gl, level);
            gl.draw_fullscreen();
        }

        frame.pass("copy");
        unsafe {
            // The top level is still attached. With a pack buffer bound, the pixel goes there, and nothing waits.
            gl.bind_buffer(glow::PIXEL_PACK_BUFFER, Some(self.range.handle()));
            gl.read_pixels(0, 0, 1, 1, glow::RG, glow::FLOAT, PixelPackData::BufferOffset(0));
            gl.bind_buffer(glow::PIXEL_PACK_BUFFER, None);
        }

        frame.pass("stretch");
        frame.use_program(&STRETCH)?;
        // A buffer has no fixed role: the same bytes are now a uniform block.
        unsafe { gl.bind_buffer_base(glow::UNIFORM_BUFFER, 0, Some(self.range.handle())) };
        self.source.bind(0);
        self.result.bind(gl);
        gl.draw_fullscreen();

        // Only the readouts need the numbers on the CPU.
        let range = self.range.read::<Range>(1)[0];
        frame.readout("min", range.darkest);
        frame.readout("max", range.brightest);
        Ok(())
    }

    fn draw(&mut self, _: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.show_image(&self.source, self.result.texture())?;
        match self.pyramid.last() {
            Some(pyramid) if params.overlay => frame.show_levels(&pyramid.texture, Thumbnail::Range),
            _ => Ok(()),
        }
    }
}
