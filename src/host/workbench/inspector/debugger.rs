//! What the Debug tab is asked, and what it has found. The question outlives a save, and is then answered anew.

use std::rc::Rc;

use anyhow::Result;
use glam::{IVec2, Vec2, vec2};

use crate::host::debug::{
    Counts, History, Listing, Probes, Spot, Subject, Trace, Turns, VariableAt, VertexTable, counts, history, paint,
    trace, vertex_table,
};
use crate::host::inspect::capture::TargetImage;
use crate::host::player::{Player, Shot};
use crate::host::workbench::highlight::{Run, highlight};
use crate::kit::Origin;
use crate::kit::glsl::Stage;
use crate::kit::shader::Place;

#[derive(Clone, Default, PartialEq)]
pub struct Question {
    pub picked: Option<Picked>,
    /// `None` is the one that decided the pixel.
    pub draw: Option<usize>,
    /// For choice, a draw whose program has this file.
    pub file: Option<Origin>,
    pub view: View,
    pub shown: Option<VariableAt>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Picked {
    /// In the picture as large as it was then. Opening a panel changes that, and the same point is followed.
    Picture(Spot),
    Target(Spot),
}

#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Pixel { fragment: Option<usize> },
    Vertices { instance: u32, page: u32, vertex: Option<u32> },
    Invocation { stage: Stage, id: [u32; 3] },
}

impl Default for View {
    fn default() -> Self {
        Self::Pixel { fragment: None }
    }
}

#[derive(Default)]
pub struct Answer {
    /// The pixel in the picture, and in an image demo in the image too.
    pub spots: Vec<Spot>,
    pub history: Rc<History>,
    pub draw: Option<usize>,
    pub counts: Option<Counts>,
    pub vertices: Option<VertexTable>,
    pub traced: Option<Traced>,
    pub shown: Option<TargetImage>,
    pub failure: Option<String>,
}

pub struct Traced {
    pub trace: Trace,
    pub listing: Listing,
    /// For each source, the colours of each line.
    pub runs: Vec<Vec<Vec<Run>>>,
}

#[derive(Default)]
pub struct Debugger {
    pub question: Question,
    pub answer: Answer,
    turns: Turns,
    probes: Probes,
    /// What `answer` is to, and for which of the demo's frames.
    answered: Option<(Question, u64)>,
}

impl Debugger {
    pub fn pick(&mut self, picked: Picked) {
        self.question = Question { picked: Some(picked), shown: self.question.shown.take(), ..Question::default() };
    }

    pub fn choose_turn(&mut self, place: Place, turn: usize) {
        self.turns.insert(place, turn);
        if let Some(traced) = &mut self.answer.traced {
            traced.listing = Listing::new(&traced.trace, &self.turns);
        }
    }

    /// Those on show that may hold letters outside ASCII.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let sources = self.answer.traced.iter().flat_map(|traced| &traced.trace.sources);
        sources.flat_map(|source| &source.lines).chain(&self.answer.failure).map(String::as_str)
    }

    pub fn answered_once(&self) -> bool {
        self.answered.is_some()
    }

    pub fn is_stale(&self, generation: u64) -> bool {
        self.answered.as_ref().is_none_or(|(question, frame)| *question != self.question || *frame != generation)
    }

    /// One that works out the answer in this one's place. The last answer stays on show, or the box in which the
    /// question is being typed would go with it.
    pub fn lend(&mut self) -> Self {
        let (question, turns, answered) = (self.question.clone(), self.turns.clone(), self.answered.clone());
        let answer = Answer { history: self.answer.history.clone(), ..Answer::default() };
        Self { question, answer, turns, probes: std::mem::take(&mut self.probes), answered }
    }

    pub fn update(&mut self, player: &mut Player, shot: Shot, generation: u64) {
        let earlier = std::mem::take(&mut self.answer);
        let is_same_pixel =
            |(question, frame): &(Question, u64)| question.picked == self.question.picked && *frame == generation;
        let history = self.answered.as_ref().is_some_and(is_same_pixel).then_some(earlier.history);
        if player.library().is_usable() {
            self.answer.failure = self.find_answer(player, shot, history).err().map(|error| format!("{error:#}"));
        }
        self.answered = Some((self.question.clone(), generation));
    }

    fn find_answer(&mut self, player: &mut Player, shot: Shot, known: Option<Rc<History>>) -> Result<()> {
        let Self { question, answer, probes, .. } = self;
        answer.spots = question.picked.map(|picked| spots(picked, player, shot.size)).unwrap_or_default();
        answer.history = known.map_or_else(|| history(probes, player, shot, &answer.spots).map(Rc::new), Ok)?;
        let seen = &answer.history;
        let deciding = seen.deciding_draw(question.file.as_ref());
        answer.draw = question.draw.filter(|&draw| draw < seen.draws.len()).or(deciding.map(|it| it.draw));

        let covering = seen.covering.iter().find(|covering| Some(covering.draw) == answer.draw);
        let subject = match (question.view, answer.draw) {
            (_, None) => None,
            (View::Pixel { fragment }, _) => covering.map(|it| Subject::Pixel { pixel: it.pixel, fragment }),
            (View::Invocation { stage, id }, _) => Some(Subject::Invocation { stage: Some(stage), id }),
            (View::Vertices { instance, page, vertex }, Some(draw)) => {
                answer.vertices = Some(vertex_table(probes, player, shot, draw, instance, page)?);
                vertex.map(|id| Subject::Vertex { id, instance })
            }
        };
        let found = subject.map_or(Ok(None), |subject| trace(probes, player, shot, answer.draw, subject));
        answer.counts = match &found {
            Ok(Some(trace)) => Some(trace.counts),
            _ => answer.draw.map(|draw| counts(player, shot, draw)).transpose()?,
        };
        answer.traced = found?.map(|trace| Traced {
            listing: Listing::new(&trace, &self.turns),
            runs: trace.sources.iter().map(|source| highlight(&(source.lines.join("\n") + "\n"))).collect(),
            trace,
        });

        let Some(variable) = &mut question.shown else { return Ok(()) };
        let mut texels = paint(probes, player, shot, variable)?;
        if let (None, Some(line)) = (&texels, answer.traced.as_ref().and_then(|it| moved_to(&it.trace, variable))) {
            variable.line = line;
            texels = paint(probes, player, shot, variable)?;
        }
        answer.shown =
            texels.map(|texels| TargetImage { name: variable.name.clone(), texels: Rc::new(texels), is_depth: false });
        Ok(())
    }
}

/// After an edit: the nearest line of the file that has a value of that name.
fn moved_to(trace: &Trace, variable: &VariableAt) -> Option<usize> {
    let namesakes = trace
        .steps
        .iter()
        .filter(|it| it.name == variable.name && trace.sources[it.place.source].origin == variable.origin);
    namesakes.map(|step| step.place.line).min_by_key(|line| line.abs_diff(variable.line))
}

fn spots(picked: Picked, player: &Player, size: IVec2) -> Vec<Spot> {
    let at = |target_size: IVec2, point: Vec2| Spot { target_size, pixel: point.floor().as_ivec2() };
    let mut spots = match picked {
        Picked::Target(spot) => vec![spot],
        Picked::Picture(Spot { target_size: then, pixel }) => match player.image_size() {
            Some(image) => {
                let point = player.image_placement(image, then).to_image(pixel.as_vec2() + 0.5);
                vec![at(image, point), at(size, player.image_placement(image, size).to_picture(point))]
            }
            None => {
                let [before, now] = [then, size].map(|size| {
                    let projection = player.camera(size).projection;
                    vec2(projection.x_axis.x, projection.y_axis.y) * size.as_vec2()
                });
                vec![at(size, (pixel.as_vec2() + 0.5 - then.as_vec2() / 2.0) * now / before + size.as_vec2() / 2.0)]
            }
        },
    };
    spots.retain(|spot| spot.pixel.cmpge(IVec2::ZERO).all() && spot.pixel.cmplt(spot.target_size).all());
    spots
}
