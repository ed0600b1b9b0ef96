//! What the window does, with no window: actions in, state out.

use std::fs;

use super::SHOT;
use super::desk::{Desk, RED};
use crate::chapters::CATALOGUE;
use crate::host::workbench::inspector::Inspect;
use crate::host::workbench::inspector::compare::{Mode, Viewing};
use crate::host::workbench::{Action, Panel, Tab};
use crate::kit::Origin;

#[test]
fn the_course_is_a_ring_and_each_demo_keeps_its_controls() {
    let mut desk = Desk::open("01/triangle");
    desk.act(Action::Previous);
    assert_eq!(desk.bench.player.lesson.id(), CATALOGUE.lessons().last().unwrap().id());
    desk.set("camera-yaw", "12");
    desk.act(Action::Next);
    assert_eq!(desk.bench.player.lesson.id(), "01/triangle");
    desk.act(Action::Previous);
    assert_eq!(desk.get("camera-yaw"), "12");
    desk.act(Action::Reset);
    assert_ne!(desk.get("camera-yaw"), "12");
}

#[test]
fn a_broken_save_keeps_the_picture_and_its_error_leads_to_the_line() {
    let mut desk = Desk::open("01/triangle");
    let (file, before) = ("glsl/chapter01/triangle.frag", desk.picture());
    desk.edit(file, "void main() {", "void main() { slip;");
    assert!(desk.picture() == before);
    let problem = desk.bench.problems().remove(0);
    assert!(problem.text.contains("slip"), "{}", problem.text);

    desk.act(problem.on_click.unwrap());
    let source = &desk.bench.source;
    assert_eq!((desk.bench.open_tab(), source.origin()), (Some(Tab::Source), Some(&Origin::Course(file.into()))));
    assert!(source.text().lines().nth(source.focus.line - 1).unwrap().contains("slip"));

    desk.edit(file, " slip;", "");
    assert_eq!(desk.problems(), [""; 0]);
}

#[test]
fn a_demo_that_cannot_start_shows_neither_the_picture_nor_the_programs_of_the_one_before() {
    let mut desk = Desk::open("12/phong");
    fs::write(desk.path("glsl/common/scene/sunlit.frag"), "#version 440 core\nslip").unwrap();
    desk.act(Action::Next);
    assert!(desk.problems().concat().contains("sunlit.frag") && desk.picture().iter().all(|&value| value == 0));
}

#[test]
fn time_steps_by_frames_and_a_paused_demo_draws_nothing_more() {
    let mut desk = Desk::open("01/textured-cube");
    desk.act(Action::Seek(2.0));
    desk.act(Action::Step(30));
    assert!((desk.bench.clock.time() - 2.5).abs() < 1e-5);
    assert!(!desk.bench.advance(SHOT.size));
    desk.bench.act(Action::TogglePause);
    assert!(desk.bench.needs_frame());
}

#[test]
fn the_demo_the_tab_and_the_widths_come_back_at_the_next_launch() {
    let mut desk = Desk::open("09/depth");
    desk.act(Action::ShowTab(Tab::Buffers));
    desk.act(Action::Resize { panel: Panel::Side, width: 333.0 });
    desk.act(Action::SavePreferences);
    desk.relaunch();
    let bench = &desk.bench;
    assert_eq!((bench.player.lesson.id().as_str(), bench.open_tab()), ("09/depth", Some(Tab::Buffers)));
    assert_eq!(bench.preferences.inspector_width, 333.0);
}

#[test]
fn stepping_visits_each_piece_of_work_with_a_snapshot() {
    let mut desk = Desk::open("09/stencil");
    desk.act(Action::ShowTab(Tab::Frame));
    let work: Vec<_> = desk.bench.inspector.capture.log.work().collect();
    assert!(work.len() > 2);
    for call in work {
        desk.act(Action::Inspect(Inspect::NextDraw));
        assert_eq!(desk.bench.inspector.frame.selected, Some(call));
        assert!(desk.bench.inspector.capture.snapshot.is_some());
    }
}

#[test]
fn a_pinned_copy_keeps_its_settings_and_the_difference_counts_pixels() {
    let mut desk = Desk::open("01/textured-cube");
    desk.act(Action::ShowTab(Tab::Compare));
    desk.act(Action::Inspect(Inspect::Pin));
    desk.act(Action::Inspect(Inspect::Compare(Viewing { mode: Mode::Difference, ..Viewing::default() })));
    let differing = |desk: &Desk| desk.bench.inspector.compare.difference.as_ref().unwrap().differing_pixels;
    assert_eq!(differing(&desk), 0);
    let before = desk.picture();
    desk.set("antialias", "false");
    assert_eq!(differing(&desk), before.pixels().zip(desk.picture().pixels()).filter(|(a, b)| a != b).count());
    assert_eq!(desk.bench.inspector.compare.changes(&desk.bench.player), ["antialias: true → false"]);
}

#[test]
fn a_dropped_shader_opens_the_sandbox_and_a_damaged_picture_is_refused_by_name() {
    let mut desk = Desk::open("04/invert");
    desk.drop_file("torn.png", b"\x89PNG\r\n\x1a\nnothing more");
    assert!(desk.problems().concat().contains("torn.png"));

    desk.drop_file("red.frag", RED);
    assert_eq!(desk.bench.player.lesson.id(), "01/sandbox");
    assert_eq!(desk.picture().get_pixel(5, 5).0, [255, 0, 0]);
}

#[test]
fn a_brought_shader_is_watched_even_if_the_fault_is_in_another_folder() {
    let mut desk = Desk::open("01/sandbox");
    for folder in ["mine", "library"] {
        fs::create_dir(desk.path(folder)).unwrap();
    }
    fs::write(desk.path("library/noise.glsl"), "#include \"absent.glsl\"").unwrap();
    desk.drop_file("mine/red.frag", format!("#include \"../library/noise.glsl\"\n{RED}"));
    assert!(desk.problems().concat().contains("absent.glsl"));
    desk.edit("mine/red.frag", "#include", "//");
    assert_eq!(desk.picture().get_pixel(5, 5).0, [255, 0, 0]);
}

#[test]
fn an_error_about_one_demo_is_gone_in_the_next() {
    let mut desk = Desk::open("04/invert");
    desk.bench.open_dropped(&desk.path("absent.png"));
    assert!(desk.problems().concat().contains("absent.png"));
    desk.act(Action::Next);
    assert_eq!(desk.problems(), [""; 0]);
}

#[test]
fn a_cramped_window_shows_the_panel_that_was_last_asked_for() {
    let mut desk = Desk::open("09/depth");
    let shown = |desk: &Desk| [Panel::Controls, Panel::Side].map(|panel| desk.bench.shows(panel));
    desk.bench.is_cramped = true;
    assert_eq!(shown(&desk), [true, false]);
    desk.act(Action::ToggleInspector);
    assert_eq!(shown(&desk), [false, true]);
    desk.act(Action::TogglePanel(Panel::Controls));
    assert_eq!((shown(&desk), desk.bench.open_tab()), ([true, false], None));
    desk.act(Action::TogglePanel(Panel::Controls));
    desk.act(Action::ChangeTextSize(99));
    desk.relaunch();
    assert_eq!((shown(&desk), desk.bench.text_size()), ([false, true], 2.5));
}
