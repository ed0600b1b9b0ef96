//! A demo that takes models, skies and tables from the one before must draw what it would have drawn alone.

use std::fs;
use std::path::Path;

use gl_playground::{Playground, Texels};
use glam::uvec2;

use crate::listing::demos;
use crate::support::ROOT;

fn open(id: &str, root: &Path) -> Playground {
    let mut playground = gl_playground::open(id, Some(root)).unwrap();
    playground.set_size(uvec2(96, 72)).unwrap();
    playground
}

fn switched(playground: &mut Playground, id: &str) -> Texels {
    playground.switch_to(id).unwrap();
    playground.render().unwrap()
}

fn write(root: &Path, path: &str, bytes: impl AsRef<[u8]>) {
    fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
    fs::write(root.join(path), bytes).unwrap();
}

#[test]
fn the_sky_light_is_drawn_once_and_one_demos_settings_do_not_reach_the_next() {
    let mut alone = open("14/model-viewer", Path::new(ROOT));
    assert!(alone.calls().unwrap().contains("BRDF table"));
    let (picture, table) = (alone.render().unwrap(), alone.target("prefiltered", 2, 0).unwrap());
    drop(alone);

    let mut playground = open("01/triangle", Path::new(ROOT));
    switched(&mut playground, "14/image-based-lighting");
    playground.set("furnace", "true").unwrap();
    playground.render().unwrap();
    assert!(playground.target("prefiltered", 2, 0).unwrap() != table);
    playground.switch_to("14/model-viewer").unwrap();
    assert!(!playground.calls().unwrap().contains("BRDF table"));
    assert!(playground.render().unwrap() == picture && playground.target("prefiltered", 2, 0).unwrap() == table);
}

#[test]
fn a_new_number_of_samples_sums_the_sky_again_and_keeps_the_table() {
    let mut playground = open("14/image-based-lighting", Path::new(ROOT));
    assert!(playground.calls().unwrap().contains("BRDF table"));
    playground.set("samples", "8").unwrap();
    let calls = playground.calls().unwrap();
    assert!(calls.lines().any(|line| line == "prefilter") && !calls.contains("BRDF table"), "{calls}");
}

#[test]
fn a_file_that_has_changed_is_read_again() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    fs::create_dir(root.join("glsl")).unwrap();
    let shipped = |path: &str| fs::read(Path::new(ROOT).join(path)).unwrap();
    let mut sky = Vec::new();
    image::codecs::hdr::HdrEncoder::new(&mut sky).encode(&[image::Rgb([0.9, 0.2, 0.1]); 32], 8, 4).unwrap();
    let cube = "glsl/common/scene/sky_cube.frag";
    let changes = [
        ("assets/models/showpiece.glb", shipped("assets/models/octopus.glb")),
        ("assets/environments/sky.hdr", sky),
        (cube, String::from_utf8(shipped(cube)).unwrap().replace(".rgb", ".bgr").into_bytes()),
    ];

    let mut playground = open("01/triangle", root);
    let mut last = switched(&mut playground, "12/rim-light");
    for (path, bytes) in changes {
        write(root, path, bytes);
        let picture = switched(&mut playground, "12/rim-light");
        assert!(picture != last, "{path} is stale");
        last = picture;
    }
    drop(playground);
    assert!(open("12/rim-light", root).render().unwrap() == last);
}

#[test]
fn a_demo_with_the_programs_and_the_picture_of_the_one_before_draws_as_it_does_alone() {
    let mut ids: Vec<String> = demos().into_iter().map(|demo| demo.id).collect();
    ids.retain(|id| ["09/", "12/", "13/"].iter().any(|chapter| id.starts_with(chapter)));
    let alone: Vec<Texels> = ids.iter().map(|id| open(id, Path::new(ROOT)).render().unwrap()).collect();
    let mut playground = open("11/forward-scene", Path::new(ROOT));
    playground.render().unwrap();
    for (id, alone) in ids.iter().zip(alone) {
        assert!(switched(&mut playground, id) == alone, "{id}");
    }
}
