use std::fs;

use crate::driver::{App, Desktop};

/// The screen must show exactly what `render` gives for the same size, time and settings.
#[track_caller]
fn assert_shows_what_render_gives(desktop: &Desktop, app: &mut App) {
    app.move_to([1, 1]);
    app.settle();
    let ([_, _, width, height], frame) = (app.picture_area(), app.frame());
    let mut render = desktop.command(env!("CARGO_BIN_EXE_playground"));
    render.args([
        "render",
        frame["demo"].as_str().unwrap(),
        "-o",
        "expected.png",
        "--size",
        &format!("{width}x{height}"),
    ]);
    render.args(["--time", &frame["time"].to_string()]);
    for (name, value) in frame["params"].as_object().unwrap() {
        render.args(["--set", &format!("{name}={}", value.as_str().unwrap())]);
    }
    assert!(render.status().unwrap().success());
    let expected = image::open(desktop.path("expected.png")).unwrap().into_rgb8();
    app.wait("the picture that render gives", |app| app.picture() == expected);
}

#[test]
fn chapter09_reaches_its_demos_moves_a_control_resizes_and_quits() {
    let desktop = Desktop::new();
    let mut app = desktop.start(desktop.command(env!("CARGO_BIN_EXE_chapter09")).args(["--time", "1"])).focused();
    app.wait_for("/demo", "09/provoking-vertex");
    for name in
        "layered multiple-targets color-mask logic-op dual-source blending depth provoking-vertex scissor-array stencil"
            .split(' ')
    {
        app.click(&format!("09/{name}"));
        app.wait_for("/demo", format!("09/{name}"));
        assert_shows_what_render_gives(&desktop, &mut app);
    }

    let (_, [left, top, right, _]) = app.widget("outline-width");
    app.drag([left + 30, top + 5], [right + 20, top + 5]);
    app.wait_for("/params/outline-width", "0.2");
    let (_, [left, top, ..]) = app.widget("reference");
    app.move_to([left + 60, top + 5]);
    for input in ["keydown ctrl", "click 1", "keyup ctrl", "key 4", "key 2"] {
        app.input(input);
    }
    assert_eq!(app.param("reference"), 1.0, "a typed value waits for Enter");
    app.key("Return");
    app.wait_for("/params/reference", "42");
    app.click("function");
    app.click("function=notequal");
    app.wait_for("/params/function", "notequal");
    let [left, top, ..] = app.picture_area();
    app.drag([left + 200, top + 200], [left + 100, top + 250]);
    app.input("click 4");
    assert!(app.param("camera-yaw") > 20.0 && app.param("camera-pitch") > 10.0 && app.param("camera-distance") < 7.0);
    assert_shows_what_render_gives(&desktop, &mut app);

    for size in ["1 1", "200 90", "1500 900"] {
        app.input(&format!("windowsize {} {size}", app.window));
    }
    app.wait("a larger picture", |app| app.picture_area()[2] > 800);
    assert_shows_what_render_gives(&desktop, &mut app);
    app.key("h");
    app.wait_for("/picture", [0, 0, 1500, 900]);
    assert_shows_what_render_gives(&desktop, &mut app);
    app.key("h");
    app.click("Reset");
    app.wait_for("/params/outline-width", "0.05");
    assert!(!app.stderr().contains("error"), "{}", app.stderr());
    app.quit();
}

#[test]
fn the_menu_and_the_keys_cross_chapters_and_every_demo_opens() {
    let desktop = Desktop::new();
    let mut app = desktop.open("09 --time 0 --size 900x500");
    app.click("Course");
    app.click("chapter 10");
    app.click("menu 10/histogram");
    app.wait_for("/demo", "10/histogram");
    app.click("‹ Previous");
    app.wait_for("/demo", "09/layered");
    let listed = desktop.command(env!("CARGO_BIN_EXE_playground")).arg("list").output().unwrap().stdout;
    for _ in String::from_utf8(listed).unwrap().lines() {
        let before = app.frame()["demo"].clone();
        app.key("Right");
        app.wait("the next demo", |app| app.frame()["demo"] != before);
        assert_eq!(app.frame()["problems"], serde_json::json!([]), "{}", app.frame()["demo"]);
    }
    app.wait_for("/demo", "09/layered");
    app.key("F1");
    app.widget("key list");
    app.quit();
}

#[test]
fn time_pauses_steps_and_scrubs_and_a_still_window_draws_nothing() {
    let desktop = Desktop::new();
    let mut app = desktop.open("09/scissor-array");
    let time = |app: &App| app.frame()["time"].as_f64().unwrap();
    app.wait("time passing", |app| time(app) > 0.1);
    app.key("space");
    app.settle();
    let paused = time(&app);
    app.key("period");
    app.wait("one step", |app| (time(app) - paused - 1.0 / 60.0).abs() < 1e-4);
    let (_, [left, top, right, _]) = app.widget("time");
    app.drag([left + 10, top + 5], [(left + right) / 2, top + 5]);
    app.wait("the middle of the slider", |app| (time(app) - 15.0).abs() < 0.5);

    app.settle();
    assert_eq!(app.frames_in_a_while(), 0);
    app.key("space");
    app.wait("time passing again", |app| time(app) > 15.6);
    app.quit();
}

#[test]
fn screenshots_never_overwrite() {
    let desktop = Desktop::new();
    fs::write(desktop.path("09-depth.png"), "mine").unwrap();
    let mut app = desktop.open("09/depth");
    app.key("s");
    app.wait("the screenshot", |_| desktop.path("09-depth-2.png").exists());
    assert!(image::open(desktop.path("09-depth-2.png")).unwrap().into_rgb8() == app.picture());
    assert_eq!(desktop.read("09-depth.png"), "mine");
}

#[test]
fn picture_and_mouse_are_right_at_each_scale_factor() {
    let desktop = Desktop::with_screen("2800x1700");
    for scale in [1.25, 2.0] {
        let mut command = desktop.command(env!("CARGO_BIN_EXE_playground"));
        let mut app = desktop.start(command.arg("09/depth").env("WINIT_X11_SCALE_FACTOR", scale.to_string())).focused();
        let [left, top, width, height] = app.picture_area();
        assert_eq!(left, (284.0 * scale) as i32);
        app.click("clamp");
        app.wait_for("/params/clamp", "true");
        assert_shows_what_render_gives(&desktop, &mut app);
        app.key("i");
        app.move_to([left + 31, top + height - 1 - 17]);
        assert!(app.widget("picture at").0.starts_with("picture at 31,17 ") && width > 700);
        app.key("i");
        app.quit();
    }
}

#[test]
fn the_last_demo_and_the_layout_are_remembered() {
    let desktop = Desktop::new();
    let mut app = desktop.open("09/depth");
    app.drag([284, 300], [340, 300]);
    app.wait_for("/picture/0", 340);
    app.quit();
    let app = desktop.open("");
    assert!(app.frame()["demo"] == "09/depth" && app.picture_area()[0] == 340);
    app.quit();

    fs::write(desktop.path("config/gl-playground/settings.json"), "{\"vers").unwrap();
    let app = desktop.open("");
    assert!(app.frame()["problems"][0].as_str().unwrap().contains("damaged") && app.picture_area()[0] == 284);
}

#[test]
fn a_bad_file_or_an_old_driver_is_explained() {
    let desktop = Desktop::new();
    fs::write(desktop.path("깨진 사진.png"), "not a picture").unwrap();
    let mut command = desktop.command(env!("CARGO_BIN_EXE_playground"));
    let mut app = desktop.start(command.args(["04/invert", "--image", "깨진 사진.png"])).focused();
    app.wait_for_problem(&["깨진 사진.png"]);
    app.click("problem 0");
    assert_shows_what_render_gives(&desktop, &mut app);
    app.quit();

    let output =
        desktop.command(env!("CARGO_BIN_EXE_chapter09")).env("MESA_GL_VERSION_OVERRIDE", "4.1").output().unwrap();
    assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("found OpenGL 4.1"));
}

#[test]
fn render_falls_back_to_a_hidden_window_without_egl() {
    let desktop = Desktop::new();
    let render = |name: &str, vendors: &str| {
        let mut command = desktop.command(env!("CARGO_BIN_EXE_playground"));
        command.args(["render", "09/depth", "-o", name]).env(vendors, "/nonexistent");
        assert!(command.status().unwrap().success());
        fs::read(desktop.path(name)).unwrap()
    };
    assert!(render("hidden.png", "__EGL_VENDOR_LIBRARY_FILENAMES") == render("egl.png", "UNRELATED"));
}

#[test]
fn an_anchor_follows_the_mouse_under_pan_zoom_and_scale_factor() {
    let desktop = Desktop::new();
    let mut command = desktop.command(env!("CARGO_BIN_EXE_playground"));
    command.args("08/quad-warp --set zoom=2 --set pan=0.1,0.1 --set top-right=0.6,0.6".split(' '));
    let mut app = desktop.start(command.env("WINIT_X11_SCALE_FACTOR", "1.25")).focused();
    // Panning has put the anchor in the middle, and the image of 1001×667 is twice as wide as the picture.
    let [left, top, width, height] = app.picture_area();
    let middle = [left + width / 2, top + height / 2];
    app.drag(middle, [middle[0] - 200, middle[1] + 100]);
    let anchor = app.frame()["params"]["top-right"].as_str().unwrap().split(',').map(|it| it.parse::<f32>().unwrap());
    let image_width = 2.0 * width as f32;
    let expected = [0.6 - 200.0 / image_width, 0.6 - 100.0 / (image_width * 667.0 / 1001.0)];
    assert!(
        anchor.zip(expected).all(|(actual, expected)| (actual - expected).abs() < 1e-4),
        "{}",
        app.frame()["params"]
    );
    assert_eq!(app.frame()["params"]["pan"], "0.1,0.1");
}

#[test]
fn a_key_records_a_gif() {
    let desktop = Desktop::new();
    let mut app = desktop.open("01/triangle --size 500x400");
    app.key("v");
    app.wait("the GIF", |_| desktop.path("01-triangle.gif").metadata().is_ok_and(|it| it.len() > 0));
    assert!(image::open(desktop.path("01-triangle.gif")).unwrap().width() <= 500);
    app.quit();
}
