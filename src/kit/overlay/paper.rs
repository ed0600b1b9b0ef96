//! Squared paper, for drawing points and arrows by their coordinates.

use glam::{Vec2, Vec3, vec2};

use super::ink;
use super::marks::Mark;
use crate::kit::lesson::Rect;

/// Has the origin in its middle.
#[derive(Clone, Copy)]
pub struct Paper {
    place: Rect,
    /// Pixels along one square.
    unit: f32,
}

impl Paper {
    /// Reaches `reach` squares above and below the origin.
    pub fn new(place: Rect, reach: f32) -> Self {
        Self { place, unit: place.size.y.max(1) as f32 / (2.0 * reach) }
    }

    /// How many squares it reaches from the origin, each way.
    pub fn reach(&self) -> Vec2 {
        self.place.size.max(glam::IVec2::ONE).as_vec2() / (2.0 * self.unit)
    }

    pub fn pixel(&self, point: Vec2) -> Vec2 {
        self.place.pixel_at(Vec2::ZERO) + point * self.unit
    }

    /// The point under a pixel, if that is on the paper.
    pub fn point(&self, pixel: Vec2) -> Option<Vec2> {
        let point = (pixel - self.pixel(Vec2::ZERO)) / self.unit;
        point.abs().cmple(self.reach()).all().then_some(point)
    }

    pub fn grid(&self) -> Vec<Mark> {
        let reach = self.reach() - 0.06;
        let line = |step: i32, along: Vec2| {
            let middle = step as f32 * vec2(along.y, along.x);
            let color = ink::GREY.extend(if step == 0 { 0.45 } else { 0.15 });
            Mark::line(self.pixel(middle - along * reach), self.pixel(middle + along * reach), 1.0, color)
        };
        let last = reach.as_ivec2();
        let columns = (-last.x..=last.x).map(|x| line(x, Vec2::Y));
        columns.chain((-last.y..=last.y).map(|y| line(y, Vec2::X))).collect()
    }

    pub fn line(&self, from: Vec2, to: Vec2, color: Vec3) -> Mark {
        Mark::line(self.pixel(from), self.pixel(to), 0.5 * self.pen(), color.extend(1.0))
    }

    pub fn arrow(&self, from: Vec2, to: Vec2, color: Vec3) -> [Mark; 3] {
        Mark::arrow(self.pixel(from), self.pixel(to), self.pen(), color.extend(1.0))
    }

    pub fn dot(&self, at: Vec2, color: Vec3) -> Mark {
        Mark::dot(self.pixel(at), 1.8 * self.pen(), color.extend(1.0))
    }

    pub fn circle(&self, radius: f32, color: Vec3) -> Mark {
        Mark::ring(self.pixel(Vec2::ZERO), radius * self.unit, 0.5 * self.pen(), color.extend(1.0))
    }

    fn pen(&self) -> f32 {
        0.04 * self.unit
    }
}
