use std::fs;

use super::released::{Releases, git_hash};
use super::{Files, Origin, embedded, embedded_files};

const SHADER: &str = "glsl/chapter01/triangle.frag";
const OTHER: &str = "glsl/chapter01/triangle.vert";
const LATER: &str = "glsl/chapter09/solid.frag";
const OLD: &str = "// as it\n// once was\n";

/// A folder from a release whose two shaders were `OLD`. `LATER` came with the next one.
fn old_folder() -> (tempfile::TempDir, Files) {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("glsl/chapter01")).unwrap();
    [SHADER, OTHER].iter().for_each(|path| fs::write(folder.path().join(path), OLD).unwrap());
    let hash = git_hash(OLD.as_bytes());
    let releases = Releases(format!("# 1\n{hash} {SHADER}\n{hash} {OTHER}\n# 2\n{hash} {LATER}\n").leak());
    let files = Files { releases, ..Files::locate(Some(folder.path())).unwrap() };
    (folder, files)
}

fn text(files: &Files, path: &str) -> String {
    files.read_text(&Origin::Course(path.into())).unwrap()
}

#[test]
fn unedited_and_absent_files_give_way_to_todays_with_one_notice() {
    let (folder, files) = old_folder();
    fs::write(folder.path().join(OTHER), OLD.replace('\n', "\r\n")).unwrap();
    for path in [SHADER, OTHER, LATER] {
        assert_eq!(text(&files, path), text(&Files::originals(), path));
        assert!(!files.is_edited(&Origin::Course(path.into())));
    }
    let notices = files.take_notices();
    assert!(notices.len() == 1 && notices[0].contains("playground init"), "{notices:?}");
}

#[test]
fn an_edited_file_is_used_as_it_is_and_so_is_an_original_under_another_name() {
    let (folder, files) = old_folder();
    let edited = format!("{OLD} ");
    fs::write(folder.path().join(SHADER), &edited).unwrap();
    fs::write(folder.path().join("glsl/chapter01/sandbox.frag"), OLD).unwrap();
    assert_eq!([text(&files, SHADER), text(&files, "glsl/chapter01/sandbox.frag")], [&edited, OLD]);
    assert!(files.is_edited(&Origin::Course(SHADER.into())) && files.take_notices().is_empty());
}

#[test]
fn a_lost_shader_is_named_and_a_missing_picture_is_not() {
    let (folder, files) = old_folder();
    files.read_bytes("chapters/chapter01/pictures/triangle.jpg").unwrap();
    fs::remove_file(folder.path().join(SHADER)).unwrap();
    text(&files, SHADER);
    let notices = files.take_notices();
    assert!(notices.len() == 1 && notices[0].contains("triangle.frag is missing"), "{notices:?}");
}

#[test]
fn an_installed_copy_carries_every_file_that_the_notes_link_to() {
    use pulldown_cmark::{Event, Options, Parser, Tag};
    let mut linked = Vec::new();
    for page in embedded_files().iter().filter(|it| it.path.starts_with("chapters/") && it.path.ends_with(".md")) {
        for event in Parser::new_ext(str::from_utf8(page.bytes).unwrap(), Options::ENABLE_TABLES) {
            if let Event::Start(Tag::Link { dest_url, .. }) = event
                && let Some(file) = dest_url.split('#').next().filter(|it| !it.is_empty() && !it.contains("://"))
            {
                linked.push(Origin::Course(page.path.into()).sibling(file).short_name());
            }
        }
    }
    assert!(linked.iter().any(|path| path.starts_with("src/")));
    linked.retain(|path| embedded(path).is_none());
    assert_eq!(linked, [""; 0]);
}

#[test]
fn a_built_in_shader_that_no_release_had_is_known_for_an_edit() {
    let releases = Releases(format!("# 1\n{} {SHADER}\n", git_hash(embedded(SHADER).unwrap())).leak());
    let files = Files { releases, ..Files::default() };
    let paths = [SHADER, OTHER, "chapters/chapter01/triangle.rs"];
    assert_eq!(paths.map(|path| files.was_built_edited(&Origin::Course(path.into()))), [false, true, false]);
}
