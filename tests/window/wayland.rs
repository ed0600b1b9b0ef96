use std::process::Stdio;
use std::time::Duration;

use crate::driver::{Desktop, Process};

#[test]
fn the_window_animates_and_reloads_on_wayland() {
    let desktop = Desktop::new();
    let runtime = tempfile::tempdir().unwrap();
    let mut weston = desktop.command("weston");
    weston.args(["--backend=headless-backend.so", "--use-pixman", "--socket=playground", "--idle-time=0"]);
    let _weston = Process(weston.env("XDG_RUNTIME_DIR", runtime.path()).stderr(Stdio::null()).spawn().expect("weston"));
    let has_started = (0..3000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        runtime.path().join("playground").exists()
    });
    assert!(has_started);

    let mut command = desktop.command(env!("CARGO_BIN_EXE_chapter09"));
    command.env_remove("DISPLAY").env("XDG_RUNTIME_DIR", runtime.path()).env("WAYLAND_DISPLAY", "playground");
    let mut app = desktop.start(command.arg("stencil"));
    app.wait("time passing", |app| app.frame()["time"].as_f64() > Some(0.3));
    desktop.edit("glsl/chapter09/stencil_outline.frag", "0.6", "0.1");
    app.wait_for("/status", "reloaded outline");

    // The panels of a slow frame are drawn in a second context.
    let slow = "for (int i = 0; i < 59000; ++i) color = sin(3.0 * color + gl_FragCoord); }";
    desktop.edit("glsl/chapter09/stencil_outline.frag", "}", slow);
    app.wait("an unfinished picture", |app| app.frames.iter().filter(|it| !it["unfinished"].is_null()).count() > 5);
    desktop.edit("glsl/chapter09/stencil_outline.frag", slow, "}");
    app.wait("a finished one", |app| app.frame()["drew_demo"] == true && app.frame()["unfinished"].is_null());
    assert!(!app.stderr().contains("error"), "{}", app.stderr());
}
