//! Exercises in the workbench.

use std::fs;

use super::desk::{Desk, RED};
use crate::host::exercise::Verdict;
use crate::host::workbench::{Action, CommandKind, Practising, Tab, Workbench};

fn verdict(desk: &Desk) -> &Verdict {
    desk.bench.practice.session.as_ref().unwrap().verdict.as_ref().unwrap()
}

fn sobel() -> Desk {
    let mut desk = Desk::open("04/invert");
    desk.act(Action::Practise(Practising::Open("04/sobel".into())));
    desk.wait_until(Workbench::do_what_is_due);
    desk
}

#[test]
fn the_debugger_opens_on_the_verdicts_input_and_pixel_and_computes_its_value() {
    let mut desk = sobel();
    let (message, pixel) = (verdict(&desk).message.clone(), verdict(&desk).wrong_pixel.unwrap().pixel);
    desk.act(Action::Practise(Practising::Debug));
    assert!(desk.bench.open_tab() == Some(Tab::Debug));
    let trace = &desk.bench.inspector.debugger.answer.traced.as_ref().unwrap().trace;
    let value = |name: &str| trace.steps.iter().rfind(|step| step.name == name).unwrap().value_text();
    assert_eq!(value("here"), format!("({}, {})", pixel.x, pixel.y));
    let grey = (value("edge").parse::<f32>().unwrap() * 255.0).round();
    assert!(message.contains(&format!(" is ({grey}, {grey}, {grey}")), "{grey} is not in: {message}");
}

#[test]
fn a_pass_leaves_the_input_that_failed_and_its_pixel() {
    let mut desk = sobel();
    desk.act(Action::Practise(Practising::Debug));
    desk.bench.note_buttons(false);
    assert!(!desk.bench.inspector.debugger.answer.spots.is_empty());
    fs::write(desk.path("work/04/sobel.frag"), &desk.bench.practice.session.as_ref().unwrap().exercise.solution)
        .unwrap();
    desk.act(Action::Reload);
    desk.bench.do_what_is_due();
    desk.settle();
    assert!(verdict(&desk).passed, "{}", verdict(&desk).message);
    assert!(desk.bench.inspector.debugger.answer.spots.is_empty());
}

#[test]
fn a_save_gives_a_verdict_and_the_next_launch_goes_on_from_there() {
    let mut desk = sobel();
    desk.act(Action::Practise(Practising::Hint));
    let solution = desk.bench.practice.session.as_ref().unwrap().exercise.solution.clone();
    fs::write(desk.path("work/04/sobel.frag"), solution).unwrap();
    desk.edit("work/04/sobel.frag", "length(vec2(gx, gy))", "sqrt(gx * gx + gy * gy)");
    desk.bench.do_what_is_due();
    assert!(verdict(&desk).passed, "{}", verdict(&desk).message);
    assert!(!desk.bench.practice.session.as_ref().unwrap().model_answer.is_empty());

    desk.relaunch();
    let practice = &desk.bench.practice;
    assert_eq!(practice.session.as_ref().unwrap().exercise.id, "04/sobel");
    assert!(practice.progress.passed.contains("04/sobel") && practice.progress.hints["04/sobel"] == 1);

    desk.act(Action::Practise(Practising::Reset));
    desk.wait_until(Workbench::do_what_is_due);
    assert!(!verdict(&desk).passed && desk.bench.practice.progress.passed.is_empty());
    assert!(fs::read_to_string(desk.path("work/kept/sobel.frag")).unwrap().contains("sqrt"));
}

#[test]
fn files_that_are_dropped_during_an_exercise_are_there_after_it() {
    let (mut desk, mut png) = (sobel(), std::io::Cursor::new(Vec::new()));
    image::RgbImage::new(7, 5).write_to(&mut png, image::ImageFormat::Png).unwrap();
    desk.drop_file("mine.png", png.into_inner());
    desk.drop_file("red.frag", RED);
    assert_eq!((desk.bench.player.lesson.id().as_str(), desk.picture().get_pixel(5, 5).0), ("01/sandbox", [255, 0, 0]));
    assert_eq!(desk.bench.player.image().unwrap().size, glam::uvec2(7, 5));
}

#[test]
fn a_reset_goes_back_to_the_settings_of_the_exercise() {
    let mut desk = Desk::open("01/triangle");
    desk.act(Action::Practise(Practising::Open("02/bowls".into())));
    desk.set("radius", "0.5");
    desk.act(Action::Reset);
    assert_eq!(desk.get("radius"), "0.85");
}

#[test]
fn no_command_is_copied_for_an_answer_and_the_advice_follows_the_verdict() {
    let mut desk = sobel();
    assert!(desk.bench.advice_on_problems().contains("verdict"));
    desk.act(Action::CopyCommand(CommandKind::Render));
    assert!(desk.bench.errands.is_empty() && desk.problems().concat().contains("no command draws"));
}
