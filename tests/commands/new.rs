//! `playground new`. `.ci/check-new` builds and runs what it writes.

use std::fs;

use crate::{Desk, Outcome};

#[test]
fn writes_a_project_that_does_not_depend_on_the_course() {
    let desk = Desk::new();
    Outcome::of(desk.playground().args(["new", "deep/내 '것'"])).ends(0, &["cargo run"]);
    let read = |name: &str| desk.read(&format!("deep/내 '것'/{name}"));
    let manifest = read("Cargo.toml");
    assert!(!manifest.contains("playground") && !manifest.contains("path"), "{manifest}");
    assert!(read("src/main.rs").contains("fn main()"));
    assert!(["vert", "frag"].iter().all(|stage| read(&format!("shaders/triangle.{stage}")).starts_with("#version")));

    // What the lessons call must exist in the learner's glow.
    let glow = manifest.lines().find(|line| line.starts_with("glow =")).unwrap();
    assert!(include_str!("../../Cargo.toml").lines().any(|line| line == glow), "{glow}");
}

#[test]
fn writes_nothing_if_any_file_is_in_the_way() {
    let desk = Desk::new();
    fs::create_dir(desk.path("shaders")).unwrap();
    desk.write("shaders/triangle.frag", "mine");
    desk.run("new .").ends(1, &["shaders/triangle.frag exists", "nothing was written"]);
    assert_eq!(desk.read("shaders/triangle.frag"), "mine");
    assert_eq!(fs::read_dir(desk.root()).unwrap().count(), 1);

    desk.write("file", "mine");
    desk.run("new file").ends(1, &["cannot create the folder file"]);
    assert_eq!(desk.read("file"), "mine");
}
