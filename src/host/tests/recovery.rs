//! After a reset of the GPU, or a crash.

use std::fs;

use super::desk::Desk;
use super::drivers::stand_in::{RESET_STATUS, imitated, resetting};
use crate::host::workbench::inspector::SetUp;
use crate::host::workbench::{Action, Practising};
use crate::kit::Inputs;
use crate::kit::media::Up;

const OUTLINE: &str = "glsl/chapter09/stencil_outline.frag";

fn after_a_reset(status: u32) -> (Desk, image::RgbImage) {
    let mut desk = Desk::on("09/stencil", |headless| imitated(headless, resetting));
    desk.edit(OUTLINE, "0.6", "0.1");
    desk.set("outline-width", "0.2");
    let before = desk.picture();
    RESET_STATUS.set(status);
    let mut desk = desk.recovered();
    desk.settle();
    (desk, before)
}

fn is_drawn(desk: &Desk) -> bool {
    desk.bench.player.picture().is_some()
}

#[test]
fn a_reset_names_the_edited_shader_and_the_demo_waits_with_its_settings() {
    let (mut desk, before) = after_a_reset(glow::GUILTY_CONTEXT_RESET);
    let problem = desk.bench.problems().remove(0);
    assert!(problem.text.contains("was reset") && problem.text.contains("stencil_outline.frag"), "{}", problem.text);
    assert!(!is_drawn(&desk));
    desk.act(Action::Next);
    assert!(is_drawn(&desk) && desk.problems().is_empty());
    desk.act(Action::Previous);
    assert!(!is_drawn(&desk));
    desk.act(problem.on_click.unwrap());
    assert!(desk.picture() == before && desk.problems().is_empty());
}

#[test]
fn the_hold_outlasts_a_launch_and_ends_with_a_save() {
    let (mut desk, _) = after_a_reset(glow::UNKNOWN_CONTEXT_RESET);
    desk.relaunch();
    assert!(!is_drawn(&desk));
    desk.act(Action::ShowSetUp(true));
    assert!(matches!(desk.bench.inspector.frame.set_up, SetUp::Hidden));
    desk.act(Action::DismissMessages);
    desk.edit(OUTLINE, "0.1", "0.3");
    assert!(is_drawn(&desk) && desk.problems().is_empty());
}

#[test]
fn after_another_programs_reset_the_demo_goes_on() {
    let (mut desk, before) = after_a_reset(glow::INNOCENT_CONTEXT_RESET);
    assert!(desk.picture() == before && desk.problems().concat().contains("no fault"));
}

#[test]
fn a_crash_holds_its_demo_until_it_is_named_and_a_second_window_is_no_crash() {
    let mut desk = Desk::open("09/depth");
    desk.relaunch();
    assert!(is_drawn(&desk));
    fs::write(desk.path("running-left"), "09/depth").unwrap();
    desk.relaunch();
    assert!(!is_drawn(&desk) && desk.problems().concat().contains("crashed when it last showed 09/depth"));
    desk.relaunch();
    assert!(!is_drawn(&desk), "the marker is gone, so the settings have to hold the demo");
    desk.relaunch_on(Some("09/depth"));
    assert!(is_drawn(&desk) && !desk.path("running-left").exists());
}

#[test]
fn a_reset_during_an_exercise_keeps_the_learners_own_inputs_and_settings() {
    let mut desk = Desk::on("04/invert", |headless| imitated(headless, resetting));
    let lesson = desk.bench.exercises().iter().find(|it| it.id == "04/sobel").unwrap().runs_on;
    desk.act(Action::Open(lesson));
    desk.bench.player.set_inputs(Inputs { up: Up::Z, ..desk.bench.player.inputs().clone() });
    desk.set("zoom", "3");
    desk.act(Action::Practise(Practising::Open("04/sobel".into())));
    RESET_STATUS.set(glow::INNOCENT_CONTEXT_RESET);
    let mut desk = desk.recovered();
    desk.act(Action::Open(lesson));
    assert_eq!((desk.bench.player.inputs().up, desk.get("zoom").as_str()), (Up::Z, "3"));
}
