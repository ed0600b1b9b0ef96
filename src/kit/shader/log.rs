//! Reads compile and link logs, which each vendor formats in its own way.

use crate::kit::glsl::Stage;

#[derive(Debug, PartialEq)]
pub struct LogEntry {
    /// Of the text that the driver was given, from 1.
    pub line: Option<usize>,
    pub message: String,
}

impl LogEntry {
    pub fn is_warning(&self) -> bool {
        self.message.trim_start_matches("preprocessor ").starts_with("warning")
    }
}

/// NVIDIA's link log has line numbers, under a heading for each stage. Returns those entries with their stages.
pub fn parse_link_log(log: &str) -> Vec<(Stage, LogEntry)> {
    let headings = [
        ("Vertex info", Stage::Vertex),
        ("Tessellation control info", Stage::TessControl),
        ("Tessellation evaluation info", Stage::TessEvaluation),
        ("Geometry info", Stage::Geometry),
        ("Fragment info", Stage::Fragment),
        ("Compute info", Stage::Compute),
    ];
    let mut stage = None;
    let under_heading = |entry: LogEntry| {
        if entry.message.ends_with(" info") {
            stage = headings.iter().find(|(text, _)| entry.message.eq_ignore_ascii_case(text)).map(|&(_, stage)| stage);
        }
        stage.filter(|_| entry.line.is_some()).zip(Some(entry))
    };
    parse_log(log).into_iter().filter_map(under_heading).collect()
}

pub fn parse_log(log: &str) -> Vec<LogEntry> {
    let lines = log.lines().map(|line| line.trim_matches(|letter: char| letter.is_whitespace() || letter == '\0'));
    let entry = |line: &str| {
        let located = mesa(line).or_else(|| nvidia(line)).or_else(|| amd_or_intel(line));
        located.unwrap_or_else(|| LogEntry { line: None, message: line.to_owned() })
    };
    lines.filter(|line| !line.is_empty()).map(entry).collect()
}

/// `0:46(2): error: ...`
fn mesa(text: &str) -> Option<LogEntry> {
    let (_, rest) = number(text)?;
    let (line, rest) = number(rest.strip_prefix(':')?)?;
    let (_, rest) = number(rest.strip_prefix('(')?)?;
    Some(LogEntry { line: Some(line), message: rest.strip_prefix("):")?.trim().to_owned() })
}

/// `0(6) : error C7532: ...`
fn nvidia(text: &str) -> Option<LogEntry> {
    let rest = text.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let (line, rest) = number(rest.strip_prefix('(')?)?;
    let message = rest.strip_prefix(')')?.trim_start().strip_prefix(':')?;
    Some(LogEntry { line: Some(line), message: message.trim().to_owned() })
}

/// `ERROR: 0:7: 'x' : ...`
fn amd_or_intel(text: &str) -> Option<LogEntry> {
    let (severity, rest) = text.split_once(": ").filter(|(severity, _)| matches!(*severity, "ERROR" | "WARNING"))?;
    let (_, rest) = number(rest)?;
    let (line, rest) = number(rest.strip_prefix(':')?)?;
    let message = rest.strip_prefix(':')?.trim().trim_start_matches("'' :").trim();
    Some(LogEntry { line: Some(line), message: format!("{}: {message}", severity.to_lowercase()) })
}

fn number(text: &str) -> Option<(usize, &str)> {
    let (digits, rest) = text.split_at(text.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(text.len()));
    Some((digits.parse().ok()?, rest))
}
