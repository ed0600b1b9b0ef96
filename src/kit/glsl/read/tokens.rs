//! Splits a line into names, numbers and symbols.

use std::rc::Rc;

/// Why a shader could not be read. The driver may build it all the same.
#[derive(Clone, Debug, PartialEq)]
pub struct Unreadable {
    pub line: usize,
    pub reason: String,
}

pub fn unreadable<T>(line: usize, reason: impl Into<String>) -> Result<T, Unreadable> {
    Err(Unreadable { line, reason: reason.into() })
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub text: Rc<str>,
    /// What a macro's body gives lies on the line of the call.
    pub line: usize,
    pub follows_space: bool,
}

/// The longer ones first.
const SYMBOLS: [&str; 22] = [
    "<<=", ">>=", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "^^", "+=", "-=", "*=", "/=", "%=", "&=",
    "|=", "^=", "##",
];

impl Token {
    pub fn is_name(&self) -> bool {
        self.text.starts_with(|letter: char| letter.is_ascii_alphabetic() || letter == '_')
    }

    pub fn is(&self, text: &str) -> bool {
        &*self.text == text
    }
}

pub fn split_line(mut code: &str, line: usize) -> Vec<Token> {
    let mut tokens = Vec::new();
    loop {
        let rest = code.trim_start();
        let Some(first) = rest.chars().next() else { return tokens };
        let is_number = rest.strip_prefix('.').unwrap_or(rest).starts_with(|letter: char| letter.is_ascii_digit());
        let length = match first {
            _ if is_number => number_length(rest),
            _ if is_in_name(first) => rest.find(|letter| !is_in_name(letter)).unwrap_or(rest.len()),
            _ => SYMBOLS.iter().find(|symbol| rest.starts_with(**symbol)).map_or(first.len_utf8(), |it| it.len()),
        };
        tokens.push(Token { text: rest[..length].into(), line, follows_space: rest.len() < code.len() });
        code = &rest[length..];
    }
}

pub fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

/// The names and numbers of any text, which need not be valid GLSL.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter| !is_in_name(letter))
}

fn number_length(text: &str) -> usize {
    let is_hex = text.starts_with("0x") || text.starts_with("0X");
    let goes_on = |&(at, letter): &(usize, char)| match letter {
        '.' => !text[..at].contains(|it: char| it == '.' || it.is_ascii_alphabetic()),
        '+' | '-' => !is_hex && text[..at].ends_with(['e', 'E']),
        _ => is_in_name(letter),
    };
    text.char_indices().find(|next| !goes_on(next)).map_or(text.len(), |(at, _)| at)
}

/// As a person would write them.
pub fn spell(tokens: &[Token]) -> String {
    let spaced = tokens.iter().flat_map(|token| [if token.follows_space { " " } else { "" }, &token.text]);
    spaced.skip(1).collect()
}
