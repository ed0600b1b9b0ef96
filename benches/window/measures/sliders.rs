//! The window while each demo's sliders are moved.

use std::time::Duration;

use serde_json::Value;

use super::slow_frames::keys_while_busy;
use super::{demos, median, milliseconds, open, param};
use crate::driver::{App, Desktop};

/// New pictures in a second, while the mouse goes back and forth from `at` by up to `reach`, in so many `stops`.
fn pictures_a_second(app: &mut App, desktop: &Desktop, at: [i32; 2], reach: i32, stops: i32) -> f64 {
    app.move_to(at);
    let sweep = |steps: i32| {
        let x = |step: i32| at[0] + (step % (2 * stops) - stops).abs() * reach / stops;
        let step = |step: i32| format!("mousemove {} {} sleep 0.01", x(step), at[1]);
        desktop.xdotool(&(0..steps).map(step).collect::<Vec<_>>().join(" "));
    };
    desktop.xdotool("mousedown 1");
    sweep(60);
    app.poll();
    let seen = app.frames.len();
    let time = milliseconds(|| sweep(120));
    app.poll();
    desktop.xdotool("mouseup 1");
    1e3 * app.frames[seen..].iter().filter(|frame| frame["drew_demo"] == true).count() as f64 / time
}

fn open_still<'a>(desktop: &'a Desktop, id: &str) -> App<'a> {
    let mut app = open(desktop, &format!("{id} --time 1"));
    app.wait("a picture", |app| app.frames.iter().any(|frame| frame["drew_demo"] == true));
    app
}

struct Slider<'a> {
    /// With its demo's id.
    name: String,
    param: &'a Value,
    left_end: [i32; 2],
    width: i32,
}

/// Those that the window shows.
fn sliders<'a>(app: &App, demo: &'a Value) -> Vec<Slider<'a>> {
    let slider = |param: &'a Value| {
        let name = param["name"].as_str()?;
        let [left, top, right, bottom] = [0, 1, 2, 3].map(|edge| app.frame()["widgets"][name][edge].as_f64());
        let (left_end, width) = ([left? as i32, (top? + bottom?) as i32 / 2], (right? - left?) as i32);
        Some(Slider { name: format!("{} {name}", demo["id"].as_str()?), param, left_end, width })
    };
    let params = demo["params"].as_array().unwrap().iter();
    params.filter(|it| it["kind"] == "float" || it["kind"] == "int").filter_map(slider).collect()
}

/// From the least value of a whole-numbered parameter to its greatest.
fn steps_of(param: &Value) -> Option<i32> {
    let steps = param["max"].as_f64()? - param["min"].as_f64()?;
    (param["kind"] == "int").then_some(steps as i32)
}

pub fn dragging(desktop: &Desktop) {
    let mut rates = Vec::new();
    for demo in demos(desktop) {
        let id = demo["id"].as_str().unwrap();
        let mut app = open_still(desktop, id);
        let sliders = sliders(&app, &demo);
        if param(&demo, |it| it["name"] == "camera-yaw" || it["name"] == "pan").is_some() {
            let [left, top, ..] = app.picture_area();
            rates.push((pictures_a_second(&mut app, desktop, [left + 20, top + 20], 200, 30), format!("{id} view")));
        }
        for Slider { name, param, left_end: [x, y], width } in sliders {
            // So that the other sliders are at their defaults.
            drop(app);
            app = open_still(desktop, id);
            // A move that keeps the value asks for no picture, so a slider of few values is crossed in as few moves.
            let (reach, stops) = match steps_of(param) {
                Some(steps @ ..60) => (width - 16, steps),
                _ => (width / 2, 30),
            };
            rates.push((pictures_a_second(&mut app, desktop, [x + 8, y], reach, stops), name));
        }
    }
    rates.sort_by(|a, b| a.0.total_cmp(&b.0));
    let slow = rates.iter().filter(|(rate, _)| *rate < 20.0).map(|(rate, what)| format!("\n  {what}: {rate:.0}"));
    let slow: Vec<String> = slow.collect();
    let (all, median) = (rates.len(), median(rates.iter().map(|(rate, _)| *rate)));
    println!(
        "dragging at 1280x720: median {median:.0} pictures a second; {} of {all} under 20{}",
        slow.len(),
        slow.concat()
    );
}

/// A click at either end of a slider can make a quick demo slow without warning. Each stays at its most for the next.
pub fn extremes(desktop: &Desktop) {
    let mut answers = Vec::new();
    for demo in demos(desktop) {
        let app = &mut open_still(desktop, demo["id"].as_str().unwrap());
        for Slider { name, left_end: [x, y], width, .. } in sliders(app, &demo) {
            for (end, x) in [("least", x + 2), ("most", x + width - 3)] {
                app.move_to([x, y]);
                desktop.xdotool("mousedown 1 sleep 0.05 mouseup 1");
                let longest = keys_while_busy(app, desktop, Duration::from_secs(3)).into_iter().fold(0.0, f64::max);
                answers.push((longest, format!("{name} at its {end}")));
            }
        }
    }
    answers.sort_by(|a, b| b.0.total_cmp(&a.0));
    let slow = answers.iter().filter(|(time, _)| *time > 250.0).map(|(time, what)| format!("\n  {what}: {time:.0}"));
    let (slow, longest, all) = (slow.collect::<Vec<_>>(), answers[0].0, answers.len());
    println!(
        "a key after a click at a slider's end: longest {longest:.0} ms; {} of {all} over 250{}",
        slow.len(),
        slow.concat()
    );
}
