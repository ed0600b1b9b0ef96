//! glTF's keyframes.

use anyhow::{Context, Result, bail, ensure};
use gltf::json::validation::Checked::Valid;
use gltf::json::{self, Index, animation};

use super::accessor::Accessor;
use super::buffers::Buffers;
use super::get;
use crate::kit::media::limits::MAX_KEYFRAME_NUMBERS;
use crate::kit::media::model::animation::{Animation, Channel, Interpolation, Property};

/// A model is still worth seeing without an animation, so a failure is only a notice.
pub(super) fn read(buffers: &Buffers, notices: &mut Vec<String>) -> Vec<Animation> {
    let mut reader = Reader { buffers, numbers_left: MAX_KEYFRAME_NUMBERS };
    let mut animations = Vec::new();
    for (number, json) in buffers.root.animations.iter().enumerate().filter(|(_, it)| !it.channels.is_empty()) {
        match json.channels.iter().map(|channel| reader.channel(json, channel)).collect() {
            Ok(channels) => animations.push(Animation { name: json.name.clone().unwrap_or_default(), channels }),
            Err(cause) => notices.push(format!("animation {number} is left out: {cause:#}")),
        }
    }
    animations
}

struct Reader<'a> {
    buffers: &'a Buffers<'a>,
    numbers_left: usize,
}

impl Reader<'_> {
    fn channel(&mut self, json: &json::Animation, channel: &animation::Channel) -> Result<Channel> {
        get(self.buffers.root, channel.target.node, "node")?;
        let sampler = json.samplers.get(channel.sampler.value()).context("a channel has no sampler")?;
        let (interpolation, per_key) = match sampler.interpolation {
            Valid(animation::Interpolation::Step) => (Interpolation::Step, 1),
            Valid(animation::Interpolation::CubicSpline) => (Interpolation::CubicSpline, 3),
            _ => (Interpolation::Linear, 1),
        };
        let times = self.numbers::<1>(sampler.input)?;
        ensure!(!times.is_empty() && times.is_sorted(), "its times do not rise");
        let keys = times.len() * per_key;
        let (property, values, width) = match channel.target.path {
            Valid(animation::Property::Translation) => (Property::Translation, self.numbers::<3>(sampler.output)?, 3),
            Valid(animation::Property::Rotation) => (Property::Rotation, self.numbers::<4>(sampler.output)?, 4),
            Valid(animation::Property::Scale) => (Property::Scale, self.numbers::<3>(sampler.output)?, 3),
            Valid(animation::Property::MorphTargetWeights) => {
                let values = self.numbers::<1>(sampler.output)?;
                let targets = values.len() / keys;
                (Property::MorphWeights, values, targets)
            }
            _ => bail!("it moves something unknown"),
        };
        ensure!(values.len() == keys * width, "its times and its values differ in number");
        Ok(Channel { node: channel.target.node.value(), property, interpolation, times, values })
    }

    fn numbers<const N: usize>(&mut self, index: Index<json::Accessor>) -> Result<Vec<f32>> {
        let accessor = Accessor::<N>::new(self.buffers, index)?;
        let left = self.numbers_left.checked_sub(N * accessor.count);
        self.numbers_left = left.with_context(|| format!("it is past the limit of {MAX_KEYFRAME_NUMBERS} numbers"))?;
        let numbers: Vec<f32> = (0..accessor.count).flat_map(|at| accessor.floats(at)).collect();
        ensure!(numbers.iter().all(|number| number.is_finite()), "a keyframe is NaN or infinite");
        Ok(numbers)
    }
}
