//! After a reset of the GPU or a crash, the demo that was on show is held: it is not drawn again unasked.

use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::Result;

use super::clock::Clock;
use super::preferences::Preferences;
use super::{Launch, Postbox, Workbench};
use crate::host::exercise::Exercise;
use crate::host::player::Settings;
use crate::kit::gl::{Gl, Reset};
use crate::kit::{InputKind, Inputs};

/// What outlives a lost context: all that is not on the GPU.
pub struct Salvage {
    launch: Launch,
    post: Postbox,
    preferences: Preferences,
    clock: Clock,
    inputs: Inputs,
    input_paths: Vec<(InputKind, PathBuf)>,
    visited: HashMap<String, Settings>,
    panels_hidden: bool,
    exercise: Option<Exercise>,
    explanation: Option<String>,
}

impl Workbench {
    /// Gives up every GL object, which has to happen before another context takes the lost one's place.
    pub fn salvage(mut self) -> Salvage {
        self.interrupt();
        let id = self.player.lesson.id();
        if self.player.gl().reset() == Some(Reset::OurFault) {
            self.preferences.held_demos.insert(id.clone());
        }
        self.save_preferences();
        // An exercise's player has the check's settings and inputs. The learner's were put aside when it opened.
        if self.practice.session.is_none() {
            self.visited.insert(id, self.player.settings.clone());
        }
        let inputs = self.inputs_aside.take().unwrap_or_else(|| self.player.inputs().clone());
        Salvage {
            exercise: self.practice.session.map(|session| session.exercise),
            explanation: self.player.check_reset().err().map(|error| error.to_string()),
            launch: Launch {
                catalogue: self.catalogue,
                files: self.files,
                work: self.practice.work,
                lesson: Some(self.player.lesson),
                is_asked_for: false,
                paused_at: None,
                assignments: Vec::new(),
                input_files: self.loading.into_iter().map(|it| (it.kind, it.path)).collect(),
                up: inputs.up,
                channels: Vec::new(),
                preferences_path: self.preferences_path,
            },
            inputs,
            post: self.post,
            preferences: self.preferences,
            clock: self.clock,
            input_paths: self.input_paths,
            visited: self.visited,
            panels_hidden: self.panels_hidden,
        }
    }

    pub fn resume(gl: &Gl, mut salvage: Salvage) -> Result<Self> {
        let mut bench = Self::assemble(gl, &salvage.launch, salvage.post)?;
        bench.player.set_inputs(salvage.inputs);
        salvage.visited.remove(&bench.player.lesson.id()).into_iter().for_each(|it| bench.player.restore(it));
        (bench.preferences, bench.panels_hidden) = (salvage.preferences, salvage.panels_hidden);
        (bench.clock, bench.visited, bench.input_paths) = (salvage.clock, salvage.visited, salvage.input_paths);
        match &salvage.exercise {
            Some(exercise) => bench.open_exercise(exercise)?,
            None => bench.arrive(),
        }
        match bench.hold.is_some() {
            true => bench.hold = salvage.explanation,
            false => salvage.explanation.into_iter().for_each(|text| bench.messages.notice(text)),
        }
        bench.report_hold();
        Ok(bench)
    }

    /// Why the current demo is held, if it is.
    pub(super) fn find_hold(&self) -> Option<String> {
        let id = self.player.lesson.id();
        self.preferences.held_demos.contains(&id).then(|| {
            let suspects = self.player.suspects().join(", ");
            format!("the playground hung or crashed when it last showed {id}. The cause may be in {suspects}")
        })
    }

    pub(super) fn report_hold(&self) {
        self.hold.iter().for_each(|why| crate::host::output::report(format_args!("error: {why}")));
    }

    pub(super) fn release(&mut self) {
        self.hold = None;
        self.preferences.held_demos.remove(&self.player.lesson.id());
        self.save_preferences();
    }
}
