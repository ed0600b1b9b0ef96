//! A/B: a pinned copy of the demo, with its own settings and shaders, beside the live one.

use std::rc::Rc;

use anyhow::Result;
use image::RgbImage;

use crate::host::player::{Picture, Player, Shot};
use crate::host::workbench::preferences::Tab;
use crate::kit::Effort;
use crate::kit::shader::Program;

#[derive(Default)]
pub struct CompareTab {
    pinned: Option<Player>,
    pub viewing: Viewing,
    pub difference: Option<Difference>,
    pub failure: Option<String>,
    /// Of the live frame that was last compared.
    live_generation: u64,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Viewing {
    pub mode: Mode,
    /// The share of the width, from the left, that shows A.
    pub wipe: f32,
    pub gain: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Wipe,
    Difference,
}

pub struct Difference {
    pub image: Rc<RgbImage>,
    gain: f32,
    pub differing_pixels: usize,
    pub largest: u8,
}

impl Default for Viewing {
    fn default() -> Self {
        Self { mode: Mode::Wipe, wipe: 0.5, gain: 4.0 }
    }
}

impl CompareTab {
    pub fn pin(&mut self, pinned: Option<Player>) {
        (self.pinned, self.difference, self.failure) = (pinned, None, None);
    }

    pub fn is_pinned(&self) -> bool {
        self.pinned.is_some()
    }

    pub fn is_stale(&self, shot: Shot) -> bool {
        self.pinned.as_ref().is_some_and(|pinned| pinned.is_stale(shot))
    }

    /// Draws A at the live picture's time, size and camera.
    pub fn update(&mut self, live: &Player, shot: Shot, generation: u64) {
        let live_changed = std::mem::replace(&mut self.live_generation, generation) != generation;
        let Some(pinned) = &mut self.pinned else { return };
        pinned.settings.follow_view(&live.settings);
        let is_stale = pinned.is_stale(shot);
        if is_stale {
            self.failure = pinned.draw(shot, Effort::Interactive, &mut |_| {}).err().map(|error| format!("{error:#}"));
        }
        self.difference.take_if(|it| {
            is_stale || live_changed || it.gain != self.viewing.gain || self.viewing.mode != Mode::Difference
        });
        if self.viewing.mode == Mode::Difference && self.difference.is_none() {
            self.difference = pinned.resolve().and_then(|()| Difference::between(pinned, live, self.viewing.gain)).ok();
        }
    }

    /// A's picture and its share of the width, while the wipe is on show.
    pub fn wiped_picture(&self, tab: Option<Tab>) -> Option<(&Picture, f32)> {
        let pinned = self.pinned.as_ref().filter(|_| tab == Some(Tab::Compare) && self.viewing.mode == Mode::Wipe)?;
        Some((pinned.picture()?, self.viewing.wipe))
    }

    /// How B's settings and shaders differ from A's, a line each.
    pub fn changes(&self, live: &Player) -> Vec<String> {
        let Some(pinned) = &self.pinned else { return Vec::new() };
        let settings = live.settings.all.iter().filter_map(|b| {
            let a = pinned.settings.find(&b.param.name).filter(|a| a.value != b.value)?;
            Some(format!("{}: {} → {}", b.param.name, a.param.format(&a.value), b.param.format(&b.value)))
        });
        let programs = pinned.library().programs().zip(live.library().programs());
        let edited = programs.filter(|(a, b)| !text_of(a).eq(text_of(b)));
        let names = edited.map(|(_, b)| b.name());
        settings.chain(names.map(|name| format!("program \"{name}\" was edited"))).collect()
    }
}

fn text_of(program: &Program) -> impl Iterator<Item = &String> {
    program.stages().iter().map(|stage| &stage.expanded.text)
}

impl Difference {
    fn between(a: &Player, b: &Player, gain: f32) -> Result<Self> {
        let read = |player: &Player| player.picture_image();
        let (mut image, other): (RgbImage, RgbImage) = (read(a)?, read(b)?);
        image.iter_mut().zip(other.iter()).for_each(|(value, other)| *value = value.abs_diff(*other));
        let differing_pixels = image.pixels().filter(|pixel| pixel.0 != [0; 3]).count();
        let largest = image.iter().copied().max().unwrap_or(0);
        image.iter_mut().for_each(|value| *value = (f32::from(*value) * gain) as u8);
        Ok(Self { image: Rc::new(image), gain, differing_pixels, largest })
    }
}
