//! The notes as the workbench holds them.

use std::fs;

use super::workbench::Desk;
use crate::host::workbench::Action;
use crate::host::workbench::notes::Notes;
use crate::kit::Files;

#[test]
fn a_section_that_edited_notes_lack_comes_from_the_built_in_ones() {
    let mut desk = Desk::open("09/depth");
    fs::write(desk.path("chapters/chapter09/README.md"), "# Mine\n\nMy own words.\n").unwrap();
    desk.act(Action::Reload);
    let (notes, built_in) = (&desk.bench.notes, Notes::load(&Files::originals(), desk.bench.player.lesson));
    assert!(notes.section.is_some() && notes.section == built_in.section);
    assert!(format!("{:?}", notes.introduction).contains("My own words."));
}
