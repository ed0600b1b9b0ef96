//! What a key, a menu item, a control or the mouse can ask for.

use glam::Vec2;

use super::inspector::Inspect;
use super::preferences::Tab;
use crate::kit::params::Value;
use crate::kit::{Lesson, Origin, PointerAction};

#[derive(Clone)]
pub enum Action {
    Open(Lesson),
    Next,
    Previous,
    TogglePause,
    Step(i32),
    /// Pauses at that second.
    Seek(f32),
    Rewind,
    /// `setting` counts `Settings::all`.
    Set {
        setting: usize,
        value: Value,
    },
    Pointer {
        action: PointerAction,
        position: Vec2,
        moved: Vec2,
    },
    Reset,
    Reload,
    Screenshot,
    TogglePanels,
    ToggleInspector,
    ToggleKeys,
    ShowTab(Tab),
    Inspect(Inspect),
    ShowSource {
        origin: Origin,
        line: Option<usize>,
    },
    Edit(Origin),
    DismissMessages,
    /// In pixels at scale factor 1.
    Resize {
        panel: Panel,
        width: f32,
    },
    SavePreferences,
    Quit,
}

#[derive(Clone, Copy)]
pub enum Panel {
    Controls,
    /// The notes, or the inspector while it is open.
    Side,
}
