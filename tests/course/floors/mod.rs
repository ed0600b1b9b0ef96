//! Imports run one way: between the floors, between the rooms of a floor, and between the files of a room.

mod imports;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use imports::{Imports, ModulePath, code_of};

use crate::support::{ROOT, files_under};

/// Tests may reach anywhere, so they are left out.
fn sources() -> BTreeMap<ModulePath, String> {
    let mut sources = BTreeMap::new();
    for path in ["src/kit", "src/host", "chapters"].iter().flat_map(|it| files_under(&Path::new(ROOT).join(it))) {
        let inside = path.strip_prefix(ROOT).unwrap().with_extension("");
        let parts = inside.iter().map(|part| part.to_string_lossy().into_owned());
        let module: ModulePath = parts.filter(|part| part != "src" && part != "mod").collect();
        if path.extension().is_some_and(|it| it == "rs")
            && !module.iter().any(|part| part == "tests" || part == "exercises")
        {
            sources.insert(module, fs::read_to_string(path).unwrap());
        }
    }
    sources
}

#[track_caller]
fn assert_none_mentions(room: &str, words: &[&str]) {
    let inside: Vec<_> = sources().into_iter().filter(|(path, _)| path.join("/").starts_with(room)).collect();
    assert!(!inside.is_empty(), "there is no room {room}");
    for (path, text) in inside {
        assert_eq!(code_of(&text).lines().find(|line| words.iter().any(|word| line.contains(word))), None, "{path:?}");
    }
}

#[test]
fn each_floor_knows_only_those_below() {
    assert_none_mentions("kit", &["crate::host", "crate::chapters", "winit", "imgui", "glutin"]);
    assert_none_mentions("chapters", &["crate::host", "crate::chapters", "super::chapter", "winit", "imgui", "glutin"]);
    assert_none_mentions("host", &["crate::chapters"]);
}

#[test]
fn only_the_window_knows_the_toolkit_and_nothing_knows_the_command_line() {
    for room in ["cli", "debug", "exercise", "inspect", "lint", "pace", "player", "record", "workbench"] {
        assert_none_mentions(&format!("host/{room}"), &["imgui", "winit"]);
    }
    assert_none_mentions("host/context", &["imgui"]);
    assert_none_mentions("host/window/panels", &["&mut Workbench"]);
    assert_none_mentions("host/window/inspector", &["&mut Workbench"]);
    assert_eq!(Imports::read(&sources()).users_of(&["host", "cli"]), [""; 0]);
}

#[test]
fn no_rooms_or_files_import_each_other_in_a_circle() {
    let circles = Imports::read(&sources()).circles();
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_is_found_through_a_re_export_a_nested_list_and_a_path_in_the_code() {
    let circles = |third: &str| {
        let files = [
            ("kit", "pub use a::{One, inner::Two};"),
            ("kit/a", "use super::{b::{self, Other}};"),
            ("kit/a/inner", ""),
            ("kit/b", "fn f() { crate::kit::c::g() }"),
            ("kit/c", third),
        ];
        let file = |(path, text): (&str, &str)| (path.split('/').map(str::to_owned).collect(), text.to_owned());
        let imports = Imports::read(&files.into_iter().map(file).collect());
        assert_eq!(imports.users_of(&["kit", "b"]), ["kit/a"]);
        imports.circles()
    };
    assert_eq!(circles("use crate::kit::Two;")[0], "kit/a -> kit/b -> kit/c -> kit/a");
    assert!(circles("// use crate::kit::Two;").is_empty());
}
