//! The window while its picture is slow.

use std::fs;
use std::time::{Duration, Instant};

use serde_json::Value;

use super::{freshened, median, milliseconds, open, open_alone};
use crate::driver::{App, Desktop};

const TEN_SECONDS: &str = "#version 440 core
out vec4 color;
void main() {
    vec2 z = gl_FragCoord.xy / 300.0;
    for (int i = 0; i < 12000; ++i) z = sin(z.yx + z * 1.01);
    color = vec4(z, 0.5, 1.0);
}";

/// From before xdotool starts to the first frame that shows the effect.
fn answer(app: &mut App, input: impl FnOnce(), mut shows: impl FnMut(&Value) -> bool) -> f64 {
    std::thread::sleep(Duration::from_millis(fastrand::u64(50..150)));
    app.poll();
    let seen = app.frames.len();
    milliseconds(|| {
        input();
        app.wait("the answer", |app| app.frames[seen..].iter().any(&mut shows));
    })
}

fn key(app: &mut App, desktop: &Desktop) -> f64 {
    let has_list = |frame: &Value| !frame["widgets"]["key list"].is_null();
    app.poll();
    let before = has_list(app.frame());
    answer(app, || drop(desktop.xdotool("key --delay 0 F1")), |frame| has_list(frame) != before)
}

fn report(what: &str, times: Vec<f64>) {
    let longest = times.iter().copied().fold(0.0, f64::max);
    println!("{what}: median {:.0} ms, longest {longest:.0} ms of {}", median(times.clone()), times.len());
}

fn is_busy(app: &mut App) -> bool {
    app.poll();
    app.frame()["settled"] == false || !app.frame()["unfinished"].is_null()
}

pub fn waiting(desktop: &Desktop) {
    fs::write(desktop.path("mine.frag"), TEN_SECONDS).unwrap();
    let mut app = open_alone(desktop, "");
    let time = milliseconds(|| {
        app.wait("the picture", |app| app.frame()["unfinished"].as_str().is_none_or(|it| it.contains("NaN")))
    });
    println!("a slow shader's picture, in parts: {:.1} s", time / 1e3);
    let mut save = |round: usize| {
        let is_mended = round % 2 == 1;
        let text = if is_mended { freshened(TEN_SECONDS) } else { format!("{TEN_SECONDS} oops") };
        let write = || fs::write(desktop.path("mine.frag"), text).unwrap();
        answer(&mut app, write, |frame| frame["problems"].as_array().unwrap().is_empty() == is_mended)
    };
    report("a save meanwhile", (0..20).map(&mut save).collect());
    report("a key meanwhile", (0..40).map(|_| key(&mut app, desktop)).collect());

    drop(app);
    let mut app = open(desktop, "--shader mine.frag");
    let [left, top, right, bottom] = app.widget("Keys").1;
    app.move_to([(left + right) / 2, (top + bottom) / 2]);
    let widgets = |frame: &Value| frame["widgets"].as_object().unwrap().len();
    let mut click = |_| {
        let before = widgets(app.frame());
        answer(&mut app, || drop(desktop.xdotool("mousedown 1 mouseup 1")), |frame| widgets(frame) != before)
    };
    report("a click meanwhile", (0..30).map(&mut click).collect());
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

/// From the least value of a whole-numbered parameter to its greatest.
fn steps_of(param: &Value) -> Option<i32> {
    let steps = param["max"].as_f64()? - param["min"].as_f64()?;
    (param["kind"] == "int").then_some(steps as i32)
}

pub fn photo(desktop: &Desktop) {
    let photo = image::RgbImage::from_fn(8000, 6000, |x, y| [x as u8, y as u8, (x ^ y) as u8].into());
    photo.save(desktop.path("photo.bmp")).unwrap();
    for demo in demos(desktop).iter().filter(|demo| param(demo, |it| it["name"] == "wipe").is_some()) {
        let id = demo["id"].as_str().unwrap();
        let mut app = open(desktop, &format!("{id} --image photo.bmp"));
        let (mut times, start) = (Vec::new(), Instant::now());
        // Its first frames are of the shipped picture, while the photo loads.
        while start.elapsed() < Duration::from_secs(20)
            && !app.frame()["status"].as_str().unwrap().starts_with("loaded")
        {
            times.push(key(&mut app, desktop));
        }
        let opening = times.iter().copied().fold(0.0, f64::max);
        times = vec![key(&mut app, desktop)];
        while start.elapsed() < Duration::from_secs(20) && {
            std::thread::sleep(Duration::from_millis(150));
            is_busy(&mut app)
        } {
            times.push(key(&mut app, desktop));
        }
        report(&format!("a key while {id} opens 48 megapixels: up to {opening:.0} ms; while it filters them"), times);
    }
}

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

pub fn dragging(desktop: &Desktop) {
    let mut rates = Vec::new();
    for demo in demos(desktop) {
        let id = demo["id"].as_str().unwrap();
        let mut app = open_still(desktop, id);
        if param(&demo, |it| it["name"] == "camera-yaw" || it["name"] == "pan").is_some() {
            let [left, top, ..] = app.picture_area();
            rates.push((pictures_a_second(&mut app, desktop, [left + 20, top + 20], 200, 30), format!("{id} view")));
        }
        let is_slider = |it: &&Value| it["kind"] == "float" || it["kind"] == "int";
        for slider in demo["params"].as_array().unwrap().iter().filter(is_slider) {
            let name = slider["name"].as_str().unwrap();
            if app.frame()["widgets"][name].is_null() {
                continue;
            }
            // So that the other sliders are at their defaults.
            drop(app);
            app = open_still(desktop, id);
            let [left, top, right, bottom] =
                [0, 1, 2, 3].map(|edge| app.frame()["widgets"][name][edge].as_f64().unwrap() as i32);
            // A move that keeps the value asks for no picture, so a slider of few values is crossed in as few moves.
            let (reach, stops) = match steps_of(slider) {
                Some(steps @ ..60) => (right - left - 16, steps),
                _ => ((right - left) / 2, 30),
            };
            let rate = pictures_a_second(&mut app, desktop, [left + 8, (top + bottom) / 2], reach, stops);
            rates.push((rate, format!("{id} {name}")));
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
