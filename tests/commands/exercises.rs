use serde_json::{Value, json};

use super::{Desk, Outcome};

const SOBEL: &str = "work/04/sobel.frag";
const ARRAY: &str = "work/01/vertex-array.rs";

macro_rules! prove {
    ($($test:ident $chapter:literal)*) => {$(
        #[test]
        fn $test() {
            Desk::with_course().run(concat!("exercise prove ", $chapter)).succeeds();
        }
    )*};
}

mod right_answers_pass_and_wrong_ones_are_named {
    use super::Desk;

    prove! {
        chapter01 "01" chapter02 "02" chapter03 "03" chapter04 "04" chapter05 "05" chapter06 "06" chapter07 "07"
        chapter08 "08" chapter09 "09" chapter10 "10" chapter11 "11" chapter12 "12" chapter13 "13" chapter14 "14"
        chapter15 "15" chapter16 "16"
    }
}

fn solve(desk: &Desk, id: &str, file: &str) {
    desk.run(&format!("exercise start {id}")).succeeds();
    desk.write(file, desk.run(&format!("exercise solution {id}")).succeeds().stdout);
}

#[track_caller]
fn refuses(desk: &Desk, id: &str, saying: &[&str]) -> String {
    let told = desk.run(&format!("exercise check {id}")).ends(1, &[]).stdout.replace('\\', "/");
    saying.iter().for_each(|words| assert!(told.contains(words), "no `{words}` in: {told}"));
    told
}

fn state(desk: &Desk, id: &str) -> Value {
    let all = desk.run("exercise list --json").json();
    all.as_array().unwrap().iter().find(|it| it["id"] == id).unwrap()["state"].clone()
}

#[test]
fn every_chapter_has_its_share_and_no_exercise_is_unreadable() {
    let listed = Desk::with_course().run("exercise list --json");
    assert_eq!(listed.stderr, "");
    let all = listed.json();
    let count = |field: &str, start: &str| {
        all.as_array().unwrap().iter().filter(|it| it[field].as_str().unwrap().starts_with(start)).count()
    };
    assert!(count("id", "") >= 70 && count("language", "rust") >= 15 && count("kind", "mend") >= 15);
    (1..=16).for_each(|chapter| assert!(count("id", &format!("{chapter:02}/")) >= 3, "chapter {chapter}"));
}

#[test]
fn an_exercise_goes_from_new_to_passed_and_a_reset_keeps_the_answer() {
    let desk = Desk::with_course();
    assert_eq!(state(&desk, "04/sobel"), "new");
    refuses(&desk, "04/sobel", &["exercise start 04/sobel"]);
    assert!(desk.run("exercise start 04/sobel").succeeds().stdout.replace('\\', "/").contains(SOBEL));
    let starter = desk.read(SOBEL);
    assert_eq!(state(&desk, "04/sobel"), "started");
    assert_eq!(refuses(&desk, "04/sobel", &["pixel (", "should be"]), refuses(&desk, "04/sobel", &[]));
    assert_ne!(desk.run("exercise hint 04/sobel").stdout, desk.run("exercise hint 04/sobel").stdout);

    solve(&desk, "04/sobel", SOBEL);
    desk.edit(SOBEL, "length(vec2(gx, gy))", "abs(gy) + abs(gx)");
    refuses(&desk, "04/sobel", &["the two slopes are added"]);
    desk.edit(SOBEL, "abs(gy) + abs(gx)", "sqrt(gx * gx + gz * gz)");
    refuses(&desk, "04/sobel", &["sobel.frag:", "gz"]);
    desk.edit(SOBEL, "gz", "gy");
    let answer = desk.read(SOBEL);
    desk.run("exercise start 04/sobel").succeeds();
    assert_eq!(desk.run("exercise check --json").json()[0]["passed"], true);
    assert_eq!(state(&desk, "04/sobel"), "passed");

    desk.run("exercise reset 04/sobel").succeeds();
    assert_eq!((desk.read(SOBEL), desk.read("work/kept/sobel.frag")), (starter, answer));
    assert_eq!(state(&desk, "04/sobel"), "started");
    desk.run("exercise start 04/sobol").ends(2, &["04/sobel"]);
}

#[test]
fn a_verdict_is_not_swayed_by_edited_lesson_shaders_and_an_endless_answer_ends() {
    let desk = Desk::with_course();
    solve(&desk, "04/sobel", SOBEL);
    desk.write("glsl/common/fullscreen.vert", "broken");
    desk.run("exercise check 04/sobel").succeeds();
    desk.edit(SOBEL, "result = vec4", "while (gain > -1.0) edge += sin(edge);\nresult = vec4");
    refuses(&desk, "04/sobel", &["does not end"]);
}

#[test]
fn an_answer_that_strays_is_told_where_even_if_its_picture_is_right() {
    let (desk, id, file) = (Desk::with_course(), "09/video-wall", "work/09/video-wall.geom");
    solve(&desk, id, file);
    desk.edit(file, "i < 3", "i <= 3");
    refuses(&desk, id, &["video-wall.geom:19: warning: the index 3 is outside `gl_in`", "one invocation emits 4"]);
}

#[test]
fn a_signed_buffer_shows_its_sign() {
    let desk = Desk::with_course();
    solve(&desk, "16/box-test", "work/16/box-test.comp");
    desk.edit("work/16/box-test.comp", ": -1", ": -2");
    refuses(&desk, "16/box-test", &["is -2, and should be -1"]);
}

#[test]
fn a_check_that_varies_a_control_beyond_its_range_is_blamed_itself() {
    let (desk, shipped) = (Desk::with_course(), "chapters/chapter16/exercises/box-test/exercise.md");
    let text = std::fs::read_to_string(format!("{}/{shipped}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    std::fs::create_dir_all(desk.path(shipped).parent().unwrap()).unwrap();
    desk.write(shipped, text.replace("[20, 45]", "[20, 450]"));
    desk.run("exercise prove 16/box-test").ends(1, &["varies `fov` from 20 to 450, but that takes"]);
}

#[test]
fn damaged_progress_is_set_aside_and_newer_progress_is_left_alone() {
    let desk = Desk::with_course();
    solve(&desk, "04/sobel", SOBEL);
    desk.write("work/progress.json", "{\"version\": 1, \"pass");
    desk.run("exercise check").ends(0, &["is damaged"]);
    assert_eq!(desk.read("work/kept/progress.damaged.json"), "{\"version\": 1, \"pass");
    assert_eq!(state(&desk, "04/sobel"), "passed");

    desk.write("work/progress.json", "{\"version\": 2}");
    desk.run("exercise check").ends(0, &["newer version"]);
    let answer = desk.read(SOBEL);
    desk.run("exercise reset 04/sobel").ends(1, &["newer version"]);
    assert_eq!(desk.read(SOBEL), answer);
    assert_eq!(desk.read("work/progress.json"), "{\"version\": 2}");
}

#[test]
fn progress_of_version_1_opens_and_keeps_exercises_that_it_does_not_know() {
    let desk = Desk::with_course();
    solve(&desk, "04/sobel", SOBEL);
    desk.write(
        "work/progress.json",
        r#"{"version":1,"passed":["01/flag","99/gone"],"hints":{"01/flag":1},"current":null}"#,
    );
    desk.run("exercise check 04/sobel").succeeds();
    let progress: Value = serde_json::from_str(&desk.read("work/progress.json")).unwrap();
    assert_eq!(
        (&progress["passed"], &progress["hints"]),
        (&json!(["01/flag", "04/sobel", "99/gone"]), &json!({"01/flag": 1}))
    );
}

#[test]
fn whatever_goes_wrong_in_rust_is_told() {
    let desk = Desk::with_course();
    let faults: [(&str, &[&str]); 7] = [
        ("let count: i32 = 0.5;", &["work/01/vertex-array.rs:16", "mismatched types"]),
        ("let _ = vertices[999];", &["panicked", "work/01/vertex-array.rs:16", "999"]),
        ("gl.enable(glow::TRIANGLES);", &["glEnable", "INVALID_ENUM", "Your calls"]),
        ("for _ in 0..300 { gl.disable(glow::BLEND); } gl.enable(glow::TRIANGLES);", &["glEnable", "INVALID_ENUM"]),
        ("gl.finish(); gl.disable(glow::BLEND); std::process::abort();", &["crashed", "glDisable"]),
        ("std::process::exit(0);", &["left early"]),
        ("loop { std::thread::park(); }", &["endless loop"]),
    ];
    for (fault, saying) in faults {
        solve(&desk, "01/vertex-array", ARRAY);
        desk.edit(ARRAY, "let array =", &format!("{fault} let array ="));
        refuses(&desk, "01/vertex-array", saying);
    }
    solve(&desk, "01/vertex-array", ARRAY);
    desk.run("exercise check 01/vertex-array").succeeds();
}

#[test]
fn a_missing_cargo_is_named() {
    let desk = Desk::with_course();
    solve(&desk, "01/vertex-array", ARRAY);
    let outcome = Outcome::of(desk.playground().env("PATH", desk.root()).args(["exercise", "check"])).ends(1, &[]);
    assert!(outcome.stdout.contains("need Cargo"), "{}", outcome.stdout);
}
