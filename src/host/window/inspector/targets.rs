//! Thumbnails of the demo's named textures, and the choice of one for the large view.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use glam::{IVec2, Vec2, vec2};

use super::viewer::Viewer;
use crate::host::inspect::names::enum_name;
use crate::host::inspect::preview::Look;
use crate::host::inspect::textures::{NamedTexture, Slice, TextureInfo, named_textures};
use crate::host::player::Player;
use crate::host::window::gui::{GuiImage, Ui, mark, theme};
use crate::host::workbench::inspector::Inspect;
use crate::host::workbench::{Action, Workbench};

const THUMBNAIL: Vec2 = vec2(142.0, 100.0);
/// Reading every target in every frame would slow a moving demo down.
const THUMBNAIL_LIFE: Duration = Duration::from_millis(400);
const FACES: [&str; 6] = ["+X", "-X", "+Y", "-Y", "+Z", "-Z"];

#[derive(Default)]
pub struct Thumbnails {
    thumbnails: HashMap<String, Thumbnail>,
}

struct Thumbnail {
    image: Option<GuiImage>,
    generation: u64,
    made: Instant,
}

impl Thumbnails {
    pub fn draw(&mut self, ui: Ui, viewer: &Viewer, bench: &Workbench, actions: &mut Vec<Action>) {
        let (player, targets, generation) = (&bench.player, &bench.inspector.targets, bench.inspector.generation);
        let textures = named_textures(player.gl());
        let selected = textures.iter().find(|texture| Some(&texture.name) == targets.selected.as_ref());
        match (selected, targets.selected_image(player)) {
            (Some(texture), Some(image)) => {
                ui.heading(&texture.name);
                ui.same_line();
                ui.hint(format!(
                    "{}, {}×{}",
                    enum_name(texture.info.format),
                    image.texels.size().x,
                    image.texels.size().y
                ));
                let slice = slice_controls(ui, &texture.info, targets.slice);
                actions.extend((slice != targets.slice).then_some(Action::Inspect(Inspect::Slice(slice))));
                viewer.controls(ui, &image, bench, actions);
            }
            _ => ui.hint("Click a target to see it in the picture's place. Hover there for exact values."),
        }
        ui.separator();

        let is_moving = bench.is_playing();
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
                let is_selected = targets.selected.as_ref() == Some(&texture.name);
                if self.tile(ui, texture, is_selected) {
                    actions.push(Action::Inspect(Inspect::Target((!is_selected).then(|| texture.name.clone()))));
                }
            }
        });
    }

    /// Returns whether it was clicked.
    fn tile(&self, ui: Ui, NamedTexture { name, info }: &NamedTexture, is_selected: bool) -> bool {
        let (corner, room) = (Vec2::from(ui.cursor_screen_pos()), THUMBNAIL * ui.scale);
        let size = room + Vec2::Y * ui.text_line_height_with_spacing();
        let is_clicked = ui.invisible_button("tile", size.to_array());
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
        is_clicked
    }
}

fn paint_thumbnail(ui: Ui, player: &Player, texture: &NamedTexture) -> Option<GuiImage> {
    let texels = player.read(&texture.info, Slice::default()).ok()?;
    GuiImage::new(player.gl(), &Look::default().paint(&texels, (2.0 * THUMBNAIL.x * ui.scale) as u32)).ok()
}

fn slice_controls(ui: Ui, info: &TextureInfo, mut slice: Slice) -> Slice {
    let _width = ui.push_item_width(190.0 * ui.scale);
    if info.levels > 1 {
        ui.slider("level", 0, info.levels - 1, &mut slice.level);
        mark(&ui, "level");
    }
    if info.target == glow::TEXTURE_CUBE_MAP {
        let faces: Vec<(&str, i32)> = FACES.into_iter().zip(0..).collect();
        slice.layer = ui.pick(&slice.layer, &faces).unwrap_or(slice.layer);
        ui.hint("A cube map's sides are stored top row first, so they show upside down.");
    } else if info.layers > 1 {
        ui.slider("layer", 0, info.layers - 1, &mut slice.layer);
        mark(&ui, "layer");
    }
    if info.has_depth && info.has_stencil {
        ui.checkbox("stencil", &mut slice.stencil);
        mark(&ui, "stencil");
    }
    slice
}
