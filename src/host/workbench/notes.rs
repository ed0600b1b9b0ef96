//! A demo's part of its chapter's README, and where its links lead.

use super::action::Action;
use super::markdown::{Block, parse};
use crate::kit::{Catalogue, Files, Lesson, Origin};

#[derive(Default, PartialEq)]
pub struct Notes {
    pub text: String,
    /// What stands above the first demo.
    pub introduction: Vec<Block>,
    /// `None` if the demo's heading is not there.
    pub section: Option<Vec<Block>>,
}

impl Notes {
    pub fn load(files: &Files, lesson: Lesson) -> Self {
        let read = |files: &Files| {
            let text = files.read_text(&Origin::Course(lesson.notes_path()));
            Self::from_text(text.unwrap_or_else(|error| format!("{error:#}")), &lesson.heading())
        };
        let mut notes = read(files);
        // Notes that were edited before this demo came.
        if notes.section.is_none() {
            let built_in = read(&Files::originals());
            notes.text += &built_in.text;
            notes.section = built_in.section;
        }
        notes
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

/// A link to a demo's notes opens the demo, and one to a file shows its source.
pub fn follow_link(catalogue: Catalogue, from: Lesson, link: &str) -> Option<Action> {
    if link.contains("://") {
        return None;
    }
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let origin = Origin::Course(from.notes_path()).sibling(if file.is_empty() { "README.md" } else { file });
    let mut lessons = catalogue.lessons().filter(|lesson| Origin::Course(lesson.notes_path()) == origin).peekable();
    match lessons.peek().copied() {
        Some(first) => Some(Action::Open(lessons.find(|it| slug(&it.heading()) == anchor).unwrap_or(first))),
        None => Some(Action::ShowSource { origin, line: None }),
    }
}

/// As GitHub makes an anchor from a heading.
fn slug(heading: &str) -> String {
    let is_dropped = |letter: char| !letter.is_alphanumeric() && !matches!(letter, ' ' | '-' | '_');
    heading.to_lowercase().replace(is_dropped, "").replace(' ', "-")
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
