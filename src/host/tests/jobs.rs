//! Slow work other than the picture: it can be paused and given up, and comes to the same result.

use std::time::Duration;

use super::desk::{Desk, RED};
use super::pacing::{HALTING, halting_desk};
use super::{SHOT, context, player};
use crate::host::debug::Spot;
use crate::host::workbench::inspector::compare::{CompareTab, Mode, Viewing};
use crate::host::workbench::inspector::debugger::Picked;
use crate::host::workbench::inspector::{Inspect, SetUp};
use crate::host::workbench::{Action, OnShow, Practising, Tab};
use crate::kit::Effort;

#[test]
fn a_of_a_comparison_is_drawn_in_parts_and_again_after_it_was_given_up() {
    let mut desk = halting_desk("01/textured-cube");
    desk.act(Action::ShowTab(Tab::Compare));
    desk.act(Action::Inspect(Inspect::Compare(Viewing { mode: Mode::Difference, ..Viewing::default() })));
    let before = desk.picture();
    for interruption in [Action::Inspect(Inspect::Unpin), Action::ShowTab(Tab::Notes)] {
        desk.bench.act(Action::Inspect(Inspect::Pin));
        desk.bench.advance(SHOT.size);
        assert!(desk.bench.is_mid_frame() && !desk.bench.inspector.compare.has_picture);
        desk.act(interruption);
        assert!(!desk.bench.inspector.compare.has_picture);
    }
    desk.set("antialias", "false");
    desk.bench.note_buttons(false);
    desk.act(Action::ShowTab(Tab::Compare));
    let differing = before.pixels().zip(desk.picture().pixels()).filter(|(a, b)| a != b).count();
    assert_eq!(desk.bench.inspector.compare.difference.as_ref().unwrap().differing_pixels, differing);
    assert_eq!(desk.problems(), Vec::<String>::new());
}

#[test]
fn a_is_not_trusted_to_be_quick_after_a_leap_of_the_camera() {
    let headless = context();
    let (mut live, mut compare) = (player(&headless, "01/lighting"), CompareTab::default());
    compare.pin(Some(live.pinned_copy()));
    let is_quick = ["1", "2", "85"].map(|pitch| {
        live.settings.assign(&format!("camera-pitch={pitch}").parse().unwrap()).unwrap();
        let mut twin = compare.lend_if_stale(&live, SHOT).unwrap();
        let (is_quick, outcome) = (compare.is_quick(SHOT), twin.draw(SHOT, Effort::Interactive, &mut |_| {}));
        compare.take_back(*twin, outcome, Duration::from_millis(1));
        is_quick
    });
    assert_eq!(is_quick, [false, true, false]);
}

#[test]
fn the_set_up_is_recorded_in_parts_and_again_after_a_control_has_moved() {
    let calls = |desk: &mut Desk| {
        desk.act(Action::ShowSetUp(true));
        desk.bench.do_what_is_due();
        let was_paused = desk.bench.is_mid_frame();
        desk.set("wipe", "0.4");
        desk.bench.note_buttons(false);
        desk.settle();
        desk.bench.do_what_is_due();
        desk.settle();
        let SetUp::Listed(calls) = &desk.bench.inspector.frame.set_up else { panic!("there is no list") };
        // The objects' numbers differ.
        let text = calls.to_string();
        (was_paused, text.lines().filter(|it| !it.contains("glCreate") && !it.contains("Label")).collect::<String>())
    };
    let (_, whole) = calls(&mut Desk::open("04/box-blur"));
    assert!(whole.contains("glTextureStorage2D"), "{whole}");
    assert_eq!(calls(&mut halting_desk("04/box-blur")), (true, whole));
}

#[test]
fn a_set_up_that_is_hidden_while_it_is_recorded_stays_hidden() {
    let mut desk = halting_desk("04/box-blur");
    desk.act(Action::ShowSetUp(true));
    assert!(desk.bench.do_what_is_due() && desk.bench.is_mid_frame());
    desk.act(Action::ShowSetUp(false));
    assert!(matches!(desk.bench.inspector.frame.set_up, SetUp::Hidden));
}

#[test]
fn a_draft_is_called_unfinished_while_a_slow_frame_is_recorded() {
    let mut desk = halting_desk("01/lighting");
    desk.act(Action::ToggleRecording);
    desk.bench.note_frame_time(Duration::from_secs(2));
    assert!(desk.bench.do_what_is_due() && desk.bench.is_mid_frame());
    assert_eq!(desk.bench.unfinished(), None);
    desk.bench.drawing.on_show = OnShow::Draft;
    assert_eq!(desk.bench.unfinished().as_deref(), Some("unfinished"));
}

#[test]
fn a_slow_answer_gets_the_same_verdict_wherever_its_check_was_given_up() {
    let opened = |pacing| {
        let mut desk = Desk::open("01/triangle");
        desk.bench.drawing.pacing = pacing;
        desk.act(Action::Practise(Practising::Open("04/sobel".into())));
        let session = desk.bench.practice.session.as_ref().unwrap();
        std::fs::write(&session.path, &session.exercise.wrong[0].text).unwrap();
        desk.act(Action::Reload);
        desk
    };
    let message = |desk: &Desk| desk.bench.practice.session.as_ref()?.verdict.as_ref().map(|it| it.message.clone());
    let mut whole = opened(None);
    whole.bench.do_what_is_due();
    assert!(message(&whole).unwrap().contains("A known mistake"));

    // Further each time, and so in the solution's run, the answer's and those of the mistakes.
    let (mut desk, mut given_up) = (opened(Some(HALTING)), 0);
    while message(&desk).is_none() {
        desk.bench.note_frame_time(Duration::from_millis(500));
        desk.bench.do_what_is_due();
        let is_over = (0..3 << given_up).any(|_| !desk.bench.is_mid_frame() || desk.bench.work());
        given_up += u32::from(!is_over);
        desk.set("wipe", if given_up % 2 == 0 { "0.4" } else { "0.6" });
        desk.bench.note_buttons(false);
        desk.settle();
    }
    assert!(given_up > 3, "{given_up}");
    assert_eq!(message(&desk), message(&whole));
}

#[test]
fn a_screenshot_says_that_it_waits_and_that_it_was_given_up() {
    let mut desk = halting_desk("01/lighting");
    desk.bench.act(Action::Screenshot);
    assert!(desk.bench.messages.status.contains("waits"));
    desk.act(Action::Next);
    assert_eq!(desk.problems(), ["no screenshot was saved, since its picture was not finished"]);
}

#[test]
fn a_tab_is_known_to_be_behind_until_its_frame_has_ended() {
    let mut desk = halting_desk("03/row-major");
    desk.settle();
    let pick = Action::Pick(Picked::Picture(Spot { target_size: SHOT.size, pixel: SHOT.size / 2 }));
    for (tab, action) in [
        (Tab::Buffers, Action::ShowTab(Tab::Buffers)),
        (Tab::Frame, Action::ShowTab(Tab::Frame)),
        (Tab::Frame, Action::Inspect(Inspect::NextDraw)),
        (Tab::Debug, pick),
    ] {
        desk.bench.act(action);
        assert!(desk.bench.inspector.is_behind(tab), "{tab:?}");
        desk.settle();
        assert!(!desk.bench.inspector.is_behind(tab), "{tab:?}");
    }
}

#[test]
fn the_times_of_an_earlier_shader_count_for_nothing() {
    let mut desk = Desk::open("01/triangle");
    desk.act(Action::ShowTab(Tab::Timing));
    assert!(desk.bench.inspector.timing.method().starts_with("The median of 7 frames"));
    std::fs::write(desk.path("glsl/chapter01/triangle.frag"), format!("#version 440 core\n{RED}")).unwrap();
    desk.bench.act(Action::Reload);
    desk.bench.advance(SHOT.size);
    // A GPU's times come a frame late.
    let timing = desk.bench.inspector.timing.method();
    assert!(timing.starts_with("One frame") || desk.bench.inspector.is_behind(Tab::Timing), "{timing}");
}
