//! Imports run only downward: host, chapters, kit.

use std::fs;
use std::path::Path;

use crate::support::{ROOT, files_under};

#[track_caller]
fn assert_none_mentions(folder: &str, words: &[&str]) {
    let files = files_under(&Path::new(ROOT).join(folder));
    let sources = files.iter().filter(|path| path.extension().is_some_and(|it| it == "rs"));
    for path in sources.filter(|path| !path.ends_with("host/tests/mod.rs")) {
        let source = fs::read_to_string(path).unwrap();
        let code = source.lines().map(|line| line.split("//").next().unwrap());
        assert_eq!(code.into_iter().find(|line| words.iter().any(|word| line.contains(word))), None, "{path:?}");
    }
}

#[test]
fn each_floor_knows_only_those_below() {
    assert_none_mentions("src/kit", &["crate::host", "crate::chapters", "winit", "imgui", "glutin"]);
    assert_none_mentions("chapters", &["crate::host", "crate::chapters", "super::chapter", "winit", "imgui", "glutin"]);
    assert_none_mentions("src/host", &["crate::chapters"]);
    assert_none_mentions("src/host/inspect", &["imgui", "host::window"]);
}
