//! Slow work other than the picture: it can be paused and given up, and comes to the same result.

use std::time::Duration;

use super::SHOT;
use super::desk::Desk;
use super::pacing::{HALTING, halting_desk};
use crate::host::workbench::inspector::Inspect;
use crate::host::workbench::inspector::compare::{Mode, Viewing};
use crate::host::workbench::{Action, Practising, Tab};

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
fn the_set_up_is_recorded_in_parts() {
    let calls = |desk: &mut Desk| {
        desk.settle();
        desk.bench.act(Action::RecordSetUp);
        let was_paused = desk.bench.is_mid_frame();
        desk.settle();
        // The objects' numbers differ.
        let text = desk.bench.inspector.frame.set_up.as_ref().unwrap().to_string();
        (was_paused, text.lines().filter(|it| !it.contains("glCreate") && !it.contains("Label")).collect::<String>())
    };
    let (_, whole) = calls(&mut Desk::open("04/box-blur"));
    assert!(whole.contains("glTextureStorage2D"), "{whole}");
    assert_eq!(calls(&mut halting_desk("04/box-blur")), (true, whole));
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
