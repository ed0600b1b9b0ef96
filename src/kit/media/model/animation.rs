//! Keyframes.

use glam::{Quat, Vec4};

#[derive(Clone, Debug, PartialEq)]
pub struct Animation {
    pub name: String,
    pub channels: Vec<Channel>,
}

/// How one property of one node changes.
#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    pub node: usize,
    pub property: Property,
    pub interpolation: Interpolation,
    /// Seconds, rising. There is at least one.
    pub times: Vec<f32>,
    /// Equally many for each time. A spline has a slope before and after each value.
    pub values: Vec<f32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Translation,
    Rotation,
    Scale,
    MorphWeights,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interpolation {
    Step,
    Linear,
    CubicSpline,
}

impl Animation {
    pub fn duration(&self) -> f32 {
        self.channels.iter().filter_map(|channel| channel.times.last().copied()).fold(0.0, f32::max)
    }

    /// The moment that is shown after so many seconds of playing in a loop.
    pub fn looped(&self, seconds: f32) -> f32 {
        if self.duration() > 0.0 { seconds.rem_euclid(self.duration()) } else { 0.0 }
    }
}

impl Channel {
    pub(super) fn value_at(&self, time: f32) -> Vec<f32> {
        let passed = self.times.partition_point(|&key| key <= time);
        let (before, after) = (passed.saturating_sub(1), passed.min(self.times.len() - 1));
        let span = self.times[after] - self.times[before];
        let t = if span > 0.0 { (time - self.times[before]) / span } else { 0.0 };
        let width = self.values.len() / self.times.len();
        let [from, to] = [before, after].map(|key| &self.values[key * width..][..width]);
        match self.interpolation {
            Interpolation::Step => from.to_vec(),
            Interpolation::Linear if self.property == Property::Rotation => {
                unit_rotation(from).slerp(unit_rotation(to), t).to_array().into()
            }
            Interpolation::Linear => from.iter().zip(to).map(|(from, to)| from + t * (to - from)).collect(),
            Interpolation::CubicSpline => {
                let (width, rest) = (width / 3, 1.0 - t);
                let hermite = |at: usize| {
                    let (start, leaving) = (from[width + at], span * from[2 * width + at]);
                    let (end, arriving) = (to[width + at], span * to[at]);
                    rest * rest * (start + t * (2.0 * start + leaving)) + t * t * (end + rest * (2.0 * end - arriving))
                };
                (0..width).map(hermite).collect()
            }
        }
    }
}

pub(super) fn unit_rotation(numbers: &[f32]) -> Quat {
    Vec4::from_slice(numbers).try_normalize().map_or(Quat::IDENTITY, Quat::from_vec4)
}
