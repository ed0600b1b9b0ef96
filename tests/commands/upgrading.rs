//! Today's program on the folder that the first release's `init` wrote.

use std::collections::BTreeMap;
use std::fs;

use crate::Desk;

const MARK: &str = "// edited\n";

/// Its shaders and notes, by path.
fn first_release() -> BTreeMap<String, String> {
    let packed = include_bytes!("released/first-folder.json.gz");
    serde_json::from_str(&std::io::read_to_string(flate2::read::GzDecoder::new(&packed[..])).unwrap()).unwrap()
}

fn old_folder(is_edited: impl Fn(&str) -> bool) -> Desk {
    let desk = Desk::new();
    for (path, text) in first_release() {
        fs::create_dir_all(desk.path(&path).parent().unwrap()).unwrap();
        desk.write(&path, if is_edited(&path) { text + MARK } else { text });
    }
    desk
}

#[test]
fn the_whole_catalogue_runs_on_the_first_releases_shaders_all_edited() {
    let desk = old_folder(|path| path.starts_with("glsl/"));
    desk.edit("glsl/chapter09/stencil_outline.frag", "1.0, 0.6, 0.2", "0.0, 1.0, 0.0");
    let mut demo = gl_playground::open("01/triangle", Some(desk.root())).unwrap();
    demo.set_size(glam::uvec2(96, 72)).unwrap();
    for listed in desk.run("list --json").json().as_array().unwrap() {
        let id = listed["id"].as_str().unwrap();
        demo.switch_to(id).unwrap();
        let picture = demo.render().unwrap_or_else(|error| panic!("{id}: {error:#}"));
        let pixels: Vec<_> = (0..96 * 72).map(|index| picture.bytes(index % 96, index / 96)).collect();
        assert!(pixels.iter().any(|pixel| *pixel != pixels[0]), "{id} is blank");
        assert!(id != "09/stencil" || pixels.iter().any(|pixel| pixel[..3] == [0, 255, 0]), "the edit is not in use");
    }
}

/// What is not edited is today's, so old and new files meet in one program.
mod edited_files_build_with_todays_others_at_the_cost_of_one_notice {
    fn check(edited: &str) {
        let outcome = super::old_folder(|path| path.ends_with(edited)).run("check").ends(0, &["programs build"]);
        assert!(outcome.notices().len() <= 1, "{}", outcome.stderr);
    }

    #[test]
    fn fragment_shaders() {
        check(".frag");
    }

    #[test]
    fn vertex_shaders() {
        check(".vert");
    }

    #[test]
    fn includes() {
        check(".glsl");
    }
}

#[test]
fn init_brings_unedited_files_up_to_date_and_keeps_edited_ones() {
    let is_edited = |path: &str| path.contains("chapter09");
    let (desk, fresh) = (old_folder(is_edited), Desk::with_course());
    let notes = "chapters/chapter01/README.md";
    desk.write(notes, desk.read(notes).replace('\n', "\r\n"));
    desk.run("init .").succeeds();
    for (path, old) in first_release().into_iter().filter(|(path, _)| fresh.path(path).exists()) {
        let expected = if is_edited(&path) { old + MARK } else { fresh.read(&path) };
        assert!(desk.read(&path).replace("\r\n", "\n") == expected, "{path}");
    }
    desk.run("init .").ends(0, &["wrote 0 files", "brought 0"]);
    assert!(desk.run("render 01/triangle -o a.png --size 8x8").succeeds().notices().is_empty());
}
