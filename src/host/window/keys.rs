//! The keyboard. The list that the learner sees is the table that is obeyed.

use winit::event::KeyEvent;
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey, PhysicalKey};

use crate::host::workbench::{Action, CommandKind, Panel, Tab};

/// With any of these, a key is not meant as itself.
const CHORD: ModifiersState = ModifiersState::CONTROL.union(ModifiersState::ALT).union(ModifiersState::SUPER);

pub struct Binding {
    pub shown: &'static str,
    pub help: &'static str,
    keys: &'static [Key<&'static str>],
    action: Action,
}

const fn bind(shown: &'static str, keys: &'static [Key<&'static str>], action: Action, help: &'static str) -> Binding {
    Binding { shown, help, keys, action }
}

const DEBUG: Action = Action::ShowTab(Tab::Debug);

pub static BINDINGS: [Binding; 23] = {
    use Key::{Character, Named};
    use NamedKey::*;
    [
        bind("Right, Page Down, N", &[Named(ArrowRight), Named(PageDown), Character("n")], Action::Next, "next demo"),
        bind("Left, Page Up, P", &[Named(ArrowLeft), Named(PageUp), Character("p")], Action::Previous, "previous demo"),
        bind("Space", &[Named(Space)], Action::TogglePause, "pause or play"),
        bind(".", &[Character(".")], Action::Step(1), "one frame on"),
        bind(",", &[Character(",")], Action::Step(-1), "one frame back"),
        bind("Home", &[Named(Home)], Action::Rewind, "back to time 0"),
        bind("R", &[Character("r")], Action::Reset, "reset the controls and the view"),
        bind("I", &[Character("i")], Action::ToggleInspector, "open or close the inspector"),
        bind("D", &[Character("d")], DEBUG, "the debugger, where every click picks a pixel"),
        bind("F, /, Ctrl+F", &[Character("f"), Character("/")], Action::Find(Some(String::new())), "find a demo"),
        bind("C", &[Character("c")], Action::TogglePanel(Panel::Controls), "fold the controls away, or back"),
        bind("T", &[Character("t")], Action::TogglePanel(Panel::Side), "fold the notes away, or back"),
        bind("+", &[Character("+"), Character("=")], Action::ChangeTextSize(1), "larger text"),
        bind("-", &[Character("-")], Action::ChangeTextSize(-1), "smaller text"),
        bind("0", &[Character("0")], Action::ResetTextSize, "text of the usual size"),
        bind("F11", &[Named(F11)], Action::ToggleFullScreen, "full screen"),
        bind("L", &[Character("l")], Action::CopyCommand(CommandKind::Window), "copy this view as a command line"),
        bind("H", &[Character("h")], Action::TogglePanels, "hide or show the panels"),
        bind("S, F12", &[Character("s"), Named(F12)], Action::Screenshot, "save the picture as a new PNG"),
        bind("V", &[Character("v")], Action::ToggleRecording, "record four seconds as a GIF, or cancel that"),
        bind("F5", &[Named(F5)], Action::Reload, "read the shaders and notes again"),
        bind("F1, ?", &[Named(F1), Character("?")], Action::ToggleKeys, "this list"),
        bind("Q", &[Character("q")], Action::Quit, "quit"),
    ]
};

/// The first of its keys, or nothing.
pub fn shortcut(action: &Action) -> &'static str {
    let binding = BINDINGS.iter().find(|binding| binding.action == *action);
    binding.and_then(|binding| binding.shown.split(", ").next()).unwrap_or_default()
}

pub fn action_for(event: &KeyEvent, modifiers: ModifiersState) -> Option<&'static Action> {
    let letter = match (&event.logical_key, event.physical_key) {
        (Key::Character(text), _) if text.is_ascii() => Some(text.to_lowercase()),
        // On a Korean or Cyrillic layout, the key in the letter's usual place.
        (Key::Character(_), PhysicalKey::Code(code)) => format!("{code:?}").strip_prefix("Key").map(str::to_lowercase),
        _ => None,
    };
    let key = letter.as_deref().map_or(event.logical_key.as_ref(), Key::Character);
    let action = &BINDINGS.iter().find(|binding| binding.keys.contains(&key))?.action;
    // Ctrl+S in the wrong window should do nothing.
    let is_chord = modifiers.intersects(CHORD);
    match action {
        Action::Quit | Action::Find(_) | Action::ChangeTextSize(_) | Action::ResetTextSize => Some(action),
        _ if is_chord => None,
        Action::Step(_) | Action::Next | Action::Previous => Some(action),
        _ => (!event.repeat).then_some(action),
    }
}

/// JavaScript's code for a key that a shader gets when it reads the keyboard. The other keys keep their actions.
pub fn code_for_shader(event: &KeyEvent, modifiers: ModifiersState) -> Option<u8> {
    let PhysicalKey::Code(code) = event.physical_key else { return None };
    let is_chord = modifiers.intersects(CHORD);
    let name = format!("{code:?}");
    let code = match code {
        KeyCode::Backspace => 8,
        KeyCode::Enter => 13,
        KeyCode::ShiftLeft | KeyCode::ShiftRight => 16,
        KeyCode::Space => 32,
        KeyCode::ArrowLeft => 37,
        KeyCode::ArrowUp => 38,
        KeyCode::ArrowRight => 39,
        KeyCode::ArrowDown => 40,
        _ => *name.strip_prefix("Key").or(name.strip_prefix("Digit"))?.as_bytes().first()?,
    };
    (!is_chord || !event.state.is_pressed()).then_some(code)
}
