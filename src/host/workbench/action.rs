//! What a key, a menu item, a control or the mouse can ask for.

use glam::Vec2;

use super::inspector::Inspect;
use super::inspector::debugger::Picked;
use super::preferences::Tab;
use crate::kit::media::Up;
use crate::kit::params::Value;
use crate::kit::{Lesson, Origin, PointerAction};

#[derive(Clone, PartialEq)]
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
    /// Of the learner's model.
    SetUp(Up),
    Reset,
    /// From the defaults: `NAME=VALUE`, with spaces between several.
    TryThis(String),
    /// Draws a demo that is held since it hung or crashed.
    DrawAgain,
    Reload,
    Copy(String),
    CopyCommand(CommandKind),
    /// `None` closes the search.
    Find(Option<String>),
    ShowPage {
        origin: Origin,
        anchor: String,
    },
    ClosePage,
    TogglePanel(Panel),
    ToggleFullScreen,
    /// In steps.
    ChangeTextSize(i32),
    ResetTextSize,
    Screenshot,
    ToggleRecording,
    TogglePanels,
    ToggleInspector,
    ToggleKeys,
    ShowTab(Tab),
    Inspect(Inspect),
    /// For the Frame tab: the calls that made the demo's objects.
    ShowSetUp(bool),
    /// Pauses, and opens the debugger on a pixel.
    Pick(Picked),
    ShowSource {
        origin: Origin,
        line: Option<usize>,
    },
    Edit(Editing),
    OpenInEditor {
        origin: Origin,
        line: Option<usize>,
    },
    Practise(Practising),
    DismissMessages,
    /// In pixels at scale factor 1.
    Resize {
        panel: Panel,
        width: f32,
    },
    SavePreferences,
    Quit,
}

/// For the file in the Source tab.
#[derive(Clone, PartialEq)]
pub enum Editing {
    /// Its whole text.
    Type(String),
    Save,
    DropUnsaved,
    Revert,
    ShowChanges(bool),
}

#[derive(Clone, PartialEq)]
pub enum Practising {
    /// By its id.
    Open(String),
    Hint,
    Reset,
    /// Opens the debugger where the verdict points.
    Debug,
}

#[derive(Clone, Copy, PartialEq)]
pub enum CommandKind {
    Window,
    Render,
}

/// What only the desktop can do, so the workbench leaves it to the window.
#[derive(Debug, PartialEq)]
pub enum Errand {
    Copy(String),
    ToggleFullScreen,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Panel {
    Controls,
    /// The notes, or the inspector while it is open.
    Side,
}
