//! Two things that a TIFF can say of its colours and the `image` crate does not hear.

use std::io::Cursor;

use anyhow::{Context, Result, anyhow, bail};
use glam::{Vec3, vec3};
use image::metadata::Orientation;
use image::{DynamicImage, RgbImage};
use tiff::decoder::ifd::Value;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

const LUMA_COEFFICIENTS: u16 = 529;
const REFERENCE_BLACK_WHITE: u16 = 532;

pub(super) struct Tiff<'a>(Decoder<Cursor<&'a [u8]>>);

impl<'a> Tiff<'a> {
    pub fn open(bytes: &'a [u8]) -> Option<Self> {
        Decoder::new(Cursor::new(bytes)).ok().map(Self)
    }

    pub fn is_premultiplied(&mut self) -> bool {
        self.0.find_tag_unsigned_vec::<u16>(Tag::ExtraSamples).is_ok_and(|kinds| kinds.is_some_and(|it| it == [1]))
    }

    /// Its width and height, if it is stored as luma and chroma.
    pub fn ycbcr_size(&mut self) -> Option<(u32, u32)> {
        matches!(self.0.colortype(), Ok(ColorType::YCbCr(_))).then(|| self.0.dimensions().ok())?
    }

    pub fn decode_ycbcr(mut self, (width, height): (u32, u32)) -> Result<(DynamicImage, Orientation)> {
        let orientation =
            self.0.find_tag_unsigned::<u8>(Tag::Orientation).ok().flatten().and_then(Orientation::from_exif);
        let weights = self.fractions(LUMA_COEFFICIENTS).map_or(vec3(0.299, 0.587, 0.114), Vec3::from_array);
        let [y0, y1, b0, b1, r0, r1] =
            self.fractions(REFERENCE_BLACK_WHITE).unwrap_or([0.0, 255.0, 128.0, 255.0, 128.0, 255.0]);
        let (zero, gain) = (vec3(y0, b0, r0), vec3(255.0, 127.0, 127.0) / vec3(y1 - y0, b1 - b0, r1 - r0));

        let mut limits = Limits::default();
        limits.decoding_buffer_size = 4 * width as usize * height as usize;
        limits.intermediate_buffer_size = limits.intermediate_buffer_size.max(limits.decoding_buffer_size);
        let samples = match self.0.with_limits(limits).read_image() {
            Ok(DecodingResult::U8(samples)) => samples,
            Ok(_) | Err(TiffError::UnsupportedError(_)) => {
                bail!("this kind of YCbCr TIFF is not supported; save it as PNG or JPEG")
            }
            Err(cause) => return Err(anyhow!("the file is damaged or cut short: {cause}")),
        };
        let mut image = RgbImage::from_raw(width, height, samples)
            .context("a YCbCr TIFF in separate planes is not supported; save it as PNG or JPEG")?;
        for pixel in image.pixels_mut() {
            let [luma, blue, red] = ((Vec3::from(pixel.0.map(f32::from)) - zero) * gain).to_array();
            let (red, blue) = (luma + 2.0 * (1.0 - weights.x) * red, luma + 2.0 * (1.0 - weights.z) * blue);
            pixel.0 = [red, (luma - weights.x * red - weights.z * blue) / weights.y, blue].map(|it| (it + 0.5) as u8);
        }
        Ok((image.into(), orientation.unwrap_or(Orientation::NoTransforms)))
    }

    fn fractions<const N: usize>(&mut self, tag: u16) -> Option<[f32; N]> {
        let Value::List(items) = self.0.find_tag(Tag::from_u16_exhaustive(tag)).ok()?? else { return None };
        let number =
            |item| if let Value::Rational(above, below) = item { Some(above as f32 / below as f32) } else { None };
        items.into_iter().map(number).collect::<Option<Vec<f32>>>()?.try_into().ok()
    }
}

pub(super) fn straighten_alpha(image: &mut DynamicImage) {
    fn divide<T: Copy + Into<f32>>(channels: &mut [T], opaque: f32, store: fn(f32) -> T) {
        for [color @ .., alpha] in channels.as_chunks_mut::<4>().0.iter_mut().filter(|pixel| pixel[3].into() > 0.0) {
            *color = color.map(|channel| store(channel.into() * opaque / (*alpha).into()));
        }
    }
    match image {
        DynamicImage::ImageRgba8(image) => divide::<u8>(image, 255.0, |it| (it + 0.5) as u8),
        DynamicImage::ImageRgba16(image) => divide::<u16>(image, 65535.0, |it| (it + 0.5) as u16),
        DynamicImage::ImageRgba32F(image) => divide::<f32>(image, 1.0, |it| it),
        _ => {}
    }
}
