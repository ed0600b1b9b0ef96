//! Runs an answer and the solution alike, and compares what they did.

use anyhow::{Result, anyhow};

use super::check::Tolerance;
use super::description::{Exercise, KnownAnswer};
use super::grid::{Seen, Shape, first_difference};
use super::verdict::{Pictures, Verdict, WrongPixel};

#[derive(Default)]
pub struct Run {
    pub seen: Vec<Seen>,
    /// Why it did not get to the end.
    pub failure: Option<String>,
    /// It failed before it could start.
    pub did_not_build: bool,
    /// Of the answer, where the failure names any.
    pub lines: Vec<usize>,
    /// Said after a wrong result, which they may explain.
    pub warnings: Vec<String>,
    /// It does what GL leaves undefined, and a warning says what.
    pub strays: bool,
    pub log: String,
}

pub trait Runner {
    /// An error is no fault of the answer's.
    fn run(&mut self, text: &str) -> Result<Run>;
}

/// Keeps what the solution and the known mistakes give, so that later verdicts run only the answer.
pub struct Judge<R> {
    pub runner: R,
    solution: String,
    starter: String,
    tolerance: Tolerance,
    goal: Option<Vec<Seen>>,
    mistakes: Vec<(KnownAnswer, Option<Run>)>,
}

impl<R: Runner> Judge<R> {
    pub fn new(exercise: &Exercise, runner: R) -> Self {
        let mistakes = exercise.wrong.iter().map(|wrong| (wrong.clone(), None)).collect();
        Self {
            runner,
            solution: exercise.solution.clone(),
            starter: exercise.starter.clone(),
            tolerance: exercise.check.tolerance,
            goal: None,
            mistakes,
        }
    }

    pub fn judge(&mut self, text: &str) -> Result<Verdict> {
        let goal = match self.goal.take() {
            Some(goal) => goal,
            None => {
                let run = self.runner.run(&self.solution)?;
                run.failure
                    .map_or(Ok(run.seen), |failure| Err(anyhow!("the exercise's own solution fails here: {failure}")))?
            }
        };
        let run = self.runner.run(text);
        let verdict = run.and_then(|run| self.compare(run, &goal, text == self.starter));
        self.goal = Some(goal);
        verdict
    }

    fn compare(&mut self, run: Run, goal: &[Seen], is_starter: bool) -> Result<Verdict> {
        let pictures = |input: usize, preferred: usize| {
            let grids = &goal.get(input)?.grids;
            let grid = [preferred]
                .into_iter()
                .chain(0..grids.len())
                .find(|&it| grids.get(it).is_some_and(|it| it.shape == Shape::Image))?;
            let yours = run.seen.get(input).and_then(|seen| seen.grids.get(grid)).map(|it| it.paint_like(&grids[grid]));
            let goal = grids[grid].paint_like(&grids[grid]);
            Some(Pictures { yours: yours.unwrap_or_else(|| image::RgbImage::new(goal.width(), goal.height())), goal })
        };
        let mut verdict = Verdict {
            was_built: !run.did_not_build,
            lines: run.lines.clone(),
            log: run.log.clone(),
            ..Verdict::default()
        };
        match (&run.failure, first_difference(&run.seen, goal, self.tolerance)) {
            (Some(failure), _) => (verdict.message, verdict.pictures) = (failure.clone(), pictures(0, 0)),
            (None, None) if run.strays => {
                verdict.pictures = pictures(0, 0);
                verdict.message = "The result is right on this driver, but need not be on another.".to_owned();
            }
            (None, None) => {
                (verdict.passed, verdict.pictures) = (true, pictures(0, 0));
                verdict.message = format!("Right on all {} inputs.", goal.len());
            }
            (None, Some(difference)) => {
                let (input, seen) = (difference.input, &goal[difference.input]);
                let so_far = if input > 0 {
                    format!("Right on {input} of {} inputs, but with", goal.len())
                } else {
                    "With".to_owned()
                };
                verdict.message = format!("{so_far} {}: {}.", seen.input, difference.sentence);
                let target_size = seen.grids[difference.grid].texels.size().as_ivec2();
                verdict.wrong_pixel = difference.pixel.map(|pixel| WrongPixel { input, target_size, pixel });
                verdict.pictures = pictures(input, difference.grid);
            }
        }
        if !verdict.passed && verdict.was_built {
            // The starter is nobody's mistake.
            verdict.mistake = if is_starter { None } else { self.recognise(&run)? };
            verdict.message.extend(
                verdict.mistake.iter().map(|mistake| format!("\nA known mistake gives this result: {mistake}.")),
            );
            verdict.message.extend(run.warnings.iter().map(|warning| format!("\n{warning}")));
        }
        Ok(verdict)
    }

    /// A crash or a hang matches nothing, since two of them need have no cause in common.
    fn recognise(&mut self, run: &Run) -> Result<Option<String>> {
        let mut matching = Vec::new();
        for (mistake, known) in self.mistakes.iter_mut().filter(|_| !run.seen.is_empty()) {
            let known = match known {
                Some(known) => known,
                None => known.insert(self.runner.run(&mistake.text)?),
            };
            let is_same = known.failure == run.failure && known.seen.len() == run.seen.len();
            if is_same && first_difference(&run.seen, &known.seen, self.tolerance).is_none() {
                matching.push(mistake.name.as_str());
            }
        }
        Ok((!matching.is_empty()).then(|| matching.join("; or ")))
    }
}
