//! Getting from demo to demo.

use std::path::{Path, PathBuf};

use imgui::StyleVar;

use super::exercise;
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::window::keys::shortcut;
use crate::host::workbench::{Action, CommandKind, Panel, Tab, Workbench};
use crate::kit::Chapter;

fn chapter_title(chapter: &Chapter) -> String {
    format!("{}  {}", chapter.number, chapter.title)
}

pub fn bar(ui: Ui, bench: &Workbench, actions: &mut Vec<Action>) {
    let tall = ui.push_style_var(StyleVar::FramePadding([7.0 * ui.scale, 6.0 * ui.scale]));
    let Some(_bar) = ui.begin_main_menu_bar() else { return };
    drop(tall);
    let current = bench.lesson_in_menu();

    let course = ui.begin_menu("Course");
    if course.is_none() {
        mark(&ui, "Course");
    } else {
        for chapter in bench.catalogue.chapters {
            let Some(_demos) = ui.begin_menu(chapter_title(chapter)) else {
                mark(&ui, format_args!("chapter {}", chapter.number));
                continue;
            };
            for lesson in chapter.lessons() {
                if ui
                    .menu_item_config(lesson.heading())
                    .shortcut(exercise::score(bench, |it| it.demo == lesson).text)
                    .selected(lesson == current)
                    .build()
                {
                    actions.push(Action::Open(lesson));
                }
                mark(&ui, format_args!("menu {}", lesson.id()));
            }
        }
    }
    drop(course);
    exercises(ui, bench, actions);

    let view = ui.begin_menu("View");
    if view.is_none() {
        mark(&ui, "View");
    } else {
        for (label, action) in [
            ("Inspector", Action::ToggleInspector),
            ("Hide the panels", Action::TogglePanels),
            ("Full screen", Action::ToggleFullScreen),
            ("Larger text", Action::ChangeTextSize(1)),
            ("Smaller text", Action::ChangeTextSize(-1)),
            ("Text of the usual size", Action::ResetTextSize),
            ("Copy a command that opens this view", Action::CopyCommand(CommandKind::Window)),
            ("Copy a command that renders it", Action::CopyCommand(CommandKind::Render)),
            ("Save the picture", Action::Screenshot),
            ("Record a GIF", Action::ToggleRecording),
            ("Quit", Action::Quit),
        ] {
            if ui.menu_item_config(label).shortcut(shortcut(&action)).build() {
                actions.push(action);
            }
            mark(&ui, label);
        }
    }
    drop(view);
    for (label, action, help) in [
        ("‹ Previous", Action::Previous, "The demo before this one"),
        ("Next ›", Action::Next, "The demo after this one"),
        ("Find", Action::Find(Some(String::new())), "A demo, by any word of its notes"),
        ("Controls", Action::TogglePanel(Panel::Controls), "Fold the left panel away, or back"),
        ("Notes", Action::TogglePanel(Panel::Side), "Fold the right panel away, or back"),
        ("Inspect", Action::ToggleInspector, "Look inside the frame: calls, state, targets, buffers and time"),
        ("Debug", Action::ShowTab(Tab::Debug), "Click a pixel, and see what each line computed there"),
        ("Keys", Action::ToggleKeys, "What the keys and the mouse do"),
    ] {
        let is_fold = matches!(action, Action::TogglePanel(_));
        let is_folded = matches!(action, Action::TogglePanel(panel) if !bench.shows(panel));
        let _dim = is_folded.then(|| ui.push_style_color(imgui::StyleColor::Text, theme::DIM));
        let help = format!("{help} ({})", shortcut(&action));
        if ui.menu_item(label) {
            actions.push(action);
        }
        // The inspector has a tab called Notes too.
        mark(&ui, if is_fold { format!("fold {label}") } else { label.to_owned() });
        ui.help(help);
    }
    live_folder(ui, bench);
}

fn exercises(ui: Ui, bench: &Workbench, actions: &mut Vec<Action>) {
    let Some(_menu) = ui.begin_menu("Exercises") else { return mark(&ui, "Exercises") };
    for chapter in bench.catalogue.chapters {
        let is_in_it = |it: &crate::host::exercise::Exercise| it.demo.chapter.number == chapter.number;
        let score = exercise::score(bench, is_in_it).text;
        match ui.begin_menu_with_enabled(
            format!("{}   {score}###{}", chapter_title(chapter), chapter.number),
            !score.is_empty(),
        ) {
            Some(_list) => exercise::list(ui, bench, is_in_it, actions),
            None => mark(&ui, format_args!("exercises of {}: {score}", chapter.number)),
        }
    }
}

fn from_home(path: &Path) -> PathBuf {
    let inside = std::env::home_dir().and_then(|home| path.strip_prefix(home).ok());
    inside.map_or(path.to_owned(), |inside| Path::new("~").join(inside))
}

fn live_folder(ui: Ui, bench: &Workbench) {
    let (text, help) = match bench.files.root() {
        Some(root) => (
            format!("live: {}", from_home(root).join("glsl").display()),
            "Save a shader there, and the picture changes.",
        ),
        None => ("built-in shaders".to_owned(), "`playground init DIR` writes shaders that you can edit."),
    };
    let shown = ui.shortened(&text, ui.content_region_avail()[0]);
    let spare = ui.content_region_avail()[0] - ui.calc_text_size(&shown)[0];
    ui.set_cursor_pos([ui.cursor_pos()[0] + spare.max(0.0), ui.cursor_pos()[1]]);
    ui.text_colored(theme::DIM, shown);
    ui.help(format!("{text}\n{help}"));
}

/// The current chapter's demos, under a list of the chapters.
pub fn chapter_list(ui: Ui, bench: &Workbench, actions: &mut Vec<Action>) {
    let current = bench.lesson_in_menu();
    ui.set_next_item_width(-1.0);
    let width = ui.content_region_avail()[0];
    let title = ui.shortened(&chapter_title(current.chapter), width - 1.5 * ui.frame_height());
    if let Some(_list) = ui.begin_combo_with_flags("##chapter", title, imgui::ComboBoxFlags::HEIGHT_LARGEST) {
        for chapter in bench.catalogue.chapters {
            if ui.selectable_config(chapter_title(chapter)).selected(chapter.number == current.chapter.number).build() {
                actions.extend(chapter.lessons().next().map(Action::Open));
            }
        }
    }
    for lesson in current.chapter.lessons() {
        let score = exercise::score(bench, |it| it.demo == lesson);
        let score_width = ui.calc_text_size(&score.text)[0];
        let label = format!("{}###{}", ui.shortened(&lesson.heading(), width - score_width - 4.0), lesson.id());
        if ui.selectable_config(label).selected(lesson == current).build() {
            actions.push(Action::Open(lesson));
        }
        mark(&ui, lesson.id());
        ui.help(format!("{}\n{}", lesson.heading(), lesson.id()));
        let corner = [ui.cursor_screen_pos()[0] + width - score_width, ui.item_rect_min()[1] + 2.0 * ui.scale];
        ui.get_window_draw_list().add_text(corner, if score.is_full { theme::GOOD } else { theme::DIM }, score.text);
    }
    ui.separator();
}
