//! The notes as the workbench holds them.

use std::fs;

use super::desk::Desk;
use crate::host::workbench::Action;
use crate::host::workbench::markdown::{Block, Link};
use crate::host::workbench::notes::{Notes, follow_link};
use crate::host::workbench::search::OTHER_NOTES;
use crate::kit::{Files, Origin};

#[test]
fn a_section_that_edited_notes_lack_comes_from_the_built_in_ones() {
    let mut desk = Desk::open("09/depth");
    fs::write(desk.path("chapters/chapter09/README.md"), "# Mine\n\nMy own words.\n").unwrap();
    desk.act(Action::Reload);
    let (notes, built_in) = (&desk.bench.notes, Notes::load(&Files::originals(), desk.bench.player.lesson));
    assert!(notes.section.is_some() && notes.section == built_in.section);
    assert!(format!("{:?}", notes.introduction).contains("My own words."));
}

/// 09/stencil, with this text as its section.
fn desk_with_section(text: &str) -> Desk {
    let mut desk = Desk::open("09/stencil");
    let lesson = desk.bench.player.lesson;
    fs::write(desk.path(&lesson.notes_path()), format!("## {}\n\n{text}\n", lesson.heading())).unwrap();
    desk.act(Action::Reload);
    desk
}

fn links(blocks: &[Block]) -> Vec<Link> {
    let spans = blocks.iter().flat_map(|block| match block {
        Block::Paragraph { spans, .. } => spans.clone(),
        Block::Table(rows) => rows.concat().concat(),
        _ => Vec::new(),
    });
    spans.filter_map(|span| span.link).collect()
}

fn click_in_section(desk: &mut Desk, index: usize) {
    let link = &links(desk.bench.notes.section.as_ref().unwrap())[index];
    let from = Origin::Course(desk.bench.player.lesson.notes_path());
    desk.act(follow_link(desk.bench.catalogue, &from, link).unwrap());
}

#[test]
fn a_try_this_link_starts_from_the_defaults_and_a_wrong_one_changes_nothing() {
    let mut desk = desk_with_section(
        "- [a](#try-this \"reference=7 function=notequal\")\n- [b](#try-this \"reference=2 function=most\")",
    );
    desk.set("outline-width", "0.2");
    click_in_section(&mut desk, 0);
    let values = |desk: &Desk| ["reference", "function", "outline-width"].map(|name| desk.get(name));
    assert_eq!(values(&desk), ["7", "notequal", "0.05"]);
    click_in_section(&mut desk, 1);
    assert_eq!(values(&desk), ["7", "notequal", "0.05"]);
    assert!(desk.problems().concat().contains("README.md asks for `function=most`"));
}

#[test]
fn a_diagram_that_the_folder_lacks_is_the_built_in_one_with_no_notice() {
    let mut desk = desk_with_section("![live](pictures/stencil.jpg)\n\n![a lens](../diagrams/lens.png)");
    fs::remove_dir_all(desk.path("chapters/diagrams")).unwrap();
    desk.act(Action::Reload);
    let (notes, target) = (&desk.bench.notes, "../diagrams/lens.png");
    assert_eq!(notes.section, Some(vec![Block::Diagram { target: target.into(), caption: "a lens".into() }]));
    assert!(notes.diagrams[target].starts_with(b"\x89PNG") && desk.problems().is_empty());
}

#[test]
fn other_notes_open_as_a_page_and_their_names_find_demos() {
    let mut desk = desk_with_section("A Wombat marks it. See [the list](../other-notes.md#names).");
    let page =
        "# Names\n\n| theirs | ours |\n|-|-|\n| `glQuokka` wombat | [here](chapter01/README.md) |\n| numbat | none |";
    fs::write(desk.path(OTHER_NOTES), page).unwrap();
    let mut found = |query: &str| -> Vec<String> {
        desk.act(Action::Find(Some(query.into())));
        desk.bench.search.as_ref().unwrap().hits.iter().map(|hit| hit.lesson.id()).collect()
    };
    let first = super::CATALOGUE.lessons().next().unwrap().id();
    assert_eq!(found("QUOKKA"), [first.as_str()]);
    assert_eq!(found("wombat"), [&first, "09/stencil"]);
    assert_eq!(found("marks wombat 09/"), ["09/stencil"]);
    assert_eq!(found("shadow-map")[0], "12/shadow-map");
    assert!(found("numbat").is_empty() && found(" ").is_empty());

    click_in_section(&mut desk, 0);
    let page = desk.bench.page.as_ref().unwrap();
    assert_eq!(page.anchor, "names");
    desk.act(follow_link(desk.bench.catalogue, &page.origin, &links(&page.blocks)[0]).unwrap());
    assert!(desk.bench.page.is_none() && desk.bench.player.lesson.id() == first);
}
