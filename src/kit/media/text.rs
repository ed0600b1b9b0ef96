//! Text in whatever encoding an editor saved it.

use std::borrow::Cow;

use anyhow::{Result, ensure};
use encoding_rs::{EUC_KR, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8, UTF-16, CP949 or Windows-1252, drops a byte-order mark, and ends every line with LF.
pub fn decode_text(bytes: &[u8]) -> String {
    borrow_text(bytes).into_owned()
}

/// `decode_text` without the copy where the file is already clean, which matters for a large model.
pub(super) fn borrow_text(bytes: &[u8]) -> Cow<'_, str> {
    let (encoding, mark_length) = encoding_and_mark_length(bytes);
    // The standard library's check is optimised in every build.
    let text = match str::from_utf8(&bytes[mark_length..]) {
        Ok(text) if encoding == UTF_8 => Cow::Borrowed(text),
        _ => encoding.decode_without_bom_handling(&bytes[mark_length..]).0,
    };
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text }
}

fn encoding_and_mark_length(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0))
}

/// How a file holds its text, so that other text can be saved in the same way.
pub struct TextFormat {
    encoding: &'static Encoding,
    has_mark: bool,
    line_end: &'static str,
}

impl TextFormat {
    /// Where line ends are mixed, the first counts.
    pub fn of(bytes: &[u8]) -> Self {
        let (encoding, mark_length) = encoding_and_mark_length(bytes);
        let (text, _) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
        let first_end = text.find(['\r', '\n']).map_or("", |at| &text[at..]);
        let line_end = ["\r\n", "\r"].into_iter().find(|end| first_end.starts_with(end)).unwrap_or("\n");
        Self { encoding, has_mark: mark_length > 0, line_end }
    }

    pub fn encode(&self, text: &str) -> Result<Vec<u8>> {
        let text = if self.has_mark { "\u{feff}" } else { "" }.to_owned() + &text.replace('\n', self.line_end);
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let to_bytes = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Ok(text.encode_utf16().flat_map(to_bytes).collect());
        }
        let (bytes, _, has_lost_letters) = self.encoding.encode(&text);
        let lost = || text.chars().find(|letter| self.encoding.encode(&letter.to_string()).2).unwrap_or_default();
        ensure!(!has_lost_letters, "the file is in {}, which has no {:?}", self.encoding.name(), lost());
        Ok(bytes.into_owned())
    }
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    if let Some(utf16) = unmarked_utf16(bytes) {
        utf16
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else if is_korean(bytes) {
        // The web's EUC-KR is CP949.
        EUC_KR
    } else {
        WINDOWS_1252
    }
}

/// In UTF-16 every ASCII character has a zero byte, always on the same side. Other text has no zeros.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let mostly_zero = |side: usize| {
        let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
        zeros(side) * 8 > units.len() && zeros(side) > 4 * zeros(1 - side)
    };
    [UTF_16BE, UTF_16LE].into_iter().enumerate().find(|&(side, _)| mostly_zero(side)).map(|(_, encoding)| encoding)
}

/// "Größe" and "Ärger" are valid CP949 too, but as Hanja and rare syllables. Korean uses the common syllables.
fn is_korean(bytes: &[u8]) -> bool {
    let (mut common, mut other) = (0, 0);
    let mut rest = bytes.iter();
    while let Some(lead) = rest.find(|byte| !byte.is_ascii()) {
        match (lead, rest.next()) {
            (0xB0..=0xC8, Some(0xA1..)) => common += 1,
            (0xA1..=0xAF, Some(0xA1..)) => {} // Punctuation and box drawing say nothing either way.
            _ => other += 1,
        }
    }
    common >= other && EUC_KR.decode_without_bom_handling_and_without_replacement(bytes).is_some()
}
