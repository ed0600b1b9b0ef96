use std::fs;

use crate::driver::Desktop;

const OUTLINE: &str = "glsl/chapter09/stencil_outline.frag";
const ORANGE: &str = "1.0, 0.6, 0.2";

#[test]
fn a_save_shows_a_broken_save_keeps_the_picture_and_mending_recovers() {
    let desktop = Desktop::new();
    let mut app = desktop.open("09/stencil --time 2 --set outline-width=0.1 --set camera-yaw=20");
    app.wait_for_color([255, 153, 51]);
    desktop.edit(OUTLINE, ORANGE, "0.0, 1.0, 0.0");
    app.wait_for_color([0, 255, 0]);
    assert_eq!(
        app.stderr().lines().filter(|line| line.starts_with("reloaded")).collect::<Vec<_>>(),
        ["reloaded outline"]
    );

    desktop.edit(OUTLINE, "0.0, 1.0, 0.0", "oops, 1.0, 1.0");
    app.wait_for_problem(&["glsl/chapter09/stencil_outline.frag:6: error"]);
    app.wait_for_color([0, 255, 0]);
    assert!(app.stderr().contains("    6 |     color = vec4(oops"));
    app.click("problem 0");
    app.widget("error on line 6");

    // In place this time, and empty on the way.
    let mended = desktop.read(OUTLINE).replace("oops", "0.0");
    fs::write(desktop.path(OUTLINE), "").unwrap();
    std::thread::sleep(std::time::Duration::from_millis(60));
    fs::write(desktop.path(OUTLINE), mended).unwrap();
    app.wait_for("/problems", serde_json::json!([]));
    app.wait_for_color([0, 255, 255]);
    assert!(!app.stderr().contains("holds no code"));
    assert!(app.frame()["time"] == 2.0 && app.param("outline-width") == 0.1 && app.param("camera-yaw") == 20.0);

    desktop.edit("glsl/common/studio.glsl", "return linear_to_srgb(", "return vec3(1, 0, 1) + 0.0 * (");
    app.wait_for_color([255, 0, 255]);
    desktop.edit("chapters/chapter09/README.md", "The stencil buffer holds", "스텐실 버퍼 holds");
    app.wait_for("/status", "reloaded the notes");
    app.quit();
}

#[test]
fn a_shader_that_is_broken_at_the_start_opens_on_its_error() {
    let desktop = Desktop::new();
    desktop.edit(OUTLINE, "void main", "#include \"mine.glsl\"\nvoid main");
    desktop.edit(OUTLINE, ORANGE, "glow, 1.0, 0.0");
    let mut app = desktop.open("09/stencil --time 0 --set glow=1");
    app.wait_for_problem(&["cannot include \"mine.glsl\""]);
    app.key("i");
    for tab in ["Targets", "Buffers", "Timing", "Compare", "Pin as A", "difference", "Source", "Frame"] {
        app.click(tab);
    }
    fs::write(desktop.path("glsl/chapter09/mine.glsl"), "uniform float glow = 0.5; // 0..1\n").unwrap();
    app.wait_for_color([255, 255, 0]);

    app.move_to([20, 500]);
    app.input("click --repeat 10 5");
    app.settle();
    let (_, [left, top, right, _]) = app.widget("glow");
    app.drag([right - 10, top + 5], [left - 20, top + 5]);
    app.wait_for_color([0, 255, 0]);
    app.quit();
}

#[test]
fn a_gl_error_in_every_frame_is_said_once() {
    let desktop = Desktop::new();
    let mut app = desktop.open("02/vertex-id");
    desktop.edit("glsl/chapter02/vertex_id.vert", "layout(xfb_buffer = 0, xfb_offset = 0)", "");
    app.wait_for_problem(&["GL error"]);
    let seen = app.frames.len();
    // It has a still demo drawn several times.
    app.key("i");
    app.click("Timing");
    app.wait("more frames", |app| app.frames[seen..].iter().filter(|frame| frame["drew_demo"] == true).count() > 5);
    assert_eq!(app.stderr().lines().filter(|line| line.starts_with("GL error") && line.contains("glBegin")).count(), 1);
}

#[test]
fn the_sandbox_watches_the_learners_file() {
    let desktop = Desktop::new();
    fs::create_dir(desktop.path("toys")).unwrap();
    fs::write(desktop.path("toys/a.glsl"), "void mainImage(out vec4 c, vec2 p) {\n  c = vec4(1, 0, 0, 1);\n}").unwrap();
    let mut app = desktop.open("--shader toys/a.glsl");
    app.wait_for("/demo", "01/sandbox");
    app.wait_for_color([255, 0, 0]);
    desktop.edit("toys/a.glsl", "1, 0, 0", "0, 0, oops");
    app.wait_for_problem(&["toys/a.glsl:2: error"]);
    desktop.edit("toys/a.glsl", "oops", "1");
    app.wait_for_color([0, 0, 255]);
}

#[test]
fn a_shader_that_reads_the_keyboard_gets_the_arrows_and_todays_date() {
    let desktop = Desktop::new();
    let toggled = "texelFetch(iChannel0, ivec2(39, 2), 0).x";
    let shader = format!("void mainImage(out vec4 c, vec2 p) {{ c.rg = vec2({toggled}, iDate.x > 2020.); }}");
    fs::write(desktop.path("a.glsl"), shader).unwrap();
    let mut app = desktop.open("--shader a.glsl --channel 0=keyboard");
    app.wait_for_color([0, 255, 0]);
    app.key("Right");
    app.wait_for_color([255, 255, 0]);
    app.wait_for("/demo", "01/sandbox");
}

#[test]
fn a_paused_window_catches_up_with_the_frames_before_it() {
    let desktop = Desktop::new();
    let count =
        "#iChannel0 \"self\"\nvoid mainImage(out vec4 c, vec2 p) { c.g = texture(iChannel0, p).g + 1. / 255.; }";
    fs::write(desktop.path("a.glsl"), count).unwrap();
    desktop.open("--shader a.glsl --time 1").wait_for_color([0, 61, 0]);
}

#[test]
fn a_channels_image_is_read_again_when_it_is_saved() {
    let desktop = Desktop::new();
    fs::create_dir(desktop.path("art")).unwrap();
    let save = |color| image::RgbImage::from_pixel(1, 1, image::Rgb(color)).save(desktop.path("art/a.png")).unwrap();
    save([0, 255, 0]);
    fs::write(desktop.path("a.glsl"), "void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p); }").unwrap();
    let mut app = desktop.open("--shader a.glsl --channel 0=art/a.png");
    app.wait_for_color([0, 255, 0]);
    save([255, 0, 255]);
    app.wait_for_color([255, 0, 255]);
}
