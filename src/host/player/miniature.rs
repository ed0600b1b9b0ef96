//! An image demo on a smaller copy of its image. A smaller picture alone would spare it no work.

use anyhow::Result;

use super::view_params::LABELS;
use super::{Drawn, Player, Shot};
use crate::kit::{Effort, Inputs};

pub struct Miniature {
    pub player: Player,
    /// The level of the image's pyramid that has its size.
    level: u32,
}

impl Player {
    /// With today's settings. It is `earlier`, if that has the level; the shaders and inputs must then be the same.
    pub fn miniature(&mut self, level: u32, earlier: Option<Miniature>) -> Result<Miniature> {
        let mut player = match earlier.filter(|it| it.level == level) {
            Some(earlier) => earlier.player,
            None => {
                let full = self.image()?;
                let image = Some(full.sampled(full.size_at_level(level)).into());
                self.pinned_copy_on(Inputs { image, ..self.inputs().clone() })
            }
        };
        player.settings = self.settings.clone();
        for setting in &mut player.settings.all {
            setting.set(setting.param.for_image_at_level(&setting.value, level));
        }
        // A caption would give the miniature's sizes as the image's.
        player.settings.change_view(LABELS, |_: bool| false);
        // The picture has to come back even if a drag ends where it began.
        self.drawn = self.drawn.take().map(|drawn| Drawn { is_overdrawn: true, ..drawn });
        Ok(Miniature { player, level })
    }
}

impl Miniature {
    pub fn draw(&mut self, shot: Shot) -> Result<()> {
        self.player.draw(shot, Effort::Interactive, &mut |_| {})
    }
}
