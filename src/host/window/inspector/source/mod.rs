//! The Source tab: the choice of a file, what can be done with it, and its editor.

mod editor;
mod remarks;

use imgui::Key;

use crate::host::window::code;
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::document::Document;
use crate::host::workbench::{Action, Editing, Workbench};
use crate::kit::Origin;
use editor::{Editor, Found};

#[derive(Default)]
pub struct SourcePanel {
    editor: Editor,
    search: Option<Search>,
}

#[derive(Default)]
struct Search {
    words: String,
    /// Counts on past the last match, and round again.
    steps: usize,
    wants_keyboard: bool,
}

impl SourcePanel {
    /// Whether keys are likely to be meant for the editor, even if it has not been clicked yet.
    pub fn is_under_mouse(&self) -> bool {
        self.editor.is_hovered
    }

    pub fn draw(&mut self, ui: Ui, bench: &Workbench, actions: &mut Vec<Action>) {
        let Some(document) = &bench.source.current else { return };
        choose_file(ui, bench, document, actions);
        let is_pressed = |key| ui.io().key_ctrl && !ui.io().key_alt && ui.is_key_pressed_no_repeat(key);
        let wants_save = self.buttons(ui, bench, document, actions) || is_pressed(Key::S);
        if is_pressed(Key::F) {
            self.search.get_or_insert_default().wants_keyboard = true;
        }
        let found = self.search_row(ui, document.text());
        match &bench.source.changes {
            Some(changes) => {
                ui.child_window("changes").horizontal_scrollbar(true).build(|| code::changes(ui, changes));
            }
            None => actions
                .extend(self.editor.draw(ui, bench, document, &found).map(|text| Action::Edit(Editing::Type(text)))),
        }
        // After the typing of the same frame.
        actions.extend((wants_save && document.is_editable()).then_some(Action::Edit(Editing::Save)));
    }

    /// Returns whether Save was clicked.
    fn buttons(&mut self, ui: Ui, bench: &Workbench, document: &Document, actions: &mut Vec<Action>) -> bool {
        let widest = ui.calc_text_size("Open in editor")[0] + 2.0 * ui.clone_style().frame_padding[0];
        let button = |label: &str, is_on: bool, help: &str| {
            let off = ui.begin_disabled(!is_on);
            let is_clicked = ui.marked_button(label);
            drop(off);
            ui.help(help);
            ui.flow(widest);
            is_clicked
        };
        let (is_edited, shows_changes) = (bench.source.is_edited, bench.source.changes.is_some());
        let wants_save = button("Save", document.is_unsaved(), "Ctrl+S");
        if button("Search", true, "Ctrl+F") {
            self.search = self.search.is_none().then(|| Search { wants_keyboard: true, ..Search::default() });
        }
        if button(
            if shows_changes { "Text" } else { "Changes" },
            is_edited || shows_changes,
            "Against the file as it came.",
        ) {
            actions.push(Action::Edit(Editing::ShowChanges(!shows_changes)));
        }
        if button(
            "Revert",
            is_edited && document.is_editable(),
            "Back to the file as it came. A copy of yours is kept.",
        ) {
            actions.push(Action::Edit(Editing::Revert));
        }
        if button("Copy text", true, "All of it.") {
            actions.push(Action::Copy(document.text().to_owned()));
        }
        if ui.marked_button("Open in editor") {
            actions.push(Action::OpenInEditor { origin: document.origin.clone(), line: Some(self.editor.line) });
        }
        ui.help(format!("{}\nUses VISUAL or EDITOR if one is set.", bench.files.display_name(&document.origin)));
        if matches!(document.origin, Origin::Tab { .. }) {
            ui.hint("A tab of an export cannot be edited here. Edit the JSON, or put its tabs in a folder.");
        } else if !document.is_editable() {
            ui.hint("This copy cannot be edited. `playground init DIR` writes shaders and notes that can.");
        } else if document.is_overtaken {
            ui.wrapped(
                theme::ERROR,
                "The file has changed on disk. Whichever text you take, a copy of the other is kept.",
            );
            if ui.marked_button("Take the disk's") {
                actions.push(Action::Edit(Editing::DropUnsaved));
            }
        }
        wants_save
    }

    fn search_row(&mut self, ui: Ui, text: &str) -> Found {
        let Some(search) = &mut self.search else { return Found::default() };
        if std::mem::take(&mut search.wants_keyboard) {
            ui.set_keyboard_focus_here();
        }
        ui.set_next_item_width(0.6 * ui.content_region_avail()[0]);
        let is_new = ui.input_text("##search", &mut search.words).hint("find; Enter for the next").build();
        let is_entered = ui.is_item_deactivated() && ui.is_key_pressed(Key::Enter);
        let is_closed = ui.is_item_deactivated() && ui.is_key_pressed(Key::Escape);
        (search.steps, search.wants_keyboard) =
            (if is_new { 0 } else { search.steps + usize::from(is_entered) }, is_entered);

        let (words, text) = (search.words.to_ascii_lowercase(), text.to_ascii_lowercase());
        let matches: Vec<_> =
            text.match_indices(&words).filter(|_| !words.is_empty()).map(|(at, _)| at..at + words.len()).collect();
        let current = search.steps.checked_rem(matches.len());
        let count = current.map_or("none".to_owned(), |current| format!("{} of {}", current + 1, matches.len()));
        ui.same_line();
        ui.hint(&count);
        mark(&ui, format_args!("found {count}"));
        self.search.take_if(|_| is_closed);
        Found { matches, current, has_moved: is_new || is_entered }
    }
}

fn choose_file(ui: Ui, bench: &Workbench, document: &Document, actions: &mut Vec<Action>) {
    let title = |origin: &Origin, is_edited: bool| {
        let state = match () {
            _ if bench.source.is_unsaved(origin) => "  • unsaved",
            _ if is_edited => "  • edited",
            _ => "",
        };
        let name =
            if matches!(origin, Origin::Disk(_)) { bench.files.display_name(origin) } else { origin.short_name() };
        name + state
    };
    ui.set_next_item_width(-1.0);
    let current = title(&document.origin, bench.source.is_edited);
    let Some(_list) = ui.begin_combo_with_flags("##file", &current, imgui::ComboBoxFlags::HEIGHT_LARGEST) else {
        return mark(&ui, format_args!("file {current}"));
    };
    for (index, origin) in bench.source_files().into_iter().enumerate() {
        let is_edited = !origin.is_course_rust() && bench.files.is_edited(&origin);
        if ui
            .selectable_config(format!("{}###{index}", title(&origin, is_edited)))
            .selected(origin == document.origin)
            .build()
        {
            actions.push(Action::ShowSource { origin, line: None });
        }
    }
}
