use std::fs;

use crate::{Desk, Outcome};

const OUTLINE: &str = "glsl/chapter09/stencil_outline.frag";
const RENDER: &str = "render 09/stencil -o a.png --size 160x120";

/// GL may store a float as either of the two nearest bytes.
fn count(desk: &Desk, color: [u8; 3]) -> usize {
    let is_near = |pixel: &&image::Rgb<u8>| pixel.0.iter().zip(color).all(|(got, wanted)| got.abs_diff(wanted) <= 1);
    desk.picture("a.png").pixels().filter(is_near).count()
}

#[test]
fn init_writes_a_live_folder_and_never_overwrites() {
    let desk = Desk::with_course();
    desk.edit(OUTLINE, "1.0, 0.6, 0.2", "0.0, 1.0, 0.0");
    desk.run("init .").ends(0, &["wrote 0 files"]);
    assert!(desk.read("chapters/chapter09/README.md").contains("Stencil"));

    let elsewhere = Desk::new();
    let output = desk.path("a.png");
    let render = ["render", "09/stencil", "-o", output.to_str().unwrap()];
    Outcome::of(elsewhere.playground().args(render)).succeeds();
    assert_eq!(count(&desk, [0, 255, 0]), 0);
    Outcome::of(elsewhere.playground().args(render).arg("--root").arg(desk.root())).succeeds();
    assert!(count(&desk, [0, 255, 0]) > 1000);
    fs::remove_file(&output).unwrap();
    let from_inside = Outcome::of(desk.playground().current_dir(desk.path("glsl/common")).args(render)).succeeds();
    assert!(count(&desk, [0, 255, 0]) > 1000 && from_inside.notices().is_empty());
    elsewhere.run("check --root .").ends(1, &["holds no glsl folder"]);
}

#[test]
fn a_missing_file_falls_back_with_a_notice() {
    let desk = Desk::with_course();
    fs::remove_file(desk.path(OUTLINE)).unwrap();
    desk.run(RENDER).ends(0, &["stencil_outline.frag is missing; using the built-in copy"]);
    assert!(count(&desk, [255, 153, 51]) > 0);
}

#[test]
fn check_reports_errors_in_includes_once_and_link_errors_by_name() {
    let desk = Desk::with_course();
    let line =
        desk.read("glsl/common/studio.glsl").lines().position(|line| line.contains("normalize(normal)")).unwrap() + 1;
    desk.edit("glsl/common/studio.glsl", "normalize(normal)", "normalize(nromal)");
    desk.edit(
        OUTLINE,
        "void main() {\n    color = vec4(1.0,",
        "in float unfed;\nvoid main() {\n    color = vec4(unfed,",
    );
    let place = format!("glsl/common/studio.glsl:{line}: error");
    let outcome = desk.run("check").ends(1, &[&place, "| ", "stencil_outline.frag", "link error", "do not build"]);
    // Only a driver that quotes the name in its log lets us find the line.
    assert!(outcome.stderr.contains("stencil_outline.frag:5: link error") || !outcome.stderr.contains("`unfed'"));
    assert_eq!(outcome.stderr.lines().filter(|line| line.contains("error") && line.contains("nromal")).count(), 1);
}

#[test]
fn shaders_saved_in_any_usual_way_draw_the_same_and_keep_their_line_numbers() {
    let source = |comment: &str, value: &str| {
        format!(
            "\n// {comment}\n#version 440 core\n/* {comment}\n*/ out vec4 c;\nvoid main() {{ c = vec4({value}, 1, 0, 1); }}"
        )
    };
    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
    }
    type Save = fn(&str) -> Vec<u8>;
    let ways: [(&str, Save); 8] = [
        ("색을 칠한다", |text| text.into()),
        ("déjà vu", |text| format!("\u{feff}{text}").into()),
        ("CRLF", |text| text.replace('\n', "\r\n").into()),
        ("CR", |text| text.replace('\n', "\r").into()),
        ("색 é", |text| utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("색 é", |text| utf16(text, u16::to_be_bytes)),
        ("색을 칠한다", |text| encoding_rs::EUC_KR.encode(text).0.into()),
        ("déjà vu, café", |text| encoding_rs::WINDOWS_1252.encode(text).0.into()),
    ];
    let desk = Desk::with_course();
    let mut counts = Vec::new();
    for (comment, save) in ways {
        desk.write(OUTLINE, save(&source(comment, "0")));
        desk.run(RENDER).succeeds();
        counts.push(count(&desk, [0, 255, 0]));
        desk.write(OUTLINE, save(&source(comment, "oops")));
        desk.run(RENDER).ends(1, &["stencil_outline.frag:6: error", "    6 | void main() { c = vec4(oops"]);
    }
    assert!(counts[0] > 0 && counts.iter().all(|&count| count == counts[0]), "{counts:?}");
}

#[test]
fn the_learners_own_uniforms_are_reached_by_set() {
    let desk = Desk::with_course();
    desk.write(
        OUTLINE,
        "#version 440 core\nout vec4 c;\n\
         uniform float glow = 1.0 / 5.0, unused = 3.0; // 0..4\nuniform int steps = 2;\nuniform uint shift = 0u;\n\
         uniform bool on = true;\nuniform vec3 paint = vec3(0.0); // colour\nuniform ivec2 pair = ivec2(0);\n\
         void main() { c = vec4(paint + vec3(glow, 0.2 * steps, on ? 1.0 : 0.2 * (pair.y + int(shift))), 1); }",
    );
    let params = &desk.run(&format!("{RENDER} --json")).json()["params"];
    assert_eq!((params["glow"].as_f64(), params["unused"].as_f64()), (Some(0.2), Some(3.0)));
    assert!(count(&desk, [51, 102, 255]) > 0);
    let assignments = "glow=0.6 steps=-1 on=false paint=0,0.4,0 pair=9,1 shift=2 unused=1".replace(' ', " --set ");
    desk.run(&format!("{RENDER} --set {assignments}")).succeeds();
    assert!(count(&desk, [153, 51, 153]) > 0);
    desk.run(&format!("{RENDER} --set glow=5")).ends(2, &["from 0 to 4"]);
}

#[test]
fn a_reload_rebuilds_only_what_uses_the_file_and_keeps_the_settings() {
    let desk = Desk::with_course();
    let mut demo = gl_playground::open("09/stencil", Some(desk.root())).unwrap();
    demo.set("reference", "9").unwrap();
    let before = demo.render().unwrap();
    assert!(demo.reload().is_empty());
    desk.edit("glsl/common/studio.glsl", "60.0", "6.0");
    assert_eq!(demo.reload(), ["solid"]);
    assert!(demo.render().unwrap() != before && demo.get("reference").unwrap() == "9");

    desk.edit("glsl/chapter09/solid.frag", "studio_light(paint, eye_normal)", "vec3(0.5)");
    assert_eq!(demo.reload(), ["solid"]);
    demo.render().expect("a uniform that is optimised away is no error");
}
