//! The inspector's panel: its tabs, and what they show in the picture's place.

mod buffers;
mod compare;
mod frame;
mod magnifier;
mod source;
mod targets;
mod timing;
mod viewer;

use super::gui::Ui;
use super::layout::Area;
use crate::host::workbench::inspector::Inspector;
use crate::host::workbench::inspector::source::Focus;
use crate::host::workbench::{Action, Tab, Workbench};

const TABS: [Tab; 7] = [Tab::Notes, Tab::Frame, Tab::Targets, Tab::Buffers, Tab::Timing, Tab::Compare, Tab::Source];

/// Made anew for each demo.
#[derive(Default)]
pub struct InspectorPanel {
    frame: frame::FramePanel,
    thumbnails: targets::Thumbnails,
    compare: compare::Overlay,
    viewer: viewer::Viewer,
    source_scrolled_to: Focus,
}

pub fn tab_buttons(ui: Ui, current: Tab, actions: &mut Vec<Action>) {
    {
        let _tight = ui.push_style_var(imgui::StyleVar::ItemSpacing([3.0 * ui.scale; 2]));
        for tab in TABS {
            let label = format!("{tab:?}");
            if tab != TABS[0] {
                ui.flow(ui.calc_text_size(&label)[0] + 14.0 * ui.scale);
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
        ui.child_window(format!("{tab:?} tab")).build(|| match tab {
            Tab::Notes => {}
            Tab::Frame => self.frame.draw(ui, &self.viewer, bench, actions),
            Tab::Targets => self.thumbnails.draw(ui, &self.viewer, bench, actions),
            Tab::Buffers => buffers::draw(ui, &bench.inspector.capture.blocks),
            Tab::Timing => timing::draw(ui, &bench.inspector.timing, actions),
            Tab::Compare => compare::draw(ui, bench, actions),
            Tab::Source => source::draw(ui, bench, &mut self.source_scrolled_to, actions),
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
        let Inspector { frame, targets, capture, .. } = &bench.inspector;
        let (shown, others) = match (tab, &capture.snapshot) {
            (Some(Tab::Compare), _) => return self.compare.draw(ui, area, is_hovered, bench, actions),
            (Some(Tab::Frame), Some(snapshot)) => (frame.shown(&snapshot.images).cloned(), snapshot.images.clone()),
            (Some(Tab::Frame | Tab::Targets), _) => {
                let shown = (tab == Some(Tab::Targets)).then(|| targets.selected_image(player)).flatten();
                let size = shown.as_ref().map_or(area.size.as_uvec2(), |shown| shown.texels.size());
                (shown, if is_hovered { targets.images_of_size(player, size) } else { Vec::new() })
            }
            _ => return false,
        };
        self.viewer.draw(ui, bench, area, is_hovered, shown.as_ref(), &others);
        // The mouse may go on to the demo only if what is shown lines up with the picture that it covers.
        shown.is_some_and(|shown| shown.texels.size() != area.size.as_uvec2())
    }
}
