//! What a library knows of the passes of a sandbox.

use super::Library;
use crate::kit::foreign::{Canvas, Dialect, Medium, Toy};
use crate::kit::glsl::Stage;
use crate::kit::media::TabKind;
use crate::kit::shader::brought::{BUFFERS, ChannelSampler, channel_samplers};
use crate::kit::shader::expanded::{Expanded, Foreign};

impl Library {
    pub(super) fn find_samplers(&mut self) {
        let of_pass = |(tab, pass)| {
            let slot = match tab {
                TabKind::Buffer(index) => self.slot(&BUFFERS[index]),
                _ => self.slots.iter().find(|slot| slot.spec.canvas.is_some()),
            };
            Some(channel_samplers(slot?.program.as_ref()?, &self.toy, tab, pass))
        };
        self.samplers = self.toy.passes().filter_map(of_pass).flatten().collect();
    }

    /// The passes of a sandbox.
    pub fn toy(&self) -> &Toy {
        &self.toy
    }

    /// Those that a sandbox's programs use.
    pub fn samplers(&self) -> &[ChannelSampler] {
        &self.samplers
    }

    pub fn reads(&self, is_wanted: impl Fn(&Medium) -> bool) -> bool {
        self.samplers.iter().any(|sampler| is_wanted(&sampler.channel.medium))
    }

    /// Shadertoy never clears its picture, so a pixel that the Image pass discards keeps what it had.
    pub fn keeps_discarded_pixels(&self) -> bool {
        let image = self.slots.iter().find(|slot| slot.spec.canvas == Some(Canvas::Picture));
        let stage = image.and_then(|slot| slot.program.as_ref()?.stage(Stage::Fragment));
        stage
            .and_then(|stage| stage.expanded.foreign.as_ref())
            .is_some_and(|it| it.dialect == Dialect::Shadertoy && it.discards)
    }

    /// Whether the picture depends on the frames before it.
    pub fn has_history(&self) -> bool {
        self.reads(|medium| matches!(medium, Medium::Buffer(_) | Medium::LastFrame)) || self.keeps_discarded_pixels()
    }

    /// Whether or not they have built.
    pub fn foreign_stages(&self) -> impl Iterator<Item = (&Expanded, &Foreign)> {
        self.slots.iter().flat_map(|slot| &slot.stages).filter_map(|stage| Some((stage, stage.foreign.as_ref()?)))
    }
}
