//! Ordinary use of the course.

use std::fs;
use std::time::Duration;

use serde_json::Value;

use super::{forget_last_run, median, milliseconds, open};
use crate::driver::{App, Desktop};

pub fn answering(desktop: &Desktop) {
    for cache in ["lacks the traced shaders", "has them"] {
        forget_last_run(desktop);
        let mut command = desktop.command(env!("CARGO_BIN_EXE_playground"));
        command.args(["12/phong", "--time", "0"]).env("MESA_SHADER_CACHE_DIR", desktop.path("shader-cache"));
        let mut app = desktop.start(&mut command).focused();
        app.settle();
        let [left, top, width, height] = app.picture_area();
        app.move_to([left + width * 82 / 100, top + height * 66 / 100]);
        let time = milliseconds(|| {
            desktop.xdotool("click 1");
            app.widget("value ");
        });
        println!("first click to its values, 12/phong, when Mesa's cache {cache}: {time:.0} ms");
        app.quit();
    }

    for (chapter, id, extension) in [(4, "04/sobel", "frag"), (12, "12/tones", "frag"), (9, "09/overlap", "rs")] {
        let mut app = open(desktop, "01/triangle");
        for widget in ["Exercises", &format!("exercises of {chapter}:"), &format!("exercise {id}")] {
            app.click(widget);
        }
        app.widget("yours and the goal");
        let solution = desktop.command(env!("CARGO_BIN_EXE_playground")).args(["exercise", "solution", id]).output();
        let time = milliseconds(|| {
            fs::write(desktop.path(&format!("work/{id}.{extension}")), solution.unwrap().stdout).unwrap();
            app.widget("verdict passed");
        });
        println!("save to verdict, {id}: {time:.0} ms");
        app.quit();
    }
}

struct FrameTimes {
    /// Bringing the picture into the window.
    copy: f64,
    panels: f64,
}

fn frame_times(app: &mut App) -> FrameTimes {
    let start = app.frames.len() + 10;
    std::thread::sleep(Duration::from_secs(4));
    app.poll();
    let of = |field: &str| median(app.frames[start..].iter().map(|frame: &Value| frame[field].as_f64().unwrap()));
    FrameTimes { copy: of("copy_ms"), panels: of("panels_ms") }
}

pub fn frames(desktop: &Desktop) {
    for demo in ["09/scissor-array", "09/stencil", "09/layered", "02/point-size"] {
        forget_last_run(desktop);
        let mut command = desktop.command(env!("CARGO_BIN_EXE_playground"));
        let mut app = desktop.start(command.arg(demo).env("GL_PLAYGROUND_TRACE_STEPS", "1"));
        let FrameTimes { copy, panels } = frame_times(&mut app);
        println!("panels at 1280x720, {demo}: {panels:.1} ms, and {copy:.1} ms for their background and the picture");
    }
}

fn process_file(app: &App, name: &str) -> String {
    fs::read_to_string(format!("/proc/{}/{name}", app.process.0.id())).unwrap()
}

pub fn idling(desktop: &Desktop) {
    for (state, arguments) in [("paused", "09/layered --time 1"), ("still", "09/depth")] {
        let mut app = open(desktop, arguments);
        std::thread::sleep(Duration::from_secs(1));
        app.poll();
        // User and system time, in hundredths of a second.
        let ticks = |app: &App| {
            process_file(app, "stat").split(' ').skip(13).take(2).map(|it| it.parse::<f64>().unwrap()).sum()
        };
        let (frames, before): (usize, f64) = (app.frames.len(), ticks(&app));
        std::thread::sleep(Duration::from_secs(5));
        app.poll();
        println!(
            "{state}: {:.1}% of a core, {} frames in 5 s",
            (ticks(&app) - before) / 5.0,
            app.frames.len() - frames
        );
    }
}

fn peak_megabytes(app: &App) -> f64 {
    let status = process_file(app, "status");
    let kibibytes = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap();
    kibibytes.parse::<f64>().unwrap() * 1024.0 / 1e6
}

/// Steps to the next demo, and returns the wait and its id.
fn next(app: &mut App, desktop: &Desktop) -> (f64, String) {
    app.settle();
    let before = app.frame()["demo"].clone();
    let time = milliseconds(|| {
        desktop.xdotool("key --delay 0 Right");
        app.wait("the next demo", |app| app.frame()["demo"] != before && app.frame()["unfinished"].is_null());
    });
    (time, app.frame()["demo"].as_str().unwrap().to_owned())
}

pub fn switching(desktop: &Desktop) {
    let mut app = open(desktop, "09 --time 0");
    let first = next(&mut app, desktop).1;
    let demos = (1..).find(|_| next(&mut app, desktop).1 == first).unwrap();
    let mut times: Vec<_> = (0..demos).map(|_| next(&mut app, desktop)).collect();
    times.sort_by(|a, b| b.0.total_cmp(&a.0));
    let slowest: Vec<String> = times[..4].iter().map(|(time, demo)| format!("{demo} {time:.0} ms")).collect();
    println!("switching demos, cache warm: median {:.0} ms; slowest {}", times[demos / 2].0, slowest.join(", "));
    let is_lit_after_lit = |demo: &str| demo.starts_with("12/") || demo.starts_with("13/");
    let lit = times.iter().filter(|(_, demo)| is_lit_after_lit(demo)).map(|(time, _)| *time);
    println!("a lit scene after another, chapters 12 and 13: median {:.0} ms", median(lit));
    println!("peak memory after two rounds of the course: {:.0} MB", peak_megabytes(&app));
}
