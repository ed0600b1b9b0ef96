//! Under the picture: time, the status line, and problems.

use crate::host::window::gui::{Ui, mark, theme};
use crate::host::window::layout::Area;
use crate::host::workbench::messages::Severity;
use crate::host::workbench::{Action, Workbench};
use crate::kit::View;

/// The slider covers this many seconds at a time.
const TIMELINE_SPAN: f32 = 30.0;

pub fn timeline(ui: Ui, bench: &Workbench, scrubbed_range: &mut Option<f32>, actions: &mut Vec<Action>) {
    {
        let _still = ui.begin_disabled(!bench.player.is_animated());
        let label = if bench.clock.paused { "Play###play" } else { "Pause###play" };
        if ui.button_with_size(label, [58.0 * ui.scale, 0.0]) {
            actions.push(Action::TogglePause);
        }
        mark(&ui, "play");
        for (label, frames, help) in [("‹", -1, "One frame back (,)"), ("›", 1, "One frame on (.)")] {
            ui.same_line();
            if ui.marked_button(label) {
                actions.push(Action::Step(frames));
            }
            ui.help(help);
        }
        ui.same_line();
        ui.set_next_item_width(-1.0);
        let mut time = bench.clock.time();
        let end = (time / TIMELINE_SPAN).ceil().max(1.0) * TIMELINE_SPAN;
        let format = if bench.player.is_animated() { "%.2f s" } else { "this demo does not move" };
        // While it is held the slider keeps its range, or dragging left would shrink the range under the mouse.
        let end = *scrubbed_range.get_or_insert(end);
        if ui.gauged(time / end, || ui.slider_config("##time", 0.0, end).display_format(format).build(&mut time)) {
            actions.push(Action::Seek(time));
        }
        if !ui.is_item_active() {
            *scrubbed_range = None;
        }
        mark(&ui, "time");
    }
}

pub fn line(ui: Ui, bench: &Workbench, mouse_is_taken: bool) {
    if let Some(words) = bench.unfinished() {
        ui.text_colored(theme::ACCENT, words);
        ui.same_line();
    }
    if let Some(recording) = &bench.recording {
        let bar = imgui::ProgressBar::new(recording.share_done);
        return bar.overlay_text("recording; V cancels").size([-1.0, ui.text_line_height()]).build(&ui);
    }
    if let Some(loading) = bench.loading.first() {
        let seconds = loading.started.elapsed().as_secs_f32();
        let name = loading.path.file_name().unwrap_or_default().display();
        return ui.text_colored(theme::ACCENT, format!("loading {name} … {seconds:.1} s"));
    }
    if let Some(session) = bench.practice.session.as_ref().filter(|session| session.is_judging && bench.hold.is_none())
    {
        let may_be_slow =
            session.verdict.is_none() && session.exercise.language == crate::host::exercise::Language::Rust;
        return ui.text_colored(
            theme::ACCENT,
            if may_be_slow { "checking … the very first check also builds glow" } else { "checking …" },
        );
    }
    let info = bench.player.lesson.info();
    let is_sandbox = bench.player.lesson.takes_shader(crate::kit::InputKind::Shader);
    let has_use = !is_sandbox || crate::kit::sandbox::reads_mouse(bench.player.library());
    let mouse_help = info.mouse_help.filter(|_| has_use).unwrap_or(match info.view {
        View::Flat => "Click a pixel to explain it.",
        View::Orbit(_) => "Drag to orbit; turn the wheel to zoom; click a pixel to explain it.",
        View::Image => "Drag to pan; turn the wheel to zoom; drop your own image here.",
    });
    let mouse_help = if mouse_is_taken || bench.covering_verdict().is_some() { "" } else { mouse_help };
    let status = &bench.messages.status;
    let (color, text) = if status.is_empty() { (theme::DIM, mouse_help) } else { (theme::GOOD, status.as_str()) };
    ui.text_colored(color, ui.shortened(text, ui.content_region_avail()[0]));
    ui.help(format!("{status}\n{mouse_help}").trim());
}

pub fn problems(ui: Ui, area: Area, bench: &Workbench, actions: &mut Vec<Action>) {
    let problems = bench.problems();
    let is_error = problems.iter().any(|problem| problem.severity == Severity::Error);
    let [from, to] = [area.origin, area.origin + area.size].map(|corner| corner.as_vec2().to_array());
    let ground = if is_error { theme::ERROR_GROUND } else { theme::LINE };
    ui.get_background_draw_list().add_rect(from, to, ground).filled(true).build();

    if ui.small_button("Copy") {
        actions.push(Action::Copy(problems.iter().map(|it| it.text.as_str()).collect::<Vec<_>>().join("\n")));
    }
    mark(&ui, "copy problems");
    ui.same_line();
    ui.hint(bench.advice_on_problems());
    for (index, problem) in problems.into_iter().enumerate() {
        ui.code(if problem.severity == Severity::Error { theme::ERROR } else { theme::CODE }, &problem.text);
        mark(&ui, format_args!("problem {index}"));
        if ui.is_item_clicked() {
            actions.extend(problem.on_click);
        }
    }
}
