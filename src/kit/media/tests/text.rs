use encoding_rs::{EUC_KR, WINDOWS_1252};

use crate::kit::media::decode_text;

const KOREAN: &str = "// 빛의 방향, 똠\n#version 440 core\nvoid main() {}";

#[test]
fn utf8_and_utf16_read_alike_with_or_without_a_mark() {
    for text in [KOREAN.to_owned(), format!("\u{feff}{KOREAN}")] {
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes(), &little, &big] {
            assert_eq!(decode_text(bytes), KOREAN);
        }
    }
}

#[test]
fn cp949_is_read() {
    assert_eq!(decode_text(&EUC_KR.encode(KOREAN).0), KOREAN);
}

#[test]
fn windows_1252_is_not_taken_for_korean() {
    for text in ["// café\nint a;", "// Größe", "// Ärger", "// iluminação", "// it’s 90°\n"] {
        assert_eq!(decode_text(&WINDOWS_1252.encode(text).0), text);
    }
}

#[test]
fn every_line_ending_becomes_one_line_feed() {
    assert_eq!(decode_text(b"a\r\nb\rc\n\r\nd"), "a\nb\nc\n\nd");
    assert_eq!(decode_text(b""), "");
}
