//! What the commands without a window share: a context, the learner's files, and a player set up from the options.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use anyhow::Result;
use glam::IVec2;
use indicatif::{ProgressBar, ProgressStyle};

use super::options::Options;
use super::starter;
use crate::host::context::{DeviceWish, Headless};
use crate::host::debug::all_warnings;
use crate::host::inspect::recorder::UnknownFunctions;
use crate::host::output::report;
use crate::host::player::{Player, Settings, Shot};
use crate::kit::shader::Diagnostic;
use crate::kit::{Files, Input, InputKind, Inputs, Lesson};

pub const DEFAULT_SIZE: IVec2 = IVec2::new(800, 600);

pub struct Offscreen<'a> {
    options: &'a Options,
    pub files: Files,
    inputs: Inputs,
    reported: HashSet<String>,
    pub headless: Headless,
}

impl<'a> Offscreen<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        let files = Files::locate(options.root.as_deref())?;
        let headless = Headless::on(&DeviceWish::new(options.device.as_deref()), UnknownFunctions::Allow)?;
        options.shader.as_deref().map_or(Ok(()), starter::offer)?;
        let mut inputs = Inputs { up: options.up, channels: options.channel.clone(), ..Inputs::default() };
        for (kind, path) in options.input_files() {
            let spinner = ProgressBar::new_spinner().with_message(format!("loading {}", path.display()));
            spinner.enable_steady_tick(Duration::from_millis(120));
            let loaded = Input::load(kind, path, headless.gl.max_texture_side());
            spinner.finish_and_clear();
            let loaded = loaded?;
            loaded.notices.into_iter().for_each(|notice| files.notify(notice));
            inputs.insert(loaded.value);
        }
        Ok(Self { options, files, inputs, reported: HashSet::new(), headless })
    }

    /// A started player for one of the `chosen` lessons. It skips a `--set` that is meant for another of them.
    pub fn player(&self, lesson: Lesson, chosen: &[Lesson]) -> Result<Player> {
        let mut player = Player::new(&self.headless.gl, &self.files, lesson, self.inputs.clone());
        player.check_shaders()?;
        for assignment in &self.options.set {
            let is_for_another = player.settings.find(&assignment.name).is_none()
                && chosen.iter().any(|&other| Settings::new(other).find(&assignment.name).is_some());
            if !is_for_another {
                player.settings.assign(assignment)?;
            }
        }
        player.start()?;
        player.on_progress = Some(Box::new(frames_bar()));
        for (_, path) in self.options.input_files().filter(|&(kind, _)| chosen.len() == 1 && !player.takes(kind)) {
            self.files.notify(format!("{} has no use for {}", lesson.id(), path.display()));
        }
        if !self.options.channel.is_empty() && chosen.len() == 1 && !player.takes(InputKind::Shader) {
            self.files.notify(format!("{} has no use for --channel", lesson.id()));
        }
        Ok(player)
    }

    pub fn shot(&self, default_size: IVec2) -> Shot {
        Shot::new(self.options.size.unwrap_or(default_size), self.options.time.unwrap_or(0.0))
    }

    /// Prints notices and driver messages, each once, and returns the number of GL errors.
    pub fn report_messages(&mut self) -> usize {
        self.files.take_notices().iter().for_each(|notice| report(format_args!("notice: {notice}")));
        let messages = self.headless.gl.take_debug_messages();
        for message in messages.iter().filter(|message| self.reported.insert(message.text.clone())) {
            report(message);
        }
        messages.iter().filter(|message| message.is_error).count()
    }
}

impl Drop for Offscreen<'_> {
    /// A notice may explain the error that ends the command.
    fn drop(&mut self) {
        self.report_messages();
    }
}

/// Of the frame just drawn. One that raised GL errors is not drawn again to look for more.
pub fn report_warnings(player: &Player, shot: Shot, gl_errors: usize) -> Vec<Diagnostic> {
    let warnings =
        if gl_errors == 0 { all_warnings(player, shot) } else { player.warnings().into_iter().cloned().collect() };
    warnings.iter().for_each(report);
    warnings
}

/// Drawn only when standard error is a terminal.
pub fn progress_bar(steps: usize) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{bar:30} {pos}/{len} {msg}").unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(steps as u64).with_style(style)
}

/// For the frames that lead up to a picture, if they are more than a few. Where no bar can be drawn, a slow run prints a
/// line now and then.
fn frames_bar() -> impl FnMut(u32, u32) {
    const FEW: u32 = 30;
    const SILENCE: Duration = Duration::from_secs(10);
    let (mut bar, mut spoke) = (None, Instant::now());
    move |done, total| {
        if done == total {
            bar.take().iter().for_each(ProgressBar::finish_and_clear);
        } else if total > FEW {
            let bar = bar.get_or_insert_with(|| progress_bar(total as usize).with_message("frames"));
            bar.set_position(done.into());
            if bar.is_hidden() && bar.elapsed().min(spoke.elapsed()) > SILENCE {
                report(format_args!("notice: the picture builds on {total} frames, and {done} have run"));
                spoke = Instant::now();
            }
        }
    }
}
