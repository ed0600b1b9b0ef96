//! An exercise is a folder, `chapters/chapterNN/exercises/NAME`, with `exercise.md`, a starter and a solution.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use serde::Serialize;

use super::check::Check;
pub use super::check::Kind;
use crate::host::lookup::{UsageError, find_lesson};
use crate::kit::{Catalogue, Files, Lesson, Origin, embedded_files};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    Glsl,
    Rust,
}

#[derive(Clone)]
pub struct Exercise {
    /// As in `09/outline`.
    pub id: String,
    pub title: String,
    pub language: Language,
    pub extension: String,
    pub demo: Lesson,
    pub runs_on: Lesson,
    /// These three are Markdown.
    pub task: String,
    pub hints: Vec<String>,
    pub why: String,
    pub check: Check,
    pub starter: String,
    pub solution: String,
    /// The Rust that calls a Rust answer and looks at what it did.
    pub harness: String,
    pub right: Vec<KnownAnswer>,
    pub wrong: Vec<KnownAnswer>,
}

#[derive(Clone)]
pub struct KnownAnswer {
    /// Of a wrong one, the mistake as a verdict names it.
    pub name: String,
    pub text: String,
}

/// In the order of the course. One that cannot be read gives a notice.
pub fn load_exercises(catalogue: Catalogue, files: &Files) -> Vec<Exercise> {
    let read = |folder: String| {
        let loaded = Exercise::load(catalogue, &files.quiet(), &folder);
        loaded.inspect_err(|error| files.notify(format!("{folder}/exercise.md: {error:#}"))).ok()
    };
    let mut exercises: Vec<Exercise> = folders(catalogue, files).into_iter().filter_map(read).collect();
    exercises.sort_by_cached_key(|it| (catalogue.lessons().position(|lesson| lesson == it.demo), it.check.order));
    exercises
}

/// The built-in ones, and any that the course folder adds.
fn folders(catalogue: Catalogue, files: &Files) -> BTreeSet<String> {
    let mut found: BTreeSet<String> =
        embedded_files().iter().filter_map(|file| Some(file.path.strip_suffix("/exercise.md")?.to_owned())).collect();
    for parent in catalogue.chapters.iter().map(|chapter| format!("chapters/chapter{:02}/exercises", chapter.number)) {
        let entries = files.root().and_then(|root| root.join(&parent).read_dir().ok()).into_iter().flatten().flatten();
        let folders = entries.filter(|entry| entry.path().join("exercise.md").exists());
        found.extend(folders.map(|entry| format!("{parent}/{}", entry.file_name().display())));
    }
    found
}

pub fn find_exercise<'a>(exercises: &'a [Exercise], id: &str) -> Result<&'a Exercise> {
    let (chapter, name) = id.split_once('/').unwrap_or((id, ""));
    let chapter = format!("{:0>2}/", chapter.trim_start_matches("chapter"));
    exercises.iter().find(|it| it.id == format!("{chapter}{name}")).ok_or_else(|| {
        let has_chapter = exercises.iter().any(|it| it.id.starts_with(&chapter));
        let ids: Vec<&str> =
            exercises.iter().map(|it| it.id.as_str()).filter(|id| !has_chapter || id.starts_with(&chapter)).collect();
        UsageError(format!("there is no exercise `{id}`. Choose from:\n  {}", ids.join("\n  "))).into()
    })
}

impl Exercise {
    fn load(catalogue: Catalogue, files: &Files, folder: &str) -> Result<Self> {
        let read = |name: &str| files.read_text(&Origin::Course(format!("{folder}/{name}")));
        let text = read("exercise.md")?;
        let (head, sections) = sections(&text);
        let (title, task) = head
            .trim()
            .strip_prefix("# ")
            .and_then(|it| it.split_once('\n'))
            .context("it must start with `# Title` and the task")?;
        let all = |wanted: &'static str| {
            sections.iter().filter_map(move |(heading, body)| Some((heading.strip_prefix(wanted)?, body.trim())))
        };
        let one = |wanted| all(wanted).next().map(|(_, body)| body).with_context(|| format!("it has no `## {wanted}`"));

        let check: Check = serde_json::from_str(&fenced(one("Check")?).join("\n")).context("in `## Check`")?;
        let extension =
            check.replaces.as_ref().map_or("rs", |file| file.rsplit('.').next().unwrap_or_default()).to_owned();
        let language = if check.replaces.is_some() { Language::Glsl } else { Language::Rust };
        let solution = read(&format!("solution.{extension}"))?;
        let known = |kind| {
            let patch = |(name, body): (&str, &str)| {
                let text = patched(&solution, &fenced(body)).with_context(|| format!("in `## {kind}{name}`"))?;
                Ok(KnownAnswer { name: name.trim().to_owned(), text })
            };
            all(kind).map(patch).collect::<Result<Vec<_>>>()
        };
        let demo = find_lesson(catalogue, &check.demo)?;
        ensure!(
            folder.starts_with(&format!("chapters/chapter{:02}/", demo.chapter.number)),
            "its demo is in another chapter"
        );
        Ok(Self {
            id: format!("{:02}/{}", demo.chapter.number, folder.rsplit('/').next().unwrap_or_default()),
            title: title.trim().to_owned(),
            language,
            demo,
            runs_on: check.runs_on.as_ref().map_or(Ok(demo), |id| find_lesson(catalogue, id))?,
            task: task.trim().to_owned(),
            hints: all("Hint").map(|(_, body)| body.to_owned()).collect(),
            why: one("Why it works")?.to_owned(),
            starter: read(&format!("starter.{extension}"))?,
            harness: if language == Language::Rust { read("harness.rs")? } else { String::new() },
            right: known("Right:")?,
            wrong: known("Wrong:")?,
            solution,
            extension,
            check,
        })
    }
}

/// What stands above the first `## `, and each heading with what is under it.
fn sections(text: &str) -> (&str, Vec<(&str, &str)>) {
    let mut parts = text.split("\n## ");
    (parts.next().unwrap_or_default(), parts.map(|part| part.split_once('\n').unwrap_or((part, ""))).collect())
}

fn fenced(body: &str) -> Vec<&str> {
    let is_fence = |line: &&str| line.starts_with("```");
    body.lines().skip_while(|line| !is_fence(line)).skip(1).take_while(|line| !is_fence(line)).collect()
}

/// Each run of `-` lines is text that the solution has once, and the `+` lines after it take its place.
fn patched(solution: &str, mut lines: &[&str]) -> Result<String> {
    let mut text = solution.to_owned();
    ensure!(!lines.is_empty(), "there is no fenced diff");
    while let Some(first) = lines.first() {
        let mut take = |sign: char| {
            let (run, rest) = lines.split_at(lines.iter().take_while(|line| line.starts_with(sign)).count());
            lines = rest;
            run.iter().map(|line| &line[1..]).collect::<Vec<_>>().join("\n").trim().to_owned()
        };
        let (old, new) = (take('-'), take('+'));
        match text.matches(&old).count() {
            _ if first.trim().is_empty() => lines = &lines[1..],
            _ if old.is_empty() => bail!("`{first}` follows no `-` line"),
            1 => text = text.replace(&old, &new),
            count => bail!("the solution has `{old}` {count} times, and not once"),
        }
    }
    Ok(text)
}
