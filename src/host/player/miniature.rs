//! An image demo on a smaller copy of its image. A smaller picture alone would spare it no work.

use anyhow::Result;
use glam::IVec2;

use super::{Drawn, Player, Shot};
use crate::kit::{Effort, Inputs};

pub struct Miniature {
    pub player: Player,
    /// Of a side.
    scale: f32,
}

impl Player {
    /// With today's settings. It is `earlier`, if that has the scale; the shaders and inputs must then be the same.
    pub fn miniature(&mut self, scale: f32, earlier: Option<Miniature>) -> Result<Miniature> {
        let mut player = match earlier.filter(|it| it.scale == scale) {
            Some(earlier) => earlier.player,
            None => {
                let full = self.image()?;
                let size = (full.size.as_vec2() * scale).round().as_ivec2().max(IVec2::ONE);
                self.pinned_copy_on(Inputs {
                    image: Some(full.sampled(size.as_uvec2()).into()),
                    ..self.inputs().clone()
                })
            }
        };
        player.settings = self.settings.clone();
        for setting in &mut player.settings.all {
            setting.set(setting.param.for_scaled_image(&setting.value, scale));
        }
        // The picture has to come back even if a drag ends where it began.
        self.drawn = self.drawn.take().map(|drawn| Drawn { is_overdrawn: true, ..drawn });
        Ok(Miniature { player, scale })
    }
}

impl Miniature {
    pub fn draw(&mut self, shot: Shot) -> Result<()> {
        self.player.draw(shot, Effort::Interactive, &mut |_| {})
    }
}
