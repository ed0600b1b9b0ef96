//! What follows `map_Kd` and its kin in an MTL file: a file name, which may hold spaces, and options on either side.

use glam::{Affine2, Vec2};

use super::wavefront::split_keyword;

/// Those that change nothing here, and take one word or some numbers.
const PASSED_OVER: [&str; 10] =
    ["-blendu", "-blendv", "-boost", "-cc", "-colorspace", "-imfchan", "-mm", "-t", "-texres", "-type"];

pub(super) struct TextureLine<'a> {
    name: &'a str,
    /// From `-s` and `-o`.
    pub transform: Affine2,
    pub is_clamped: bool,
    /// `-bm`.
    pub strength: f32,
    pub unknown_options: Vec<&'a str>,
}

impl<'a> TextureLine<'a> {
    pub fn parse(text: &'a str) -> Self {
        let mut line = Self {
            name: "",
            transform: Affine2::IDENTITY,
            is_clamped: false,
            strength: 1.0,
            unknown_options: Vec::new(),
        };
        let rest = line.take_options(text);
        let end = rest.match_indices(" -").map(|(at, _)| at).find(|&at| is_option(first_word(&rest[at + 1..])));
        let (name, after) = rest.split_at(end.unwrap_or(rest.len()));
        // Only what follows a whole file name is an option: `my -old map.png` has none.
        line.name = if name.contains('.') { name } else { rest }.trim();
        if name.contains('.') {
            line.take_options(after);
        }
        line
    }

    /// An unknown option may have taken words, so then the name is also tried without its first few.
    pub fn names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let shorter = std::iter::successors(Some(self.name), |name| Some(split_keyword(name).1));
        shorter.take(if self.unknown_options.is_empty() { 1 } else { 4 }).map(|name| name.trim_matches('"'))
    }

    fn take_options(&mut self, mut text: &'a str) -> &'a str {
        while let (option, rest) = split_keyword(text)
            && is_option(option)
        {
            text = rest;
            let mut numbers = Vec::new();
            while let Ok(number) = first_word(text).parse::<f32>() {
                numbers.extend(number.is_finite().then_some(number));
                text = split_keyword(text).1;
            }
            let pair = |default| Vec2::from([0, 1].map(|axis| numbers.get(axis).copied().unwrap_or(default)));
            let mut take_word = || {
                let word;
                (word, text) = split_keyword(text);
                word
            };
            match option {
                "-s" => self.transform.matrix2 = glam::Mat2::from_diagonal(pair(1.0)),
                "-o" => self.transform.translation = pair(0.0),
                "-bm" => self.strength = pair(1.0).x,
                "-clamp" if numbers.is_empty() => self.is_clamped = take_word() == "on",
                _ if !PASSED_OVER.contains(&option) => self.unknown_options.push(option),
                _ if numbers.is_empty() => drop(take_word()),
                _ => {}
            }
        }
        text
    }
}

fn first_word(text: &str) -> &str {
    &text[..text.bytes().take(64).position(|byte| byte.is_ascii_whitespace()).unwrap_or(text.floor_char_boundary(64))]
}

fn is_option(word: &str) -> bool {
    word.strip_prefix('-')
        .is_some_and(|name| !name.is_empty() && name.chars().all(|it| it.is_alphabetic() || it == '_'))
}
