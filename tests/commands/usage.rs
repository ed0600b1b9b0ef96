use serde_json::json;

use crate::Desk;

#[test]
fn list_describes_every_demo() {
    let desk = Desk::new();
    let (lines, list) = (desk.run("list").succeeds().stdout.lines().count(), desk.run("list --json").json());
    assert!(lines >= 78 && lines == list.as_array().unwrap().len());
    let demo = list.as_array().unwrap().iter().find(|demo| demo["id"] == "09/scissor-array").unwrap();
    assert_eq!(demo["shaders"][1], "glsl/chapter09/scissor_array.geom");
    let coverage = &demo["params"][1];
    let fields = ["name", "kind", "default", "min", "max"].map(|field| coverage[field].clone());
    assert_eq!(fields, [json!("coverage"), json!("float"), json!(0.4375), json!(0.05), json!(0.5)]);
}

#[test]
fn wrong_usage_exits_2_and_says_what_is_valid() {
    let desk = Desk::new();
    for (arguments, saying) in [
        ("render 09/nope -o a.png", "09/scissor-array"),
        ("render 09 -o a.png", "09/layered"),
        ("--work w exercise list", "`exercise` is a command, so it comes first"),
        ("--root . check", "`check` is a command, so it comes first"),
        ("99", "01/triangle"),
        ("bench 09/nope", "09/depth"),
        ("render 09/depth", "--output"),
        ("render 09/depth -o a.jpg", "name it .png"),
        ("render 09/depth -o a.png --set nope=1", "clear-depth: a number from 0 to 1"),
        ("render 09/depth -o a.png --set clear-depth=1.5", "from 0 to 1"),
        ("render 09/depth -o a.png --set clear-depth=nan", "from 0 to 1"),
        ("render 09/depth -o a.png --set function=most", "lequal"),
        ("render 09/depth -o a.png --set clamp=1", "true or false"),
        ("render 09/depth -o a.png --set clamp", "NAME=VALUE"),
        ("render 09/stencil -o a.png --set reference=1.5", "whole number from 0 to 255"),
        ("render 09/blending -o a.png --set source=1,0", "4 numbers"),
        ("render 09/depth -o a.png --size 0x10", "8192"),
        ("render 09/depth -o a.png --size 9000x10", "8192"),
        ("render 09/depth -o a.png --time inf", "seconds"),
    ] {
        assert_eq!(desk.run(arguments).ends(2, &[saying]).stdout, "");
    }
    assert!(!desk.path("a.png").exists());
}

#[test]
fn bench_reports_times_for_each_demo_and_pass() {
    let figures = Desk::new().run("bench 09/depth --json --frames 3 --size 40x30").json();
    let figures = &figures[0];
    let [median, p95, load] = ["median_ms", "p95_ms", "load_ms"].map(|field| figures[field].as_f64().unwrap());
    assert!(figures["id"] == "09/depth" && 0.0 < median && median <= p95 && load > 0.0);
    assert_eq!(figures["passes"][1]["name"], "grey tiles");
}

/// Elsewhere there is always a display.
#[cfg(target_os = "linux")]
mod on_linux {
    use crate::{Desk, Outcome};

    #[test]
    fn a_chapter_without_a_display_becomes_a_contact_sheet() {
        let desk = Desk::new();
        for name in ["chapter09.png", "chapter09-2.png"] {
            let mut chapter = desk.command(env!("CARGO_BIN_EXE_chapter09"));
            let outcome = Outcome::of(chapter.args(["--size", "80x60"])).ends(0, &["no display"]);
            assert_eq!(outcome.stdout.trim(), desk.path(name).to_str().unwrap());
        }
        desk.run("render 09/layered -o last.png --size 80x60").succeeds();
        let sheet = desk.picture("chapter09.png");
        // Ten demos in rows of four: the last is the second of its row.
        let last_cell = image::imageops::crop_imm(&sheet, 12 + 92, sheet.height() - 72, 80, 60).to_image();
        assert!(last_cell == desk.picture("last.png"));
    }

    #[test]
    fn a_contact_sheet_tells_of_warnings() {
        let desk = Desk::with_course();
        let shader = "glsl/chapter07/particles.frag";
        desk.write(shader, "#version 440 core\nout vec4 color;\nvoid main() { color = vec4(sqrt(-gl_FragCoord.x)); }");
        let mut chapter = desk.command(env!("CARGO_BIN_EXE_chapter07"));
        Outcome::of(chapter.args(["--size", "80x60", "--time", "1"])).ends(0, &["particles.frag:3", "NaN"]);
    }
}
