//! Runs a GLSL answer in place of one file of a demo, whose other files are as shipped.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use super::cases::{Case, cases};
use super::check::Compared;
use super::description::Exercise;
use super::grid::{Grid, Seen, Shape};
use super::judge::{Run, Runner};
use crate::host::debug::find_strays;
use crate::host::inspect::texels::{Data, Texels};
use crate::host::inspect::textures::{PICTURE, Slice};
use crate::host::player::{Player, check_pace};
use crate::kit::gl::Gl;
use crate::kit::{Effort, Files, Inputs, Origin};

pub struct GlslRunner {
    gl: Gl,
    exercise: Exercise,
    /// What messages call the answer.
    path: PathBuf,
    /// Known once the solution has run, which it does first.
    pub cases: Vec<Case>,
    /// The solution's. It keeps the other programs, the models and the sky for later runs.
    first_player: Option<Player>,
}

impl Exercise {
    /// `files`, with the answer in its place. Without `text` it is read from `path`.
    pub fn files_with_answer(&self, files: &Files, path: PathBuf, text: Option<&str>) -> Files {
        let replaced = format!("glsl/{}", self.check.replaces.as_deref().unwrap_or_default());
        files.replacing(replaced, path, text)
    }
}

/// Gives a player the inputs and settings of a case.
pub fn apply_case(case: &Case, player: &mut Player) -> Result<()> {
    if case.image.is_some() {
        player.set_inputs(Inputs { image: case.image.clone(), ..player.inputs().clone() });
    }
    player.settings.reset();
    case.assignments.iter().try_for_each(|assignment| {
        let name = &assignment.name;
        player.settings.assign(assignment).ok().with_context(|| {
            format!(
                "The check sets `{name}` to {}, and cannot. Keep that uniform's line as the starter has it.",
                assignment.value
            )
        })
    })
}

impl GlslRunner {
    pub fn new(gl: &Gl, exercise: &Exercise, path: PathBuf) -> Self {
        Self { gl: gl.clone(), exercise: exercise.clone(), path, cases: Vec::new(), first_player: None }
    }

    fn observe(&self, player: &mut Player, case: &Case) -> Result<Seen> {
        apply_case(case, player)?;
        player.draw(case.shot, Effort::Full, &mut |_| {})?;
        let picture = [Compared::Target { target: PICTURE.into(), level: 0, layer: 0, stencil: false }];
        let compared = if self.exercise.check.compare.is_empty() { &picture[..] } else { &self.exercise.check.compare };
        let grids = compared.iter().map(|compared| read(player, compared)).collect::<Result<_>>()?;
        if let Some(error) = self.gl.take_error() {
            bail!("{error}");
        }
        Ok(Seen { input: case.description.clone(), grids })
    }
}

impl Runner for GlslRunner {
    fn run(&mut self, text: &str) -> Result<Run> {
        // A demo of its own, so that an answer which writes nothing finds nothing of another's.
        let files = self.exercise.files_with_answer(&Files::built_in(), self.path.clone(), Some(text));
        let player = match &self.first_player {
            Some(first) => first.on_other_files(&files, Inputs::default()),
            None => Player::new(&self.gl, &files, self.exercise.runs_on, Inputs::default()),
        };
        let mut player = player.baking_ahead();
        let answer = Origin::Disk(self.path.clone());
        let mut run = Run::default();
        let outcome = player.check_shaders().inspect_err(|_| run.did_not_build = true).and_then(|()| {
            if self.cases.is_empty() {
                player.start()?;
                self.cases = cases(&self.exercise.check, &player)?;
            }
            self.cases.iter().try_for_each(|case| self.observe(&mut player, case).map(|seen| run.seen.push(seen)))
        });
        let last_case = self.cases.last().filter(|_| outcome.is_ok() && text != self.exercise.solution);
        let strays = last_case.and_then(|case| find_strays(&mut player, case.shot).ok()).unwrap_or_default();
        // The judge would keep what came of the draws that were left out.
        check_pace()?;
        let errors = player.library().diagnostics();
        run.lines =
            errors.iter().filter(|error| error.origin == answer).filter_map(|error| error.line_number()).collect();
        run.failure = outcome.err().map(|error| match errors.is_empty() {
            true => format!("{error:#}"),
            false => errors.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"),
        });
        run.warnings = player.warnings().into_iter().chain(&strays).map(ToString::to_string).collect();
        run.strays = !strays.is_empty();
        if run.failure.is_none() {
            self.first_player.get_or_insert(player);
        }
        Ok(run)
    }
}

fn read(player: &Player, compared: &Compared) -> Result<Grid> {
    match compared {
        &Compared::Target { ref target, level, layer, stencil } => {
            let texels = player.target(target, Slice { level, layer, stencil })?;
            let detail =
                |word: &str, number: i32| if number > 0 { format!(", {word} {number}") } else { String::new() };
            let whole = if target == PICTURE { "the picture".to_owned() } else { format!("the target \"{target}\"") };
            let name = format!(
                "{whole}{}{}{}",
                detail("level", level),
                detail("layer", layer),
                if stencil { ", stencil" } else { "" }
            );
            Ok(Grid {
                name,
                channels: if target == PICTURE { 3 } else { texels.channels() },
                texels,
                shape: Shape::Image,
            })
        }
        Compared::Buffer { buffer, floats, signed } => {
            let words = player.buffer(buffer)?;
            let size = glam::uvec2(words.len() as u32, 1);
            let data = match (floats, signed) {
                (true, _) => Data::Float(bytemuck::cast_vec(words)),
                (false, true) => Data::Signed(bytemuck::cast_vec(words)),
                (false, false) => Data::Unsigned(words),
            };
            Ok(Grid {
                name: format!("the buffer \"{buffer}\""),
                texels: Texels::new(size, 1, data)?,
                shape: Shape::List,
                channels: 1,
            })
        }
    }
}
