//! A JPEG's pixels. Through `image` they would come from its own copy of this decoder, which `cargo run` does not optimise.

use anyhow::{Context, Result, ensure};
use image::{ColorType, DynamicImage, GrayImage, RgbImage};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

/// The size and the colour type are those of its header.
pub(super) fn decode(bytes: &[u8], (width, height): (u32, u32), color: ColorType) -> Result<DynamicImage> {
    ensure!(has_end(bytes), "the JPEG has no end");
    let options = DecoderOptions::default()
        .jpeg_set_out_colorspace(if color.has_color() { ColorSpace::RGB } else { ColorSpace::Luma })
        .set_strict_mode(false)
        .set_max_width(width as usize)
        .set_max_height(height as usize);
    // With a reader of the type that `image` uses, rustc would link to that copy.
    let reader: ZCursor<&&[u8]> = ZCursor::new(&bytes);
    let pixels = JpegDecoder::new_with_options(reader, options).decode()?;
    let image = match color.has_color() {
        true => RgbImage::from_raw(width, height, pixels).map(DynamicImage::from),
        false => GrayImage::from_raw(width, height, pixels).map(DynamicImage::from),
    };
    image.context("the JPEG has fewer pixels than its header says")
}

/// The decoder fills in the rest of a JPEG that was cut short, without a word. Segments are stepped over because an
/// EXIF thumbnail has an end marker of its own, and the end is searched for because phones append video after it.
fn has_end(mut bytes: &[u8]) -> bool {
    loop {
        bytes = match bytes {
            [0xFF, 0xD9, ..] => return true,
            [0xFF, 0xC0..=0xCF | 0xDA..=0xFE, high, low, ..] => {
                bytes.get(2 + usize::from(u16::from_be_bytes([*high, *low]))..).unwrap_or_default()
            }
            [_, rest @ ..] => rest,
            [] => return false,
        }
    }
}
