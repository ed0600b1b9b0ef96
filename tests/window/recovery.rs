use std::fs;

use crate::driver::{App, Desktop};

#[test]
fn the_window_survives_a_reset_and_draws_the_same_picture_when_asked() {
    let desktop = Desktop::new();
    let mut compiler = desktop.command("cc");
    compiler.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/window/resetting_driver.c"));
    compiler.args("-shared -fPIC -o libGL.so.1 -Wl,--no-as-needed -l:libGLX.so.0".split(' '));
    assert!(compiler.status().unwrap().success());
    desktop.edit("glsl/chapter09/stencil_outline.frag", "0.6", "0.1");

    let mut command = desktop.command(env!("CARGO_BIN_EXE_playground"));
    command.args("09/stencil --time 1 --set outline-width=0.2".split(' ')).env("LD_LIBRARY_PATH", desktop.path(""));
    let mut app = desktop.start(&mut command).focused();
    app.settle();
    let before = app.picture();
    fs::write(desktop.path("reset"), "").unwrap();
    app.move_to([2, 2]);
    app.wait_for_problem(&["was reset", "stencil_outline.frag"]);
    app.click("problem 0");
    app.move_to([1, 1]);
    app.wait("the same picture", |app| app.picture() == before);
    assert!(!app.stderr().contains("GL error"), "{}", app.stderr());
    app.quit();
}

/// `how` is an option of `env`. The tests themselves may be running under `nohup`.
fn open_with_signals<'a>(desktop: &'a Desktop, how: &str) -> App<'a> {
    desktop.start(desktop.command("env").args([how, env!("CARGO_BIN_EXE_playground"), "09/depth"])).focused()
}

#[test]
fn under_nohup_the_window_outlives_its_terminal() {
    let desktop = Desktop::new();
    let mut app = open_with_signals(&desktop, "--ignore-signal=HUP");
    app.signal("HUP");
    app.frames_in_a_while();
    assert!(app.process.0.try_wait().unwrap().is_none());
    app.quit();
}

#[test]
fn a_killed_window_holds_its_demo_and_an_interrupted_one_does_not() {
    let desktop = Desktop::new();
    for signal in ["INT", "TERM", "HUP"] {
        let mut app = open_with_signals(&desktop, "--default-signal");
        app.signal(signal);
        app.wait_for_a_clean_end();
    }

    let app = desktop.open("");
    assert!(app.frames.iter().any(|frame| frame["drew_demo"] == true));
    drop(app);
    let mut app = desktop.open("");
    app.wait_for_problem(&["crashed"]);
    assert!(app.frames.iter().all(|frame| frame["drew_demo"] == false));
    app.click("problem 0");
    app.wait("the demo", |app| app.frames.iter().any(|frame| frame["drew_demo"] == true));
    app.quit();
}
