//! The inspector's panel: its tabs, and what they show in the picture's place.

mod buffers;
mod compare;
mod debugger;
mod frame;
mod magnifier;
mod source;
mod targets;
mod timing;
mod viewer;

use super::gui::Ui;
use super::layout::Area;
use crate::host::debug::Spot;
use crate::host::workbench::inspector::Inspector;
use crate::host::workbench::inspector::debugger::Picked;
use crate::host::workbench::{Action, Tab, Workbench};

const TABS: [Tab; 8] =
    [Tab::Notes, Tab::Debug, Tab::Frame, Tab::Targets, Tab::Buffers, Tab::Timing, Tab::Compare, Tab::Source];

/// Made anew for each demo.
#[derive(Default)]
pub struct InspectorPanel {
    frame: frame::FramePanel,
    thumbnails: targets::Thumbnails,
    compare: compare::Overlay,
    viewer: viewer::Viewer,
    pub source: source::SourcePanel,
}

pub fn tab_buttons(ui: Ui, current: Tab, actions: &mut Vec<Action>) {
    {
        let _tight = ui.push_style_var(imgui::StyleVar::ItemSpacing([3.0 * ui.scale; 2]));
        let _narrow = ui.push_style_var(imgui::StyleVar::FramePadding([5.0 * ui.scale, 3.0 * ui.scale]));
        for tab in TABS {
            let label = format!("{tab:?}");
            if tab != TABS[0] {
                ui.flow(ui.calc_text_size(&label)[0] + 10.0 * ui.scale);
            }
            let shade = if tab == current { imgui::StyleColor::TabActive } else { imgui::StyleColor::Tab };
            let _shade = ui.push_style_color(imgui::StyleColor::Button, ui.style_color(shade));
            if ui.marked_button(&label) {
                actions.push(Action::ShowTab(tab));
            }
        }
    }
    ui.spacing();
    ui.separator();
}

impl InspectorPanel {
    /// The notes are not the inspector's to draw.
    pub fn draw(&mut self, ui: Ui, tab: Tab, bench: &Workbench, actions: &mut Vec<Action>) {
        let is_behind = bench.unfinished().is_some() && bench.inspector.is_behind(tab);
        let _dim = is_behind.then(|| ui.push_style_var(imgui::StyleVar::Alpha(0.5)));
        ui.child_window(format!("{tab:?} tab")).build(|| match tab {
            Tab::Notes => {}
            Tab::Debug => debugger::draw(ui, &self.viewer, bench, actions),
            Tab::Frame => self.frame.draw(ui, &self.viewer, bench, actions),
            Tab::Targets => self.thumbnails.draw(ui, &self.viewer, bench, actions),
            Tab::Buffers => buffers::draw(ui, &bench.inspector.capture),
            Tab::Timing => timing::draw(ui, &bench.inspector.timing, actions),
            Tab::Compare => compare::draw(ui, bench, actions),
            Tab::Source => self.source.draw(ui, bench, actions),
        });
    }

    /// Draws what the open tab shows in the picture's place, and the magnifier. Returns whether it keeps the mouse.
    pub fn draw_over_picture(
        &mut self,
        ui: Ui,
        area: Area,
        is_hovered: bool,
        bench: &Workbench,
        actions: &mut Vec<Action>,
    ) -> bool {
        let (tab, player) = (bench.open_tab(), &bench.player);
        let Inspector { frame, targets, capture, debugger, .. } = &bench.inspector;
        let (shown, others) = match (tab, &capture.snapshot) {
            (Some(Tab::Compare), _) => return self.compare.draw(ui, area, is_hovered, bench, actions),
            (Some(Tab::Debug), _) => (debugger.answer.shown.clone(), Vec::new()),
            (Some(Tab::Frame), Some(snapshot)) => (frame.shown(&snapshot.images).cloned(), snapshot.images.clone()),
            (Some(Tab::Frame | Tab::Targets), _) => {
                let shown = (tab == Some(Tab::Targets)).then(|| targets.selected_image(player)).flatten();
                let size = shown.as_ref().map_or(area.size.as_uvec2(), |shown| shown.texels.size());
                (shown, if is_hovered { targets.images_of_size(player, size) } else { Vec::new() })
            }
            _ => return false,
        };
        let viewed = self.viewer.draw(ui, bench, area, is_hovered, shown.as_ref(), &others);
        let size = shown.map_or(area.size.as_uvec2(), |shown| shown.texels.size());
        if tab == Some(Tab::Debug) {
            debugger::draw_crosshair(ui, &debugger.answer, size, viewed.place);
        }
        // The mouse may go on to the demo only if what is shown lines up with the picture that it covers.
        let keeps_mouse = size != area.size.as_uvec2();
        let clicked = viewed.hovered.filter(|_| keeps_mouse && ui.is_mouse_clicked(imgui::MouseButton::Left));
        let spot = clicked.map(|texel| Spot { target_size: size.as_ivec2(), pixel: texel.as_ivec2() });
        actions.extend(spot.map(|spot| Action::Pick(Picked::Target(spot))));
        keeps_mouse
    }
}
