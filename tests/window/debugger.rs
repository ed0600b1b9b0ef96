use crate::driver::{App, Desktop};

const CUBE: &str = "glsl/chapter01/textured_cube.vert";

/// In the window and on the terminal.
#[track_caller]
fn wait_for_report(app: &mut App, words: &[&str]) {
    app.wait_for_problem(words);
    assert!(words.iter().all(|word| app.stderr().contains(word)), "{}", app.stderr());
}

#[test]
fn a_misspelt_uniform_and_swapped_matrices_are_named_as_soon_as_they_are_saved() {
    let desktop = Desktop::new();
    let mut app = desktop.open("01/textured-cube --time 0");
    desktop.edit(CUBE, "model", "modle");
    wait_for_report(&mut app, &["textured_cube.vert:", "`modle` is read but never set", "`model`"]);
    desktop.edit(CUBE, "modle", "model");
    app.wait_for("/problems", serde_json::json!([]));
    desktop.edit(CUBE, "projection * view", "view * projection");
    wait_for_report(&mut app, &["now leaves nothing", "outside the clip volume", "| ", "view * projection"]);
    app.click("problem 0");
    app.widget("Open in editor");
    app.quit();
}

#[test]
fn an_endless_loop_is_named_and_the_last_good_shader_goes_on() {
    let desktop = Desktop::new();
    std::fs::write(desktop.path("mine.frag"), "void mainImage(out vec4 c, vec2 p) {\nc = vec4(0, 1, 0, 1);\n}")
        .unwrap();
    let mut app = desktop.open("--shader mine.frag --time 2");
    app.wait_for_color([0, 255, 0]);
    desktop.edit("mine.frag", "1);", "1);\nfor (float i = 0.; i < iTime; i + .01) c += sin(c + p.x);");
    wait_for_report(&mut app, &["mine.frag:3: error: this loop does not end"]);
    app.settle();
    app.wait_for_color([0, 255, 0]);
    app.quit();
}

/// Scrolls the listing until it shows the vector, and returns its length.
fn length_of(app: &mut App, name: &str) -> f32 {
    let wanted = format!("value {name} = (");
    app.settle();
    app.move_to([1200, 600]);
    while !app.frame()["widgets"].as_object().unwrap().keys().any(|key| key.starts_with(&wanted)) {
        assert!(app.frames.len() < 900, "never saw {wanted}");
        app.input("click 5");
    }
    let (text, _) = app.widget(&wanted);
    let numbers = text[wanted.len()..].trim_end_matches(')').split(", ");
    numbers.map(|number| number.parse::<f32>().unwrap().powi(2)).sum::<f32>().sqrt()
}

#[test]
fn a_click_shows_a_dropped_normalize_and_the_numbers_follow_the_next_save() {
    let desktop = Desktop::new();
    let file = "glsl/chapter12/phong.glsl";
    desktop.edit(file, "normalize(eye - position)", "(eye - position)");
    let mut app = desktop.open("12/phong --time 0");
    let [left, top, width, height] = app.picture_area();
    // On the last of the four balls.
    app.move_to([left + width * 86 / 100, top + height / 2 + width * 19 / 100]);
    app.input("click 1");
    app.widget("pixel ");
    assert!(length_of(&mut app, "V") > 2.0);

    desktop.edit(file, "= (eye - position)", "= normalize(eye - position)");
    app.wait("the save", |app| app.frame()["status"].as_str().unwrap().starts_with("reloaded"));
    assert!((length_of(&mut app, "V") - 1.0).abs() < 2e-3);

    let before = app.picture();
    app.click("value V");
    app.widget("Back to the picture");
    app.settle();
    // The sky is not drawn by that line, and NaN is shown as magenta.
    app.wait_for_color([255, 0, 255]);
    app.click("Back to the picture");
    app.wait("the picture", |app| app.picture() == before);
    app.quit();
}

#[test]
fn vertices_and_the_turns_of_a_geometry_shaders_loop() {
    let desktop = Desktop::new();
    let mut app = desktop.open("09/scissor-array --time 0");
    app.key("d");
    app.click("choose draw");
    app.click("choose draw 0");
    app.click("vertex 3.");
    app.widget("value corner.normal = ");
    app.click("geometry");
    app.settle();
    app.move_to([1200, 600]);
    app.input("click --repeat 9 5");
    app.click("after turn 1 of 3");
    app.widget("value i = 1");
    app.quit();
}

#[test]
fn frame_lists_the_set_up_and_keeps_a_low_call_in_sight_and_compare_takes_the_shipped_shaders() {
    let desktop = Desktop::new();
    desktop.edit("glsl/chapter09/stencil_outline.frag", "1.0, 0.6, 0.2", "0.0, 1.0, 0.0");
    let mut app = desktop.open("09/stencil --time 0");
    app.key("i");
    app.click("set-up");
    app.widget("set-up glNamedBufferStorage(\"cube-vertices\"");
    app.click("set-up");
    app.click("glStencilOp(GL_KEEP");
    app.widget("selected call");
    app.settle();
    app.widget("glStencilOp(GL_KEEP");
    app.click("Compare");
    app.click("Shipped shaders as A");
    app.click("difference");
    app.wait("a difference", |app| {
        let names = app.frame()["widgets"].as_object().unwrap();
        names.keys().any(|name| name.ends_with("pixels differ") && !name.starts_with("0 "))
    });
    app.quit();
}

#[test]
fn a_number_of_several_digits_can_be_typed_while_each_is_answered() {
    let desktop = Desktop::new();
    let mut app = desktop.open("16/gpu-culling --time 0");
    app.key("d");
    app.click("choose draw");
    app.click("choose draw 0");
    app.click("number x");
    app.input("key ctrl+a");
    for digit in ["1", "2", "3"] {
        app.key(digit);
        app.settle();
    }
    app.widget("value me = 123");
    app.input("key Return");
    app.quit();
}
