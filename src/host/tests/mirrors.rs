use std::collections::HashSet;

use super::{CATALOGUE, context, player};
use crate::kit::gl::introspect::{Block, Member};
use crate::kit::{Mirror, MirroredField, embedded_files};

/// What is wrong with the mirror, or `None` if this block is not the one that it names.
fn faults(mirror: &Mirror, block: &Block) -> Option<Vec<String>> {
    let (block_name, inner) = mirror.glsl_name.split_once('.').unwrap_or((mirror.glsl_name, ""));
    let under = |prefix: &str| -> Vec<&Member> {
        let is_under = |it: &&Member| {
            it.name.strip_prefix(prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
        };
        block.members.iter().filter(is_under).collect()
    };
    if block.name != block_name {
        return None;
    }
    let is_array = !under(&format!("{inner}[0]")).is_empty();
    let prefix = match inner {
        "" => String::new(),
        _ if is_array => format!("{inner}[0]."),
        _ => format!("{inner}."),
    };
    let members: Vec<&Member> = block.members.iter().filter(|member| member.name.starts_with(&prefix)).collect();
    let start = if inner.is_empty() { 0 } else { members.first()?.offset };

    let mut faults = Vec::new();
    let mut covered = 0;
    for MirroredField { name, offset } in mirror.fields {
        let found = under(&format!("{prefix}{name}"));
        covered += found.len();
        let in_glsl = found.first().map(|member| (member.offset - start) as usize);
        if in_glsl != Some(*offset) {
            faults.push(format!("{name} is at {offset} in Rust and at {in_glsl:?} in GLSL"));
        }
    }
    if covered != members.len() {
        faults.push("the GLSL has members that the mirror does not list".to_owned());
    }
    let second = under(&format!("{inner}[1]")).first().map(|member| member.offset - start);
    let stride = second.or(Some(members[0].top_level_stride).filter(|&stride| is_array && stride > 0));
    if stride.is_some_and(|stride| stride as usize != mirror.size) {
        faults.push(format!("the struct has {} bytes, and the array's stride is {stride:?}", mirror.size));
    }
    let ends_in_open_array = members.iter().any(|member| member.array_size == 0 || member.top_level_size == 0);
    if inner.is_empty() && !ends_in_open_array && mirror.size.next_multiple_of(16) < block.size as usize {
        faults.push(format!("the struct has {} bytes, and the block needs {}", mirror.size, block.size));
    }
    Some(faults)
}

fn blocks_of(player: &crate::host::player::Player) -> Vec<Block> {
    player.library().programs().flat_map(|program| player.gl().blocks(program.handle())).collect()
}

#[test]
fn mirrors_agree_with_the_drivers_offsets() {
    let headless = context();
    for lesson in CATALOGUE.lessons().filter(|lesson| !lesson.info().mirrors.is_empty()) {
        let blocks = blocks_of(&player(&headless, &lesson.id()));
        for mirror in lesson.info().mirrors {
            let checked: Vec<Vec<String>> = blocks.iter().filter_map(|block| faults(mirror, block)).collect();
            assert!(!checked.is_empty(), "{}: no program has {}", lesson.id(), mirror.glsl_name);
            assert!(checked.concat().is_empty(), "{} {}: {checked:?}", lesson.id(), mirror.rust_name);
        }
    }
}

#[test]
fn wrong_mirrors_are_caught() {
    let headless = context();
    let poses = blocks_of(&player(&headless, "09/layered")).remove(0);
    const FIELDS: &[MirroredField] =
        &[MirroredField { name: "projection", offset: 0 }, MirroredField { name: "model_view", offset: 48 }];
    let mirror = Mirror { rust_name: "Wrong", size: 1024, glsl_name: "Poses", fields: FIELDS };
    assert_eq!(faults(&mirror, &poses).unwrap().len(), 2);
}

#[test]
fn mirrors_cover_every_c_struct_in_the_course() {
    let listed: HashSet<&str> = CATALOGUE.lessons().flat_map(|it| it.info().mirrors).map(|it| it.rust_name).collect();
    let mut found = 0;
    for file in embedded_files().iter().filter(|file| file.path.starts_with("chapters/") && file.path.ends_with(".rs"))
    {
        for declaration in str::from_utf8(file.bytes).unwrap().split("#[repr(C").skip(1) {
            let name = declaration.split("struct ").nth(1).unwrap().split([' ', '(', '<']).next().unwrap();
            // These are laid out for vertex fetch and for indirect draws, not for a block.
            let mirrors_no_block = name.ends_with("Vertex") || name.ends_with("Command");
            assert!(listed.contains(name) || mirrors_no_block, "{}: {name} is in no Info::mirrors", file.path);
            found += 1;
        }
    }
    assert!(found > 0);
}
