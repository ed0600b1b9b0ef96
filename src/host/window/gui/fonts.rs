//! The font atlas holds only the letters in use, which keeps start-up quick, and grows when others turn up.

use std::borrow::Cow;
use std::collections::BTreeSet;

use ab_glyph::{Font, FontRef};
use anyhow::Result;
use glam::{IVec2, uvec2};
use glow::{HasContext, PixelUnpackData};
use imgui::{FontAtlas, FontConfig, FontGlyphRanges, FontId, FontSource};

use super::image::texture_id;
use crate::kit::gl::{Gl, Texture};

/// Beyond ASCII, what the panels themselves write.
const OWN_LETTERS: &str = "✓○§•×…‹›←→·−";
/// Keeps the atlas within any driver's texture size, whatever file is opened.
const MAX_LETTERS: usize = 2500;
const MAX_SYSTEM_FONTS: usize = 4;

#[derive(Clone, Copy)]
pub struct Fonts {
    pub regular: FontId,
    pub bold: FontId,
    pub italic: FontId,
    pub mono: FontId,
    pub title: FontId,
}

pub struct Alphabet {
    letters: BTreeSet<char>,
    /// For letters that the built-in fonts lack, such as Korean ones.
    system_fonts: Vec<Vec<u8>>,
    /// Those that no font here has, until `search_system_fonts`.
    missing: Vec<char>,
}

impl Default for Alphabet {
    fn default() -> Self {
        let letters = (' '..='~').chain(OWN_LETTERS.chars()).collect();
        Self { letters, system_fonts: Vec::new(), missing: Vec::new() }
    }
}

impl Alphabet {
    /// Returns whether any letter was new.
    pub fn learn<'a>(&mut self, texts: impl Iterator<Item = Cow<'a, str>>) -> bool {
        let mut new = Vec::new();
        for text in texts.filter(|text| !text.is_ascii()) {
            let unusual = text.chars().filter(|letter| !letter.is_ascii());
            new.extend(unusual.filter(|&letter| self.letters.len() < MAX_LETTERS && self.letters.insert(letter)));
        }
        let any_new = !new.is_empty();
        new.retain(|&letter| !draws(dejavu::sans::regular(), letter) && !letter.is_whitespace());
        new.retain(|&letter| !self.system_fonts.iter().any(|font| draws(font, letter)));
        self.missing.extend(new);
        any_new
    }

    /// Returns whether it has added a font. It may open every font on the machine.
    pub fn search_system_fonts(&mut self) -> bool {
        let (mut missing, fonts_before) = (std::mem::take(&mut self.missing), self.system_fonts.len());
        if missing.is_empty() {
            return false;
        }
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        // imgui reads only the first face of a collection.
        let mut faces: Vec<_> = database.faces().filter(|face| face.index == 0).collect();
        let is_sans = |name: &str| ["Sans", "Gothic"].iter().any(|word| name.contains(word));
        faces.sort_by_key(|it| {
            (it.style != fontdb::Style::Normal, it.weight.0.abs_diff(400), !is_sans(&it.post_script_name))
        });
        for face in faces {
            if missing.is_empty() || self.system_fonts.len() == MAX_SYSTEM_FONTS {
                break;
            }
            database.with_face_data(face.id, |font, _| {
                // imgui aborts on outlines in the CFF2 format, which the table of contents would list.
                let is_readable = !font[..font.len().min(1024)].windows(4).any(|tag| tag == b"CFF2");
                if is_readable && missing.extract_if(.., |letter| draws(font, *letter)).count() > 0 {
                    self.system_fonts.push(font.to_vec());
                }
            });
        }
        self.system_fonts.len() > fonts_before
    }
}

fn draws(font: &[u8], letter: char) -> bool {
    FontRef::try_from_slice(font)
        .is_ok_and(|font| font.glyph_id(letter).0 != 0 && font.outline(font.glyph_id(letter)).is_some())
}

impl Fonts {
    pub fn build(atlas: &mut FontAtlas, alphabet: &Alphabet, scale: f32) -> Self {
        let ranges: Vec<u32> = alphabet.letters.iter().flat_map(|&letter| [letter as u32; 2]).chain([0]).collect();
        atlas.clear();
        let mut add = |own: &[u8], size: f32| {
            let source = |data| {
                // The atlas is built below, while `ranges` lives, and then forgets its sources.
                let glyph_ranges = unsafe { FontGlyphRanges::from_ptr(ranges.as_ptr()) };
                let config =
                    FontConfig { glyph_ranges, oversample_h: 2, rasterizer_multiply: 1.15, ..FontConfig::default() };
                FontSource::TtfData { data, size_pixels: (size * scale).round(), config: Some(config) }
            };
            let lacks = |font: FontRef| alphabet.letters.range('\u{80}'..).any(|&it| font.glyph_id(it).0 == 0);
            let needs_sans = FontRef::try_from_slice(own).is_ok_and(lacks);
            let fallbacks = needs_sans.then(dejavu::sans::regular).into_iter();
            let fonts = [own].into_iter().chain(fallbacks).chain(alphabet.system_fonts.iter().map(Vec::as_slice));
            atlas.add_font(&fonts.map(source).collect::<Vec<_>>())
        };
        let fonts = Self {
            regular: add(dejavu::sans::regular(), 15.0),
            bold: add(dejavu::sans::bold(), 15.0),
            italic: add(dejavu::sans::oblique(), 15.0),
            mono: add(dejavu::sans_mono::regular(), 14.0),
            title: add(dejavu::sans::bold(), 19.0),
        };
        atlas.build_rgba32_texture();
        atlas.clear_input_data();
        fonts
    }
}

/// After `Fonts::build`. The panels draw their letters from the result for as long as it lives.
pub fn upload_atlas(gl: &Gl, atlas: &mut FontAtlas) -> Result<Texture> {
    let built = atlas.build_rgba32_texture();
    let size @ IVec2 { x, y } = uvec2(built.width, built.height).as_ivec2();
    let texture = Texture::empty_2d(gl, "fonts", glow::RGBA8, size, 1)?.unlisted();
    texture.set_filter(glow::LINEAR, glow::LINEAR);
    let pixels = PixelUnpackData::Slice(Some(built.data));
    unsafe { gl.texture_sub_image_2d(texture.handle(), 0, 0, 0, x, y, glow::RGBA, glow::UNSIGNED_BYTE, pixels) };
    atlas.tex_id = texture_id(&texture);
    atlas.clear_tex_data();
    Ok(texture)
}

#[cfg(test)]
mod tests {
    use super::Alphabet;

    #[test]
    fn only_letters_that_the_built_in_fonts_lack_are_searched_for_and_only_once() {
        let mut alphabet = Alphabet::default();
        assert!(alphabet.learn(["é셰".into()].into_iter()));
        assert_eq!((&alphabet.missing[..], alphabet.system_fonts.len()), (&['셰'][..], 0));
        alphabet.search_system_fonts();
        assert!(!alphabet.learn(["셰".into()].into_iter()) && !alphabet.search_system_fonts());
    }
}
