//! The controls of a comparison, and its wipe or difference over the picture.

use std::rc::Rc;

use glam::{Vec2, vec2};
use image::RgbImage;
use imgui::SliderFlags;

use crate::host::window::gui::{GuiImage, Ui, mark, theme};
use crate::host::window::layout::Area;
use crate::host::workbench::inspector::Inspect;
use crate::host::workbench::inspector::compare::{Difference, Mode, Viewing};
use crate::host::workbench::{Action, Workbench};
use crate::kit::Cached;

const GRAB_PIXELS: f32 = 8.0;

pub fn draw(ui: Ui, bench: &Workbench, actions: &mut Vec<Action>) {
    let compare = &bench.inspector.compare;
    ui.hint("Pin the settings and shaders as A. Then change a control or edit the GLSL: the live picture is B.");
    if ui.marked_button("Pin as A") {
        actions.push(Action::Inspect(Inspect::Pin));
    }
    ui.same_line();
    if ui.marked_button("Shipped shaders as A") {
        actions.push(Action::Inspect(Inspect::PinShipped));
    }
    if compare.pinned().is_none() {
        return;
    }
    ui.same_line();
    if ui.marked_button("Unpin") {
        actions.push(Action::Inspect(Inspect::Unpin));
    }
    let Viewing { mode, mut wipe, mut gain } = compare.viewing;
    let mode = ui.pick(&mode, &[("wipe", Mode::Wipe), ("difference", Mode::Difference)]).unwrap_or(mode);
    match mode {
        Mode::Wipe => ui.slider_config("position", 0.0, 1.0).flags(SliderFlags::ALWAYS_CLAMP).build(&mut wipe),
        Mode::Difference => ui.slider_config("gain", 1.0, 255.0).flags(SliderFlags::LOGARITHMIC).build(&mut gain),
    };
    let viewing = Viewing { mode, wipe, gain };
    actions.extend((viewing != compare.viewing).then_some(Action::Inspect(Inspect::Compare(viewing))));
    if let Some(Difference { differing_pixels, largest, .. }) = &compare.difference {
        ui.code(theme::GOOD, format!("{differing_pixels} pixels differ, by at most {largest}/255"));
        mark(&ui, format_args!("{differing_pixels} pixels differ"));
    } else if mode == Mode::Difference || !compare.has_picture {
        ui.hint("B is on show until both pictures are finished.");
    }
    compare.failure.iter().for_each(|failure| ui.code(theme::ERROR, failure));
    ui.separator();
    compare.changes(&bench.player).iter().for_each(|change| ui.code(theme::CODE, change));
}

#[derive(Default)]
pub struct Overlay {
    is_dragging: bool,
    uploaded: Cached<*const RgbImage, (Rc<RgbImage>, GuiImage)>,
}

impl Overlay {
    /// Returns whether it used the mouse.
    pub fn draw(&mut self, ui: Ui, area: Area, is_hovered: bool, bench: &Workbench, actions: &mut Vec<Action>) -> bool {
        let (corner, size, compare) = (area.origin.as_vec2(), area.size.as_vec2(), &bench.inspector.compare);
        if compare.pinned().is_none() {
            return false;
        }
        if let Some(Difference { image, .. }) = &compare.difference {
            // Holding the image keeps its address from being used again.
            let upload = || Ok((image.clone(), GuiImage::new(bench.player.gl(), image)?));
            if let Ok((_, uploaded)) = self.uploaded.get(Rc::as_ptr(image), upload) {
                uploaded.draw_fitted(&ui, corner, size);
            }
            return false;
        }
        if compare.wipe(bench.open_tab()).is_none() {
            return false;
        }
        let (top, mouse_x) = (corner + Vec2::X * (compare.viewing.wipe * size.x).floor(), ui.io().mouse_pos[0]);
        let draw_list = ui.get_window_draw_list();
        draw_list.add_line(top.to_array(), (top + Vec2::Y * size.y).to_array(), theme::TEXT).build();
        for (label, offset) in [("A", -26.0), ("B", 6.0)] {
            let from = top + vec2(offset, 8.0) * ui.scale;
            draw_list.add_rect(from.to_array(), (from + 21.0 * ui.scale).to_array(), theme::WELL).filled(true).build();
            draw_list.add_text((from + vec2(6.0, 3.0) * ui.scale).to_array(), theme::TEXT, label);
        }
        let is_near = is_hovered && (mouse_x - top.x).abs() < GRAB_PIXELS * ui.scale;
        let left = imgui::MouseButton::Left;
        self.is_dragging = ui.is_mouse_down(left) && (self.is_dragging || is_near && ui.is_mouse_clicked(left));
        if self.is_dragging {
            let wipe = ((mouse_x - corner.x) / size.x).clamp(0.0, 1.0);
            actions.push(Action::Inspect(Inspect::Compare(Viewing { wipe, ..compare.viewing })));
        }
        if is_near || self.is_dragging {
            ui.set_mouse_cursor(Some(imgui::MouseCursor::ResizeEW));
        }
        is_near || self.is_dragging
    }
}
