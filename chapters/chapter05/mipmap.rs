//! A mipmap made by hand: each level is drawn from a view of the one below, and the last is the image's mean.

use crate::kit::prelude::*;

const PAD: ProgramSpec = ProgramSpec::new("pad", &["common/fullscreen.vert", "chapter05/mipmap_pad.frag"]);
const HALVE: ProgramSpec = ProgramSpec::new("halve", &["common/fullscreen.vert", "chapter05/mipmap_halve.frag"]);
const ENLARGE: ProgramSpec = ProgramSpec::new("enlarge", &["common/fullscreen.vert", "chapter05/mipmap_enlarge.frag"]);

params! {
    /// The level that is enlarged into the result. Past the last one, the last is shown.
    level: i32 = 4, range(0, 14), in_levels();
    /// The classic mistake, when off: halving an odd size rounds down, and loses the last row or column.
    pad: bool = true;
    /// Another mistake, when off: the padding counts as black, and darkens the mean.
    weigh_by_coverage: bool = true;
    /// Shows the top of the pyramid over the picture.
    overlay: bool = true;
}

struct Levels {
    pyramid: Texture,
    views: Vec<Texture>,
}

pub struct Mipmap {
    source: Texture,
    levels: Cached<IVec2, Levels>,
    framebuffer: Framebuffer,
    result: Target,
}

impl Demo for Mipmap {
    const INFO: Info =
        Info::new("mipmap", "A mipmap by hand", &[PAD, HALVE, ENLARGE, THUMBNAIL, MARKS]).image().labelled();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        let result = Target::color(gl, "result", glow::RGBA8, source.size())?;
        Ok(Self { source, levels: Cached::default(), framebuffer: Framebuffer::new(gl, "level")?, result })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let size = if params.pad { padded_size(self.result.size) } else { self.result.size };
        let Levels { pyramid, views } = self.levels.get(size, || Levels::new(gl, size))?;
        let top = views.len() as i32 - 1;
        let draw_level = |level: i32| unsafe {
            let IVec2 { x, y } = (size >> level).max(IVec2::ONE);
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.framebuffer.handle()));
            gl.framebuffer_texture(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, Some(pyramid.handle()), level);
            gl.viewport(0, 0, x, y);
            gl.draw_fullscreen();
        };

        frame.pass("pad");
        frame.use_program(&PAD)?;
        self.source.bind(0);
        draw_level(0);

        frame.pass("halve");
        frame.use_program(&HALVE)?.set("weigh_by_coverage", params.weigh_by_coverage);
        for level in 1..=top {
            // Binding `pyramid` would let the shader reach the level being drawn: a feedback loop.
            views[level as usize - 1].bind(0);
            draw_level(level);
        }

        frame.pass("enlarge");
        frame.use_program(&ENLARGE)?.set("level", params.level.min(top));
        pyramid.bind(0);
        self.result.bind(gl);
        gl.draw_fullscreen();

        frame.readout("mean", &pyramid.read_floats(top, glow::RGB, 3)[..]);
        frame.readout("levels", top + 1);
        Ok(())
    }

    fn draw(&mut self, _: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.show_image(&self.source, self.result.texture())?;
        match self.levels.last() {
            Some(levels) if params.overlay => frame.show_levels(&levels.pyramid, Thumbnail::Color),
            _ => Ok(()),
        }
    }
}

impl Levels {
    fn new(gl: &Gl, size: IVec2) -> Result<Self> {
        // Eight bits would round the mean at every level. Floats would take 1.4 GB for a photo of 48 megapixels.
        let format = if size.element_product() <= 4096 * 4096 { glow::RGBA32F } else { glow::RGBA16 };
        let pyramid = Texture::empty_2d(gl, "pyramid", format, size, mip_levels(size))?;
        // A view is a second texture over the same memory. Each of these sees one level, as its own level 0.
        let view = |level: u32| {
            Texture::for_view(gl, &format!("level-{level}"), |view| unsafe {
                gl.texture_view(view, glow::TEXTURE_2D, pyramid.handle(), format, level..level + 1, 0..1)
            })
        };
        let views = (0..mip_levels(size) as u32).map(view).collect::<Result<_>>()?;
        Ok(Self { pyramid, views })
    }
}
