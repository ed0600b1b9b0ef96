//! `playground bench`

use std::time::Instant;

use anyhow::{Result, ensure};
use glow::HasContext;
use indicatif::ProgressBar;
use serde::Serialize;

use super::args::BenchArgs;
use super::offscreen::{DEFAULT_SIZE, Offscreen, progress_bar};
use crate::host::inspect::timing::{Method, PassTime, PassTimer, median_passes, milliseconds, percentile};
use crate::host::lookup::find_lessons;
use crate::host::output::{print, report};
use crate::host::player::Shot;
use crate::kit::{Catalogue, Effort, FRAME_RATE, Lesson};

/// Frames for the pass times. They are apart from the timed frames, because timing a pass can slow the frame.
const MAX_PASS_FRAMES: u32 = 9;

#[derive(Serialize)]
struct Figures {
    id: String,
    median_ms: f64,
    p95_ms: f64,
    /// From nothing to the first finished frame: shaders, assets, uploads and the driver's own compiling.
    load_ms: f64,
    passes: Vec<PassTime>,
    /// The process's peak resident memory during this demo, where the system tells.
    peak_mb: Option<f64>,
}

pub fn run(catalogue: Catalogue, args: &BenchArgs) -> Result<()> {
    let lessons = match &args.demo {
        Some(selector) => find_lessons(catalogue, selector)?,
        None => catalogue.lessons().collect(),
    };
    let progress = progress_bar(lessons.len() * args.frames as usize);
    let mut all = Vec::new();
    for &lesson in &lessons {
        // A context of its own, so that no demo is charged for what the driver has kept of the one before.
        let mut offscreen = progress.suspend(|| Offscreen::new(&args.options))?;
        if all.is_empty() {
            let (gl, size) = (&offscreen.headless.gl, offscreen.shot(DEFAULT_SIZE).size);
            let method = Method::for_driver(gl).describe();
            progress.suspend(|| {
                report(format_args!("{} at {}x{}; passes timed by {method}", gl.renderer(), size.x, size.y))
            });
        }
        progress.set_message(lesson.id());
        all.push(measure(&offscreen, lesson, &lessons, args.frames, &progress)?);
        ensure!(progress.suspend(|| offscreen.report_messages()) == 0, "{} raised GL errors", lesson.id());
    }
    progress.finish_and_clear();
    print(if args.json { serde_json::to_string_pretty(&all)? } else { table(&all) })
}

fn measure(
    offscreen: &Offscreen,
    lesson: Lesson,
    chosen: &[Lesson],
    frames: u32,
    progress: &ProgressBar,
) -> Result<Figures> {
    let (gl, first) = (&offscreen.headless.gl, offscreen.shot(DEFAULT_SIZE));
    let shot = |frame: u32| Shot { time: first.time + frame as f32 / FRAME_RATE, ..first };
    let finish = |start: Instant| {
        unsafe { gl.finish() };
        start.elapsed().as_secs_f64() * 1e3
    };

    peak_memory::restart();
    let start = Instant::now();
    let mut player = offscreen.player(lesson, chosen)?;
    player.draw(first, Effort::Full, &mut |_| {})?;
    let load_ms = finish(start);

    let mut frame_times = Vec::new();
    for frame in progress.wrap_iter(0..frames) {
        let start = Instant::now();
        player.draw(shot(frame), Effort::Full, &mut |_| {})?;
        frame_times.push(finish(start));
    }

    let mut timer = PassTimer::new(gl, Method::for_driver(gl));
    let mut timed_frames = Vec::new();
    for frame in 0..frames.min(MAX_PASS_FRAMES) {
        player.draw(shot(frame), Effort::Full, &mut |pass| timer.start_pass(pass))?;
        timer.end_frame();
        timed_frames.push(timer.wait());
    }
    player.check_reset()?;
    let passes = median_passes(&timed_frames);

    let (median_ms, p95_ms) = (percentile(frame_times.clone(), 50), percentile(frame_times, 95));
    Ok(Figures { id: lesson.id(), median_ms, p95_ms, load_ms, passes, peak_mb: peak_memory::megabytes() })
}

fn table(all: &[Figures]) -> String {
    let mut text =
        format!("{:26}{:>10}{:>9}{:>9}{:>9}  passes (ms)", "demo", "median ms", "p95 ms", "load ms", "peak MB");
    for Figures { id, median_ms, p95_ms, load_ms, passes, peak_mb } in all {
        let passes: Vec<String> =
            passes.iter().map(|pass| format!("{} {}", pass.name, milliseconds(pass.ms))).collect();
        let peak = peak_mb.map_or("-".to_owned(), |peak| format!("{peak:.0}"));
        let [median, p95] = [*median_ms, *p95_ms].map(milliseconds);
        text += &format!("\n{id:26}{median:>10}{p95:>9}{load_ms:9.0}{peak:>9}  {}", passes.join(", "));
    }
    text
}

/// Linux keeps these figures in files; elsewhere the files are absent and the peak is unknown.
mod peak_memory {
    pub fn restart() {
        #[cfg(target_os = "linux")]
        std::fs::write("/proc/self/clear_refs", "5").ok();
    }

    pub fn megabytes() -> Option<f64> {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
        Some(kibibytes.parse::<f64>().ok()? * 1024.0 / 1e6)
    }
}
