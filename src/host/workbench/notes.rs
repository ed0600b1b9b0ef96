//! A demo's part of its chapter's README, and where its links lead.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::action::Action;
use super::markdown::{Block, Link, parse, slug};
use crate::kit::{Catalogue, Files, Lesson, Origin};

/// The target of a link whose title lists assignments.
pub const TRY_THIS: &str = "#try-this";

/// The contents of the diagrams that could be read, by their targets.
pub type DiagramFiles = BTreeMap<String, Rc<[u8]>>;

#[derive(Default, PartialEq)]
pub struct Notes {
    pub text: String,
    /// What stands above the first demo.
    pub introduction: Vec<Block>,
    /// `None` if the demo's heading is not there.
    pub section: Option<Vec<Block>>,
    pub diagrams: DiagramFiles,
}

/// A whole Markdown file, which stands in the notes' place.
#[derive(PartialEq)]
pub struct Page {
    pub origin: Origin,
    pub anchor: String,
    pub text: String,
    pub blocks: Vec<Block>,
    pub diagrams: DiagramFiles,
}

impl Page {
    pub fn load(files: &Files, origin: Origin, anchor: String) -> Self {
        let text = files.read_text(&origin).unwrap_or_else(|error| format!("{error:#}"));
        let blocks = parse(&text);
        Self { diagrams: read_diagrams(files, &origin, blocks.iter()), origin, anchor, text, blocks }
    }
}

fn read_diagrams<'a>(files: &Files, from: &Origin, blocks: impl Iterator<Item = &'a Block>) -> DiagramFiles {
    let read = |block: &Block| {
        let Block::Diagram { target, .. } = block else { return None };
        Some((target.clone(), files.read_bytes(&from.sibling(target).short_name()).ok()?.into()))
    };
    blocks.filter_map(read).collect()
}

fn read_notes(files: &Files, lesson: Lesson) -> String {
    files.read_text(&Origin::Course(lesson.notes_path())).unwrap_or_else(|error| format!("{error:#}"))
}

impl Notes {
    pub fn load(files: &Files, lesson: Lesson) -> Self {
        let mut notes = Self::from_text(read_notes(files, lesson), &lesson.heading());
        // Notes that were edited before this demo came.
        if notes.section.is_none() {
            let built_in = Self::from_text(read_notes(&Files::originals(), lesson), &lesson.heading());
            notes.text += &built_in.text;
            notes.section = built_in.section;
        }
        notes.diagrams = notes.read_diagrams(files, lesson);
        notes
    }

    /// Returns whether they differ. Most saves are of a shader, whose picture should not wait for Markdown.
    pub fn reload(&mut self, files: &Files, lesson: Lesson) -> bool {
        if read_notes(files, lesson) == self.text && self.read_diagrams(files, lesson) == self.diagrams {
            return false;
        }
        let before = std::mem::replace(self, Self::load(files, lesson));
        before != *self
    }

    fn read_diagrams(&self, files: &Files, lesson: Lesson) -> DiagramFiles {
        let blocks = self.introduction.iter().chain(self.section.iter().flatten());
        read_diagrams(files, &Origin::Course(lesson.notes_path()), blocks)
    }

    fn from_text(text: String, heading: &str) -> Self {
        let mut notes = Self { text, ..Self::default() };
        let mut current = Some(&mut notes.introduction);
        for block in parse(&notes.text) {
            match block {
                Block::Heading { level: 1, .. } => {}
                Block::Heading { level: 2, text } if text == heading => {
                    current = Some(notes.section.insert(Vec::new()))
                }
                Block::Heading { level: 2, .. } => current = None,
                block => current.iter_mut().zip([block]).for_each(|(blocks, block)| blocks.push(block)),
            }
        }
        notes
    }
}

/// A link to a demo's notes opens the demo, one to other Markdown shows that page, and any other shows the source.
pub fn follow_link(catalogue: Catalogue, from: &Origin, link: &Link) -> Option<Action> {
    if link.target == TRY_THIS && !link.title.is_empty() {
        return Some(Action::TryThis(link.title.clone()));
    }
    let (origin, anchor) = resolve(from, link)?;
    Some(match linked_lesson(catalogue, from, link) {
        Some(lesson) => Action::Open(lesson),
        None if origin.short_name().ends_with(".md") => Action::ShowPage { origin, anchor: anchor.to_owned() },
        None => Action::ShowSource { origin, line: None },
    })
}

/// The demo whose section the link leads to, or else the first of that chapter.
pub fn linked_lesson(catalogue: Catalogue, from: &Origin, link: &Link) -> Option<Lesson> {
    let (origin, anchor) = resolve(from, link)?;
    let mut lessons = catalogue.lessons().filter(|lesson| Origin::Course(lesson.notes_path()) == origin).peekable();
    let first = lessons.peek().copied();
    lessons.find(|it| slug(&it.heading()) == anchor).or(first)
}

/// The file and the anchor, unless the link leads to the web.
fn resolve<'a>(from: &Origin, Link { target, .. }: &'a Link) -> Option<(Origin, &'a str)> {
    let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
    (!target.contains("://")).then(|| (if file.is_empty() { from.clone() } else { from.sibling(file) }, anchor))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::host::workbench::markdown::Span;

    #[test]
    fn a_section_runs_from_its_heading_to_the_next() {
        let text = "# T\n\nIntro\n\n## A\n\nother\n\n## B\n\n![x](x.jpg)\n\n1. `one`\n\n```\n## code\n```\n\n| h |\n|-|\n| c |\n\n## C\nno";
        let notes = Notes::from_text(text.to_owned(), "B");
        let span = |text: &str, code| vec![Span { text: text.into(), code, ..Span::default() }];
        assert_eq!(notes.introduction, [Block::Paragraph { depth: 0, marker: None, spans: span("Intro", false) }]);
        let expected = [
            Block::Paragraph { depth: 1, marker: Some("1.".into()), spans: span("one", true) },
            Block::Code("## code".into()),
            Block::Table(vec![vec![span("h", false)], vec![span("c", false)]]),
        ];
        assert_eq!(notes.section.unwrap(), expected);
        assert!(Notes::from_text(text.to_owned(), "D").section.is_none());
    }
}
