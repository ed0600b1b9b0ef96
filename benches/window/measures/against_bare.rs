//! What the playground adds to the driver's own work. The two sides of each ratio take turns.

use std::fs;
use std::process::Command;
use std::time::Duration;

use serde_json::Value;

use super::{MARCHER, PLAYED, forget_last_run, freshened, median, milliseconds, open_alone, quartiles};
use crate::driver::{App, Desktop};

fn compare(what: &str, rounds: usize, mut ours: impl FnMut() -> f64, base_name: &str, mut base: impl FnMut() -> f64) {
    let (base, ours): (Vec<f64>, Vec<f64>) = (0..rounds).map(|_| (base(), ours())).unzip();
    // A shared machine's speed drifts between the rounds, so each has its own ratio.
    let [low, ratio, high] = quartiles(ours.iter().zip(&base).map(|(ours, base)| ours / base));
    let (base, ours) = (median(base), median(ours));
    println!("{what}: {ours:.1} ms; {base_name} {base:.1} ms; {ratio:.2}x, with the middle half {low:.2} to {high:.2}");
}

fn bare(desktop: &Desktop, arguments: &[&str]) -> Command {
    let mut command = desktop.command(std::env::current_exe().unwrap());
    command.arg("bare").args(arguments);
    command
}

fn bare_milliseconds(desktop: &Desktop, arguments: &[&str]) -> f64 {
    let output = bare(desktop, arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().trim().parse().unwrap()
}

pub fn launch(desktop: &Desktop) {
    let time = |command: &mut Command| {
        let mut app = None;
        forget_last_run(desktop);
        milliseconds(|| {
            let has_picture = |app: &mut App| app.frames.iter().any(|frame| frame["drew_demo"] == true);
            app.insert(desktop.start(command)).wait("the first picture", has_picture);
        })
    };
    let ours = || time(&mut desktop.command(env!("CARGO_BIN_EXE_chapter09")));
    compare("launch of chapter09", 21, ours, "bare window", || time(&mut bare(desktop, &[])));
}

pub fn saving(desktop: &Desktop) {
    let flat = "#version 440 core\nout vec4 color;\nvoid main() { color = vec4(fract(gl_FragCoord.xyx / 99.0), 1.0); }";
    for (name, shader) in [("a gradient", flat), ("a ray marcher", MARCHER)] {
        fs::write(desktop.path("mine.frag"), shader).unwrap();
        fs::write(desktop.path("bare.frag"), shader).unwrap();
        let mut app = open_alone(desktop, "--time 0");
        let save = || {
            app.settle();
            let seen = app.frames.len();
            let time = milliseconds(|| {
                fs::write(desktop.path("mine.frag"), freshened(shader)).unwrap();
                app.wait("the new picture", |app| app.frames[seen..].iter().any(|frame| frame["drew_demo"] == true));
            });
            // The search for NaN follows, and must not slow the other side.
            std::thread::sleep(Duration::from_millis(600));
            time
        };
        let base = || bare_milliseconds(desktop, &["save", "bare.frag"]);
        compare(&format!("save to picture, {name}"), 11, save, "bare compile, link and draw", base);
        assert_eq!(app.frame()["problems"], serde_json::json!([]));
    }
}

pub fn hidden(desktop: &Desktop) {
    fs::write(desktop.path("mine.frag"), format!("{MARCHER}\n#pragma loop_limit none\n")).unwrap();
    let ours = || {
        let mut app = open_alone(desktop, "");
        // Nobody polls the bare window either.
        std::thread::sleep(Duration::from_secs_f64(PLAYED.end));
        app.poll();
        let drawn = app.frames.iter().filter(|frame| frame["drew_demo"] == true);
        let times = drawn.filter_map(|frame| frame["time"].as_f64()).filter(|time| PLAYED.contains(time));
        let times: Vec<f64> = times.collect();
        1e3 * (times[times.len() - 1] - times[0]) / (times.len() - 1) as f64
    };
    let base = || bare_milliseconds(desktop, &["play", "mine.frag"]);
    compare("a frame of a ray marcher, panels hidden", 15, ours, "bare window", base);
}

pub fn guard(desktop: &Desktop) {
    let frame = |arguments: &str| {
        let mut bench = desktop.command(env!("CARGO_BIN_EXE_playground"));
        let output = bench.args(["bench", "--json", "--frames", "15"]).args(arguments.split(' ')).output().unwrap();
        serde_json::from_slice::<Value>(&output.stdout).unwrap()[0]["median_ms"].as_f64().unwrap()
    };
    let unguarded = "\n#pragma loop_limit none\n";
    let with = |file: &str, text: String, arguments: &str| {
        fs::write(desktop.path(file), text).unwrap();
        frame(arguments)
    };
    let lighting = "glsl/chapter12/deferred.frag";
    for (name, file, text, arguments) in [
        ("a ray marcher", "mine.frag", MARCHER.to_owned(), "01/sandbox --shader mine.frag"),
        ("12/deferred", lighting, desktop.read(lighting) + "\nconst int edited = 1;", "12/deferred"),
    ] {
        let base = || with(file, text.clone() + unguarded, arguments);
        compare(&format!("a guarded frame of {name}"), 15, || with(file, text.clone(), arguments), "unguarded", base);
    }
}
