//! What a run leaves to be looked at, and where two runs part.

use glam::{IVec2, ivec2};
use image::RgbImage;

use super::check::Tolerance;
use crate::host::debug::number_text;
use crate::host::inspect::preview::{Look, Range};
use crate::host::inspect::texels::{Data, Texels};
use crate::kit::glsl::Scalar;

/// A list, or a small table, has no edge that could move.
const LEAST_IMAGE: usize = 1000;

/// One input, and what came of it.
#[derive(Clone)]
pub struct Seen {
    /// Such as "size 96x64, radius=3".
    pub input: String,
    pub grids: Vec<Grid>,
}

/// An image, or as one row a buffer or some state.
#[derive(Clone)]
pub struct Grid {
    pub name: String,
    pub texels: Texels,
    pub shape: Shape,
    /// Those that count. A picture's alpha does not.
    pub channels: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Image,
    List,
    /// One value, 0 or 1. The grid's name is the claim.
    Truth,
}

pub struct Difference {
    /// Indices of the runs, and of their grids.
    pub input: usize,
    pub grid: usize,
    /// `None` in a list, or if the two are not even of one shape.
    pub pixel: Option<IVec2>,
    pub sentence: String,
}

pub fn first_difference(yours: &[Seen], goal: &[Seen], tolerance: Tolerance) -> Option<Difference> {
    goal.iter().enumerate().find_map(|(input, seen)| {
        seen.grids.iter().enumerate().find_map(|(grid, wanted)| {
            let (pixel, sentence) = match yours.get(input).and_then(|it| it.grids.get(grid)) {
                Some(got) => got.differs_from(wanted, tolerance)?,
                None => (None, format!("there is no {}", wanted.name)),
            };
            Some(Difference { input, grid, pixel, sentence })
        })
    })
}

impl Grid {
    fn numbers(&self, at: IVec2) -> impl Iterator<Item = f64> {
        let words = self.texels.words(at.x as u32, at.y as u32).into_iter().take(self.channels);
        words.map(|word| match self.texels.data {
            Data::Float(_) => f32::from_bits(word).into(),
            Data::Signed(_) => (word as i32).into(),
            _ => word.into(),
        })
    }

    fn text(&self, at: IVec2) -> String {
        let scalar = if matches!(self.texels.data, Data::Float(_)) { Scalar::Float } else { Scalar::Int };
        let list = self.numbers(at).map(|number| number_text(number, scalar)).collect::<Vec<_>>().join(", ");
        if self.channels > 1 { format!("({list})") } else { list }
    }

    fn differs_from(&self, goal: &Self, tolerance: Tolerance) -> Option<(Option<IVec2>, String)> {
        let (name, size) = (&goal.name, goal.texels.size().as_ivec2());
        if self.texels.size() != goal.texels.size() {
            let extent = |it: &Self| {
                if it.shape != Shape::Image {
                    format!("{} values", it.texels.size().x)
                } else {
                    format!("{}x{}", it.texels.size().x, it.texels.size().y)
                }
            };
            return Some((None, format!("{name} has {}, and should have {}", extent(self), extent(goal))));
        }
        let excess = |(got, wanted): (f64, f64)| match goal.texels.data {
            _ if got == wanted || got.is_nan() && wanted.is_nan() => 0.0,
            _ if !got.is_finite() || !wanted.is_finite() => f64::MAX,
            Data::Float(_) => (got - wanted).abs() - tolerance.floats * wanted.abs().max(1.0),
            Data::Normalized(_) => (got - wanted).abs() - tolerance.steps,
            _ => (got - wanted).abs() - tolerance.integers,
        };
        let place = |index: usize| ivec2(index as i32 % size.x, index as i32 / size.x);
        let excess_at =
            |index| self.numbers(place(index)).zip(goal.numbers(place(index))).map(excess).fold(0.0, f64::max);
        let excesses: Vec<f64> = (0..size.element_product() as usize).map(excess_at).collect();
        let wrong: Vec<usize> = (0..excesses.len()).filter(|&index| excesses[index] > 0.0).collect();
        let allowed = if goal.shape != Shape::Image || excesses.len() < LEAST_IMAGE {
            0.0
        } else {
            tolerance.outliers * excesses.len() as f64
        };
        if wrong.len() as f64 <= allowed {
            return None;
        }
        if goal.shape != Shape::Image {
            let at = place(wrong[0]);
            if goal.shape == Shape::Truth {
                let expects = if goal.numbers(at).all(|truth| truth != 0.0) { "expects" } else { "does not expect" };
                return Some((None, format!("the check {expects} that {name}")));
            }
            let which = if size.x > 1 { format!("value {} of {name}", at.x) } else { name.clone() };
            return Some((None, format!("{which} is {}, and should be {}", self.text(at), goal.text(at))));
        }
        // The middle of a wrong patch says more than its edge.
        let is_wrong = |at: IVec2| {
            at.cmpge(IVec2::ZERO).all() && at.cmplt(size).all() && excesses[(at.y * size.x + at.x) as usize] > 0.0
        };
        let company = |index: usize| (0..9).filter(|it| is_wrong(place(index) + ivec2(it % 3 - 1, it / 3 - 1))).count();
        let at = place(wrong.iter().copied().max_by_key(|&index| (company(index), excesses[index].to_bits()))?);
        let unit = if matches!(goal.texels.data, Data::Normalized(_)) { " out of 255" } else { "" };
        let (got, wanted, count, all) = (self.text(at), goal.text(at), wrong.len(), excesses.len());
        Some((
            Some(at),
            format!(
                "pixel ({}, {}) of {name} is {got}, and should be {wanted}{unit}. {count} of {all} pixels are off",
                at.x, at.y
            ),
        ))
    }

    /// In the range that suits `goal`, so that the two can be set side by side.
    pub fn paint_like(&self, goal: &Self) -> RgbImage {
        let range: Range = Look::default().fitted_range(&goal.texels);
        Look { range: Some(range), ..Look::default() }.paint(&self.texels, 1024)
    }
}
