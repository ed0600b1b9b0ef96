use std::fs;

use serde_json::json;

use crate::Desk;

fn npy(desk: &Desk, name: &str) -> (String, Vec<u8>) {
    let bytes = fs::read(desk.path(&format!("dump/{name}.npy"))).unwrap();
    assert!(bytes.starts_with(b"\x93NUMPY\x01\x00"));
    let data_start = 10 + usize::from(u16::from_le_bytes([bytes[8], bytes[9]]));
    assert_eq!(data_start % 64, 0);
    (String::from_utf8(bytes[10..data_start].to_vec()).unwrap(), bytes[data_start..].to_vec())
}

#[test]
fn json_holds_parameters_readouts_and_passes() {
    let desk = Desk::new();
    let report = desk.run("render 09/stencil -o a.png --size 120x90 --set reference=7 --json --calls calls.txt").json();
    assert_eq!(
        (&report["id"], &report["size"], &report["gl_errors"]),
        (&json!("09/stencil"), &json!([120, 90]), &json!(0))
    );
    assert_eq!((&report["params"]["reference"], &report["params"]["function"]), (&json!(7), &json!("equal")));
    assert_eq!(report["readouts"], json!({"in-cube": 7, "in-corner": 0}));
    assert!(report["passes"][1]["name"] == "mark" && report["passes"][1]["ms"].is_f64());
    assert_eq!(image::open(desk.path("a.png")).unwrap().color(), image::ColorType::Rgb8);
    assert!(desk.read("calls.txt").contains("\n  glStencilFunc(GL_EQUAL, 7, 0xff)\n"));
}

#[test]
fn dump_writes_each_target_top_row_first() {
    let desk = Desk::new();
    desk.run("render 09/layered -o a.png --size 33x21 --dump dump").succeeds();
    let (header, picture) = npy(&desk, "picture");
    assert!(header.contains("'|u1'") && header.contains("(21, 33, 4)"), "{header}");
    let rgb: Vec<u8> = picture.chunks(4).flat_map(|pixel| &pixel[..3]).copied().collect();
    assert_eq!(rgb, desk.picture("a.png").into_raw());
    let (header, depths) = npy(&desk, "depths.layer15");
    assert!(header.contains("'<f4'") && header.contains("(256, 256, 1)") && depths[..4] == 1f32.to_le_bytes());
    assert!(npy(&desk, "poses").0.contains("'<u4'") && npy(&desk, "picture-depth.stencil").0.contains("(21, 33, 1)"));
    assert_eq!(desk.picture("dump/colors.layer3.png").dimensions(), (256, 256));
}

#[test]
fn an_output_that_cannot_be_written_is_a_clear_error() {
    let desk = Desk::new();
    desk.run("render 09/depth --size 8x8 -o nowhere/a.png").ends(1, &["cannot write nowhere/a.png", "no folder"]);
    fs::create_dir(desk.path("folder")).unwrap();
    desk.run("render 09/depth --size 8x8 -o folder").ends(1, &["cannot write folder"]);
    desk.write("file", "mine");
    desk.run("render 09/depth --size 8x8 -o a.png --dump file").ends(1, &["cannot create the folder file"]);
    assert_eq!(desk.read("file"), "mine");
    assert_eq!(fs::read_dir(desk.root()).unwrap().count(), 3, "no temporary file is left");
}

#[test]
fn a_shader_error_or_a_gl_error_fails_and_leaves_the_old_picture() {
    let desk = Desk::with_course();
    desk.write("a.png", "the old picture");
    desk.edit("glsl/chapter09/solid.frag", "uniform vec3 paint;", "uniform vec4 paint;");
    desk.run("render 09/depth -o a.png --size 8x8").ends(1, &["glsl/chapter09/solid.frag:10: error"]);

    // It compiles, but leaves the demo nothing to capture.
    desk.edit("glsl/chapter02/vertex_id.vert", "layout(xfb_buffer = 0, xfb_offset = 0)", "");
    let outcome = desk.run("render 02/vertex-id -o a.png --size 8x8 --json").ends(1, &["GL error"]);
    // How many messages a driver makes of a bad call is its own affair, but none is said twice.
    let said: Vec<&str> = outcome.stderr.lines().filter(|line| line.starts_with("GL error:")).collect();
    assert!(!said.is_empty() && (1..said.len()).all(|index| !said[..index].contains(&said[index])), "{said:?}");
    assert!(serde_json::from_str::<serde_json::Value>(&outcome.stdout).unwrap()["gl_errors"].as_u64() > Some(0));
    assert_eq!(desk.read("a.png"), "the old picture");
}
