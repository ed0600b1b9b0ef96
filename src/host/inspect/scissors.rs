//! The scissor boxes of all viewports, for making a draw again in a smaller area.

use glam::{IVec2, ivec2};
use glow::HasContext;

use super::state::VIEWPORTS;
use crate::kit::Rect;
use crate::kit::gl::Gl;

pub struct Scissors(Vec<Scissor>);

struct Scissor {
    is_on: bool,
    rect: Rect,
}

impl Scissors {
    pub fn read(gl: &Gl) -> Self {
        let read = |index| unsafe {
            let [x, y, width, height] = gl.get_parameter_indexed_i32x4(glow::SCISSOR_BOX, index);
            let rect = Rect { origin: ivec2(x, y), size: ivec2(width, height) };
            Scissor { is_on: gl.is_enabled_indexed(glow::SCISSOR_TEST, index), rect }
        };
        Self((0..VIEWPORTS).map(read).collect())
    }

    /// Holds all of `target` that any viewport can draw to.
    pub fn bounds(&self, target: Rect) -> Rect {
        let open = || self.0.iter().map(|scissor| scissor.within(target));
        let origin = open().fold(target.origin + target.size, |least, rect| least.min(rect.origin));
        Rect { origin, size: open().fold(origin, |most, rect| most.max(rect.origin + rect.size)) - origin }
    }

    /// The box of that viewport, if it keeps `pixel` out.
    pub fn excluding(&self, viewport: u32, pixel: IVec2) -> Option<Rect> {
        let scissor = self.0.get(viewport as usize)?;
        (scissor.within(Rect { origin: pixel, size: IVec2::ONE }).size != IVec2::ONE).then_some(scissor.rect)
    }

    /// Lets through only what is in `area` and was let through before.
    pub fn narrow(&self, gl: &Gl, area: Rect) {
        (0..).zip(&self.0).for_each(|(index, own)| Scissor { is_on: true, rect: own.within(area) }.set(gl, index));
    }

    pub fn restore(&self, gl: &Gl) {
        (0..).zip(&self.0).for_each(|(index, own)| own.set(gl, index));
    }
}

impl Scissor {
    fn within(&self, area: Rect) -> Rect {
        let Rect { origin, size } = if self.is_on { self.rect } else { area };
        let (start, end) = (origin.max(area.origin), origin.saturating_add(size).min(area.origin + area.size));
        Rect { origin: start, size: end.max(start) - start }
    }

    fn set(&self, gl: &Gl, index: u32) {
        let Rect { origin, size } = self.rect;
        unsafe {
            gl.scissor_indexed(index, origin.x, origin.y, size.x, size.y);
            match self.is_on {
                true => gl.enable_draw_buffer(glow::SCISSOR_TEST, index),
                false => gl.disable_draw_buffer(glow::SCISSOR_TEST, index),
            }
        }
    }
}
