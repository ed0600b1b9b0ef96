//! The named texture that is in the large view, and the texels that have been read from this frame.

use std::cell::RefCell;
use std::rc::Rc;

use glam::UVec2;

use crate::host::inspect::capture::TargetImage;
use crate::host::inspect::textures::{NamedTexture, Slice, named_textures};
use crate::host::player::Player;

#[derive(Default)]
pub struct TargetsTab {
    pub selected: Option<String>,
    pub slice: Slice,
    read: RefCell<Vec<(Slice, TargetImage)>>,
}

impl TargetsTab {
    pub fn forget_texels(&mut self) {
        self.read.get_mut().clear();
    }

    pub fn selected_image(&self, player: &Player) -> Option<TargetImage> {
        let texture = named_textures(player.gl()).into_iter().find(|it| Some(&it.name) == self.selected.as_ref())?;
        let level = self.slice.level.clamp(0, texture.info.levels - 1);
        let layer = self.slice.layer.clamp(0, texture.info.layers_at(level) - 1);
        self.image(player, &texture, Slice { level, layer, ..self.slice })
    }

    /// Every target that has a texel for each of the picture's or the selected target's.
    pub fn images_of_size(&self, player: &Player, size: UVec2) -> Vec<TargetImage> {
        let mut images = Vec::new();
        for texture in named_textures(player.gl()).iter().filter(|it| it.info.size.as_uvec2() == size) {
            let slice = Slice { layer: self.slice.layer.clamp(0, texture.info.layers - 1), ..Slice::default() };
            images.extend(self.image(player, texture, slice));
            if texture.info.has_stencil && texture.info.has_depth {
                images.extend(self.image(player, texture, Slice { stencil: true, ..slice }));
            }
        }
        images
    }

    fn image(&self, player: &Player, texture: &NamedTexture, slice: Slice) -> Option<TargetImage> {
        let name = if slice.stencil { format!("{} (stencil)", texture.name) } else { texture.name.clone() };
        let mut read = self.read.borrow_mut();
        if let Some((_, image)) = read.iter().find(|(read, image)| *read == slice && image.name == name) {
            return Some(image.clone());
        }
        let texels = Rc::new(player.read(&texture.info, slice).ok()?);
        let image = TargetImage { name, texels, is_depth: texture.info.has_depth && !slice.stencil };
        // Other levels and layers of it are not worth their memory.
        read.retain(|(_, old)| old.name != image.name);
        read.push((slice, image.clone()));
        Some(image)
    }
}
