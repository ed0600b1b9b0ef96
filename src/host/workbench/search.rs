//! Finds demos by the words of their notes, and by the names that other study notes have for their subjects.

use super::markdown::{Block, Span, parse};
use super::notes::{Notes, linked_lesson};
use crate::kit::{Catalogue, Files, Lesson, Origin};

pub const OTHER_NOTES: &str = "chapters/other-notes.md";
const MAX_QUERY_LETTERS: usize = 200;
/// Words on each side of the one that was found.
const CONTEXT_WORDS: usize = 12;

// What a word counts for, by where it stands.
const IN_TITLE: usize = 1000;
const IN_OTHER_NOTES: usize = 20;
const IN_NOTES: usize = 1;

pub struct Search {
    pub query: String,
    /// The best first.
    pub hits: Vec<Hit>,
    entries: Vec<Entry>,
}

pub struct Hit {
    pub lesson: Lesson,
    pub excerpt: String,
}

struct Entry {
    lesson: Lesson,
    passages: Vec<Passage>,
}

struct Passage {
    text: String,
    lower_case: String,
    weight: usize,
}

impl Passage {
    fn new(text: String, weight: usize) -> Self {
        Self { lower_case: text.to_lowercase(), text, weight }
    }

    fn around(&self, word: &str) -> String {
        let words: Vec<&str> = self.text.split_whitespace().collect();
        let found = words.iter().position(|it| it.to_lowercase().contains(word)).unwrap_or(0);
        let start = found.saturating_sub(CONTEXT_WORDS / 3);
        let shown = words[start..words.len().min(found + CONTEXT_WORDS)].join(" ");
        if start > 0 { format!("… {shown}") } else { shown }
    }
}

impl Search {
    pub fn new(catalogue: Catalogue, files: &Files) -> Self {
        let (files, page) = (files.quiet(), Origin::Course(OTHER_NOTES.into()));
        let other_notes = parse(&files.read_text(&page).unwrap_or_default());
        let rows = other_notes.iter().flat_map(|block| if let Block::Table(rows) = block { &rows[..] } else { &[] });
        let mut entries: Vec<Entry> = catalogue.lessons().map(|lesson| Entry::new(&files, lesson)).collect();
        for row in rows {
            let links = row.iter().flatten().filter_map(|span| span.link.as_ref());
            let linked: Vec<Lesson> = links.filter_map(|link| linked_lesson(catalogue, &page, link)).collect();
            for entry in entries.iter_mut().filter(|entry| linked.contains(&entry.lesson)) {
                entry.passages.push(Passage::new(row_text(row), IN_OTHER_NOTES));
            }
        }
        Self { query: String::new(), hits: Vec::new(), entries }
    }

    /// A demo must have every word, in any letter case, whole or as a part of a longer one.
    pub fn ask(&mut self, query: &str) {
        self.query = query.chars().take(MAX_QUERY_LETTERS).collect();
        let query = self.query.to_lowercase();
        let words: Vec<&str> = query.split_whitespace().collect();
        let mut scored: Vec<_> = self.entries.iter().filter_map(|entry| entry.score(&words)).collect();
        scored.sort_by_key(|(score, _)| std::cmp::Reverse(*score));
        self.hits = scored.into_iter().map(|(_, hit)| hit).collect();
    }
}

impl Entry {
    fn new(files: &Files, lesson: Lesson) -> Self {
        let notes = Notes::load(files, lesson);
        let introduction = notes.introduction.iter().filter(|_| lesson.chapter.lessons().next() == Some(lesson));
        let texts = introduction.chain(notes.section.iter().flatten()).flat_map(texts_of);
        let title = Passage::new(format!("{} {}", lesson.id(), lesson.heading()), IN_TITLE);
        Self { lesson, passages: texts.map(|text| Passage::new(text, IN_NOTES)).chain([title]).collect() }
    }

    fn score(&self, words: &[&str]) -> Option<(usize, Hit)> {
        let found_in = |passage: &Passage| words.iter().filter(|word| passage.lower_case.contains(**word)).count();
        if !words.iter().all(|word| self.passages.iter().any(|passage| passage.lower_case.contains(word))) {
            return None;
        }
        // Words that stand together count for much more than scattered ones.
        let worth = |passage: &Passage| passage.weight * found_in(passage).pow(3);
        let prose = self.passages.iter().rev().filter(|it| it.weight != IN_TITLE);
        let best = prose.max_by_key(|it| (found_in(it), it.weight));
        let first = words.iter().find(|word| best.is_some_and(|it| it.lower_case.contains(**word)));
        let excerpt = best.map(|it| it.around(first.unwrap_or(&""))).unwrap_or_default();
        (!words.is_empty()).then(|| (self.passages.iter().map(worth).sum(), Hit { lesson: self.lesson, excerpt }))
    }
}

fn texts_of(block: &Block) -> Vec<String> {
    match block {
        Block::Heading { text, .. } | Block::Code(text) | Block::Diagram { caption: text, .. } => vec![text.clone()],
        Block::Paragraph { spans, .. } => vec![line_text(spans)],
        Block::Table(rows) => rows.iter().map(|row| row_text(row)).collect(),
    }
}

fn line_text(spans: &[Span]) -> String {
    spans.iter().map(|span| span.text.as_str()).collect()
}

fn row_text(row: &[Vec<Span>]) -> String {
    row.iter().map(|cell| line_text(cell)).collect::<Vec<_>>().join(" · ")
}
