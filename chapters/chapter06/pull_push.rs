//! Fills holes of any size: known texels are pulled up a pyramid until no hole is left, then pushed back down.

use super::circles::{self, MAX_HOLES};
use super::holes::CUT;
use crate::kit::prelude::*;

const PULL: ProgramSpec = ProgramSpec::new("pull", &["common/fullscreen.vert", "chapter06/pull.frag"]);
const PUSH: ProgramSpec = ProgramSpec::new("push", &["common/fullscreen.vert", "chapter06/push.frag"]);

choice!(Filter { Linear = glow::LINEAR, Nearest = glow::NEAREST });

params! {
    /// How many holes are cut: the first of `circles`, then scattered ones. Transparent pixels are filled as well.
    holes: i32 = circles::DEFAULT.len() as i32, range(0, MAX_HOLES as i32);
    /// Each hole's x and y, from 0 to 1 across the image, and its radius as a part of the shorter side.
    circles: Vec<Vec3> = circles::DEFAULT.into(), at_most(MAX_HOLES);
    /// How the push enlarges the level above. `nearest` shows the texels that a fill is made of.
    filter: Filter = Filter::Linear;
    /// The classic mistake, when off: the pull averages the holes' black in, and the fill comes out dark.
    weigh_by_alpha: bool = true;
    /// Draws the rims of the holes, and the top of the pulled pyramid.
    overlay: bool = true;
}

pub struct PullPush {
    source: Texture,
    pulled: Pyramid,
    pushed: Pyramid,
    result: Texture,
    size: IVec2,
    handles: Handles,
}

impl Demo for PullPush {
    const INFO: Info = Info::new("pull-push", "Pull-push", &[CUT, PULL, PUSH, THUMBNAIL, MARKS])
        .image()
        .labelled()
        .mouse(circles::MOUSE_HELP);
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        let size = source.size();
        let pyramid = |name| Pyramid::new(gl, name, glow::RGBA8, padded_size(size));
        let (pulled, pushed) = (pyramid("pulled")?, pyramid("pushed")?);
        let result = Texture::empty_2d(gl, "result", glow::RGBA8, size, 1)?;
        Ok(Self { source, pulled, pushed, result, size, handles: Handles::new(size) })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let Self { pulled, pushed, size, .. } = &*self;
        let top = pulled.top();

        // The padding is just one more hole.
        frame.pass("cut and pad");
        let holes = circles::in_pixels(&params.chosen_circles(), *size);
        frame.use_program(&CUT)?.set("holes", &holes[..]).set("hole_count", holes.len() as i32);
        self.source.bind(0);
        pulled.draw_to(gl, 0);
        gl.draw_fullscreen();

        frame.pass("pull");
        frame.use_program(&PULL)?.set("weigh_by_alpha", params.weigh_by_alpha);
        for level in 1..=top {
            pulled.levels[level - 1].bind(0);
            pulled.draw_to(gl, level);
            gl.draw_fullscreen();
        }

        frame.pass("push");
        frame.use_program(&PUSH)?;
        for level in (0..=top).rev() {
            // Nothing lies above the top, so it is filled from itself.
            let above = pushed.levels.get(level + 1).unwrap_or(&pulled.levels[top]);
            above.set_filter(params.filter as u32, params.filter as u32);
            pulled.levels[level].bind(0);
            above.bind(1);
            pushed.draw_to(gl, level);
            gl.draw_fullscreen();
        }

        frame.pass("crop");
        let (from, to, kind) = (pushed.texture.handle(), self.result.handle(), glow::TEXTURE_2D);
        unsafe { gl.copy_image_sub_data(from, kind, 0, 0, 0, 0, to, kind, 0, 0, 0, 0, size.x, size.y, 1) };
        Ok(())
    }

    fn draw(&mut self, _: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.show_image(&self.source, &self.result)?;
        if params.overlay {
            circles::draw_rims(frame, &params.chosen_circles(), self.size)?;
            frame.show_levels(&self.pulled.texture, Thumbnail::Color)?;
        }
        Ok(())
    }

    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        params.circles = params.chosen_circles();
        let changed = circles::edit(&mut params.circles, &mut self.handles, pointer, self.size);
        params.holes = params.circles.len() as i32;
        changed
    }
}

impl Params {
    fn chosen_circles(&self) -> Vec<Vec3> {
        let scattered = |seed: usize| {
            let mut random = fastrand::Rng::with_seed(seed as u64);
            vec3(random.f32(), random.f32(), 0.02 + 0.05 * random.f32())
        };
        (0..self.holes as usize)
            .map(|hole| self.circles.get(hole).copied().unwrap_or_else(|| scattered(hole)))
            .collect()
    }
}
