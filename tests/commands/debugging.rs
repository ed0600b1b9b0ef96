use serde_json::{Value, json};

use crate::Desk;

const CUBE: &str = "glsl/chapter01/textured_cube.vert";

#[test]
fn a_warning_goes_to_the_terminal_and_the_json_and_leaves_the_status_at_0() {
    let desk = Desk::with_course();
    let render = "render 01/textured-cube -o a.png --size 160x120 --json";
    assert_eq!(desk.run(render).json()["warnings"], json!([]));
    desk.edit(CUBE, "model", "modle");
    let line = desk.read(CUBE).lines().position(|line| line.starts_with("uniform mat4 modle")).unwrap() + 1;
    let said = format!("{CUBE}:{line}: warning: the uniform `modle`");
    let warning = &desk.run(render).ends(0, &[&said]).json()["warnings"][0];
    assert_eq!(
        (warning["file"].as_str().unwrap().replace('\\', "/"), &warning["line"]),
        (CUBE.to_owned(), &json!(line))
    );
    desk.run("check").ends(0, &[&said, "but with warnings"]);
}

#[test]
fn an_endless_loop_fails_render_and_writes_no_picture() {
    let desk = Desk::new();
    desk.write("a.frag", "void mainImage(out vec4 c, vec2 p) {\nc = vec4(0);\nfor (float i = 0.; i < iTime; i + .01) c += sin(c + p.x);\n}");
    desk.run("render 01/sandbox --shader a.frag --time 2 -o a.png")
        .ends(1, &["a.frag:3: error: this loop", "If it is meant to run that long"]);
    assert!(!desk.path("a.png").exists());
}

const RAMP: &str = "out vec4 c;
void main() {
    c = vec4(0);
    for (int i = 0; i < 2; ++i) c.x += gl_FragCoord.x;
    if (gl_FragCoord.y > 2.0) { vec2 odd = vec2(-1, 0) / (c.y * gl_FragCoord.y); }
}";

#[test]
fn debug_counts_a_draws_fragments_whether_or_not_it_covers_the_pixel() {
    let desk = Desk::with_course();
    let corners = "vec2(gl_VertexID & 1, gl_VertexID >> 1)";
    let lower_left = format!("#version 440 core\nvoid main() {{ gl_Position = vec4({corners} * 2.0 - 1.0, 0, 1); }}");
    desk.write("glsl/chapter01/triangle.vert", &lower_left);
    desk.write("glsl/chapter01/triangle.frag", "#version 440 core\nout vec4 c; void main() { c = vec4(1); }");
    for pixel in ["0,0", "7,3"] {
        let options = format!("--size 8x4 --set antialias=false --draw 0 --pixel {pixel} --json");
        let report = desk.run(&format!("debug 01/triangle {options}")).json();
        // The rows hold 7, 5, 3 and 1 centres.
        assert_eq!([&report["primitives"], &report["samples"]], [1, 16], "{pixel}");
        assert_eq!(report["values"] == json!([]), pixel == "7,3");
    }
}

#[test]
fn debug_lists_a_pixels_draws_and_values() {
    let desk = Desk::new();
    desk.write("a.frag", RAMP);
    let debug = |more: &str| desk.run(&format!("debug 01/sandbox --shader a.frag --size 8x4 {more}"));
    let report = debug("--pixel 5,3 --json").json();
    let draw = &report["draws"][0];
    assert_eq!(
        [&report["draw"], &draw["draw"], &draw["program"], &draw["outcome"]],
        [&json!(0), &json!(0), &json!("sandbox"), &json!("written")]
    );
    let named = |name: &str| -> Vec<Value> {
        report["values"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["name"] == name)
            .map(|it| json!([it["file"], it["line"], it["value"]]))
            .collect()
    };
    assert_eq!(named("c.x"), [json!(["a.frag", 4, [5.5]]), json!(["a.frag", 4, [11.0]])]);
    assert_eq!(named("odd"), [json!(["a.frag", 5, ["-inf", "nan"]])]);
    assert!(debug("--pixel 5,3").succeeds().stdout.contains("a.frag:5: odd = (-inf, NaN)  <- the first NaN"));
    assert_eq!(debug("--vertex-id 2 --json").json()["values"][0]["value"], json!([2]));

    debug("--pixel 8,0").ends(2, &["outside 8x4"]);
    debug("--pixel 1").ends(2, &["2 whole numbers"]);
    debug("--pixel 1,1 --draw 1").ends(2, &["there is no draw 1"]);
    debug("--vertex-id 3").ends(1, &["no vertex 3"]);
    debug("--invocation 0,0,0").ends(1, &["no invocation"]);
}

#[test]
fn show_dumps_a_variable_with_nan_where_its_line_did_not_run() {
    let desk = Desk::new();
    desk.write("a.frag", RAMP.replace("vec2(-1, 0) / (c.y * gl_FragCoord.y)", "gl_FragCoord.xy"));
    let render =
        |show: &str| desk.run(&format!("render 01/sandbox --shader a.frag --size 8x4 -o a.png --dump d --show {show}"));
    render("a.frag:5:odd").succeeds();
    let npy = std::fs::read(desk.path("d/shown.npy")).unwrap();
    let (header, data) = npy.split_at(npy.len() - 8 * 4 * 2 * 4);
    assert!(String::from_utf8_lossy(header).contains("'<f4', 'fortran_order': False, 'shape': (4, 8, 2)"));
    let values: Vec<f32> = bytemuck::pod_collect_to_vec(data);
    assert!(values[..4] == [0.5, 3.5, 1.5, 3.5] && values[32..].iter().all(|value| value.is_nan()));
    render("a.frag:4:odd").ends(2, &["has a value `odd` at a.frag:4"]);
    render("b.frag:5:odd").ends(2, &["Choose from", "a.frag"]);
}
