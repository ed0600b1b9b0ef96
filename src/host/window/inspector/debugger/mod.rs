//! The Debug tab: a pixel's history, the choice of a draw and a stage, and the traced source.

mod history;
mod listing;
mod vertices;

use glam::{UVec2, Vec2, vec2};

use super::viewer::Viewer;
use crate::host::debug::Counts;
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::inspector::Inspect;
use crate::host::workbench::inspector::debugger::{Answer, Debugger, Question, View};
use crate::host::workbench::{Action, Tab, Workbench};
use crate::kit::glsl::Stage;

pub fn draw(ui: Ui, viewer: &Viewer, bench: &Workbench, actions: &mut Vec<Action>) {
    let Debugger { question, answer, .. } = &bench.inspector.debugger;
    let mut next = question.clone();
    match answer.spots.first() {
        Some(spot) => history::draw(ui, spot, answer, &mut next),
        None if question.picked.is_some() && bench.inspector.is_behind(Tab::Debug) => ui.hint("Tracing the pixel…"),
        None => ui.hint(
            "Click a pixel of the picture, to see what drew it and what each line computed there. Or choose a draw.",
        ),
    }
    choose_draw(ui, answer, &mut next);
    if let Some(draw) = answer.draw.map(|draw| &answer.history.draws[draw]) {
        choose_view(ui, &draw.stages, answer, &mut next);
    }
    if let Some(variable) = &question.shown {
        ui.separator();
        if ui.marked_button("Back to the picture") {
            next.shown = None;
        }
        ui.same_line();
        ui.code(
            theme::CODE,
            format!(
                "{} on line {}{}",
                variable.name,
                variable.line,
                if answer.shown.is_some() { "" } else { " is gone" }
            ),
        );
        answer.shown.iter().for_each(|shown| viewer.controls(ui, shown, bench, actions));
    }
    if let Some(failure) = &answer.failure {
        ui.code(theme::ERROR, failure);
        mark(&ui, "cannot trace");
    }
    ui.separator();
    if let Some(table) = &answer.vertices {
        vertices::draw(ui, table, answer.traced.is_some(), &mut next.view);
    }
    match &answer.traced {
        Some(traced) => listing::draw(ui, traced, &mut next, actions),
        None if answer.failure.is_some() || answer.draw.is_none() => {}
        None => ui.hint(match question.view {
            View::Pixel { .. } if answer.spots.is_empty() => "No pixel is picked.",
            View::Pixel { .. } => "This draw has no fragment at that pixel.",
            View::Vertices { .. } => "Click a vertex to trace it.",
            View::Invocation { .. } => "There is no such invocation.",
        }),
    }
    actions.extend((next != *question).then_some(Action::Inspect(Inspect::Debug(next))));
}

fn view_of(stage: Stage) -> View {
    match stage {
        Stage::Fragment => View::Pixel { fragment: None },
        Stage::Vertex => View::Vertices { instance: 0, page: 0, vertex: None },
        stage => View::Invocation { stage, id: [0; 3] },
    }
}

fn stage_of(view: View) -> Stage {
    match view {
        View::Pixel { .. } => Stage::Fragment,
        View::Vertices { .. } => Stage::Vertex,
        View::Invocation { stage, .. } => stage,
    }
}

fn choose_draw(ui: Ui, answer: &Answer, next: &mut Question) {
    let draws = &answer.history.draws;
    let title = answer.draw.map_or("all draws and dispatches".to_owned(), |draw| draws[draw].title(draw));
    ui.set_next_item_width(-1.0);
    let Some(_list) = ui.begin_combo_with_flags("##draw", title, imgui::ComboBoxFlags::HEIGHT_LARGE) else {
        mark(&ui, "choose draw");
        return answer.counts.map(Counts::sentence).filter(|it| !it.is_empty()).into_iter().for_each(|it| ui.hint(it));
    };
    for (number, draw) in draws.iter().enumerate().filter(|(_, draw)| !draw.stages.is_empty()) {
        if ui
            .selectable_config(format!("{}###{number}", draw.title(number)))
            .selected(answer.draw == Some(number))
            .build()
        {
            let is_covering = answer.history.covering.iter().any(|covering| covering.draw == number);
            let wanted = Some(stage_of(next.view))
                .filter(|it| draw.stages.contains(it) && (is_covering || *it != Stage::Fragment));
            (next.draw, next.view) = (Some(number), view_of(wanted.unwrap_or(draw.stages[0])));
        }
        mark(&ui, format_args!("choose draw {number}"));
    }
}

fn choose_view(ui: Ui, stages: &[Stage], answer: &Answer, next: &mut Question) {
    let names: Vec<String> = stages.iter().map(Stage::to_string).collect();
    let options: Vec<(&str, Stage)> = names.iter().map(String::as_str).zip(stages.iter().copied()).collect();
    if let Some(stage) = ui.pick(&stage_of(next.view), &options) {
        (next.draw, next.view) = (answer.draw, view_of(stage));
    }
    match &mut next.view {
        View::Pixel { fragment } => history::choose_fragment(ui, answer, fragment),
        View::Vertices { instance, .. } => whole_number(ui, "instance", instance),
        View::Invocation { stage, id } => {
            let names: &[&str] = match stage {
                Stage::Compute => &["x", "y", "z"],
                Stage::Geometry => &["primitive", "invocation"],
                Stage::TessControl => &["patch", "invocation"],
                _ => &["patch", "point"],
            };
            names.iter().zip(id).for_each(|(name, number)| whole_number(ui, name, number));
        }
    }
}

fn whole_number(ui: Ui, name: &str, number: &mut u32) {
    let (width, mut typed) = (100.0 * ui.scale, *number as i32);
    ui.flow(width + ui.calc_text_size(name)[0] + 8.0 * ui.scale);
    ui.set_next_item_width(width);
    ui.input_int(name, &mut typed).build();
    mark(&ui, format_args!("number {name}"));
    *number = typed.max(0) as u32;
}

/// Marks the picked pixel on an image of `size` that is drawn at `place`.
pub fn draw_crosshair(ui: Ui, answer: &Answer, size: UVec2, [corner, extent]: [Vec2; 2]) {
    let Some(spot) = answer.spots.iter().rfind(|spot| spot.target_size == size.as_ivec2()) else { return };
    let share = (spot.pixel.as_vec2() + 0.5) / size.as_vec2();
    let centre = (corner + vec2(share.x, 1.0 - share.y) * extent).floor();
    let list = ui.get_window_draw_list();
    for (color, thickness) in [(theme::WELL, 3.0), (theme::TEXT, 1.0)] {
        for direction in [Vec2::X, Vec2::NEG_X, Vec2::Y, Vec2::NEG_Y] {
            let [from, to] = [4.0, 13.0].map(|reach| (centre + direction * reach * ui.scale).to_array());
            list.add_line(from, to, color).thickness(thickness * ui.scale).build();
        }
    }
}

/// A small square of a colour, on the current line.
fn swatch(ui: Ui, [r, g, b]: [f32; 3]) {
    let (corner, side) = (Vec2::from(ui.cursor_screen_pos()), ui.text_line_height());
    let (from, to) = (corner.to_array(), (corner + side).to_array());
    let list = ui.get_window_draw_list();
    list.add_rect(from, to, [r, g, b, 1.0].map(|it| if it.is_nan() { 0.0 } else { it })).filled(true).build();
    list.add_rect(from, to, theme::DIM).build();
    drop(list);
    ui.dummy([side; 2]);
    ui.same_line_with_spacing(0.0, 4.0 * ui.scale);
}
