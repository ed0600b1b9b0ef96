mod against_bare;
mod everyday;
mod sliders;
mod slow_frames;

use std::ops::Range;
use std::time::{Instant, SystemTime};

use serde_json::Value;

use crate::driver::{App, Desktop};

pub fn run() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let measures = [
        ("launch", against_bare::launch as fn(&Desktop)),
        ("saving", against_bare::saving),
        ("hidden", against_bare::hidden),
        ("guard", against_bare::guard),
        ("waiting", slow_frames::waiting),
        ("everywhere", slow_frames::everywhere),
        ("looping", slow_frames::looping),
        ("photo", slow_frames::photo),
        ("dragging", sliders::dragging),
        ("extremes", sliders::extremes),
        ("answering", everyday::answering),
        ("frames", everyday::frames),
        ("idling", everyday::idling),
        ("switching", everyday::switching),
    ];
    for (name, measure) in measures {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            measure(&Desktop::new());
        }
    }
}

/// Plain GLSL, so that the bare window can draw it too. Its loop has no provable end, so the playground guards it.
const MARCHER: &str = include_str!("marcher.frag");
/// The seconds of it whose frames are timed. The search for NaN, which follows a shader's first picture, is over by then.
pub const PLAYED: Range<f64> = 3.0..4.2;

/// A window that is killed counts as crashed, and its demo would not be drawn the next time.
fn forget_last_run(desktop: &Desktop) {
    std::fs::remove_dir_all(desktop.path("config")).ok();
}

fn open<'a>(desktop: &'a Desktop, arguments: &str) -> App<'a> {
    forget_last_run(desktop);
    desktop.open(arguments)
}

/// On mine.frag, which fills a window of 800x600.
fn open_alone<'a>(desktop: &'a Desktop, options: &str) -> App<'a> {
    let mut app = open(desktop, &format!("--shader mine.frag --size 800x600 {options}"));
    app.key("h");
    // The notice of its dialect.
    app.click("problem 0");
    app.wait_for("/picture/3", 600);
    app
}

fn demos(desktop: &Desktop) -> Vec<Value> {
    let output = desktop.command(env!("CARGO_BIN_EXE_playground")).args(["list", "--json"]).output().unwrap();
    let all = serde_json::from_slice::<Vec<Value>>(&output.stdout).unwrap().into_iter();
    // `DEMOS=12/` measures only those.
    let prefix = std::env::var("DEMOS").unwrap_or_default();
    all.filter(|demo| demo["id"].as_str().unwrap().starts_with(&prefix)).collect()
}

fn param(demo: &Value, is_wanted: impl Fn(&Value) -> bool) -> Option<&Value> {
    demo["params"].as_array().unwrap().iter().find(|param| is_wanted(param))
}

/// With a number that the driver's shader cache has never seen.
pub fn freshened(shader: &str) -> String {
    let fresh = SystemTime::UNIX_EPOCH.elapsed().unwrap().subsec_micros();
    format!("{} color *= 0.9{fresh:06}; }}", shader.trim_end().strip_suffix('}').unwrap())
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    quartiles(values)[1]
}

fn quartiles(values: impl IntoIterator<Item = f64>) -> [f64; 3] {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    [1, 2, 3].map(|quarter| values[values.len() * quarter / 4])
}

pub fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}
