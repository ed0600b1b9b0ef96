//! Who gets which part of the window. No panel covers the picture.

use glam::{IVec2, ivec2};

use crate::host::workbench::{Panel, Workbench};
use crate::kit::Rect;
use crate::kit::media::limits::MAX_PICTURE_SIDE;

// In pixels at scale factor 1.
const MENU_HEIGHT: f32 = 27.0;
const TIMELINE_HEIGHT: f32 = 58.0;
pub const MIN_PANEL_WIDTH: f32 = 160.0;
/// In a window narrower than this, the panels give way until the picture has `SMALL_PICTURE`, or half the width.
const NARROW_WINDOW: f32 = 1270.0;
const SMALL_PICTURE: f32 = 480.0;
/// In a window narrower than this, two panels would both be too narrow to read.
const CRAMPED_WINDOW: f32 = 960.0;
const CODE_LETTER: [f32; 2] = [7.3, 14.0];

/// Pixels, from the top left corner of the window.
#[derive(Clone, Copy)]
pub struct Area {
    pub origin: IVec2,
    pub size: IVec2,
}

impl Area {
    pub fn new(left: i32, top: i32, width: i32, height: i32) -> Self {
        Self { origin: ivec2(left, top), size: ivec2(width, height).max(IVec2::ONE) }
    }

    pub fn in_gl(self, window: IVec2) -> Rect {
        Rect { origin: self.origin.with_y(window.y - self.origin.y - self.size.y), size: self.size }
    }
}

pub struct Layout {
    pub picture: Area,
    pub problems: Option<Area>,
    pub panels: Option<PanelAreas>,
}

pub struct PanelAreas {
    pub controls: Option<Area>,
    pub timeline: Area,
    /// The notes, or the inspector.
    pub side: Option<Area>,
    top: i32,
}

pub fn is_cramped(window: IVec2, scale: f32) -> bool {
    window.x as f32 / scale < CRAMPED_WINDOW
}

impl Layout {
    pub fn new(window: IVec2, scale: f32, bench: &Workbench) -> Self {
        let panels = (!bench.panels_hidden).then(|| PanelAreas::new(window, scale, bench));
        let mut picture = panels.as_ref().map_or(Area::new(0, 0, window.x, window.y), |areas| {
            let (timeline, top) = (areas.timeline, areas.top);
            Area::new(timeline.origin.x, top, timeline.size.x, timeline.origin.y - top)
        });

        let letters_per_line = ((picture.size.x as f32 / scale - 40.0) / CODE_LETTER[0] * 0.85).max(1.0) as usize;
        let height_of = |text: &str| {
            let lines: usize = text.lines().map(|line| line.chars().count().div_ceil(letters_per_line)).sum();
            lines as f32 * CODE_LETTER[1] + 5.0
        };
        let needed: f32 = bench.problems().iter().map(|problem| height_of(&problem.text)).sum();
        let problems = (needed > 0.0).then(|| {
            let height = (((needed + 34.0) * scale) as i32).min(picture.size.y * 2 / 5);
            picture.size.y -= height;
            Area::new(picture.origin.x, picture.origin.y + picture.size.y, picture.size.x, height)
        });
        picture.size = picture.size.min(IVec2::splat(2 * MAX_PICTURE_SIDE as i32));
        if let Some(size) = bench.practice.session.as_ref().and_then(|session| session.held_size) {
            picture = Area { origin: picture.origin + (picture.size - size).max(IVec2::ZERO) / 2, size };
        }
        Self { picture, problems, panels }
    }
}

impl PanelAreas {
    fn new(window: IVec2, scale: f32, bench: &Workbench) -> Self {
        let wanted = |panel| bench.width_of(panel).clamp(MIN_PANEL_WIDTH, 4000.0) * scale;
        let wanted = [Panel::Controls, Panel::Side].map(|panel| if bench.shows(panel) { wanted(panel) } else { 0.0 });
        let width = window.x as f32;
        let picture =
            if width / scale < NARROW_WINDOW { (SMALL_PICTURE * scale).min(width / 2.0) } else { width / 4.0 };
        let squeeze = ((width - picture) / (wanted[0] + wanted[1])).min(1.0);
        let [left, right] = wanted.map(|width| (width * squeeze) as i32);
        let [top, bottom] = [MENU_HEIGHT, TIMELINE_HEIGHT].map(|height| (height * scale).round() as i32);
        Self {
            controls: (left > 0).then(|| Area::new(0, top, left, window.y - top)),
            timeline: Area::new(left, window.y - bottom, window.x - left - right, bottom),
            side: (right > 0).then(|| Area::new(window.x - right, top, right, window.y - top)),
            top,
        }
    }
}
