//! Markdown as a flat list of blocks that a panel can draw.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Span {
    pub text: String,
    pub code: bool,
    pub strong: bool,
    pub emphasis: bool,
    pub link: Option<Link>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub target: String,
    pub title: String,
}

pub type Line = Vec<Span>;

#[derive(Debug, PartialEq)]
pub enum Block {
    Heading {
        level: usize,
        text: String,
    },
    /// A list item is an indented paragraph with a marker.
    Paragraph {
        depth: usize,
        marker: Option<String>,
        spans: Line,
    },
    Code(String),
    Diagram {
        target: String,
        caption: String,
    },
    /// The first row is the header.
    Table(Vec<Vec<Line>>),
}

#[derive(Default)]
struct Builder {
    blocks: Vec<Block>,
    spans: Line,
    style: Span,
    /// For each open list, its next number if it is numbered.
    lists: Vec<Option<u64>>,
    marker: Option<String>,
    rows: Vec<Vec<Line>>,
    /// The target and the text so far of the image that is being read.
    image: Option<(String, String)>,
}

pub fn parse(markdown: &str) -> Vec<Block> {
    let mut builder = Builder::default();
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        match event {
            Event::Start(tag) => builder.open(tag),
            Event::End(tag) => builder.close(tag),
            Event::Text(text) => builder.push(&text, false),
            Event::Code(text) => builder.push(&text, true),
            Event::SoftBreak => builder.push(" ", false),
            Event::HardBreak => builder.end_paragraph(),
            _ => {}
        }
    }
    builder.blocks
}

/// As GitHub makes an anchor from a heading.
pub fn slug(heading: &str) -> String {
    let is_dropped = |letter: char| !letter.is_alphanumeric() && !matches!(letter, ' ' | '-' | '_');
    heading.to_lowercase().replace(is_dropped, "").replace(' ', "-")
}

impl Builder {
    fn push(&mut self, text: &str, code: bool) {
        match &mut self.image {
            Some((_, caption)) => caption.push_str(text),
            None => self.spans.push(Span { text: text.to_owned(), code, ..self.style.clone() }),
        }
    }

    fn take_text(&mut self) -> String {
        self.spans.drain(..).map(|span| span.text).collect()
    }

    fn end_paragraph(&mut self) {
        let spans = std::mem::take(&mut self.spans);
        if spans.iter().any(|span| !span.text.trim().is_empty()) {
            self.blocks.push(Block::Paragraph { depth: self.lists.len(), marker: self.marker.take(), spans });
        }
    }

    fn open(&mut self, tag: Tag) {
        match tag {
            Tag::List(first) => {
                self.end_paragraph();
                self.lists.push(first);
            }
            Tag::Item => {
                let number =
                    self.lists.last_mut().and_then(Option::as_mut).map(|next| std::mem::replace(next, *next + 1));
                self.marker = Some(number.map_or("•".to_owned(), |number| format!("{number}.")));
            }
            Tag::CodeBlock(_) | Tag::Table(_) | Tag::Heading { .. } => self.end_paragraph(),
            Tag::TableHead | Tag::TableRow => self.rows.push(Vec::new()),
            Tag::Strong => self.style.strong = true,
            Tag::Emphasis => self.style.emphasis = true,
            Tag::Link { dest_url, title, .. } => {
                self.style.link = Some(Link { target: dest_url.to_string(), title: title.to_string() })
            }
            Tag::Image { dest_url, .. } => self.image = Some((dest_url.to_string(), String::new())),
            _ => {}
        }
    }

    fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Paragraph | TagEnd::Item => self.end_paragraph(),
            TagEnd::Heading(level) => {
                let text = self.take_text();
                self.blocks.push(Block::Heading { level: level as usize, text });
            }
            TagEnd::CodeBlock => {
                let code = self.take_text().trim_end().to_owned();
                self.blocks.push(Block::Code(code));
            }
            TagEnd::List(_) => drop(self.lists.pop()),
            TagEnd::TableCell => {
                self.rows.last_mut().into_iter().for_each(|row| row.push(std::mem::take(&mut self.spans)))
            }
            TagEnd::Table => self.blocks.push(Block::Table(std::mem::take(&mut self.rows))),
            TagEnd::Strong => self.style.strong = false,
            TagEnd::Emphasis => self.style.emphasis = false,
            TagEnd::Link => self.style.link = None,
            TagEnd::Image => {
                // The live picture stands beside the notes, so theirs is left out.
                let diagram =
                    self.image.take().filter(|(target, _)| target.contains("diagrams/") && self.rows.is_empty());
                if let Some((target, caption)) = diagram {
                    self.end_paragraph();
                    self.blocks.push(Block::Diagram { target, caption });
                }
            }
            _ => {}
        }
    }
}
