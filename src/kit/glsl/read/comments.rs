//! Removes comments before the driver sees them: some compilers choke on letters outside ASCII even there.

pub struct UnclosedComment {
    /// From 1.
    pub line: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Inside {
    Code,
    LineComment,
    BlockComment { opened_on: usize },
}

/// The code of each line, as many as `text.lines()` gives.
pub fn code_lines(text: &str) -> Result<Vec<String>, UnclosedComment> {
    let mut inside = Inside::Code;
    let mut lines = Vec::new();
    let mut is_in_directive = false;
    for (index, line) in text.lines().enumerate() {
        let mut code = String::new();
        let mut letters = line.chars().peekable();
        while let Some(letter) = letters.next() {
            match (inside, letter) {
                (Inside::Code, '/') if letters.next_if_eq(&'/').is_some() => inside = Inside::LineComment,
                (Inside::Code, '/') if letters.next_if_eq(&'*').is_some() => {
                    inside = Inside::BlockComment { opened_on: index + 1 };
                    code.push(' ');
                }
                // Text pasted from a web page brings no-break spaces and stray byte-order marks.
                (Inside::Code, _) if letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}') => {
                    code.push(' ')
                }
                (Inside::Code, _) => code.push(letter),
                (Inside::BlockComment { .. }, '*') if letters.next_if_eq(&'/').is_some() => inside = Inside::Code,
                _ => {}
            }
        }
        // GLSL joins a line that ends in a backslash to the next one, in a comment too.
        if inside == Inside::LineComment && !line.ends_with('\\') {
            inside = Inside::Code;
        }
        // A directive goes on past a line end that is inside a comment.
        is_in_directive |= code.trim_start().starts_with('#');
        if is_in_directive && matches!(inside, Inside::BlockComment { .. }) {
            code += " \\";
        }
        is_in_directive &= code.trim_end().ends_with('\\');
        lines.push(code);
    }
    match inside {
        Inside::BlockComment { opened_on } => Err(UnclosedComment { line: opened_on }),
        _ => Ok(lines),
    }
}
