//! Turns stored values of any format into colours.

use glam::{UVec2, Vec3, Vec4, vec4};
use half::f16;
use image::RgbImage;

use super::texels::{Data, Texels};

pub const NAN_COLOR: [u8; 3] = [255, 0, 255];
pub const INFINITY_COLOR: [u8; 3] = [0, 255, 255];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Look {
    /// One channel as grey, or `None` for red, green and blue.
    pub channel: Option<usize>,
    /// `None` fits the values that are there.
    pub range: Option<Range>,
    pub decoding: Decoding,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub black: f32,
    pub white: f32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Decoding {
    #[default]
    Stored,
    /// Window depth back to distance along the view, for a perspective projection with these planes.
    LinearDepth { near: f32, far: f32 },
    /// `unpackHalf2x16` of this channel and the next.
    Halves(usize),
    /// `unpackUnorm4x8` of this channel.
    Bytes(usize),
    /// `uintBitsToFloat` of every channel.
    FloatBits,
}

impl Decoding {
    pub fn decode(self, texels: &Texels, x: u32, y: u32) -> Vec4 {
        let half = |bits: u32| f16::from_bits(bits as u16).to_f32();
        match self {
            Self::Stored => texels.get(x, y),
            Self::LinearDepth { near, far } => Vec4::X * near * far / (far - texels.get(x, y).x * (far - near)),
            Self::Halves(channel) => {
                let words = texels.words(x, y);
                let (first, second) = (words[channel], words.get(channel + 1).copied().unwrap_or(0));
                vec4(half(first), half(first >> 16), half(second), half(second >> 16))
            }
            Self::Bytes(channel) => Vec4::from_array(texels.words(x, y)[channel].to_le_bytes().map(f32::from)) / 255.0,
            Self::FloatBits => Vec4::from_array(texels.words(x, y).map(f32::from_bits)),
        }
    }
}

impl Look {
    fn shown(&self, texels: &Texels, x: u32, y: u32) -> Vec3 {
        let value = self.decoding.decode(texels, x, y);
        let is_grey = texels.channels() == 1 && !matches!(self.decoding, Decoding::Halves(_) | Decoding::Bytes(_));
        match self.channel {
            _ if is_grey => Vec3::splat(value.x),
            Some(channel) => Vec3::splat(value[channel]),
            None => value.truncate(),
        }
    }

    /// Colours stay on 0 to 1. Anything else is stretched over what it holds, less the background of a depth buffer
    /// and the brightest hundredth of an HDR image.
    pub fn fitted_range(&self, texels: &Texels) -> Range {
        const UNIT: Range = Range { black: 0.0, white: 1.0 };
        if matches!(texels.data, Data::Normalized(_)) || matches!(self.decoding, Decoding::Bytes(_)) {
            return UNIT;
        }
        let (size, is_float) = (texels.size(), matches!(texels.data, Data::Float(_)));
        let step = (size.max_element() as usize).div_ceil(160);
        let pixels = (0..size.y).step_by(step).flat_map(|y| (0..size.x).step_by(step).map(move |x| (x, y)));
        let is_background = |x, y| is_float && texels.channels() == 1 && texels.get(x, y).x == 1.0;
        let shown =
            pixels.filter(|&(x, y)| !is_background(x, y)).flat_map(|(x, y)| self.shown(texels, x, y).to_array());
        let mut values: Vec<f32> = shown.filter(|value| value.is_finite()).collect();
        values.sort_unstable_by(f32::total_cmp);
        let Some(&black) = values.first() else { return UNIT };
        let white = values[if is_float { values.len() * 99 / 100 } else { values.len() - 1 }];
        match () {
            _ if texels.channels() > 1 && black >= 0.0 => Range { black: 0.0, white: white.max(1.0) },
            _ if black < white => Range { black, white },
            _ => Range { black: black.min(0.0), white: white.max(1.0) },
        }
    }

    pub fn color(&self, texels: &Texels, range: Range, x: u32, y: u32) -> [u8; 3] {
        let value = self.shown(texels, x, y);
        match () {
            _ if value.is_nan() => NAN_COLOR,
            _ if !value.is_finite() => INFINITY_COLOR,
            _ => ((value - range.black) / (range.white - range.black) * 255.0 + 0.5).to_array().map(|it| it as u8),
        }
    }

    /// Top row first. An image larger than `max_side` is reduced by skipping texels.
    pub fn paint(&self, texels: &Texels, max_side: u32) -> RgbImage {
        let range = self.range.unwrap_or_else(|| self.fitted_range(texels));
        let step = texels.size().max_element().div_ceil(max_side);
        let size = (texels.size() / step).max(UVec2::ONE);
        RgbImage::from_fn(size.x, size.y, |x, y| self.color(texels, range, x * step, (size.y - 1 - y) * step).into())
    }
}
