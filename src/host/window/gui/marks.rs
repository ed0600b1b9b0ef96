//! Where the widgets of a frame are, for the trace.

use std::cell::RefCell;
use std::collections::BTreeMap;

/// Left, top, right and bottom, by name.
pub type Marks = BTreeMap<String, [f32; 4]>;

thread_local! {
    static WIDGETS: RefCell<Option<Marks>> = const { RefCell::new(None) };
}

/// Notes where the last widget is, if it can be seen.
pub fn mark(ui: &imgui::Ui, name: impl std::fmt::Display) {
    if ui.is_item_visible() {
        note(name, ui.item_rect_min(), ui.item_rect_max());
    }
}

/// For what is drawn without a widget.
pub fn mark_area(ui: &imgui::Ui, name: impl std::fmt::Display, near: [f32; 2], far: [f32; 2]) {
    if ui.is_rect_visible(near, far) {
        note(name, near, far);
    }
}

fn note(name: impl std::fmt::Display, [left, top]: [f32; 2], [right, bottom]: [f32; 2]) {
    WIDGETS
        .with_borrow_mut(|widgets| widgets.as_mut().map(|it| it.insert(name.to_string(), [left, top, right, bottom])));
}

/// Hands over what has been noted. With `None` in its place, nothing more is.
pub fn replace_marks(marks: Option<Marks>) -> Option<Marks> {
    WIDGETS.replace(marks)
}
