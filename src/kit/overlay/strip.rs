//! A row of thumbnails along the bottom of the picture: the levels of a pyramid, or the layers of an array.

use anyhow::Result;
use glam::{IVec2, Vec2, ivec2};
use glow::HasContext;

use super::{Mark, ink};
use crate::kit::draw::mip_levels;
use crate::kit::gl::Texture;
use crate::kit::lesson::{Frame, Rect};
use crate::kit::shader::ProgramSpec;

/// List it and `MARKS` in a `labelled` demo's `Info` to use `Frame::show_levels` and `Frame::show_layers`.
pub const THUMBNAIL: ProgramSpec = ProgramSpec::new("thumbnail", &["common/fullscreen.vert", "common/thumbnail.frag"]);

/// Of a longer pyramid only the top is shown: at this size the lower levels all look alike.
const MAX_THUMBNAILS: i32 = 8;

/// What the texels of a thumbnail mean.
#[derive(Clone, Copy)]
pub enum Thumbnail {
    /// A colour, or a checkerboard where alpha is 0.
    Color,
    /// A least and a greatest grey, in the two halves of each texel.
    Range,
    Grey,
}

impl Frame<'_> {
    /// Each is captioned with its size.
    pub fn show_levels(&mut self, pyramid: &Texture, texels: Thumbnail) -> Result<()> {
        let (size, levels) = (pyramid.size(), mip_levels(pyramid.size()));
        let first = (levels - MAX_THUMBNAILS).max(0);
        let caption = |level: i32| (size >> level).max(IVec2::ONE).to_array().map(|side| side.to_string()).join("×");
        self.show_slices(pyramid, texels, first, false, &(first..levels).map(caption).collect::<Vec<_>>())
    }

    pub fn show_layers(&mut self, array: &Texture, texels: Thumbnail, captions: &[String]) -> Result<()> {
        self.show_slices(array, texels, 0, true, captions)
    }

    fn show_slices(
        &mut self,
        texture: &Texture,
        texels: Thumbnail,
        first: i32,
        layered: bool,
        captions: &[String],
    ) -> Result<()> {
        self.pass("thumbnails");
        let size = texture.size().as_vec2();
        let places = self.strip(captions, size.x / size.y)?;
        let program = self.use_program(&THUMBNAIL)?.set("texels", texels as i32).set("layered", layered);
        texture.bind(layered.into());
        for (slice, place) in (first..).zip(places) {
            self.set_viewport(place);
            program.set("slice", slice);
            self.setup.gl.draw_fullscreen();
        }
        unsafe { self.setup.gl.bind_texture_unit(layered.into(), None) };
        self.set_viewport(self.whole());
        Ok(())
    }

    /// Draws a dark plate along the bottom, and returns a place of about that shape above each caption.
    pub fn strip(&mut self, captions: &[String], aspect: f32) -> Result<Vec<Rect>> {
        let (count, aspect) = (captions.len() as f32, aspect.clamp(0.5, 2.0));
        let width = (760.0 / count - 6.0).min(120.0 * aspect);
        let pixels = |x: f32, y: f32| (Vec2::new(x, y) * self.mark_scale()).round().as_ivec2();
        let (size, gap, margin) = (pixels(width, width / aspect), pixels(6.0, 0.0), pixels(8.0, 8.0));
        let (step, caption_room) = (ivec2(size.x + gap.x, 0), pixels(0.0, 16.0));

        let plate_size = step * (captions.len() as i32 - 1) + size + 2 * margin + caption_room;
        let plate = Rect { origin: ivec2((self.size.x - plate_size.x) / 2, margin.y), size: plate_size };
        self.draw_marks([Mark::plate(plate, ink::PLATE.extend(0.88))])?;

        let place = |(index, caption): (i32, &String)| {
            let origin = plate.origin + margin + caption_room + step * index;
            self.label(caption, (origin + ivec2(size.x / 2, 0)).as_vec2()).pivot(0.5, 1.05).scale(0.8).bare();
            Rect { origin, size }
        };
        Ok((0..).zip(captions).map(place).collect())
    }
}
