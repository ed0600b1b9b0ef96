//! Two texts, line by line.

use std::time::Duration;

use similar::{ChangeTag, TextDiff};

const CONTEXT_LINES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    Same,
    Removed,
    Added,
    /// Stands for lines that are the same and left out.
    Gap,
}

#[derive(Debug, PartialEq)]
pub struct DiffLine {
    pub sign: Sign,
    pub text: String,
}

/// Empty if they are the same.
pub fn diff(old: &str, new: &str) -> Vec<DiffLine> {
    let [old, new] = [old, new].map(|text| text.trim_end().to_owned() + "\n");
    let diff = TextDiff::configure().timeout(Duration::from_millis(200)).diff_lines(&old, &new);
    let mut lines = Vec::new();
    for group in diff.grouped_ops(CONTEXT_LINES) {
        lines.extend((!lines.is_empty()).then(|| DiffLine { sign: Sign::Gap, text: String::new() }));
        lines.extend(group.iter().flat_map(|operation| diff.iter_changes(operation)).map(|change| {
            let sign = match change.tag() {
                ChangeTag::Equal => Sign::Same,
                ChangeTag::Delete => Sign::Removed,
                ChangeTag::Insert => Sign::Added,
            };
            DiffLine { sign, text: change.value().trim_end().to_owned() }
        }));
    }
    lines
}
