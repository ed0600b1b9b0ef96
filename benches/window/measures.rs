use std::fs;
use std::process::Command;
use std::time::{Duration, Instant, SystemTime};

use serde_json::Value;

use crate::driver::{App, Desktop};

pub fn run() {
    let desktop = Desktop::new();
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let measures = [
        ("launch", launch as fn(&Desktop)),
        ("saving", saving),
        ("answering", answering),
        ("frames", frames),
        ("idling", idling),
        ("switching", switching),
        ("memory", memory),
    ];
    for (name, measure) in measures {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            measure(&desktop);
        }
    }
}

fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}

fn launch(desktop: &Desktop) {
    let time = |command: &mut Command| {
        let mut app = None;
        milliseconds(|| app = Some(desktop.start(command)))
    };
    let pair = |_| {
        let bare = time(desktop.command(std::env::current_exe().unwrap()).arg("bare"));
        (bare, time(&mut desktop.command(env!("CARGO_BIN_EXE_chapter09"))))
    };
    let (bare, ours): (Vec<f64>, Vec<f64>) = (0..15).map(pair).unzip();
    let (bare, ours) = (median(bare), median(ours));
    println!("launch to first frame: chapter09 {ours:.0} ms, bare window {bare:.0} ms, {:.2}x", ours / bare);
}

fn saving(desktop: &Desktop) {
    for (demo, file) in [("01/triangle", "glsl/chapter01/triangle.frag"), ("09/depth", "glsl/chapter09/solid.frag")] {
        let mut app = desktop.open(demo);
        let original = desktop.read(file);
        let body = original.trim_end().strip_suffix('}').unwrap();
        let save = |_| {
            app.settle();
            // A number that the driver's shader cache has never seen.
            let fresh = SystemTime::UNIX_EPOCH.elapsed().unwrap().subsec_micros();
            let seen = app.frames.len();
            milliseconds(|| {
                fs::write(desktop.path(file), format!("{body} color *= 0.{fresh:06}; }}")).unwrap();
                app.wait("the new picture", |app| app.frames[seen..].iter().any(|frame| frame["drew_demo"] == true));
            })
        };
        println!("save to new picture, {demo}: {:.0} ms", median((0..15).map(save)));
        assert_eq!(app.frame()["problems"], serde_json::json!([]));
        fs::write(desktop.path(file), &original).unwrap();
    }
}

fn answering(desktop: &Desktop) {
    let mut app = desktop.open("12/phong --time 0");
    app.settle();
    let [left, top, width, height] = app.picture_area();
    app.move_to([left + width * 82 / 100, top + height * 66 / 100]);
    let time = milliseconds(|| {
        desktop.xdotool("click 1");
        app.widget("value ");
    });
    println!("first click to its values, 12/phong: {time:.0} ms");
    app.quit();

    for (chapter, id, extension) in [(4, "04/sobel", "frag"), (12, "12/tones", "frag"), (9, "09/overlap", "rs")] {
        let mut app = desktop.open("01/triangle");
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

fn frames(desktop: &Desktop) {
    for demo in ["09/scissor-array", "09/stencil", "09/layered", "02/point-size"] {
        let FrameTimes { copy, panels } = frame_times(&mut desktop.open(demo));
        println!("panels at 1280x720, {demo}: {panels:.1} ms, and {copy:.1} ms for their background and the picture");
    }
}

fn process_file(app: &App, name: &str) -> String {
    fs::read_to_string(format!("/proc/{}/{name}", app.process.0.id())).unwrap()
}

fn idling(desktop: &Desktop) {
    for (state, arguments) in [("paused", "09/layered --time 1"), ("still", "09/depth")] {
        let mut app = desktop.open(arguments);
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
        app.wait("the next demo", |app| app.frame()["demo"] != before);
    });
    (time, app.frame()["demo"].as_str().unwrap().to_owned())
}

fn switching(desktop: &Desktop) {
    let mut app = desktop.open("09 --time 0");
    let first = next(&mut app, desktop).1;
    let demos = (1..).find(|_| next(&mut app, desktop).1 == first).unwrap();
    let mut times: Vec<_> = (0..demos).map(|_| next(&mut app, desktop)).collect();
    times.sort_by(|a, b| b.0.total_cmp(&a.0));
    let slowest: Vec<String> = times[..4].iter().map(|(time, demo)| format!("{demo} {time:.0} ms")).collect();
    println!("switching demos, cache warm: median {:.0} ms; slowest {}", times[demos / 2].0, slowest.join(", "));
    println!("peak memory after two rounds of the course: {:.0} MB", peak_megabytes(&app));
}

fn memory(desktop: &Desktop) {
    for size in ["800x600", "1280x720"] {
        let mut app = desktop.open(&format!("09 --time 0 --size {size}"));
        let at_start = peak_megabytes(&app);
        (0..8).for_each(|_| drop(next(&mut app, desktop)));
        let at_end = peak_megabytes(&app);
        println!("peak memory of chapter09 at {size}: {at_start:.0} MB at the start, {at_end:.0} MB after nine demos");
    }
}
