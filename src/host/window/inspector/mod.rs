//! The inspector's panel. Closed, it does nothing but pass the frame on to the player.

mod buffers;
mod compare;
mod frame;
mod highlight;
mod magnifier;
mod source;
mod targets;
mod timing;
mod viewer;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::gui::Ui;
use super::panels::{Area, draw_notes};
use super::workbench::{Action, Workbench};
use crate::host::inspect::capture::{Capture, Request, capture};
use crate::host::player::{Player, Shot};
use crate::kit::Effort;
use crate::kit::gl::Gl;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    Notes,
    Frame,
    Targets,
    Buffers,
    Timing,
    Compare,
    Source,
}

const TABS: [Tab; 7] = [Tab::Notes, Tab::Frame, Tab::Targets, Tab::Buffers, Tab::Timing, Tab::Compare, Tab::Source];

pub struct Inspector {
    frame: frame::FrameTab,
    targets: targets::TargetsTab,
    timing: timing::TimingTab,
    pub compare: compare::CompareTab,
    pub source: source::SourceTab,
    viewer: viewer::Viewer,
    capture: Capture,
    /// What the last frame was drawn for.
    served: Need,
    is_second_try: bool,
    /// Counts the demo's frames, so that what was read from an earlier one is known to be old.
    generation: u64,
}

/// What a tab needs of a frame besides its picture.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    Nothing,
    Capture(Request),
    Times,
}

impl Inspector {
    pub fn new(gl: &Gl) -> Self {
        Self {
            frame: Default::default(),
            targets: Default::default(),
            timing: timing::TimingTab::new(gl),
            compare: Default::default(),
            source: Default::default(),
            viewer: Default::default(),
            capture: Capture::default(),
            served: Need::Nothing,
            is_second_try: false,
            generation: 0,
        }
    }

    pub fn leave_demo(&mut self) {
        *self = Self { generation: self.generation, ..Self::new(&self.timing.gl) };
    }

    fn need(&self, tab: Option<Tab>) -> Need {
        match tab {
            Some(Tab::Frame) => Need::Capture(self.frame.request()),
            Some(Tab::Buffers) => Need::Capture(Request { wants_blocks: true, ..Request::default() }),
            Some(Tab::Timing) => Need::Times,
            _ => Need::Nothing,
        }
    }

    fn must_draw(&self, tab: Option<Tab>, player: &Player, shot: Shot) -> bool {
        let need = self.need(tab);
        let wants_times = need == Need::Times && self.timing.wants_more() && player.library().is_usable();
        player.is_stale(shot) || wants_times || need != Need::Nothing && need != self.served
    }

    pub fn needs_frame(&self, tab: Option<Tab>, player: &Player, shot: Shot) -> bool {
        self.must_draw(tab, player, shot)
            || tab == Some(Tab::Timing) && self.timing.is_waiting()
            || tab == Some(Tab::Compare) && self.compare.is_stale(shot)
    }

    /// Draws the demo if that is needed, and then returns how it went.
    pub fn update(&mut self, tab: Option<Tab>, player: &mut Player, shot: Shot) -> Option<Result<()>> {
        let outcome = self.must_draw(tab, player, shot).then(|| self.draw_demo(self.need(tab), player, shot));
        if tab.is_some()
            && let Err(error) = player.resolve()
        {
            return Some(Err(error));
        }
        match tab {
            Some(Tab::Timing) => self.timing.collect(),
            Some(Tab::Compare) => self.compare.update(player, shot, outcome.is_some()),
            _ => {}
        }
        outcome
    }

    fn draw_demo(&mut self, need: Need, player: &mut Player, shot: Shot) -> Result<()> {
        if need == Need::Times && (self.served != need || player.is_stale(shot) && !player.is_animated()) {
            self.timing.restart();
        }
        (self.served, self.capture) = (need, Capture::default());
        self.generation += 1;
        self.targets.forget_texels();
        match need {
            Need::Nothing => player.draw(shot, Effort::Interactive, &mut |_| {}),
            Need::Times => self.timing.time(player, shot),
            Need::Capture(request) => {
                let gl = player.gl().clone();
                let outcome;
                (outcome, self.capture) = capture(&gl, request, || player.draw(shot, Effort::Full, &mut |_| {}));
                // The frame after a resize also makes its targets anew. The one after that is the typical frame.
                self.is_second_try = self.capture.log.creates_objects() && !self.is_second_try;
                if self.is_second_try {
                    self.served = Need::Nothing;
                }
                outcome
            }
        }
    }
}

pub fn draw(ui: Ui, bench: &mut Workbench, actions: &mut Vec<Action>) {
    let current = bench.preferences.inspector_tab;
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
                bench.preferences.inspector_tab = tab;
                actions.push(Action::SavePreferences);
            }
        }
    }
    ui.spacing();
    ui.separator();
    ui.child_window(format!("{current:?} tab")).build(|| {
        let Inspector { frame, targets, timing, compare, viewer, capture, generation, .. } = &mut bench.inspector;
        match current {
            Tab::Notes => draw_notes(ui, bench, actions),
            Tab::Frame => frame.draw(ui, capture, viewer, &bench.player, actions),
            Tab::Targets => targets.draw(ui, viewer, &bench.player, *generation, !bench.clock.paused),
            Tab::Buffers => buffers::draw(ui, &capture.blocks),
            Tab::Timing => timing.draw(ui),
            Tab::Compare => compare.draw(ui, &bench.player),
            Tab::Source => source::draw(ui, bench, actions),
        }
    });
}

/// Draws what the open tab shows in the picture's place, and the magnifier. Returns whether it keeps the mouse.
pub fn draw_over_picture(ui: Ui, area: Area, is_hovered: bool, bench: &mut Workbench) -> bool {
    let tab = bench.open_tab();
    let Inspector { frame, targets, compare, viewer, capture, .. } = &mut bench.inspector;
    let player = &bench.player;
    let (shown, others) = match tab {
        Some(Tab::Compare) => return compare.draw_over_picture(ui, area, is_hovered),
        Some(Tab::Frame) if capture.snapshot.is_some() => {
            let images = capture.snapshot.as_ref().map(|snapshot| snapshot.images.clone()).unwrap_or_default();
            (frame.shown(&images).cloned(), images)
        }
        Some(Tab::Frame | Tab::Targets) => {
            let shown = targets.selected_image(player).filter(|_| tab == Some(Tab::Targets));
            let size = shown.as_ref().map_or(area.size.as_uvec2(), |shown| shown.texels.size());
            (shown, if is_hovered { targets.images_of_size(player, size) } else { Vec::new() })
        }
        _ => return false,
    };
    viewer.draw(ui, player.gl(), area, is_hovered, shown.as_ref(), &others);
    // The mouse may go on to the demo only if what is shown lines up with the picture that it covers.
    shown.is_some_and(|shown| shown.texels.size() != area.size.as_uvec2())
}
