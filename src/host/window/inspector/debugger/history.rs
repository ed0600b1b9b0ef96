//! The draws that covered the pixel, and the fragments of one.

use imgui::StyleColor;

use super::swatch;
use crate::host::debug::{Change, Outcome, Spot, number_text};
use crate::host::inspect::texels::{Data, Texels, describe_texel};
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::inspector::debugger::{Answer, Question, View};
use crate::kit::glsl::Scalar;

/// A longer history scrolls.
const VISIBLE_DRAWS: usize = 4;

fn color_of(outcome: Outcome) -> theme::Color {
    if outcome == Outcome::Written { theme::GOOD } else { theme::ERROR }
}

pub fn draw(ui: Ui, spot: &Spot, answer: &Answer, next: &mut Question) {
    ui.heading(format!("Pixel {}, {}", spot.pixel.x, spot.pixel.y));
    mark(&ui, format_args!("pixel {},{}", spot.pixel.x, spot.pixel.y));
    ui.same_line();
    ui.hint(format!("from the bottom left of {}×{}", spot.target_size.x, spot.target_size.y));
    let covering = &answer.history.covering;
    if covering.is_empty() {
        let is_drawn_to = answer.history.draws.iter().any(|draw| draw.target_size == Some(spot.target_size));
        return ui.hint(if is_drawn_to { "No draw covers it." } else { "No draw goes to a target of that size." });
    }
    let height = covering.len().min(VISIBLE_DRAWS) as f32 * ui.text_line_height_with_spacing();
    ui.child_window("history").size([0.0, height]).build(|| {
        for row in covering {
            let label = format!("{}  {}###{0}", row.draw, answer.history.draws[row.draw].pass);
            if ui.selectable_config(label).selected(answer.draw == Some(row.draw)).build() {
                (next.draw, next.view) = (Some(row.draw), View::default());
            }
            mark(&ui, format_args!("draw {}: {}", row.draw, row.sentence));
            ui.help(&row.sentence);
            ui.same_line_with_pos(
                (0.27 * ui.window_size()[0])
                    .max(ui.calc_text_size(&answer.history.draws[row.draw].pass)[0] + 40.0 * ui.scale),
            );
            ui.text_colored(color_of(row.outcome), ui.shortened(&row.sentence, ui.content_region_avail()[0]));
        }
    });
    let _font = ui.push_font(ui.fonts.mono);
    covering.iter().filter(|it| Some(it.draw) == answer.draw).flat_map(|it| &it.changes).for_each(|it| change(ui, it));
}

fn change(ui: Ui, Change { name, is_color, before, after }: &Change) {
    let number = |channel: f32| number_text(channel.into(), Scalar::Float);
    let value = |texels: &Texels| {
        let text = match texels.data {
            Data::Float(_) if *is_color => texels.get(0, 0).to_array().map(number)[..texels.channels()].join(", "),
            _ => describe_texel(texels, 0, 0),
        };
        ui.flow(ui.calc_text_size(&text)[0] + 20.0 * ui.scale);
        if *is_color && matches!(texels.data, Data::Normalized(_) | Data::Float(_)) {
            swatch(ui, texels.get(0, 0).truncate().to_array());
        }
        ui.text_colored(theme::CODE, &text);
        ui.help(describe_texel(texels, 0, 0));
    };
    ui.text_colored(theme::DIM, format!("{name:8}"));
    value(before);
    if before.words(0, 0) != after.words(0, 0) {
        ui.same_line();
        ui.text("→");
        value(after);
    }
}

pub fn choose_fragment(ui: Ui, answer: &Answer, chosen: &mut Option<usize>) {
    let Some(trace) = answer.traced.as_ref().map(|it| &it.trace).filter(|trace| trace.fragments.len() > 1) else {
        return;
    };
    let Some(current) = trace.fragments.get(trace.fragment) else { return };
    ui.flow(150.0 * ui.scale);
    ui.set_next_item_width(-1.0);
    let title = format!("fragment {} of {} here", trace.fragment + 1, trace.fragments.len());
    match ui.begin_combo("##fragment", title) {
        None => mark(&ui, "choose fragment"),
        Some(_list) => {
            for (index, fragment) in trace.fragments.iter().enumerate() {
                let triangle = fragment.primitive.map(|it| format!("primitive {it}, ")).unwrap_or_default();
                let label = format!("{triangle}depth {:.5}: {}###{index}", fragment.depth, fragment.sentence);
                let _color = ui.push_style_color(StyleColor::Text, color_of(fragment.outcome));
                if ui.selectable_config(label).selected(index == trace.fragment).build() {
                    *chosen = Some(index);
                }
                mark(&ui, format_args!("fragment {index}"));
            }
        }
    }
    if current.outcome != Outcome::Written {
        ui.wrapped(theme::ERROR, &current.sentence);
    }
}
