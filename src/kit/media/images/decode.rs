//! Telling a picture's format from its bytes, and decoding it within the limits.

use std::fmt::Display;
use std::io::Cursor;
use std::panic::catch_unwind;

use anyhow::{Result, anyhow, bail, ensure};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use super::jpeg;
use super::raster::Raster;
use super::tiff_colors::{Tiff, straighten_alpha};
use crate::kit::media::limits::MAX_IMAGE_PIXELS;

/// Some programs start a Radiance file with this, which the decoder does not know.
const OTHER_RADIANCE_SIGNATURE: &[u8] = b"#?RGBE";

enum Format {
    Readable(ImageFormat),
    Foreign(&'static str),
}

/// `None` if a file that starts with these bytes is no picture at all.
pub fn is_hdr(head: &[u8]) -> Option<bool> {
    Some(matches!(format_of(head)?, Format::Readable(ImageFormat::Hdr | ImageFormat::OpenExr)))
}

/// The picture, upright, with its bottom row first.
pub(super) fn bottom_up(bytes: &[u8]) -> Result<Raster> {
    ensure!(!bytes.is_empty(), "the file is empty");
    if let Some(rest) = bytes.strip_prefix(OTHER_RADIANCE_SIGNATURE) {
        return bottom_up(&[b"#?RADIANCE", rest].concat());
    }
    let format = match format_of(bytes) {
        Some(Format::Readable(format)) => format,
        Some(Format::Foreign(name)) => bail!("{name} files are not supported; save it as PNG or JPEG"),
        None => bail!("this is not a PNG, JPEG, BMP, TGA, WebP, GIF, TIFF, OpenEXR or Radiance HDR picture"),
    };
    // A decoder's bug on a damaged file must not close the learner's window.
    catch_unwind(|| decode(bytes, format)).unwrap_or_else(|_| bail!("the file is damaged, and stopped its decoder"))
}

fn decode(bytes: &[u8], format: ImageFormat) -> Result<Raster> {
    let mut tiff = (format == ImageFormat::Tiff).then(|| Tiff::open(bytes)).flatten();
    let is_premultiplied = tiff.as_mut().is_some_and(Tiff::is_premultiplied);
    let (mut image, orientation) = match tiff.as_mut().and_then(Tiff::ycbcr_size).zip(tiff) {
        Some((size, tiff)) => check_size(size).and_then(|()| tiff.decode_ycbcr(size))?,
        None => decode_as_stored(bytes, format)?,
    };
    if is_premultiplied {
        straighten_alpha(&mut image);
    }
    Raster::upright(image, orientation)
}

fn decode_as_stored(bytes: &[u8], format: ImageFormat) -> Result<(DynamicImage, Orientation)> {
    let mut limits = Limits::default();
    // Room for the largest picture as four floats a pixel, and for a decoder's own copy of it.
    limits.max_alloc = Some(MAX_IMAGE_PIXELS * 32);
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(explain)?;

    check_size(decoder.dimensions())?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let image = match format {
        ImageFormat::Jpeg => jpeg::decode(bytes, decoder.dimensions(), decoder.color_type()).map_err(damaged)?,
        _ => DynamicImage::from_decoder(decoder).map_err(explain)?,
    };
    Ok((image, orientation))
}

fn check_size((width, height): (u32, u32)) -> Result<()> {
    let pixels = u64::from(width) * u64::from(height);
    ensure!(pixels > 0, "the picture has no pixels");
    ensure!(pixels <= MAX_IMAGE_PIXELS, "{width}x{height} is more than {}", pixel_limit());
    Ok(())
}

fn pixel_limit() -> String {
    format!("the limit of {} megapixels; scale it down", MAX_IMAGE_PIXELS / 1_000_000)
}

fn explain(error: ImageError) -> anyhow::Error {
    match error {
        ImageError::Limits(_) => anyhow!("it needs more memory than {}", pixel_limit()),
        ImageError::Unsupported(cause) => anyhow!("{cause}; save it as PNG or JPEG"),
        cause => damaged(cause),
    }
}

fn damaged(cause: impl Display) -> anyhow::Error {
    anyhow!("the file is damaged or cut short: {cause}")
}

fn format_of(bytes: &[u8]) -> Option<Format> {
    Some(match bytes {
        [_, _, _, _, b'f', b't', b'y', b'p', b'a', b'v', b'i', ..] => Format::Foreign("AVIF"),
        [_, _, _, _, b'f', b't', b'y', b'p', b'h', b'e', ..] => Format::Foreign("HEIC"),
        [_, _, _, _, b'f', b't', b'y', b'p', b'm', b'i', b'f', ..] => Format::Foreign("HEIF"),
        [0xFF, 0x0A, ..] | [_, _, _, _, b'J', b'X', b'L', b' ', ..] => Format::Foreign("JPEG XL"),
        [0xAB, b'K', b'T', b'X', ..] => Format::Foreign("KTX"),
        [b'D', b'D', b'S', b' ', ..] => Format::Foreign("DDS"),
        [b'8', b'B', b'P', b'S', ..] => Format::Foreign("Photoshop"),
        _ if bytes.starts_with(OTHER_RADIANCE_SIGNATURE) => Format::Readable(ImageFormat::Hdr),
        _ => match image::guess_format(bytes) {
            Ok(format) if format.reading_enabled() => Format::Readable(format),
            _ if looks_like_tga(bytes) => Format::Readable(ImageFormat::Tga),
            _ => return None,
        },
    })
}

/// TGA has no signature, but few values are allowed for its palette flag, its type and its bits per pixel.
fn looks_like_tga(bytes: &[u8]) -> bool {
    matches!(bytes.first_chunk::<18>(), Some([_, 0 | 1, 1..=3 | 9..=11, .., 8 | 15 | 16 | 24 | 32, _]))
}
