//! A stage with its includes expanded, and the file and line behind each of its lines.

use super::diagnostic::{Diagnostic, SourceLine};
use crate::kit::Origin;
use crate::kit::foreign::{Canvas, Dialect, Translation};
use crate::kit::glsl::{Stage, join_macro_calls};

/// One stage as the driver gets it.
#[derive(Clone, Debug, PartialEq)]
pub struct Expanded {
    pub stage: Stage,
    pub text: String,
    /// The stage's own file comes first.
    pub sources: Vec<Source>,
    /// Set if the learner brought it to a sandbox.
    pub foreign: Option<Foreign>,
    pub(super) places: Vec<Place>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Foreign {
    pub dialect: Dialect,
    pub canvas: Canvas,
    /// What it wanted from a vertex shader that it came without.
    pub guessed_inputs: Vec<String>,
    pub discards: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub origin: Origin,
    pub path: String,
    /// Even an empty file has one, which what is added to it is blamed on.
    pub lines: Vec<String>,
    pub is_edited: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// An index of `Expanded::sources`.
    pub source: usize,
    /// From 1.
    pub line: usize,
}

impl Expanded {
    /// Text that is part of the program, with no file behind it.
    pub(super) fn built_in(stage: Stage, name: &str, text: &str) -> Self {
        let source = Source {
            origin: Origin::Course(name.to_owned()),
            path: name.to_owned(),
            lines: Vec::new(),
            is_edited: false,
        };
        Self { stage, text: text.to_owned(), sources: vec![source], foreign: None, places: Vec::new() }
    }

    /// `line` counts the expanded text from 1. Drivers blame the line after the last for an early end.
    pub fn diagnostic(&self, line: Option<usize>, message: String) -> Diagnostic {
        self.diagnostic_at(line.and_then(|line| self.place(line)), message)
    }

    pub fn place(&self, line: usize) -> Option<Place> {
        self.places.get(line.checked_sub(1)?).or(self.places.last()).copied()
    }

    pub fn is_edited(&self) -> bool {
        self.sources.iter().any(|source| source.is_edited)
    }

    /// Whether the line comes from an edited file.
    pub fn is_edited_at(&self, line: usize) -> bool {
        self.place(line).is_some_and(|place| self.sources[place.source].is_edited)
    }

    pub(super) fn diagnostic_at(&self, place: Option<Place>, message: String) -> Diagnostic {
        let source = &self.sources[place.map_or(0, |place| place.source)];
        let line = place.map(|place| SourceLine { number: place.line, text: self.original(place).to_owned() });
        Diagnostic { origin: source.origin.clone(), path: source.path.clone(), line, message }
    }

    fn original(&self, place: Place) -> &str {
        self.sources[place.source].lines.get(place.line - 1).map_or("", String::as_str)
    }

    /// Each line's code, beside the line as it was written.
    pub fn lines(&self) -> impl Iterator<Item = (&str, &str)> {
        self.text.lines().zip(self.places.iter().map(|&place| self.original(place)))
    }

    /// A line that the translation adds is blamed on the first one, or on the function that it calls.
    pub(super) fn translated(mut self, translation: Translation, canvas: Canvas) -> Self {
        let Translation { dialect, head, body, tail, guessed_inputs, discards } = translation;
        self.foreign = Some(Foreign { dialect, canvas, guessed_inputs, discards });
        let Some(body) = body else { return self.with_macro_calls_joined() };
        let top = self.places[0];
        let tail = tail.map(|(code, line)| (code, line.and_then(|line| self.place(line)).unwrap_or(top)));
        let lines = head.into_iter().map(|code| (code, top)).chain(body.into_iter().zip(self.places)).chain(tail);
        let (lines, places): (Vec<String>, _) = lines.unzip();
        Self { text: lines.join("\n") + "\n", places, ..self }
    }

    pub(super) fn with_macro_calls_joined(self) -> Self {
        Self { text: join_macro_calls(&self.text).unwrap_or(self.text), ..self }
    }
}
