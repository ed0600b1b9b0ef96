//! imgui's own text input does the editing, with its letters invisible. They are drawn here in colour, under it.

use std::ops::Range;

use glam::{Vec2, vec2};
use imgui::{InputTextCallbackHandler, InputTextMultilineCallback, Key, StyleColor, StyleVar, TextCallbackData};

use super::remarks::{Kind, Remark, remarks};
use crate::host::window::code;
use crate::host::window::gui::{Ui, mark, mark_area, theme};
use crate::host::workbench::Workbench;
use crate::host::workbench::document::Document;
use crate::host::workbench::source::Focus;

/// Room after the longest line, so that the input never has to scroll by itself.
const MARGIN: f32 = 600.0;

#[derive(Default)]
pub struct Editor {
    /// The caret's, or the one that was asked for.
    pub line: usize,
    pub is_hovered: bool,
    scrolled_to: Focus,
    /// In bytes, while it has the keyboard.
    caret: Option<usize>,
    /// Where it was when another program's save took the keyboard away, until it has that back.
    caret_to_restore: Option<usize>,
    revision: u64,
}

#[derive(Default)]
pub struct Found {
    pub matches: Vec<Range<usize>>,
    pub current: Option<usize>,
    pub has_moved: bool,
}

struct Typing<'a> {
    caret: &'a mut Option<usize>,
    caret_to_restore: &'a mut Option<usize>,
    has_pressed_enter: bool,
}

impl InputTextCallbackHandler for Typing<'_> {
    fn on_edit(&mut self, mut data: TextCallbackData) {
        // A new line starts as far in as the one before.
        let ended = data.str().get(..data.cursor_pos()).and_then(|before| before.strip_suffix('\n'));
        let line = ended.filter(|_| self.has_pressed_enter).and_then(|ended| ended.rsplit('\n').next()).unwrap_or("");
        let indent = line[..line.len() - line.trim_start_matches([' ', '\t']).len()].to_owned();
        if !indent.is_empty() {
            data.insert_chars(data.cursor_pos(), &indent);
        }
        *self.caret = Some(data.cursor_pos());
    }

    fn on_always(&mut self, mut data: TextCallbackData) {
        if let Some(caret) = self.caret_to_restore.take() {
            data.set_cursor_pos(data.str().floor_char_boundary(caret));
            data.clear_selection();
        }
        *self.caret = Some(data.cursor_pos());
    }
}

/// The text on the screen.
struct Page<'a> {
    ui: Ui<'a>,
    text: &'a str,
    corner: Vec2,
}

impl Page<'_> {
    fn place_of(&self, byte: usize) -> Vec2 {
        let before = &self.text[..self.text.floor_char_boundary(byte)];
        let (line, start) = (before.matches('\n').count(), before.rsplit('\n').next().unwrap_or(""));
        self.corner + vec2(code::width(self.ui, start), line as f32 * self.ui.text_line_height())
    }

    fn fill(&self, corner: Vec2, width: f32, color: theme::Color) {
        let far = corner + vec2(width, self.ui.text_line_height());
        self.ui.get_window_draw_list().add_rect(corner.to_array(), far.to_array(), color).filled(true).build();
    }

    fn scroll_to(&self, place: Vec2, gutter: f32) {
        let (ui, margin) = (self.ui, 2.0 * self.ui.text_line_height());
        let least = Vec2::from(ui.window_pos()) + vec2(gutter + margin, margin / 2.0);
        let most = (Vec2::from(ui.window_pos()) + Vec2::from(ui.window_size()) - vec2(margin, 1.5 * margin)).max(least);
        let beyond = place - place.clamp(least, most);
        ui.set_scroll_x(ui.scroll_x() + beyond.x);
        ui.set_scroll_y(ui.scroll_y() + beyond.y);
    }
}

impl Editor {
    /// Returns the text, if it has been changed.
    pub fn draw(&mut self, ui: Ui, bench: &Workbench, document: &Document, found: &Found) -> Option<String> {
        let _font = ui.push_font(ui.fonts.mono);
        let _well = ui.push_style_color(StyleColor::ChildBg, theme::WELL);
        let _id = ui.push_id(document.origin.short_name());
        let _window = ui.child_window("text").horizontal_scrollbar(true).begin()?;
        self.is_hovered =
            ui.is_window_hovered_with_flags(imgui::WindowHoveredFlags::CHILD_WINDOWS) && document.is_editable();
        let lines: Vec<&str> = document.text().split('\n').collect();
        let (height, gutter) = (ui.text_line_height(), code::width(ui, &format!(" {:3} ", lines.len())));
        let page = Page {
            ui,
            text: document.text(),
            corner: Vec2::from(ui.cursor_screen_pos()) + vec2(gutter, 3.0 * ui.scale),
        };
        let visible = (ui.scroll_y() / height) as usize
            ..lines.len().min(((ui.scroll_y() + ui.window_size()[1]) / height) as usize + 1);

        let remarks = remarks(bench, document);
        for index in visible.clone() {
            let corner = page.corner + Vec2::Y * index as f32 * height;
            draw_remark(&page, corner, index + 1, lines[index], remarks.get(&(index + 1)));
        }
        let starts = |range: &Range<usize>| page.place_of(range.start);
        let nearby =
            found.matches.iter().enumerate().filter(|(index, _)| index.abs_diff(found.current.unwrap_or(0)) < 200);
        for (index, range) in nearby {
            let color = if Some(index) == found.current { theme::SELECTED } else { theme::LINE };
            page.fill(starts(range), page.place_of(range.end).x - starts(range).x, color);
        }
        for index in visible.clone() {
            let runs = bench.source.runs.get(index).map_or(&[][..], Vec::as_slice);
            code::paint(ui, page.corner + Vec2::Y * index as f32 * height, lines[index], runs);
        }

        let longest = lines
            .iter()
            .max_by_key(|line| line.len() + 3 * line.matches('\t').count())
            .map_or(0.0, |line| code::width(ui, line));
        let size = vec2(longest + MARGIN * ui.scale, (lines.len() + 3) as f32 * height)
            .max(Vec2::from(ui.content_region_avail()) - vec2(gutter, height));
        let before = self.caret.take();
        if std::mem::replace(&mut self.revision, document.revision) != document.revision && before.is_some() {
            self.caret_to_restore = before;
            ui.set_keyboard_focus_here();
        }
        let typed = self.input(ui, document, page.corner, size);
        if let Some(caret) = self.caret {
            let page = Page { text: typed.as_deref().unwrap_or(page.text), ..page };
            let place = page.place_of(caret);
            page.fill(place, ui.scale.max(1.0), theme::TEXT);
            self.line = ((place.y - page.corner.y) / height).round() as usize + 1;
            if before != self.caret {
                page.scroll_to(place, gutter);
            }
        }
        if let Some(current) = found.current.filter(|_| found.has_moved) {
            page.scroll_to(starts(&found.matches[current]), gutter);
        }
        if std::mem::replace(&mut self.scrolled_to, bench.source.focus) != bench.source.focus {
            self.line = bench.source.focus.line;
            ui.set_scroll_y((self.line as f32 * height - ui.window_size()[1] / 2.0).max(0.0));
        }
        for index in visible {
            let corner = vec2(ui.window_pos()[0], page.corner.y + index as f32 * height);
            page.fill(corner, gutter - 2.0, theme::PANEL);
            let color = if index + 1 == self.line { theme::TEXT } else { theme::DIM };
            ui.get_window_draw_list().add_text(corner.to_array(), color, format!(" {:3}", index + 1));
        }
        typed
    }

    fn input(&mut self, ui: Ui, document: &Document, corner: Vec2, size: Vec2) -> Option<String> {
        let _hidden = [StyleColor::Text, StyleColor::FrameBg].map(|part| ui.push_style_color(part, [0.0; 4]));
        let _flush = ui.push_style_var(StyleVar::FramePadding([0.0; 2]));
        ui.set_cursor_screen_pos(corner.to_array());
        let mut text = document.text().to_owned();
        let has_pressed_enter = ui.is_key_pressed(Key::Enter) || ui.is_key_pressed(Key::KeypadEnter);
        // While it has the keyboard the input keeps a text of its own, which only another name makes it drop.
        let has_changed = ui
            .input_text_multiline(format!("##{}", document.revision), &mut text, size.to_array())
            .allow_tab_input(true)
            .read_only(!document.is_editable())
            .callback(
                InputTextMultilineCallback::ALWAYS | InputTextMultilineCallback::EDIT,
                Typing { caret: &mut self.caret, caret_to_restore: &mut self.caret_to_restore, has_pressed_enter },
            )
            .build();
        mark(&ui, "editor");
        // Escape would take back all that was typed since the click. Here it only lets go of the keyboard.
        (has_changed && !ui.is_key_pressed(Key::Escape)).then_some(text)
    }
}

fn draw_remark(page: &Page, corner: Vec2, number: usize, line: &str, remark: Option<&Remark>) {
    let (ui, Some(Remark { kind, text })) = (page.ui, remark) else { return };
    kind.ground().into_iter().for_each(|ground| page.fill(corner, ui.scroll_x() + ui.window_size()[0], ground));
    let (start, far) = (
        corner + Vec2::X * (code::width(ui, line) + 20.0 * ui.scale),
        corner + vec2(ui.scroll_x() + ui.window_size()[0], ui.text_line_height()),
    );
    let [r, g, b, _] = kind.color();
    ui.get_window_draw_list().add_text(start.to_array(), [r, g, b, 0.75], text.lines().next().unwrap_or(""));
    if !text.is_empty() && ui.is_mouse_hovering_rect(start.to_array(), far.to_array()) {
        ui.tooltip(|| {
            let _wrap = ui.push_text_wrap_pos_with_pos(420.0 * ui.scale);
            ui.text(text);
        });
    }
    let word = if *kind == Kind::Error { "error" } else { "remark" };
    mark_area(&ui, format_args!("{word} on line {number}"), corner.to_array(), far.to_array());
}
