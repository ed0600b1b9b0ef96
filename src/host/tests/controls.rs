//! The learner's own uniforms, and what their controls can lead to.

use std::fs;

use super::desk::Desk;
use crate::host::workbench::Action;
use crate::kit::params::Value;

fn sandbox(code: &str) -> Desk {
    let mut desk = Desk::open("01/sandbox");
    desk.drop_file("mine.frag", code);
    desk
}

#[test]
fn a_value_for_another_kind_of_control_changes_nothing() {
    let mut desk = Desk::open("01/sandbox");
    let before = desk.get("mouse");
    for value in [Value::Float(3.0), Value::Int(3), Value::Choice(9), Value::Vector(vec![1.0])] {
        desk.act(Action::Set { setting: 0, value });
        assert_eq!(desk.get("mouse"), before);
    }
}

#[test]
fn a_matrix_keeps_its_initial_value() {
    let mut desk = sandbox(
        "#version 440 core\nuniform mat2 m = mat2(0.2, 0.4, 0.6, 0.8); out vec4 color;
        void main() { color = vec4(m[0], m[1]); }",
    );
    assert_eq!(desk.picture().get_pixel(5, 5).0, [51, 102, 153]);
}

#[test]
fn a_shader_that_a_control_made_endless_comes_back_with_a_reset_or_a_reload() {
    let mut desk = sandbox(
        "#version 440 core\n#pragma loop_limit 100\nuniform int turns = 51; // 0..500\nout vec4 color;
        void main() { color = vec4(0); for (int i = 0; i < turns; ++i) color.g += 1.0 / 255.0; }",
    );
    for cure in [Action::Reset, Action::Reload] {
        desk.set("turns", "500");
        assert!(desk.problems().concat().contains("does not end"));
        desk.act(cure);
        assert!(!desk.problems().concat().contains("does not end"));
        assert_eq!((desk.get("turns").as_str(), desk.picture().get_pixel(5, 5).0), ("51", [0, 51, 0]));
    }
}

#[test]
fn a_stopped_shader_stays_stopped_when_the_next_save_cannot_be_put_together() {
    let mut desk = sandbox("#version 440 core\nout vec4 color; void main() { color = vec4(0, 1, 0, 1); }");
    let endless = "#pragma loop_limit 100\nout vec4 color;
        void main() { color = vec4(0); for (int i = 0; i < 500; ++i) color.r += 0.01; }";
    for text in [endless.to_owned(), format!("{endless}\n/*")] {
        fs::write(desk.path("mine.frag"), format!("#version 440 core\n{text}")).unwrap();
        desk.bench.player.reload();
        desk.settle();
        assert_eq!(desk.picture().get_pixel(5, 5).0, [0, 255, 0], "{text}");
    }
}

#[test]
fn a_control_reaches_a_pass_that_is_drawn_only_once() {
    let mut desk = Desk::open("12/rim-light");
    let file = desk.path("glsl/common/scene/sky_cube.frag");
    let text = fs::read_to_string(&file).unwrap().replace("uniform float level;", "uniform float level, glow = 1.0;");
    fs::write(file, text.replace(".rgb,", ".rgb * glow,")).unwrap();
    desk.act(Action::Reload);
    let sky = |desk: &mut Desk| desk.picture().get_pixel(3, 3).0;
    assert!(sky(&mut desk)[2] > 100);
    desk.set("glow", "0");
    assert_eq!(sky(&mut desk), [0; 3]);
}
