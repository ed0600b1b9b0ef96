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
    WIDGETS.with_borrow_mut(|widgets| {
        if let Some(widgets) = widgets.as_mut().filter(|_| ui.is_item_visible()) {
            let ([left, top], [right, bottom]) = (ui.item_rect_min(), ui.item_rect_max());
            widgets.insert(name.to_string(), [left, top, right, bottom]);
        }
    });
}

/// Hands over what has been noted. With `None` in its place, nothing more is.
pub fn replace_marks(marks: Option<Marks>) -> Option<Marks> {
    WIDGETS.replace(marks)
}
