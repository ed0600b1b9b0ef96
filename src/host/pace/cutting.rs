//! Cuts an area into parts that each take about the same time, though what a pixel costs is found out only by drawing it.

use std::time::Duration;

use glam::{IVec2, ivec2};

use crate::kit::Rect;

/// Thin bands spread over the area go first, since a cheap sky says nothing of the scene under it.
pub const SCOUTS: i32 = 7;
/// If the scouts find that the rest takes less than so many parts, it is drawn as one. Each wait idles the driver.
const PARTS_WORTH_JOINING: f64 = 4.0;
/// If the vertices alone take longer, one scout has to do.
const CHEAP_OVERHEAD: Duration = Duration::from_millis(1);
/// In seconds a pixel: ten seconds for a picture.
const FEARED_COST: f64 = 2e-5;
/// A scout can be too quick to time, which says little of 48 megapixels.
const LEAST_COST: f64 = 5e-9;

#[derive(Clone, Copy)]
pub struct Grain {
    /// Cuts lie at multiples of this.
    pub block: i32,
    pub least_pixels: i32,
}

pub struct Part<'a> {
    /// They may be empty.
    pub rects: &'a [Rect],
    /// What the rest after it is expected to take.
    pub forecast: Duration,
}

/// Draws a part and returns what that took, or `None` to give up.
pub type Draw<'a> = dyn FnMut(Part) -> Option<Duration> + 'a;

pub struct Cutter {
    area: Rect,
    part: Duration,
    grain: Grain,
    /// What a part takes besides its pixels.
    overhead: Duration,
    spent: Duration,
    pixels_done: f64,
}

impl Cutter {
    /// `None` if the area is too small to be worth cutting.
    pub fn new(area: Rect, part: Duration, grain: Grain) -> Option<Self> {
        let origin = area.origin / grain.block * grain.block;
        let area = Rect { origin, size: area.origin + area.size - origin };
        let is_worth_it = pixels_in(area) >= 2.0 * f64::from(grain.least_pixels);
        is_worth_it.then_some(Self {
            area,
            part,
            grain,
            overhead: Duration::ZERO,
            spent: Duration::ZERO,
            pixels_done: 0.0,
        })
    }

    /// Rounds down.
    fn in_blocks(&self, pixels: i32) -> i32 {
        pixels / self.grain.block * self.grain.block
    }

    /// Hands each pixel to `draw` once, and returns the time that the pixels took.
    pub fn cover(mut self, most_scouts: i32, draw: &mut Draw) -> Duration {
        self.try_to_cover(most_scouts, draw);
        self.spent
    }

    fn try_to_cover(&mut self, most_scouts: i32, draw: &mut Draw) -> Option<()> {
        let Rect { origin, size } = self.area;
        let mut draw_nothing = || draw(Part { rects: &[Rect { origin, size: IVec2::ZERO }], forecast: Duration::ZERO });
        // The first time, the driver may compile the shader or finish earlier work.
        self.overhead = draw_nothing()?;
        if self.overhead > CHEAP_OVERHEAD {
            self.overhead = draw_nothing()?;
        }
        let (block, thinnest) =
            (self.grain.block, self.in_blocks(self.grain.least_pixels / size.x).max(self.grain.block));
        let scouts = if self.overhead > CHEAP_OVERHEAD { 1 } else { most_scouts }.min(size.y / thinnest / 2 - 1).max(0);
        let start_of = |scout: i32| size.y * scout / (scouts + 1) / block * block;
        let rows = |from: i32, to: i32| Rect { origin: origin + ivec2(0, from), size: ivec2(size.x, to - from) };

        let mut worst = None;
        for start in (1..=scouts).map(start_of) {
            let found = self.fill(rows(start, start + thinnest), worst.unwrap_or(FEARED_COST), draw)?;
            worst = Some(found.max(worst.unwrap_or(0.0)));
        }
        let gap = |gap| {
            let from = if gap == 0 { 0 } else { start_of(gap) + thinnest };
            rows(from, if gap == scouts { size.y } else { start_of(gap + 1) })
        };
        let (gaps, cost): (Vec<Rect>, f64) = ((0..=scouts).map(gap).collect(), worst.unwrap_or(FEARED_COST));
        if cost * pixels_in(self.area) < PARTS_WORTH_JOINING * self.part.as_secs_f64() {
            self.spent += draw(Part { rects: &gaps, forecast: Duration::ZERO })?.saturating_sub(self.overhead);
            return Some(());
        }
        gaps.into_iter().try_for_each(|gap| self.fill(gap, cost, draw).map(drop))
    }

    /// Starts from a guess at the seconds that a pixel takes, and returns the most that it found.
    fn fill(&mut self, Rect { origin, size }: Rect, mut cost: f64, draw: &mut Draw) -> Option<f64> {
        let (mut at, mut worst) = (IVec2::ZERO, LEAST_COST);
        let block = self.grain.block;
        let seconds = self.part.max(2 * self.overhead).as_secs_f64();
        while at.y < size.y {
            let pixels = ((seconds / cost) as i32).max(self.grain.least_pixels);
            let whole_rows = if at.x == 0 { self.in_blocks(pixels / size.x) } else { 0 };
            let wanted =
                if whole_rows > 0 { ivec2(size.x, whole_rows) } else { ivec2(self.in_blocks(pixels / block), block) };
            let rect = Rect { origin: origin + at, size: wanted.min(size - at) };
            let pixels = pixels_in(rect);
            let took = draw(Part { rects: &[rect], forecast: self.forecast() })?.saturating_sub(self.overhead);
            (self.spent, self.pixels_done) = (self.spent + took, self.pixels_done + pixels);
            worst = worst.max(took.as_secs_f64() / pixels);
            cost = (took.as_secs_f64() / pixels).max(cost / 2.0).max(LEAST_COST);
            at = if at.x + rect.size.x < size.x { at + ivec2(rect.size.x, 0) } else { ivec2(0, at.y + rect.size.y) };
        }
        Some(worst)
    }

    fn forecast(&self) -> Duration {
        let left = pixels_in(self.area) - self.pixels_done;
        self.spent.mul_f64(left / self.pixels_done.max(1.0))
    }
}

fn pixels_in(rect: Rect) -> f64 {
    f64::from(rect.size.x) * f64::from(rect.size.y)
}

#[cfg(test)]
mod tests {
    use super::*;

    const FINE: Grain = Grain { block: 4, least_pixels: 512 };
    const PART: Duration = Duration::from_millis(20);

    /// The time of each part, where `cost` gives the seconds of a pixel. Every pixel must be in just one.
    fn cut(area: Rect, grain: Grain, overhead: f64, cost: impl Fn(IVec2) -> f64) -> Vec<f64> {
        let (mut drawn, mut times) = (vec![0; area.size.element_product() as usize], Vec::new());
        Cutter::new(area, PART, grain).unwrap().cover(SCOUTS, &mut |Part { rects, .. }| {
            assert!(rects.iter().all(|rect| rect.origin % grain.block == IVec2::ZERO));
            let pixels = rects.iter().flat_map(|&Rect { origin, size }| {
                (0..size.y).flat_map(move |y| (0..size.x).map(move |x| origin + ivec2(x, y)))
            });
            let pixels = pixels.map(|pixel| pixel - area.origin).inspect(|pixel| {
                assert!(pixel.cmpge(IVec2::ZERO).all() && pixel.cmplt(area.size).all());
                drawn[(pixel.y * area.size.x + pixel.x) as usize] += 1;
            });
            times.push(overhead + pixels.map(&cost).sum::<f64>());
            Some(Duration::from_secs_f64(times[times.len() - 1]))
        });
        assert!(drawn.iter().all(|&count| count == 1));
        times
    }

    const PICTURE: Rect = Rect { origin: IVec2::ZERO, size: ivec2(800, 600) };

    #[test]
    fn a_slow_scene_under_a_quick_sky_has_no_long_part() {
        let is_scene = |pixel: IVec2| pixel.distance_squared(ivec2(400, 250)) < 200 * 200;
        let times = cut(PICTURE, FINE, 1e-4, |pixel| if is_scene(pixel) { 8e-5 } else { 1e-8 });
        assert!(times.iter().sum::<f64>() > 10.0);
        let longest = times.into_iter().fold(0.0, f64::max);
        assert!(longest < 0.2, "{longest}");
    }

    #[test]
    fn a_quick_draw_has_few_parts_and_one_with_costly_vertices_fewer() {
        assert!(cut(PICTURE, FINE, 1e-4, |_| 1e-8).len() <= 12);
        assert!(cut(PICTURE, FINE, 0.03, |_| 1e-8).len() <= 6);
    }

    #[test]
    fn any_area_is_covered_once() {
        let mut random = fastrand::Rng::with_seed(16);
        for _ in 0..40 {
            let area = Rect {
                origin: ivec2(64 * random.i32(0..3), 64),
                size: ivec2(random.i32(130..300), random.i32(130..300)),
            };
            let cost = 10f64.powi(random.i32(-9..-2));
            let grain = if random.bool() { FINE } else { Grain { block: 64, least_pixels: 8192 } };
            cut(area, grain, 0.002 * random.f64(), |pixel| cost * f64::from(pixel.x % 7));
        }
    }
}
