//! The texels around the mouse, enlarged, and the exact values under it.

use glam::{IVec2, UVec2, Vec2, ivec2};

use crate::host::inspect::capture::TargetImage;
use crate::host::inspect::names::number;
use crate::host::inspect::preview::{Decoding, Look};
use crate::host::inspect::texels::describe_texel;
use crate::host::window::gui::{Ui, mark, theme};

const REACH: i32 = 6;
const CELL_PIXELS: f32 = 11.0;

/// `look` has its range filled in.
pub fn draw(ui: Ui, magnified: &TargetImage, look: Look, texel: UVec2, others: &[TargetImage]) {
    let _tooltip = ui.begin_tooltip();
    enlarged(ui, magnified, look, texel);
    let _font = ui.push_font(ui.fonts.mono);
    ui.text_colored(theme::DIM, format!("x {}, y {} from the bottom left", texel.x, texel.y));

    let others =
        others.iter().filter(|other| other.name != magnified.name && other.texels.size() == magnified.texels.size());
    let images: Vec<&TargetImage> = [magnified].into_iter().chain(others).collect();
    let name_width = images.iter().map(|image| image.name.len()).max().unwrap_or(0);
    for image in images {
        let value = describe_texel(&image.texels, texel.x, texel.y);
        ui.text(format!("{:name_width$}", image.name));
        ui.same_line();
        ui.text_colored(theme::GOOD, &value);
        mark(&ui, format_args!("{} at {},{} = {value}", image.name, texel.x, texel.y));
        if image.name == magnified.name && look.decoding != Decoding::Stored {
            let decoded = look.decoding.decode(&image.texels, texel.x, texel.y).to_array().map(number);
            let count = if image.is_depth { 1 } else { 4 };
            ui.text_colored(theme::CODE, format!("{:name_width$} = {}", "", decoded[..count].join(", ")));
        }
    }
}

fn enlarged(ui: Ui, image: &TargetImage, look: Look, texel: UVec2) {
    let (corner, cell) = (Vec2::from(ui.cursor_screen_pos()), (CELL_PIXELS * ui.scale).round());
    let square = |offset: IVec2| {
        let from = corner + ivec2(REACH + offset.x, REACH - offset.y).as_vec2() * cell;
        [from.to_array(), (from + cell).to_array()]
    };
    let draw_list = ui.get_window_draw_list();
    for offset in (-REACH..=REACH).flat_map(|y| (-REACH..=REACH).map(move |x| ivec2(x, y))) {
        let at = UVec2::try_from(texel.as_ivec2() + offset).ok().filter(|at| at.cmplt(image.texels.size()).all());
        if let (Some(at), Some(range)) = (at, look.range) {
            let ([from, to], [r, g, b]) = (square(offset), look.color(&image.texels, range, at.x, at.y));
            draw_list.add_rect(from, to, imgui::ImColor32::from_rgb(r, g, b)).filled(true).build();
        }
    }
    let [from, to] = square(IVec2::ZERO);
    draw_list.add_rect(from, to, theme::WELL).thickness(3.0 * ui.scale).build();
    draw_list.add_rect(from, to, theme::TEXT).build();
    ui.dummy([(2 * REACH + 1) as f32 * cell; 2]);
}
