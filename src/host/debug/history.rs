//! The draws of a frame, and what each did to one pixel.

use anyhow::Result;
use glam::IVec2;

use super::aside::Aside;
use super::fragments::{Fragment, judge, most_telling};
use super::memory::read_pixel;
use super::outcome::{Outcome, outcome};
use super::probes::{Kind, Probes};
use crate::host::inspect::state::current_program;
use crate::host::inspect::texels::Texels;
use crate::host::inspect::textures::PICTURE;
use crate::host::inspect::written::target_size;
use crate::host::inspect::written::{Point, Written, attachments, bound_framebuffer, color_targets};
use crate::host::player::{DrawCall, Player, RESOLVE_PASS, Shot};
use crate::kit::Origin;
use crate::kit::gl::Gl;
use crate::kit::glsl::Stage;

/// A pixel of every target of one size, counted from the bottom left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub target_size: IVec2,
    pub pixel: IVec2,
}

#[derive(Default)]
pub struct History {
    /// Every draw and dispatch, by number.
    pub draws: Vec<DrawInfo>,
    pub covering: Vec<Covering>,
}

pub struct DrawInfo {
    pub pass: String,
    pub program: String,
    pub stages: Vec<Stage>,
    /// Those of every stage, with their includes.
    pub files: Vec<Origin>,
    /// A full-screen pass that the kit wrote: the image viewer, tone mapping, edge smoothing.
    pub is_finishing: bool,
    /// Not the labels or the resolve.
    pub is_lessons: bool,
    /// `None` for a dispatch.
    pub target_size: Option<IVec2>,
}

pub struct Covering {
    pub draw: usize,
    pub pixel: IVec2,
    pub outcome: Outcome,
    pub sentence: String,
    pub changes: Vec<Change>,
}

/// One attachment's pixel.
pub struct Change {
    pub name: String,
    pub is_color: bool,
    pub before: Texels,
    pub after: Texels,
}

impl DrawInfo {
    pub fn title(&self, number: usize) -> String {
        let kind = if self.target_size.is_some() { "draw" } else { "dispatch" };
        format!("{kind} {number}, in pass \"{}\" with program \"{}\"", self.pass, self.program)
    }
}

impl History {
    /// The lesson's last draw that wrote the pixel, or failing that the one that came closest. One that uses
    /// `favoured` comes first, and a finishing pass last, because it only hands on what the lesson drew.
    pub fn deciding_draw(&self, favoured: Option<&Origin>) -> Option<&Covering> {
        self.covering.iter().filter(|it| self.draws[it.draw].is_lessons).max_by_key(|covering| {
            let draw = &self.draws[covering.draw];
            (favoured.is_some_and(|file| draw.files.contains(file)), !draw.is_finishing, covering.outcome)
        })
    }
}

pub fn history(probes: &mut Probes, player: &mut Player, shot: Shot, spots: &[Spot]) -> Result<History> {
    probes.keep_up_with(player.library());
    let mut history = History::default();
    player.probe(shot, &mut |gl, call| {
        let size = (!call.is_dispatch).then(|| target_size(gl));
        let spot = spots.iter().find(|spot| Some(spot.target_size) == size && call.pass != RESOLVE_PASS);
        let pending = spot.map(|spot| Pending::before(probes, gl, call, spot.pixel)).transpose()?.flatten();
        (call.proceed)();
        history.covering.extend(pending.map(|pending| pending.after(gl)).transpose()?);
        let stages = || call.program.iter().flat_map(|it| it.stages());
        let main_files = || stages().filter_map(|it| it.expanded.sources.first()).map(|it| it.origin.clone());
        history.draws.push(DrawInfo {
            files: stages().flat_map(|it| &it.expanded.sources).map(|it| it.origin.clone()).collect(),
            is_finishing: main_files().all(|file| file.is_common())
                && main_files().any(|file| file == Origin::Course("glsl/common/fullscreen.vert".into())),
            pass: call.pass.to_owned(),
            program: current_program(gl).map(|it| gl.label(glow::PROGRAM, it.0.get())).unwrap_or_default(),
            stages: stages().map(|it| it.stage()).collect(),
            is_lessons: call.is_lessons(),
            target_size: size,
        });
        Ok(())
    })?;
    Ok(history)
}

/// A covering draw that has yet to be made.
struct Pending {
    covering: Covering,
    targets: Vec<Written>,
    layer: i32,
}

impl Pending {
    fn before(probes: &mut Probes, gl: &Gl, call: &DrawCall, pixel: IVec2) -> Result<Option<Self>> {
        let aside = Aside::new(gl, call)?;
        let Some(outcome) = outcome(probes, &aside, Some(pixel))? else { return Ok(None) };
        let has_layers = attachments(gl, bound_framebuffer(gl)).iter().any(|target| target.layer.is_none());
        let needs_survey = outcome < Outcome::Masked || has_layers;
        let fragment = if needs_survey { survey(probes, &aside, pixel, outcome)? } else { None };
        let layer = fragment.as_ref().map_or(0, |fragment| fragment.layer);
        let sentence = fragment.map_or(outcome.sentence().to_owned(), |fragment| fragment.sentence);

        let others =
            attachments(gl, bound_framebuffer(gl)).into_iter().filter(|it| !matches!(it.point, Point::Color(_)));
        let targets: Vec<Written> = color_targets(gl).into_iter().flatten().chain(others).collect();
        let change = |target: &Written| {
            let (before, is_color) = (read_pixel(gl, target, pixel, layer)?, matches!(target.point, Point::Color(_)));
            let label = gl.label(target.namespace, target.id.get());
            let name = if is_color && !label.starts_with(PICTURE) {
                label
            } else {
                target.point.to_string().replace(" 0", "")
            };
            Ok(Change { name, is_color, after: before.clone(), before })
        };
        let changes = targets.iter().map(change).collect::<Result<_>>()?;
        Ok(Some(Self { covering: Covering { draw: call.number, pixel, outcome, sentence, changes }, targets, layer }))
    }

    fn after(mut self, gl: &Gl) -> Result<Covering> {
        for (change, target) in self.covering.changes.iter_mut().zip(&self.targets) {
            change.after = read_pixel(gl, target, self.covering.pixel, self.layer)?;
        }
        Ok(self.covering)
    }
}

fn survey(probes: &mut Probes, aside: &Aside, pixel: IVec2, outcome: Outcome) -> Result<Option<Fragment>> {
    let Ok(probe) = probes.get(aside.gl, aside.call.program, Kind::Survey) else { return Ok(None) };
    let log = probes.log(aside, &probe, [0; 3], pixel)?;
    let mut fragments = judge(aside, pixel, outcome, &probe.sites, &log.invocations)?;
    Ok(most_telling(&fragments).map(|index| fragments.swap_remove(index)))
}
