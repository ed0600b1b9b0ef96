use std::fs;

use crate::driver::{App, Desktop};

/// Its loop changes nothing, but no compiler can know that.
fn shader(turns: u32) -> String {
    format!(
        "void mainImage(out vec4 color, vec2 pixel) {{
            vec2 z = pixel;
            for (int i = 0; i < {turns}; ++i) z = sin(z.yx + z) + sin(3.0 * z) + cos(z.yx);
            color = vec4(mod(floor(pixel), 256.0) / 255.0, step(9.0, z.x), 1.0);
        }}"
    )
}

fn is_unfinished(app: &mut App) -> bool {
    app.frame()["unfinished"].as_str().is_some_and(|words| words.starts_with("unfinished"))
}

#[test]
fn keys_clicks_and_saves_are_answered_while_a_picture_is_unfinished() {
    let desktop = Desktop::new();
    fs::write(desktop.path("mine.frag"), shader(59_000)).unwrap();
    let mut app = desktop.open("--shader mine.frag --time 0");
    app.wait("an unfinished picture", is_unfinished);
    app.key("F1");
    app.widget("key list");
    app.key("F1");
    app.click("Course");
    app.widget("chapter 10");
    app.click("chapter 10");
    app.widget("menu 10/histogram");
    app.move_to([1200, 650]);
    app.input("click 1");
    app.key("s");
    assert!(is_unfinished(&mut app) && !desktop.path("01-sandbox.png").exists());

    fs::write(desktop.path("mine.frag"), shader(150)).unwrap();
    app.wait("the screenshot", |app| app.frame()["status"].as_str().unwrap().starts_with("saved"));
    app.settle();
    let saved = image::open(desktop.path("01-sandbox.png")).unwrap().to_rgb8();
    let is_right = |(x, y, pixel): (u32, u32, &image::Rgb<u8>)| pixel.0 == [x as u8, (saved.height() - 1 - y) as u8, 0];
    assert!(saved.enumerate_pixels().all(is_right) && app.picture() == saved);

    fs::write(desktop.path("mine.frag"), shader(59_000)).unwrap();
    app.wait("an unfinished picture", is_unfinished);
    app.quit();
}
