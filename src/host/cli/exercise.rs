//! `playground exercise`

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, Subcommand};
use serde::Serialize;

use crate::host::context::Headless;
use crate::host::exercise::{
    Exercise, GlslRunner, Judge, Kind, Language, RustRunner, State, Verdict, Work, find_exercise, load_exercises, prove,
};
use crate::host::inspect::recorder::UnknownFunctions;
use crate::host::output::{print, report};
use crate::kit::{Catalogue, Files, Origin};

#[derive(Args)]
pub struct ExerciseArgs {
    #[command(subcommand)]
    step: Step,
    /// Where your answers and progress are kept [default: work in the course folder, or else in your data folder]
    #[arg(long, value_name = "DIR", global = true)]
    work: Option<PathBuf>,
    /// The folder that holds glsl/
    #[arg(long, value_name = "DIR", global = true)]
    root: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Step {
    /// List the exercises, and how far you are
    List {
        /// Print JSON instead of a table
        #[arg(long)]
        json: bool,
    },
    /// Show the task, and write the starter unless you have a file already
    Start { id: String },
    /// Judge your answer, or all that you have started; the exit status is 0 only on a pass
    Check {
        id: Option<String>,
        /// Print JSON instead of text
        #[arg(long)]
        json: bool,
    },
    /// Give the next hint
    Hint { id: String },
    /// Print the model answer
    Solution { id: String },
    /// Go back to the starter; a copy of your answer is kept
    Reset { id: String },
    /// For authors: show that exercises tell right answers from wrong ones
    Prove {
        /// An exercise, or a chapter's number [default: all]
        id: Option<String>,
    },
}

#[derive(Serialize)]
struct Listed<'a> {
    id: &'a str,
    title: &'a str,
    demo: String,
    language: Language,
    kind: Kind,
    file: String,
    state: State,
}

#[derive(Serialize)]
struct Checked<'a> {
    id: &'a str,
    passed: bool,
    message: String,
}

struct Desk {
    files: Files,
    work: Work,
    exercises: Vec<Exercise>,
}

pub fn run(catalogue: Catalogue, args: &ExerciseArgs) -> Result<()> {
    let files = Files::locate(args.root.as_deref())?;
    let desk =
        Desk { work: Work::locate(args.work.as_deref(), &files), exercises: load_exercises(catalogue, &files), files };
    let outcome = desk.take(&args.step);
    let notices = desk.files.take_notices();
    notices.iter().for_each(|notice| report(format_args!("notice: {notice}")));
    ensure!(notices.is_empty() || !matches!(args.step, Step::Prove { .. }), "some exercises cannot be read");
    outcome
}

fn context() -> Result<Headless> {
    Headless::new(UnknownFunctions::Allow)
}

impl Desk {
    fn take(&self, step: &Step) -> Result<()> {
        let find = |id: &str| find_exercise(&self.exercises, id);
        match step {
            Step::List { json } => self.list(*json),
            Step::Start { id } => self.start(find(id)?),
            Step::Check { id: Some(id), json } => self.check(vec![find(id)?], *json),
            Step::Check { id: None, json } => {
                self.check(self.exercises.iter().filter(|it| self.work.answer_path(it).exists()).collect(), *json)
            }
            Step::Hint { id } => {
                let exercise = find(id)?;
                let given = self.work.give_hint(exercise)?.hints[&exercise.id];
                let hint = exercise.hints.get(given.wrapping_sub(1)).map_or("There is none.", String::as_str);
                print(format_args!("Hint {given} of {}: {hint}", exercise.hints.len()))
            }
            Step::Solution { id } => print(find(id)?.solution.trim_end()),
            Step::Reset { id } => {
                let exercise = find(id)?;
                let kept =
                    self.work.reset(exercise)?.map(|kept| format!("; your answer is kept as {}", kept.display()));
                print(format_args!("{} is the starter again{}", self.name_of(exercise), kept.unwrap_or_default()))
            }
            Step::Prove { id: Some(id) } if id.contains('/') => self.prove(vec![find(id)?], true),
            Step::Prove { id } => {
                let chapter = id.as_ref().map(|id| format!("{id:0>2}/")).unwrap_or_default();
                self.prove(self.exercises.iter().filter(|it| it.id.starts_with(&chapter)).collect(), false)
            }
        }
    }

    fn name_of(&self, exercise: &Exercise) -> String {
        self.files.display_name(&Origin::Disk(self.work.answer_path(exercise)))
    }

    fn list(&self, json: bool) -> Result<()> {
        let progress = self.work.progress()?;
        let listed = self.exercises.iter().map(|it| Listed {
            id: &it.id,
            title: &it.title,
            demo: it.demo.id(),
            language: it.language,
            kind: it.check.kind,
            file: self.work.answer_path(it).display().to_string(),
            state: self.work.state(it, &progress),
        });
        if json {
            return print(serde_json::to_string_pretty(&listed.collect::<Vec<_>>())?);
        }
        let line = |Listed { id, title, language, kind, state, .. }| {
            let [state, language, kind] =
                [format!("{state:?}"), format!("{language:?}"), format!("{kind:?}")].map(|it| it.to_lowercase());
            format!("{state:9}{id:28}{language:6}{kind:7}{title}")
        };
        print(listed.map(line).collect::<Vec<_>>().join("\n"))
    }

    fn start(&self, exercise: &Exercise) -> Result<()> {
        let is_new = self.work.start(exercise)?;
        let Exercise { id, title, task, demo, .. } = exercise;
        let (name, how) = (self.name_of(exercise), if is_new { "The starter is" } else { "Your answer so far is" });
        print(format_args!("# {title}\n\n{task}\n\nIt follows the demo {}. {how} {name}", demo.id()))?;
        print(format_args!("Edit it, then run: playground exercise check {id}"))
    }

    fn judge(&self, exercise: &Exercise, headless: &mut Option<Headless>) -> Result<Verdict> {
        let path = self.work.answer_path(exercise);
        ensure!(
            path.exists(),
            "there is no {}; `playground exercise start {}` writes it",
            self.name_of(exercise),
            exercise.id
        );
        let text = self.work.read_answer(exercise)?;
        match (exercise.language, headless) {
            (Language::Rust, _) => {
                Judge::new(exercise, RustRunner::new(exercise, self.name_of(exercise))?).judge(&text)
            }
            (Language::Glsl, Some(headless)) => {
                Judge::new(exercise, GlslRunner::new(&headless.gl, exercise, path)).judge(&text)
            }
            (Language::Glsl, none) => {
                *none = Some(context()?);
                self.judge(exercise, none)
            }
        }
    }

    fn check(&self, exercises: Vec<&Exercise>, json: bool) -> Result<()> {
        let (mut headless, mut all) = (None, Vec::new());
        for exercise in &exercises {
            let verdict = self.judge(exercise, &mut headless).unwrap_or_else(Verdict::of_error);
            if verdict.passed
                && let Err(error) = self.work.update(|progress| progress.passed.extend([exercise.id.clone()]))
            {
                self.files.notify(format!("{error:#}; the pass is not remembered"));
            }
            if !json {
                print(format_args!(
                    "{}: {}. {}",
                    exercise.id,
                    if verdict.passed { "passed" } else { "not yet" },
                    verdict.message
                ))?;
                if exercises.len() == 1 {
                    self.follow_up(exercise, &verdict)?;
                }
            }
            all.push(Checked { id: &exercise.id, passed: verdict.passed, message: verdict.message });
        }
        if json {
            print(serde_json::to_string_pretty(&all)?)?;
        }
        ensure!(!all.is_empty(), "you have started no exercise; `playground exercise list` shows them");
        let failed = all.iter().filter(|checked| !checked.passed).count();
        ensure!(failed == 0, "not passed: {failed} of {}", all.len());
        Ok(())
    }

    fn follow_up(&self, exercise: &Exercise, verdict: &Verdict) -> Result<()> {
        if !verdict.passed {
            return if verdict.log.is_empty() {
                Ok(())
            } else {
                print(format_args!("\nYour calls:\n{}", verdict.log.trim_end()))
            };
        }
        let passed = self.work.progress().unwrap_or_default().passed;
        let later = self.exercises.iter().skip_while(|it| it.id != exercise.id).skip(1).chain(&self.exercises);
        let next = later
            .into_iter()
            .find(|it| !passed.contains(&it.id))
            .map(|it| format!("\nNext: playground exercise start {}", it.id));
        print(format_args!(
            "\n{}\n\nThe model answer: playground exercise solution {}{}",
            exercise.why,
            exercise.id,
            next.unwrap_or_default()
        ))
    }

    fn prove(&self, exercises: Vec<&Exercise>, tells_all: bool) -> Result<()> {
        let (headless, mut failures) = (context()?, 0);
        for exercise in &exercises {
            let proof = match exercise.language {
                Language::Rust => {
                    RustRunner::new(exercise, self.name_of(exercise)).and_then(|runner| prove(exercise, runner))
                }
                Language::Glsl => {
                    prove(exercise, GlslRunner::new(&headless.gl, exercise, self.work.answer_path(exercise)))
                }
            };
            match proof {
                Ok(lines) if tells_all => print(format_args!("{}\n{}: proved", lines.join("\n"), exercise.id))?,
                Ok(_) => print(format_args!("{}: proved", exercise.id))?,
                Err(error) => {
                    failures += 1;
                    report(format_args!("error: {}: {error:#}", exercise.id));
                }
            }
        }
        ensure!(failures == 0 && !exercises.is_empty(), "not proved: {failures} of {}", exercises.len());
        Ok(())
    }
}
