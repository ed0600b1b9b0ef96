//! The window while its picture is slow.

use std::fs;
use std::time::{Duration, Instant};

use serde_json::Value;

use super::{demos, freshened, median, milliseconds, open, open_alone, param};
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

    drop(app);
    let mut app = open(desktop, "--shader mine.frag");
    app.key("i");
    for (tab, button) in [("Compare", "Pin as A"), ("Frame", "set-up")] {
        app.click(tab);
        app.settle();
        let [left, top, ..] = app.widget(button).1;
        app.move_to([left + 4, top + 4]);
        desktop.xdotool("click 1");
        report(&format!("a key after `{button}`"), keys_while_busy(&mut app, desktop, Duration::from_secs(60)));
    }

    drop(app);
    let mut app = open(desktop, "01/triangle");
    ["Exercises", "exercises of 1:", "exercise 01/flag"].into_iter().for_each(|widget| app.click(widget));
    app.widget("yours and the goal");
    fs::write(desktop.path("work/01/flag.frag"), TEN_SECONDS).unwrap();
    report(
        "a key while it is an answer, drawn and judged",
        keys_while_busy(&mut app, desktop, Duration::from_secs(60)),
    );
}

/// Every fragment shader of the chapters takes over a second for a whole picture.
pub fn everywhere(desktop: &Desktop) {
    const SLOW_START: &str = "void main() { vec2 slow = gl_FragCoord.xy / 300.0;
        for (int i = 0; i < 2000; ++i) slow = sin(slow.yx + slow * 1.01);
        if (slow.x == 0.123456) discard;";
    let chapters = (1..=16).flat_map(|number| fs::read_dir(desktop.path(&format!("glsl/chapter{number:02}"))).unwrap());
    for file in chapters.map(|entry| entry.unwrap().path()).filter(|file| file.extension() == Some("frag".as_ref())) {
        fs::write(&file, fs::read_to_string(&file).unwrap().replace("void main() {", SLOW_START)).unwrap();
    }
    let mut longest = Vec::new();
    for id in demos(desktop).iter().map(|demo| demo["id"].as_str().unwrap()) {
        let mut app = open(desktop, &format!("{id} --time 0"));
        let time = keys_while_busy(&mut app, desktop, Duration::from_secs(5)).into_iter().fold(0.0, f64::max);
        if time > 250.0 {
            println!("a key while {id} is slow: {time:.0} ms");
        }
        longest.push(time);
    }
    report("each demo's longest answer to a key while it is slow", longest);
}

pub fn looping(desktop: &Desktop) {
    let mut app = open(desktop, "14/pbr --time 0");
    app.settle();
    let time = milliseconds(|| {
        desktop.edit("glsl/chapter14/pbr.frag", "i < 3; i++", "i < 3; i--");
        app.wait_for_problem(&["this loop does not end"]);
    });
    println!("save to the error about an endless loop, 14/pbr: {time:.0} ms");
}

/// In pairs, so that the list of keys is closed again.
pub fn keys_while_busy(app: &mut App, desktop: &Desktop, at_most: Duration) -> Vec<f64> {
    let (mut times, start) = (Vec::new(), Instant::now());
    loop {
        times.extend([key(app, desktop), key(app, desktop)]);
        std::thread::sleep(Duration::from_millis(100));
        if !is_busy(app) || start.elapsed() > at_most {
            return times;
        }
    }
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
