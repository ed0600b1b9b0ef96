//! A/B: a pinned copy of the demo, with its own settings and shaders, beside the live one.

use std::rc::Rc;
use std::time::Duration;

use anyhow::Result;
use image::RgbImage;

use crate::host::player::{Player, Shot};
use crate::host::workbench::preferences::Tab;
use crate::host::workbench::speed::{Load, Speed};
use crate::host::workbench::subject::Subject;
use crate::kit::shader::Program;

#[derive(Default)]
pub struct CompareTab {
    pinned: Option<Player>,
    speed: Speed,
    /// Of this A, in the backdrop that is kept for it.
    pub has_picture: bool,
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
        *self = Self { pinned, viewing: self.viewing, ..Self::default() };
    }

    pub fn is_stale(&self, shot: Shot) -> bool {
        self.pinned.as_ref().is_some_and(|pinned| pinned.is_stale(shot))
    }

    pub fn pinned(&self) -> Option<&Player> {
        self.pinned.as_ref()
    }

    /// A, with the live camera, if it has to be drawn again.
    pub fn lend_if_stale(&mut self, live: &Player, shot: Shot) -> Option<Box<Player>> {
        let pinned = self.pinned.as_mut()?;
        let before = Subject::of(pinned, shot);
        pinned.settings.follow_view(&live.settings);
        if before.is_a_leap_from(pinned) {
            self.speed = Speed::default();
        }
        pinned.restart_if_spoiled();
        pinned.is_stale(shot).then(|| Box::new(pinned.lend()))
    }

    pub fn is_quick(&self, shot: Shot) -> bool {
        self.speed.is_quick(Load::whole(shot.size), false)
    }

    pub fn take_back(&mut self, twin: Player, outcome: Result<()>, took: Duration) {
        twin.picture().into_iter().for_each(|picture| self.speed.note(Load::whole(picture.size()), took));
        (self.difference, self.failure) = (None, outcome.err().map(|error| format!("{error:#}")));
        if let Some(pinned) = &mut self.pinned {
            pinned.take_back(twin);
        }
    }

    pub fn take_back_unfinished(&mut self, twin: Player) {
        if let Some(pinned) = &mut self.pinned {
            pinned.take_back_unfinished(twin);
        }
    }

    /// Both pictures must be finished.
    pub fn update_difference(&mut self, live: &Player, generation: u64) {
        let live_changed = std::mem::replace(&mut self.live_generation, generation) != generation;
        let Some(pinned) = &mut self.pinned else { return };
        let Viewing { mode, gain, .. } = self.viewing;
        self.difference.take_if(|it| live_changed || it.gain != gain || mode != Mode::Difference);
        if mode == Mode::Difference && self.difference.is_none() {
            self.difference = pinned.resolve().and_then(|()| Difference::between(pinned, live, gain)).ok();
        }
    }

    /// A's share of the width, while the wipe is on show.
    pub fn wipe(&self, tab: Option<Tab>) -> Option<f32> {
        (self.has_picture && tab == Some(Tab::Compare) && self.viewing.mode == Mode::Wipe).then_some(self.viewing.wipe)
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
