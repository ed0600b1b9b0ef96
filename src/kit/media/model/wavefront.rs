//! The syntax that OBJ and MTL files share.

/// A line's first word and the rest of it.
#[inline]
pub(super) fn split_keyword(line: &str) -> (&str, &str) {
    let line = line.trim_ascii();
    let (keyword, rest) = line.split_at(line.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(line.len()));
    (keyword, rest.trim_ascii_start())
}

/// The words before a comment.
#[inline]
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_ascii_whitespace().take_while(|word| word.as_bytes()[0] != b'#')
}
