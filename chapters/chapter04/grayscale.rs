//! From three channels to one: a weighted sum that follows the eye, beside the plain mean.

use crate::kit::prelude::*;

const GRAYSCALE: ProgramSpec = ProgramSpec::new("grayscale", &["common/fullscreen.vert", "chapter04/grayscale.frag"]);

const LUMA: Vec3 = vec3(0.299, 0.587, 0.114);
const MEAN: Vec3 = Vec3::splat(1.0 / 3.0);

choice!(Method { Luma, Mean });
choice!(Before { Source, OtherMethod });

params! {
    /// `luma` weighs the channels as the eye does. `mean` is the classic mistake of counting them alike.
    method: Method = Method::Luma;
    /// What is shown to the left of the wipe.
    before: Before = Before::Source;
}

pub struct Grayscale {
    source: Texture,
    result: Target,
    other: Target,
}

impl Demo for Grayscale {
    const INFO: Info = Info::new("grayscale", "Grayscale", &[GRAYSCALE]).image();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        // A `Target` is the texture and the framebuffer of the last lesson in one.
        let target = |name| Target::color(gl, name, glow::RGBA8, source.size());
        Ok(Self { result: target("result")?, other: target("other-method")?, source })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let (by_luma, by_mean) = match params.method {
            Method::Luma => (&self.result, &self.other),
            Method::Mean => (&self.other, &self.result),
        };
        for (name, weights, target) in [("luma", LUMA, by_luma), ("mean", MEAN, by_mean)] {
            frame.pass(name);
            frame.use_program(&GRAYSCALE)?.set("weights", weights);
            self.source.bind(0);
            target.bind(gl);
            gl.draw_fullscreen();
        }
        Ok(())
    }

    fn draw(&mut self, _: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let before = if params.before == Before::Source { &self.source } else { self.other.texture() };
        frame.show_image(before, self.result.texture())
    }
}
