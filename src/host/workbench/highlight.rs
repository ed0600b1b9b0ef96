//! Colours Rust and GLSL, a line at a time.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Plain,
    Keyword,
    Type,
    Literal,
    Comment,
    /// A GL call, constant or built-in variable: what the lesson is about.
    Gl,
}

const KEYWORDS: &str = "as break buffer case coherent const continue crate default discard do else enum false flat fn for \
    if impl in inout layout let loop match mod move mut noperspective out pub readonly restrict return self shared smooth \
    struct super switch true type uniform unsafe use where while writeonly";
const TYPES: &str = "bool f32 f64 float i32 int u32 u8 uint usize void";
const TYPE_FAMILIES: [&str; 11] =
    ["vec", "ivec", "uvec", "bvec", "mat", "sampler", "usampler", "isampler", "image", "uimage", "iimage"];

pub struct Run {
    pub bytes: Range<usize>,
    pub token: Token,
}

/// The runs of each line, which together cover it.
pub fn highlight(text: &str) -> Vec<Vec<Run>> {
    let mut in_comment = false;
    let line_runs = |line: &str| {
        let mut runs: Vec<Run> = Vec::new();
        let mut start = 0;
        while start < line.len() {
            let (length, token) = next_token(&line[..start], &line[start..], &mut in_comment);
            match runs.last_mut() {
                Some(last) if last.token == token => last.bytes.end += length,
                _ => runs.push(Run { bytes: start..start + length, token }),
            }
            start += length;
        }
        runs
    };
    text.lines().map(line_runs).collect()
}

fn next_token(before: &str, rest: &str, in_comment: &mut bool) -> (usize, Token) {
    let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let word_from = |skip: usize| skip + rest[skip..].find(|letter| !is_in_word(letter)).unwrap_or(rest.len() - skip);
    let first = rest.chars().next().unwrap_or(' ');
    if *in_comment || rest.starts_with("/*") {
        let end = rest.find("*/");
        *in_comment = end.is_none();
        return (end.map_or(rest.len(), |end| end + 2), Token::Comment);
    }
    match first {
        '/' if rest.starts_with("//") => (rest.len(), Token::Comment),
        '"' => (rest[1..].find('"').map_or(rest.len(), |end| end + 2), Token::Literal),
        '#' => (word_from(1), Token::Keyword),
        '0'..='9' => (word_from(0), Token::Literal),
        '.' if before.ends_with(|letter: char| letter.is_ascii_digit()) && !rest.starts_with("..") => {
            (1, Token::Literal)
        }
        _ if is_in_word(first) => (word_from(0), classify(before, &rest[..word_from(0)])),
        _ => (first.len_utf8(), Token::Plain),
    }
}

fn classify(before: &str, word: &str) -> Token {
    let is_in = |list: &str| list.split(' ').any(|entry| entry == word);
    let is_sized =
        |family: &&str| word.strip_prefix(*family).is_some_and(|rest| rest.starts_with(['1', '2', '3', '4', 'C']));
    match () {
        _ if word.starts_with("gl_") || before.ends_with("gl.") || before.ends_with("glow::") => Token::Gl,
        _ if is_in(KEYWORDS) => Token::Keyword,
        _ if is_in(TYPES) || TYPE_FAMILIES.iter().any(is_sized) => Token::Type,
        _ if word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase) => Token::Type,
        _ => Token::Plain,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tokens_are_told_apart_and_comments_span_lines() {
        let text = "in vec3 n; /* 한\n글 */ gl.clear(1.5); // \"x";
        let lines = text.lines().zip(highlight(text));
        let runs = lines.flat_map(|(line, runs)| runs.into_iter().map(move |run| (&line[run.bytes], run.token)));
        let coloured: Vec<_> = runs.filter(|(_, token)| *token != Token::Plain).collect();
        use Token::*;
        let expected =
            [("in", Keyword), ("vec3", Type), ("/* 한", Comment), ("글 */", Comment), ("clear", Gl), ("1.5", Literal)];
        assert_eq!(coloured, [&expected[..], &[("// \"x", Comment)]].concat());
    }
}
