//! An exercise in the notes' place: its task, the verdict, hints, and after a pass the model answer.

use std::rc::Rc;

use super::prose::Prose;
use super::side_by_side::SideBySide;
use crate::host::exercise::{Exercise, Kind, Language, Verdict};
use crate::host::window::code;
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::session::Session;
use crate::host::workbench::{Action, Practising, Workbench};

fn open(exercise: &Exercise) -> Action {
    Action::Practise(Practising::Open(exercise.id.clone()))
}

/// With a tick once it is passed.
pub fn title(bench: &Workbench, exercise: &Exercise) -> String {
    let tick = if bench.practice.progress.passed.contains(&exercise.id) { "✓" } else { "○" };
    let language = if exercise.language == Language::Rust { "Rust" } else { "GLSL" };
    format!("{tick} {} ({}{language})", exercise.title, if exercise.check.kind == Kind::Mend { "mend, " } else { "" })
}

pub struct Score {
    /// Such as "✓ 1/3", or nothing if there are no exercises.
    pub text: String,
    pub is_full: bool,
}

pub fn score(bench: &Workbench, is_counted: impl Fn(&Exercise) -> bool) -> Score {
    let ids: Vec<&String> = bench.practice.listed().iter().filter(|it| is_counted(it)).map(|it| &it.id).collect();
    let passed = ids.iter().filter(|id| bench.practice.progress.passed.contains(**id)).count();
    let is_full = passed == ids.len();
    let tick = if is_full { "✓ " } else { "" };
    Score { text: if ids.is_empty() { String::new() } else { format!("{tick}{passed}/{}", ids.len()) }, is_full }
}

pub fn list(ui: Ui, bench: &Workbench, is_listed: impl Fn(&Exercise) -> bool, actions: &mut Vec<Action>) {
    for exercise in bench.practice.listed().iter().filter(|it| is_listed(it)) {
        let is_passed = bench.practice.progress.passed.contains(&exercise.id);
        let _color = ui.push_style_color(imgui::StyleColor::Text, if is_passed { theme::GOOD } else { theme::ACCENT });
        if ui.selectable(format!("{}###{}", title(bench, exercise), exercise.id)) {
            actions.push(open(exercise));
        }
        mark(&ui, format_args!("exercise {}{}", exercise.id, if is_passed { " passed" } else { "" }));
    }
}

pub fn draw(
    ui: Ui,
    bench: &Workbench,
    session: &Session,
    prose: &mut Prose,
    pictures: &mut SideBySide,
    actions: &mut Vec<Action>,
) {
    let exercise = &session.exercise;
    if ui.marked_button("‹ The demo") {
        actions.push(Action::Open(exercise.demo));
    }
    ui.help(exercise.demo.heading());
    if let Some(next) = bench.next_exercise() {
        ui.same_line();
        if ui.marked_button("Next exercise ›") {
            actions.push(open(next));
        }
        ui.help(&next.title);
    }
    ui.same_line();
    ui.hint(&exercise.id);
    prose.title(&exercise.title);
    let passed = session.verdict.as_ref().filter(|verdict| verdict.passed);
    if let Some(verdict) = passed {
        ui.wrapped(theme::GOOD, format!("✓ Passed. {}", verdict.message));
        mark(&ui, "verdict passed");
        ui.heading("Why it works");
        prose.blocks(&session.why);
        model_answer(ui, session);
        ui.heading("The task");
    }
    prose.blocks(&session.task);
    buttons(ui, session, actions);
    if let Some(verdict) = &session.verdict {
        pictures.draw(ui, bench.player.gl(), verdict);
        log(ui, verdict);
    }
    let given = bench.practice.progress.hints.get(&exercise.id).copied().unwrap_or(0);
    for (number, hint) in (1..).zip(session.hints.iter().take(given)) {
        ui.heading(format!("Hint {number} of {}", session.hints.len()));
        mark(&ui, format_args!("hint {number}"));
        prose.blocks(hint);
    }
    ui.spacing();
    if given < session.hints.len() && ui.marked_button(if given == 0 { "A hint" } else { "Another hint" }) {
        actions.push(Action::Practise(Practising::Hint));
    }
}

fn buttons(ui: Ui, session: &Session, actions: &mut Vec<Action>) {
    let line = session.verdict.as_ref().and_then(|verdict| verdict.lines.first().copied()).or(session.first_todo());
    let buttons = [
        ("Open in editor", Action::OpenInEditor { origin: session.answer(), line }, "Every save gives a verdict."),
        (
            "Edit here",
            Action::ShowSource { origin: session.answer(), line },
            "In the Source tab. The task stays in Notes.",
        ),
        ("Start again", Action::Practise(Practising::Reset), "Back to the starter. A copy of your answer is kept."),
    ];
    ui.spacing();
    for (index, (label, action, help)) in buttons.into_iter().enumerate() {
        if index > 0 {
            ui.flow(90.0 * ui.scale);
        }
        if ui.marked_button(label) {
            actions.push(action);
        }
        ui.help(format!("{help}\n{}", session.path.display()));
    }
}

fn model_answer(ui: Ui, session: &Session) {
    ui.heading("The model answer");
    mark(&ui, "model answer");
    if session.model_answer.is_empty() {
        return ui.hint("It is the same as yours.");
    }
    ui.hint("Yours is marked −, and the model's +.");
    let height = (session.model_answer.len().min(24) + 1) as f32 * 17.0 * ui.scale;
    ui.child_window("model")
        .size([0.0, height])
        .horizontal_scrollbar(true)
        .build(|| code::changes(ui, &session.model_answer));
}

fn log(ui: Ui, verdict: &Rc<Verdict>) {
    if !verdict.log.is_empty() {
        ui.heading("Your GL calls");
        mark(&ui, "your calls");
        let height = (verdict.log.lines().count().min(12) + 1) as f32 * 15.0 * ui.scale;
        ui.child_window("log").size([0.0, height]).horizontal_scrollbar(true).build(|| {
            let _font = ui.push_font(ui.fonts.mono);
            ui.text_colored(theme::CODE, &verdict.log);
        });
    }
}
