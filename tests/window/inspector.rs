use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::driver::Desktop;

#[test]
fn stepping_targets_pixels_buffers_and_times() {
    let desktop = Desktop::new();
    let mut app = desktop.open("09/stencil --time 0 --set reference=7 --size 1400x1000");
    app.key("i");
    app.settle();
    let whole = app.picture();
    app.widget("glStencilOpSeparate(GL_FRONT, GL_KEEP, GL_REPLACE, GL_REPLACE)");
    app.click("pass mark");
    app.widget("front function = GL_ALWAYS, 7, 0xff");
    app.wait("the frame so far", |app| app.picture() != whole);
    app.click("Whole frame");
    app.wait("the whole frame again", |app| app.picture() == whole);

    app.click("Targets");
    app.click("target picture-depth");
    app.click("stencil");
    let [left, top, width, height] = app.picture_area();
    app.move_to([left + width / 4, top + height / 2]);
    assert!(app.widget("picture-depth (stencil) at").0.ends_with("= 7"));
    let [r, g, b] = whole[(width as u32 / 4, height as u32 / 2)].0;
    assert!(app.widget("picture at").0.ends_with(&format!("= {r}, {g}, {b}, 255")));

    app.click("09/layered");
    app.click("target depths");
    app.click("layer");
    app.click("linear");
    app.click("Buffers");
    app.widget("model_view[1] at 128");
    app.click("Timing");
    app.widget("time of 16 rings");
    app.settle();
    assert!(!app.stderr().contains("error"), "{}", app.stderr());
    app.quit();
}

#[test]
fn a_keeps_its_settings_and_shaders_while_b_changes() {
    let desktop = Desktop::new();
    let mut app = desktop.open("09/depth");
    app.key("i");
    app.click("Compare");
    app.click("Pin as A");
    app.click("difference");
    app.widget("0 pixels differ");
    let [left, top, width, _] = app.picture_area();
    app.drag([left + 50, top + 50], [left + 70, top + 50]);
    app.settle();
    assert_ne!(app.param("camera-yaw"), 0.0);
    // A follows the camera.
    app.widget("0 pixels differ");

    desktop.edit("glsl/common/backdrop.frag", "color = vec4(mix(", "color = vec4(vec3(0, 1, 0) + 0.0 * mix(");
    app.wait("a difference", |app| app.frame()["widgets"].get("0 pixels differ").is_none());
    app.click("wipe");
    let is_green =
        |picture: &image::RgbImage, share: f32| picture[((share * width as f32) as u32, 60)].0 == [0, 255, 0];
    app.wait("A beside B", |app| !is_green(&app.picture(), 0.3) && is_green(&app.picture(), 0.7));
    app.drag([left + width / 2, top + 100], [left + width / 10, top + 100]);
    app.wait("the moved wipe", |app| is_green(&app.picture(), 0.3));
    app.quit();
}

#[test]
fn the_source_opens_in_the_learners_editor() {
    let desktop = Desktop::new();
    let editor = desktop.path("my editor");
    fs::write(&editor, "#!/bin/sh\nprintf '%s|' \"$@\" > opened.tmp && mv opened.tmp opened.txt\nexit 3\n").unwrap();
    fs::set_permissions(&editor, fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = desktop.command(env!("CARGO_BIN_EXE_playground"));
    let mut app = desktop.start(command.args(["09/depth", "--size", "1280x1200"]).env("VISUAL", &editor)).focused();
    app.click("glsl/chapter09/solid.frag");
    app.click("Open in editor");
    app.wait("the editor", |_| desktop.path("opened.txt").exists());
    assert_eq!(desktop.read("opened.txt"), format!("{}|", desktop.path("glsl/chapter09/solid.frag").display()));
    app.wait("word of its failure", |app| app.frame()["problems"].to_string().contains("exit status: 3"));
}
