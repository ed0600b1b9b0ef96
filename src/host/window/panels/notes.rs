//! The demo's notes and the paths of its files, or a page that a link has led to.

use imgui::{MouseCursor, StyleColor, TreeNodeFlags};

use super::diagrams::Diagrams;
use super::exercise;
use super::prose::Prose;
use super::side_by_side::SideBySide;
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::notes::{Page, follow_link};
use crate::host::workbench::{Action, Workbench};
use crate::kit::Origin;

#[derive(Default)]
pub struct NotesPanel {
    pub diagrams: Diagrams,
    pub pictures: SideBySide,
    /// The last visit to a page that has been scrolled to its anchor.
    visit: u64,
}

impl NotesPanel {
    pub fn draw(&mut self, ui: Ui, bench: &Workbench, actions: &mut Vec<Action>) {
        let has_arrived = std::mem::replace(&mut self.visit, bench.page_visits) != self.visit;
        match (&bench.page, &bench.practice.session) {
            (Some(page), _) => self.page(ui, bench, page, has_arrived, actions),
            (None, Some(session)) => {
                // A pass puts more at the top, which should be seen.
                let name = format!(
                    "{} {}",
                    session.exercise.id.replace('/', "-"),
                    session.verdict.as_ref().is_some_and(|it| it.passed)
                );
                ui.child_window(name).always_vertical_scrollbar(true).build(|| {
                    let mut prose = Prose::new(ui, bench.player.gl(), &bench.notes.diagrams, &mut self.diagrams);
                    exercise::draw(ui, bench, session, &mut prose, &mut self.pictures, actions);
                });
            }
            (None, None) => self.section(ui, bench, actions),
        }
    }

    fn page(&mut self, ui: Ui, bench: &Workbench, page: &Page, has_arrived: bool, actions: &mut Vec<Action>) {
        if ui.marked_button("‹ Back to the demo's notes") {
            actions.push(Action::ClosePage);
        }
        let _id = ui.push_id(page.origin.short_name());
        let Some(_scrolling) = ui.child_window("page").always_vertical_scrollbar(true).begin() else { return };
        let mut prose = Prose::new(ui, bench.player.gl(), &page.diagrams, &mut self.diagrams);
        prose.scroll_to = has_arrived.then_some(&page.anchor);
        prose.blocks(&page.blocks);
        actions.extend(prose.clicked_link.and_then(|link| follow_link(bench.catalogue, &page.origin, &link)));
    }

    fn section(&mut self, ui: Ui, bench: &Workbench, actions: &mut Vec<Action>) {
        let lesson = bench.player.lesson;
        // Named after the demo, so that each keeps its own place in the text.
        let Some(_scrolling) = ui.child_window(lesson.id().replace('/', "-")).always_vertical_scrollbar(true).begin()
        else {
            return;
        };
        let mut prose = Prose::new(ui, bench.player.gl(), &bench.notes.diagrams, &mut self.diagrams);
        {
            let _quiet =
                (ui.push_style_color(StyleColor::Header, [0.0; 4]), ui.push_style_color(StyleColor::Text, theme::DIM));
            let is_first = lesson.chapter.lessons().next() == Some(lesson);
            let flags = if is_first { TreeNodeFlags::DEFAULT_OPEN } else { TreeNodeFlags::empty() };
            if ui.collapsing_header(format!("About chapter {}", lesson.chapter.number), flags) {
                prose.blocks(&bench.notes.introduction);
                ui.separator();
            }
        }
        prose.title(&lesson.heading());
        match &bench.notes.section {
            Some(blocks) => prose.blocks(blocks),
            None => ui.hint(format!("{} has no heading \"## {}\".", lesson.notes_path(), lesson.heading())),
        }
        let origin = Origin::Course(lesson.notes_path());
        actions.extend(prose.clicked_link.and_then(|link| follow_link(bench.catalogue, &origin, &link)));
        if bench.practice.listed().iter().any(|it| it.demo == lesson) {
            ui.heading("Exercises");
            exercise::list(ui, bench, |it| it.demo == lesson, actions);
        }
        files(ui, bench, actions);
    }
}

fn files(ui: Ui, bench: &Workbench, actions: &mut Vec<Action>) {
    ui.heading("Files");
    for origin in bench.source_files() {
        let name = origin.short_name();
        ui.code(theme::ACCENT, &name);
        mark(&ui, &name);
        if ui.is_item_hovered() {
            ui.set_mouse_cursor(Some(MouseCursor::Hand));
            ui.help(bench.files.display_name(&origin));
        }
        if ui.is_item_clicked() {
            actions.push(Action::ShowSource { origin, line: None });
        }
    }
}
