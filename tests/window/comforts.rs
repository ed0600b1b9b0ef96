//! Small screens, the clipboard, the search, and what the notes can do.

use std::fs;

use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, CreateWindowAux, WindowClass};

use crate::driver::Desktop;

/// What another program gets when it pastes.
fn pasted(desktop: &Desktop) -> String {
    let (x, screen) = x11rb::connect(Some(&desktop.display)).unwrap();
    let (window, root) = (x.generate_id().unwrap(), x.setup().roots[screen].root);
    x.create_window(0, window, root, 0, 0, 1, 1, 0, WindowClass::INPUT_ONLY, 0, &CreateWindowAux::new()).unwrap();
    let [clipboard, text] =
        ["CLIPBOARD", "UTF8_STRING"].map(|it| x.intern_atom(false, it.as_bytes()).unwrap().reply().unwrap().atom);
    x.convert_selection(window, clipboard, text, clipboard, x11rb::CURRENT_TIME).unwrap();
    x.flush().unwrap();
    while !matches!(x.wait_for_event().unwrap(), Event::SelectionNotify(_)) {}
    let property = x.get_property(false, window, clipboard, AtomEnum::ANY, 0, 1 << 20).unwrap().reply().unwrap();
    String::from_utf8(property.value).unwrap()
}

#[test]
fn on_a_small_screen_the_window_fits_and_the_picture_keeps_about_half() {
    for (screen, scale, panels) in [([1600, 900], "2", 1), ([1024, 600], "1", 2)] {
        let desktop = Desktop::with_screen(&format!("{}x{}", screen[0], screen[1]));
        let mut command = desktop.command(env!("CARGO_BIN_EXE_playground"));
        let mut app = desktop.start(command.arg("09/depth").env("WINIT_X11_SCALE_FACTOR", scale)).focused();
        let edges = app.frame()["widgets"].as_object().unwrap().keys().filter(|it| it.ends_with(" edge")).count();
        assert!(edges == panels && app.picture_area()[2] > screen[0] * 45 / 100);
        app.click("fold Controls");
        app.wait_for("/picture/0", 0);
        app.key("h");
        app.wait_for("/picture/1", 0);
        let [_, _, width, height] = app.picture_area();
        assert!(width <= screen[0] && height < screen[1]);
    }
}

#[test]
fn text_size_scales_the_panels() {
    let desktop = Desktop::new();
    let mut app = desktop.open("09/depth --size 1600x800");
    app.key("plus");
    app.wait_for("/picture/0", 312);
    app.key("0");
    app.wait_for("/picture/0", 284);
}

#[test]
fn the_copied_command_renders_what_is_on_show_and_an_error_can_be_copied() {
    let desktop = Desktop::new();
    image::RgbImage::from_fn(40, 30, |x, y| image::Rgb([6 * x as u8, 8 * y as u8, 9]))
        .save(desktop.path("it's;$a.png"))
        .unwrap();
    let mut app = desktop.open("04/box-blur --image it's;$a.png --set radius=2 --set pan=-0.1,0.2");
    app.wait("the image", |app| app.frame()["status"].as_str().unwrap().starts_with("loaded"));
    app.click("View");
    app.click("Copy a command that renders");
    app.move_to([1, 1]);
    let script = format!("playground() {{ \"$0\" \"$@\"; }}; {}", pasted(&desktop));
    assert!(desktop.command("sh").args(["-c", &script, env!("CARGO_BIN_EXE_playground")]).status().unwrap().success());
    let rendered = image::open(desktop.path("04-box-blur.png")).unwrap().into_rgb8();
    app.wait("the same picture", |app| app.picture() == rendered);

    desktop.edit("glsl/common/fullscreen.vert", "void main() {", "void main() { slip;");
    app.click("copy problems");
    assert!(pasted(&desktop).contains("fullscreen.vert:") && pasted(&desktop).contains("slip"));
}

#[test]
fn the_search_opens_a_demo_whose_notes_have_a_diagram_a_thing_to_try_and_a_wide_block() {
    let desktop = Desktop::new();
    let notes = desktop.read("chapters/chapter09/README.md");
    let heading = notes.lines().find(|line| line.starts_with("## ") && line.contains("Stencil")).unwrap();
    let section = "[Quokka](#try-this \"reference=7\")\n\n    code that is a good deal too wide for the panel that it stands in\n";
    let diagram = "![lens](../diagrams/lens.png)";
    fs::write(desktop.path("chapters/chapter09/README.md"), format!("{heading}\n\n{section}\n{diagram}")).unwrap();
    let mut app = desktop.open("01/triangle --time 0");
    app.key("ctrl+f");
    app.input("type quokka");
    app.widget("found 09/stencil");
    app.key("Return");
    app.wait_for("/demo", "09/stencil");
    app.widget("wide block");
    app.click("link #try-this");
    app.wait_for("/params/reference", "7");
    app.click("diagram ");
    let (_, [left, _, right, _]) = app.widget("enlarged diagram");
    assert!(right - left > 700);
    app.input("click 1");
    app.wait("the diagram to close", |app| app.frame()["widgets"]["enlarged diagram"].is_null());
    app.quit();
}
