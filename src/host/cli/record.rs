//! `playground record`

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, ensure};
use clap::{Args, value_parser};

use super::input_files::InputFiles;
use super::offscreen::{DEFAULT_SIZE, Offscreen, progress_bar};
use super::options::Options;
use crate::host::lookup::find_lesson;
use crate::host::output::report;
use crate::host::record::{IfTaken, Plan, Recording, Sweep};
use crate::host::signals::ending_signals;
use crate::kit::Catalogue;

#[derive(Args)]
pub struct RecordArgs {
    /// Such as 07/particles
    #[arg(value_name = "NN/DEMO")]
    demo: String,
    /// A .gif, an animated .png, numbered frames such as frame%04d.png, or with ffmpeg an .mp4 or .webm
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// How long it is, from --time on
    #[arg(long, value_name = "SECONDS")]
    duration: f64,
    /// Frames a second
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = value_parser!(u32).range(1..=240))]
    fps: u32,
    /// Move a control evenly; camera-yaw=0..360 is a turntable; repeatable
    #[arg(long, value_name = "NAME=FROM..TO")]
    sweep: Vec<Sweep>,
    #[command(flatten)]
    options: Options,
}

pub fn run(catalogue: Catalogue, args: &RecordArgs) -> Result<()> {
    let lesson = find_lesson(catalogue, &args.demo)?;
    let mut offscreen = Offscreen::new(&args.options)?;
    let player = offscreen.player(lesson, &[lesson])?;
    let inputs = InputFiles::of(&args.options, &offscreen.files, &player);
    let first = offscreen.shot(player.image_size().unwrap_or(DEFAULT_SIZE));
    let is_cancelled = Arc::new(AtomicBool::new(false));
    for signal in ending_signals() {
        // A second Ctrl+C does not wait for the frame.
        signal_hook::flag::register_conditional_shutdown(signal, 1, is_cancelled.clone())?;
        signal_hook::flag::register(signal, is_cancelled.clone())?;
    }

    let plan = Plan { first, seconds: args.duration, fps: args.fps, sweeps: args.sweep.clone() };
    let mut recording = Recording::start(player, plan, &args.output)?;
    recording.outputs().iter().try_for_each(|output| inputs.refuse_as_output(output))?;
    let bar = progress_bar(recording.frames as usize).with_message("frames");
    while recording.done < recording.frames {
        let added = recording.add_frame();
        ensure!(!is_cancelled.load(Ordering::Relaxed), "cancelled, so nothing was written");
        added?;
        let gl_errors = bar.suspend(|| offscreen.report_messages());
        ensure!(gl_errors == 0, "{} raised {gl_errors} GL errors, so nothing was written", lesson.id());
        bar.inc(1);
    }
    bar.finish_and_clear();
    recording.player().warnings().into_iter().for_each(report);
    recording.finish(IfTaken::Replace).map(drop)
}
