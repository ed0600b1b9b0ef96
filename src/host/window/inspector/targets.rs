//! Thumbnails of the demo's named textures, and the choice of one for the large view.

use std::collections::HashMap;
use std::rc::Rc;
use std::time::{Duration, Instant};

use glam::{IVec2, UVec2, Vec2, vec2};

use super::viewer::Viewer;
use crate::host::inspect::capture::TargetImage;
use crate::host::inspect::names::enum_name;
use crate::host::inspect::preview::Look;
use crate::host::inspect::texels::{NamedTexture, Slice, TextureInfo, named_textures};
use crate::host::player::Player;
use crate::host::window::gui::{GuiImage, Ui, theme};
use crate::host::window::trace::mark;

const THUMBNAIL: Vec2 = vec2(142.0, 100.0);
/// Reading every target in every frame would slow a moving demo down.
const THUMBNAIL_LIFE: Duration = Duration::from_millis(400);
const FACES: [&str; 6] = ["+X", "-X", "+Y", "-Y", "+Z", "-Z"];

#[derive(Default)]
pub struct TargetsTab {
    selected: Option<String>,
    slice: Slice,
    thumbnails: HashMap<String, Thumbnail>,
    /// What has been read from the current frame.
    read: Vec<(Slice, TargetImage)>,
}

struct Thumbnail {
    image: Option<GuiImage>,
    generation: u64,
    made: Instant,
}

impl TargetsTab {
    pub fn forget_texels(&mut self) {
        self.read.clear();
    }

    pub fn selected_image(&mut self, player: &Player) -> Option<TargetImage> {
        let texture = named_textures(player.gl()).into_iter().find(|it| Some(&it.name) == self.selected.as_ref())?;
        self.slice.level = self.slice.level.clamp(0, texture.info.levels - 1);
        self.slice.layer = self.slice.layer.clamp(0, texture.info.layers_at(self.slice.level) - 1);
        self.image(player, &texture, self.slice)
    }

    /// Every target that has a texel for each of the picture's or the selected target's.
    pub fn images_of_size(&mut self, player: &Player, size: UVec2) -> Vec<TargetImage> {
        let mut images = Vec::new();
        for texture in named_textures(player.gl()).iter().filter(|it| it.info.size.as_uvec2() == size) {
            let slice = Slice { layer: self.slice.layer.min(texture.info.layers - 1), ..Slice::default() };
            images.extend(self.image(player, texture, slice));
            if texture.info.has_stencil && texture.info.has_depth {
                images.extend(self.image(player, texture, Slice { stencil: true, ..slice }));
            }
        }
        images
    }

    fn image(&mut self, player: &Player, texture: &NamedTexture, slice: Slice) -> Option<TargetImage> {
        let name = if slice.stencil { format!("{} (stencil)", texture.name) } else { texture.name.clone() };
        if let Some((_, image)) = self.read.iter().find(|(read, image)| *read == slice && image.name == name) {
            return Some(image.clone());
        }
        let texels = Rc::new(player.read(&texture.info, slice).ok()?);
        let image = TargetImage { name, texels, is_depth: texture.info.has_depth && !slice.stencil };
        // Other levels and layers of it are not worth their memory.
        self.read.retain(|(_, old)| old.name != image.name);
        self.read.push((slice, image.clone()));
        Some(image)
    }

    pub fn draw(&mut self, ui: Ui, viewer: &mut Viewer, player: &Player, generation: u64, clock_runs: bool) {
        let textures = named_textures(player.gl());
        let selected = textures.iter().find(|texture| Some(&texture.name) == self.selected.as_ref());
        match (selected, self.selected_image(player)) {
            (Some(texture), Some(image)) => {
                ui.heading(&texture.name);
                ui.same_line();
                ui.hint(format!(
                    "{}, {}×{}",
                    enum_name(texture.info.format),
                    image.texels.size().x,
                    image.texels.size().y
                ));
                self.slice_controls(ui, &texture.info);
                viewer.controls(ui, &image, player.camera(IVec2::ONE));
            }
            _ => ui.hint("Click a target to see it in the picture's place. Hover there for exact values."),
        }
        ui.separator();

        let is_moving = clock_runs && player.is_animated();
        ui.child_window("thumbnails").build(|| {
            for (index, texture) in textures.iter().enumerate() {
                if index > 0 {
                    ui.flow(THUMBNAIL.x * ui.scale);
                }
                let _id = ui.push_id_usize(index);
                let is_current =
                    |it: &Thumbnail| it.generation == generation || is_moving && it.made.elapsed() < THUMBNAIL_LIFE;
                let is_visible = ui.is_cursor_rect_visible((THUMBNAIL * ui.scale).to_array());
                if is_visible && !self.thumbnails.get(&texture.name).is_some_and(is_current) {
                    let thumbnail =
                        Thumbnail { image: paint_thumbnail(ui, player, texture), generation, made: Instant::now() };
                    self.thumbnails.insert(texture.name.clone(), thumbnail);
                }
                self.tile(ui, texture);
            }
        });
    }

    fn slice_controls(&mut self, ui: Ui, info: &TextureInfo) {
        let _width = ui.push_item_width(190.0 * ui.scale);
        if info.levels > 1 {
            ui.slider("level", 0, info.levels - 1, &mut self.slice.level);
            mark(&ui, "level");
        }
        if info.target == glow::TEXTURE_CUBE_MAP {
            let faces: Vec<(&str, i32)> = FACES.into_iter().zip(0..).collect();
            self.slice.layer = ui.pick(&self.slice.layer, &faces).unwrap_or(self.slice.layer);
            ui.hint("A cube map's sides are stored top row first, so they show upside down.");
        } else if info.layers > 1 {
            ui.slider("layer", 0, info.layers - 1, &mut self.slice.layer);
            mark(&ui, "layer");
        }
        if info.has_depth && info.has_stencil {
            ui.checkbox("stencil", &mut self.slice.stencil);
            mark(&ui, "stencil");
        }
    }

    fn tile(&mut self, ui: Ui, NamedTexture { name, info }: &NamedTexture) {
        let (corner, room) = (Vec2::from(ui.cursor_screen_pos()), THUMBNAIL * ui.scale);
        let size = room + Vec2::Y * ui.text_line_height_with_spacing();
        let is_selected = self.selected.as_ref() == Some(name);
        if ui.invisible_button("tile", size.to_array()) {
            (self.selected, self.slice) = ((!is_selected).then(|| name.clone()), Slice::default());
        }
        mark(&ui, format_args!("target {name}"));
        let TextureInfo { size: IVec2 { x, y }, levels, layers, .. } = *info;
        ui.help(format!("{name}\n{}, {x}×{y}\nlevels: {levels}, layers: {layers}", enum_name(info.format)));

        let (from, to) = (corner.to_array(), (corner + room).to_array());
        ui.get_window_draw_list().add_rect(from, to, theme::WELL).filled(true).build();
        if let Some(image) = self.thumbnails.get(name).and_then(|thumbnail| thumbnail.image.as_ref()) {
            image.draw_fitted(&ui, corner, room);
        }
        let draw_list = ui.get_window_draw_list();
        draw_list.add_rect(from, to, if is_selected { theme::ACCENT } else { theme::LINE }).build();
        draw_list.with_clip_rect_intersect(from, (corner + size).to_array(), || {
            draw_list.add_text(
                [corner.x, corner.y + room.y + ui.scale],
                if is_selected { theme::ACCENT } else { theme::TEXT },
                name,
            );
        });
    }
}

fn paint_thumbnail(ui: Ui, player: &Player, texture: &NamedTexture) -> Option<GuiImage> {
    let texels = player.read(&texture.info, Slice::default()).ok()?;
    GuiImage::new(player.gl(), &Look::default().paint(&texels, (2.0 * THUMBNAIL.x * ui.scale) as u32)).ok()
}
