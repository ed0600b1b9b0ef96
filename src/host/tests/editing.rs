//! Nothing that is typed into the Source tab is lost.

use std::fs;

use super::desk::Desk;
use crate::host::workbench::document::Document;
use crate::host::workbench::{Action, Editing};
use crate::kit::Origin;

const FILE: &str = "glsl/chapter01/triangle.frag";
const GREEN: &str = "#version 440 core\nout vec4 color;\nvoid main() { color = vec4(0, 1, 0, 1); } // é\n";

fn show(desk: &mut Desk) -> &Document {
    desk.act(Action::ShowSource { origin: Origin::Course(FILE.into()), line: None });
    desk.bench.source.current.as_ref().unwrap()
}

fn typed(text: &str) -> Desk {
    let mut desk = Desk::open("01/triangle");
    show(&mut desk);
    desk.act(Action::Edit(Editing::Type(text.into())));
    desk
}

fn texts_in(desk: &Desk, folder: &str) -> Vec<String> {
    let entries = desk.path(folder).read_dir().into_iter().flatten();
    let mut texts: Vec<String> = entries.map(|it| fs::read_to_string(it.unwrap().path()).unwrap()).collect();
    texts.sort();
    texts
}

#[test]
fn a_save_shows_at_once_and_a_revert_keeps_a_copy() {
    let mut desk = typed(GREEN);
    let shipped = fs::read_to_string(desk.path(FILE)).unwrap();
    desk.act(Action::Edit(Editing::Save));
    let picture = desk.picture();
    assert_eq!(picture[(picture.width() / 2, picture.height() / 2)].0, [0, 255, 0]);
    assert!(desk.bench.source.is_edited);
    desk.act(Action::Edit(Editing::Type("unsaved".into())));
    desk.act(Action::Edit(Editing::Revert));
    assert_eq!(fs::read_to_string(desk.path(FILE)).unwrap(), shipped);
    assert_eq!(texts_in(&desk, "work/kept"), [GREEN, "unsaved"]);
    assert!(!desk.bench.source.is_edited);
}

#[test]
fn unsaved_text_outlives_another_demo_and_the_window() {
    let mut desk = typed(GREEN);
    desk.act(Action::Next);
    assert_eq!(show(&mut desk).text(), GREEN);
    desk.relaunch();
    let document = show(&mut desk);
    assert!(document.text() == GREEN && document.is_unsaved() && !document.is_overtaken);
    desk.act(Action::Edit(Editing::Save));
    assert_eq!(fs::read_to_string(desk.path(FILE)).unwrap(), GREEN);
    assert_eq!(texts_in(&desk, "work/drafts"), [""; 0]);
}

#[test]
fn when_the_file_changes_under_unsaved_text_the_version_that_loses_is_kept() {
    for (choice, winner, loser) in [(Editing::Save, GREEN, "theirs"), (Editing::DropUnsaved, "theirs", GREEN)] {
        let mut desk = typed(GREEN);
        fs::write(desk.path(FILE), "theirs").unwrap();
        assert!(show(&mut desk).is_overtaken);
        desk.act(Action::Edit(choice));
        assert_eq!([desk.bench.source.text(), &fs::read_to_string(desk.path(FILE)).unwrap()], [winner; 2]);
        assert_eq!(texts_in(&desk, "work/kept"), [loser]);
    }
}

#[test]
fn a_file_keeps_its_encoding_and_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let mut desk = Desk::open("01/triangle");
    for encode in encodings {
        fs::write(desk.path(FILE), encode(GREEN)).unwrap();
        assert_eq!(show(&mut desk).text(), GREEN);
        desk.act(Action::Edit(Editing::Type(format!("{GREEN}// more\n"))));
        desk.act(Action::Edit(Editing::Save));
        assert_eq!(fs::read(desk.path(FILE)).unwrap(), encode(&format!("{GREEN}// more\n")));
    }
}

#[test]
fn a_save_that_fails_says_so_and_leaves_both_texts() {
    let mut desk = typed(GREEN);
    fs::write(desk.path(FILE), "theirs").unwrap();
    fs::create_dir_all(desk.path("work")).unwrap();
    fs::write(desk.path("work/kept"), "a file, where the copy needs a folder").unwrap();
    desk.act(Action::Edit(Editing::Save));
    assert!(desk.problems().iter().any(|problem| problem.contains("kept")), "{:?}", desk.problems());
    assert_eq!([desk.bench.source.text(), &fs::read_to_string(desk.path(FILE)).unwrap()], [GREEN, "theirs"]);
}

#[test]
fn a_tab_of_an_export_is_never_saved_over_the_export() {
    let mut desk = Desk::open("01/triangle");
    let export = r#"{"renderpass": [{"type": "image", "code": "one"}, {"type": "common", "code": "other"}]}"#;
    fs::write(desk.path("toy.json"), export).unwrap();
    desk.act(Action::ShowSource { origin: Origin::Tab { file: desk.path("toy.json"), name: "Image" }, line: None });
    desk.act(Action::Edit(Editing::Type(GREEN.into())));
    desk.act(Action::Edit(Editing::Save));
    assert_eq!([desk.bench.source.text(), &fs::read_to_string(desk.path("toy.json")).unwrap()], ["one", export]);
}
