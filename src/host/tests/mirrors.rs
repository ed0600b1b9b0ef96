use std::collections::HashSet;

use glow::HasContext;

use super::{CATALOGUE, context, player};
use crate::host::lint::layout::{Fault, faults};
use crate::kit::gl::introspect::Block;
use crate::kit::{Mirror, MirroredField, embedded_files};

fn blocks_of(player: &crate::host::player::Player) -> Vec<Block> {
    player.library().programs().flat_map(|program| player.gl().blocks(program.handle())).collect()
}

#[test]
fn mirrors_agree_with_the_drivers_offsets() {
    let headless = context();
    for lesson in CATALOGUE.lessons().filter(|lesson| !lesson.info().mirrors.is_empty()) {
        let blocks = blocks_of(&player(&headless, &lesson.id()));
        for mirror in lesson.info().mirrors {
            let checked: Vec<Vec<Fault>> = blocks.iter().filter_map(|block| faults(mirror, block)).collect();
            assert!(!checked.is_empty(), "{}: no program has {}", lesson.id(), mirror.glsl_name);
            assert!(checked.iter().all(Vec::is_empty), "{} {}: {checked:?}", lesson.id(), mirror.rust_name);
        }
    }
}

#[test]
fn a_programs_blocks_follow_a_later_binding() {
    let headless = context();
    let player = player(&headless, "09/layered");
    let program = player.library().programs().find(|program| !program.blocks().is_empty()).unwrap();
    let before = program.blocks().remove(0);
    let (gl, moved) = (player.gl(), before.binding + 3);
    unsafe {
        let index = gl.get_uniform_block_index(program.handle(), &before.name).unwrap();
        gl.uniform_block_binding(program.handle(), index, moved);
    }
    let after = program.blocks().remove(0);
    assert_eq!((after.binding, &after.name, after.members.len()), (moved, &before.name, before.members.len()));
}

#[test]
fn wrong_mirrors_are_caught() {
    let headless = context();
    let poses = blocks_of(&player(&headless, "09/layered")).remove(0);
    const FIELDS: &[MirroredField] = &[
        MirroredField { name: "projection", offset: 0, type_name: || "f32" },
        MirroredField { name: "model_view", offset: 48, type_name: || "f32" },
    ];
    let mirror = Mirror { rust_name: "Wrong", size: 1024, glsl_name: "Poses", fields: FIELDS };
    assert_eq!(faults(&mirror, &poses).unwrap().len(), 2);
}

#[test]
fn mirrors_cover_every_c_struct_in_the_course() {
    let listed: HashSet<&str> = CATALOGUE.lessons().flat_map(|it| it.info().mirrors).map(|it| it.rust_name).collect();
    let mut found = 0;
    for file in embedded_files().iter().filter(|file| {
        file.path.starts_with("chapters/") && file.path.ends_with(".rs") && !file.path.contains("/exercises/")
    }) {
        for declaration in str::from_utf8(file.bytes).unwrap().split("#[repr(C").skip(1) {
            let name = declaration.split("struct ").nth(1).unwrap().split([' ', '(', '<']).next().unwrap();
            // These are laid out for vertex fetch, indirect draws and pixels that are read back, not for a block.
            let mirrors_no_block = ["Vertex", "Letter", "Command", "Answers"].iter().any(|kind| name.ends_with(kind));
            assert!(listed.contains(name) || mirrors_no_block, "{}: {name} is in no Info::mirrors", file.path);
            found += 1;
        }
    }
    assert!(found > 0);
}
