//! The traced source, with each line's values beside it.

use imgui::{MouseCursor, StyleVar, TreeNodeFlags};

use super::swatch;
use crate::host::debug::{Line, Repeats, Step, VariableAt};
use crate::host::window::code;
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::Action;
use crate::host::workbench::inspector::Inspect;
use crate::host::workbench::inspector::debugger::{Question, Traced};
use crate::kit::glsl::{Scalar, Shape, Stage};
use crate::kit::shader::Place;

/// One line of a golfed shader can have hundreds.
const MAX_VALUES_ON_A_LINE: usize = 60;
const INDENT: f32 = 52.0;

pub fn draw(ui: Ui, traced: &Traced, next: &mut Question, actions: &mut Vec<Action>) {
    let trace = &traced.trace;
    if let Some(step) = trace.first(f64::is_nan).map(|index| &trace.steps[index]) {
        let file = trace.sources[step.place.source].origin.short_name();
        ui.wrapped(theme::ERROR, format!("The first NaN is in {}, on line {} of {file}.", step.name, step.place.line));
    }
    if trace.is_cut_short {
        ui.hint("The shader computes more values than a trace holds, so the last are left out.");
    }
    let is_shared = |source: usize| source > 0 && trace.sources[source].origin.is_common();
    let mut sources: Vec<usize> =
        (0..trace.sources.len()).filter(|&it| traced.listing.files[it].iter().any(|line| line.has_code)).collect();
    sources.sort_by_key(|&source| is_shared(source));
    ui.child_window("listing").horizontal_scrollbar(true).build(|| {
        let _quiet = ui.push_style_color(imgui::StyleColor::Header, ui.style_color(imgui::StyleColor::Tab));
        for source in sources {
            let (name, lines) = (trace.sources[source].origin.short_name(), &traced.listing.files[source]);
            let _id = ui.push_id(&name);
            let is_open = !is_shared(source) || lines.iter().any(|line| line.has_first_nan);
            if ui.collapsing_header(&name, if is_open { TreeNodeFlags::DEFAULT_OPEN } else { TreeNodeFlags::empty() }) {
                let _font = ui.push_font(ui.fonts.mono);
                let _tight = ui.push_style_var(StyleVar::ItemSpacing([10.0 * ui.scale, 2.0 * ui.scale]));
                // What stands above the first line with code is comments and includes.
                for (index, line) in lines.iter().enumerate().skip_while(|(_, line)| !line.has_code) {
                    draw_line(ui, traced, Place { source, line: index + 1 }, line, next, actions);
                }
                ui.spacing();
            }
        }
    });
}

fn draw_line(ui: Ui, traced: &Traced, place: Place, line: &Line, next: &mut Question, actions: &mut Vec<Action>) {
    let source = &traced.trace.sources[place.source];
    let _id = ui.push_id_usize(place.line);
    if line.has_first_nan {
        code::ground(ui, theme::ERROR_GROUND);
    }
    ui.text_colored(theme::DIM, format!("{:3} ", place.line));
    if ui.is_item_clicked() {
        actions.push(Action::ShowSource { origin: source.origin.clone(), line: Some(place.line) });
    }
    let is_skipped = line.has_code && !line.has_run;
    if is_skipped {
        mark(&ui, format_args!("line {} did not run", place.line));
    }
    let runs = traced.runs[place.source].get(place.line - 1).map_or(&[][..], Vec::as_slice);
    code::line(ui, &source.lines[place.line - 1], runs, if is_skipped { 0.33 } else { 1.0 });
    if let Some(turn) = line.repeats.and_then(|repeats| stepper(ui, repeats)) {
        actions.push(Action::Inspect(Inspect::Turn { place, turn }));
    }
    for step in line.steps.iter().take(MAX_VALUES_ON_A_LINE).map(|&index| &traced.trace.steps[index]) {
        let variable = VariableAt { origin: source.origin.clone(), line: place.line, name: step.name.clone() };
        let can_be_shown = traced.trace.stage == Stage::Fragment;
        if value(ui, step, can_be_shown, next.shown.as_ref() == Some(&variable)) {
            next.shown = Some(variable).filter(|it| next.shown.as_ref() != Some(it));
        }
    }
}

/// Goes on beside the code if that is in sight, and else below it.
fn make_room(ui: Ui, width: f32) {
    let right = ui.window_pos()[0] + ui.window_size()[0] - ui.scroll_x() - 24.0 * ui.scale;
    if ui.item_rect_max()[0] + width < right {
        ui.same_line();
    } else {
        ui.set_cursor_pos([INDENT * ui.scale, ui.cursor_pos()[1]]);
    }
}

/// Returns the turn that is asked for.
fn stepper(ui: Ui, Repeats { is_loop, shown, count }: Repeats) -> Option<usize> {
    make_room(ui, 190.0 * ui.scale);
    let (word, mut turn) = (if is_loop { "turn" } else { "call" }, shown as i32 + 1);
    let _flat = ui.push_style_var(StyleVar::FramePadding([5.0 * ui.scale, 0.0]));
    turn -= i32::from(ui.button("‹"));
    ui.same_line_with_spacing(0.0, 2.0);
    ui.set_next_item_width(135.0 * ui.scale);
    let format = format!("{word} %d of {count}");
    ui.gauged(shown as f32 / count as f32, || {
        ui.slider_config("##turn", 1, count as i32).display_format(format).build(&mut turn)
    });
    ui.same_line_with_spacing(0.0, 2.0);
    turn += i32::from(ui.button("›"));
    mark(&ui, format_args!("after {word} {} of {count}", shown + 1));
    Some(turn.clamp(1, count as i32) as usize - 1).filter(|&turn| turn != shown)
}

/// Returns whether it was clicked.
fn value(ui: Ui, step: &Step, can_be_shown: bool, is_shown: bool) -> bool {
    let Some(shape) = step.shape else { return false };
    let is_color = shape.scalar == Scalar::Float
        && shape.columns == 1
        && shape.rows >= 3
        && step.numbers[..3].iter().all(|it| *it >= 0.0);
    let written = step.value_text();
    let text = format!(
        "{} = {}",
        step.name,
        if shape.columns > 1 { written.replace(") ", &format!(")\n{:1$}", "", step.name.len() + 3)) } else { written }
    );
    let is_vec3 = shape == Shape::vector(Scalar::Float, 3);
    let length = || format!("length {:.3}", step.numbers.iter().map(|it| it * it).sum::<f64>().sqrt());
    let length = if is_vec3 { length() } else { String::new() };
    make_room(
        ui,
        ui.calc_text_size(&text)[0] + ui.calc_text_size(&length)[0] + if is_color { 22.0 * ui.scale } else { 0.0 },
    );
    if is_color {
        swatch(ui, [0, 1, 2].map(|channel| step.numbers[channel] as f32));
    }
    let (corner, size) = (glam::Vec2::from(ui.cursor_screen_pos()), glam::Vec2::from(ui.calc_text_size(&text)));
    let [from, to] = [corner - glam::Vec2::X * 2.0, corner + size + glam::Vec2::X * 2.0].map(|it| it.to_array());
    ui.get_window_draw_list()
        .add_rect(from, to, if is_shown { theme::SELECTED } else { theme::WELL })
        .filled(true)
        .rounding(3.0)
        .build();
    ui.text_colored(if step.numbers.iter().all(|it| it.is_finite()) { theme::CODE } else { theme::ERROR }, &text);
    mark(&ui, format_args!("value {text}"));
    if ui.is_item_hovered() {
        let exact = |&number: &f64| {
            if shape.scalar == Scalar::Float { (number as f32).to_string() } else { number.to_string() }
        };
        let mut help = format!("{shape} {}", step.numbers.iter().map(exact).collect::<Vec<_>>().join(", "));
        help += if shape.columns > 1 { "\nEach bracket is a column." } else { "" };
        if can_be_shown {
            ui.set_mouse_cursor(Some(MouseCursor::Hand));
            help += "\nClick to see it over the whole picture.";
        }
        ui.help(help);
    }
    let is_clicked = can_be_shown && ui.is_item_clicked();
    // A direction that is not of length 1 is the most common slip in lighting, and hard to see in three numbers.
    if is_vec3 {
        ui.same_line();
        ui.text_colored(theme::DIM, length);
    }
    is_clicked
}
