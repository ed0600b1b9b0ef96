//! Finds the demos that a command line names.

use std::fmt;

use anyhow::Result;

use crate::kit::{Catalogue, Lesson};

/// A mistake on the command line, as opposed to a failure: exit status 2.
#[derive(Debug)]
pub struct UsageError(pub String);

impl fmt::Display for UsageError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for UsageError {}

/// `NN` is a chapter's demos and `NN/DEMO` is one of them. The result is never empty.
pub fn find_lessons(catalogue: Catalogue, selector: &str) -> Result<Vec<Lesson>> {
    let (chapter, demo) = selector.split_once('/').unwrap_or((selector, ""));
    let number = chapter.trim_start_matches("chapter").parse::<u8>().ok();
    let mut lessons: Vec<Lesson> = catalogue.lessons().filter(|lesson| Some(lesson.chapter.number) == number).collect();
    if lessons.is_empty() {
        return Err(unknown(selector, catalogue.lessons()));
    }
    if !demo.is_empty() {
        let Some(&lesson) = lessons.iter().find(|lesson| lesson.info().name == demo.replace('_', "-")) else {
            return Err(unknown(selector, lessons.into_iter()));
        };
        lessons = vec![lesson];
    }
    Ok(lessons)
}

pub fn find_lesson(catalogue: Catalogue, id: &str) -> Result<Lesson> {
    let lessons = find_lessons(catalogue, id)?;
    let names_a_demo = id.split_once('/').is_some_and(|(_, demo)| !demo.is_empty());
    if names_a_demo { Ok(lessons[0]) } else { Err(unknown(id, lessons.into_iter())) }
}

fn unknown(selector: &str, valid: impl Iterator<Item = Lesson>) -> anyhow::Error {
    let ids: Vec<String> = valid.map(|lesson| lesson.id()).collect();
    UsageError(format!("there is no demo `{selector}`. Choose from:\n  {}", ids.join("\n  "))).into()
}
