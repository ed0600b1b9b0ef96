//! Keys in the editor: each is typed once, at the caret, however long a frame takes.

use std::fs;
use std::time::Duration;

use x11rb::protocol::xproto::{AutoRepeatMode, ChangeKeyboardControlAux, ConnectionExt};

use crate::driver::{App, Desktop};

const SHADER: &str = "void mainImage(out vec4 c, vec2 p) { c = vec4(1); }\n";

/// With the caret at the start of a comment, which is the first line.
fn open_editor(desktop: &Desktop) -> App<'_> {
    fs::write(desktop.path("a.glsl"), format!("//old\n{SHADER}")).unwrap();
    let mut app = desktop.open("--shader a.glsl --time 0");
    app.key("i");
    app.click("Source");
    app.click("editor");
    app.key("ctrl+Home Right Right");
    app.settle();
    app
}

fn saved_text(desktop: &Desktop, app: &mut App) -> String {
    let before = desktop.read("a.glsl");
    app.key("ctrl+s");
    app.wait("the save", |_| desktop.read("a.glsl") != before);
    desktop.read("a.glsl")
}

#[test]
fn a_stalled_frame_repeats_no_key() {
    let desktop = Desktop::new();
    let mut app = open_editor(&desktop);
    app.input("keydown shift keydown End");
    app.settle();
    app.signal("STOP");
    // A repeat of End between these would drop the selection.
    desktop.xdotool("keyup shift keyup End");
    std::thread::sleep(Duration::from_millis(500));
    app.signal("CONT");
    app.input("type new");
    assert_eq!(saved_text(&desktop, &mut app), format!("//new\n{SHADER}"));
}

#[test]
fn a_held_key_repeats() {
    let desktop = Desktop::new();
    let mut app = open_editor(&desktop);
    let (server, _) = x11rb::connect(Some(&desktop.display)).unwrap();
    let repeat = ChangeKeyboardControlAux::new().auto_repeat_mode(AutoRepeatMode::ON);
    server.change_keyboard_control(&repeat).unwrap().check().unwrap();
    app.input("keydown Return");
    let before = app.frames.len();
    // Only the repeats ask for that many frames.
    app.wait("the repeats", |app| app.frames.len() > before + 30);
    app.input("keyup Return");
    let text = saved_text(&desktop, &mut app);
    assert!(text.starts_with("//\n\n\n"), "{text:?}");
}

#[test]
fn the_caret_stays_through_a_save_by_another_program() {
    let desktop = Desktop::new();
    let mut app = open_editor(&desktop);
    desktop.edit("a.glsl", "vec4(1)", "vec4(0, 1, 0, 1)");
    app.wait_for_color([0, 255, 0]);
    app.settle();
    app.input("type new");
    assert_eq!(saved_text(&desktop, &mut app), format!("//newold\n{}", SHADER.replace("(1)", "(0, 1, 0, 1)")));
}
