//! What a sampler reads, and how.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use super::names::{contains_any, stem};
use crate::kit::media::TabKind;
use crate::kit::media::limits::MAX_CHANNELS;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SamplerKind {
    Line,
    Flat,
    Volume,
    Cube,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Medium {
    /// 0 is A.
    Buffer(usize),
    /// What the Image pass drew a frame ago.
    LastFrame,
    Keyboard,
    Still(Texels),
}

/// What does not change from frame to frame.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Texels {
    File(PathBuf),
    /// Of a cube, in GL's order.
    Faces(Box<[PathBuf; 6]>),
    /// `--image`, or the shipped one.
    Picture,
    /// `--image`, or a shipped texture that tiles.
    Paving,
    /// `--image`, or an oval of the shipped picture on green.
    GreenScreen,
    Noise {
        side: u32,
        is_grey: bool,
    },
    VolumeNoise,
    Dither,
    Font,
    Sky,
    Silence,
    SilentLine,
    Color([u8; 4]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter {
    Nearest,
    Linear,
    Mipmap,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    pub medium: Medium,
    pub filter: Filter,
    /// For magnifying, if not as `filter` implies.
    pub magnify: Option<Filter>,
    /// As GL names it.
    pub wrap: u32,
    /// The image's bottom row is at v = 0.
    pub is_upright: bool,
    pub is_srgb: bool,
    /// What the shader asked for, if the medium only stands in for that.
    pub in_place_of: Option<String>,
}

impl Texels {
    pub const NOISE: Self = Self::Noise { side: 256, is_grey: false };
    pub const BLACK: Self = Self::Color([0; 4]);

    /// The learner's files that it is read from.
    pub fn files(&self) -> &[PathBuf] {
        match self {
            Self::File(path) => std::slice::from_ref(path),
            Self::Faces(faces) => &faces[..],
            _ => &[],
        }
    }
}

impl Medium {
    /// The words that `--channel` and `#iChannel` take in place of a file.
    pub fn named(word: &str) -> Option<Self> {
        Some(match (word, TabKind::named(word)) {
            (_, Some(TabKind::Buffer(index))) => Self::Buffer(index),
            ("keyboard", _) => Self::Keyboard,
            ("noise", _) => Self::Still(Texels::NOISE),
            ("sky", _) => Self::Still(Texels::Sky),
            _ => return None,
        })
    }

    /// For a sampler that nothing wires up.
    pub fn guessed(sampler: &str, kind: SamplerKind) -> Self {
        let stem = stem(sampler);
        let has = |words| contains_any(&stem, words);
        Self::Still(match kind {
            SamplerKind::Line => Texels::SilentLine,
            SamplerKind::Volume => Texels::VolumeNoise,
            SamplerKind::Cube => Texels::Sky,
            _ if has("backbuffer prevframe previousframe lastframe feedback") || stem == "bb" => {
                return Self::LastFrame;
            }
            _ if has("keyboard") => return Self::Keyboard,
            _ if has("fft spectrum audio sound music") => Texels::Silence,
            _ if has("noise") => Texels::NOISE,
            _ if has("normal") => Texels::Color([128, 128, 255, 255]),
            _ if has("shadow") => Texels::Color([255; 4]),
            _ if has("emissi") => Texels::BLACK,
            // A blend of two images shows nothing if they are the same.
            _ if sampler == "u_tex1" => Texels::Paving,
            _ => Texels::Picture,
        })
    }

    pub fn files(&self) -> &[PathBuf] {
        if let Self::Still(texels) = self { texels.files() } else { &[] }
    }

    pub fn kind(&self) -> SamplerKind {
        match self {
            Self::Still(Texels::SilentLine) => SamplerKind::Line,
            Self::Still(Texels::VolumeNoise) => SamplerKind::Volume,
            Self::Still(Texels::Sky | Texels::Faces(_)) => SamplerKind::Cube,
            _ => SamplerKind::Flat,
        }
    }
}

impl fmt::Display for Medium {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Buffer(index) => TabKind::Buffer(*index).name(),
            Self::LastFrame => "the frame before",
            Self::Keyboard => "the keyboard",
            Self::Still(Texels::File(path)) => return path.display().fmt(f),
            Self::Still(Texels::Faces(faces)) => return write!(f, "{} and five more faces", faces[0].display()),
            Self::Still(Texels::Picture) => "the picture",
            Self::Still(Texels::Paving) => "a surface texture",
            Self::Still(Texels::GreenScreen) => "a picture on a green screen",
            Self::Still(Texels::Noise { .. }) => "noise",
            Self::Still(Texels::VolumeNoise) => "3D noise",
            Self::Still(Texels::Dither) => "a dither pattern",
            Self::Still(Texels::Font) => "a sheet of letters",
            Self::Still(Texels::Sky) => "the sky",
            Self::Still(Texels::Silence | Texels::SilentLine) => "silence",
            Self::Still(Texels::Color(_)) => "one plain colour",
        })
    }
}

impl Channel {
    /// Sampled as Shadertoy does by default.
    pub fn new(medium: Medium) -> Self {
        let (filter, wrap) = match medium {
            Medium::Still(_) => (Filter::Mipmap, glow::REPEAT),
            Medium::Keyboard => (Filter::Nearest, glow::CLAMP_TO_EDGE),
            Medium::Buffer(_) | Medium::LastFrame => (Filter::Linear, glow::CLAMP_TO_EDGE),
        };
        // Most shaders count on the order of the noise's rows in its file.
        let is_upright = !matches!(medium, Medium::Still(Texels::Noise { .. }));
        Self { medium, filter, magnify: None, wrap, is_upright, is_srgb: false, in_place_of: None }
    }

    pub fn stand_in(texels: Texels, wanted: &str) -> Self {
        Self { in_place_of: Some(wanted.to_owned()), ..Self::new(Medium::Still(texels)) }
    }

    /// Plain `noise` is 2D or 3D, whichever the shader looks up.
    pub fn is_any_noise(&self) -> bool {
        self.medium == Medium::Still(Texels::NOISE) && self.in_place_of.is_none()
    }

    /// Takes `nearest`, `LinearMipMapLinear` and the like.
    pub fn set_filter(&mut self, word: &str) -> Option<()> {
        self.filter = match word.to_lowercase().as_str() {
            "nearest" => Filter::Nearest,
            "linear" => Filter::Linear,
            word => word.contains("mipmap").then_some(Filter::Mipmap)?,
        };
        Some(())
    }

    pub fn set_wrap(&mut self, word: &str) -> Option<()> {
        self.wrap = match word.to_lowercase().as_str() {
            "clamp" => glow::CLAMP_TO_EDGE,
            "repeat" => glow::REPEAT,
            "mirror" => glow::MIRRORED_REPEAT,
            _ => return None,
        };
        Some(())
    }
}

/// `--channel N=WHAT`
#[derive(Clone, Debug, PartialEq)]
pub struct ChannelWish {
    pub number: u32,
    pub medium: Medium,
}

impl FromStr for ChannelWish {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let read = || {
            let (number, what) = text.split_once('=')?;
            let file = || Some(Medium::Still(Texels::File(std::path::absolute(what).ok()?)));
            let number = number.parse().ok().filter(|&number| number < MAX_CHANNELS)?;
            Some(Self { number, medium: Medium::named(what).or_else(file)? })
        };
        read().ok_or_else(|| {
            let last = MAX_CHANNELS - 1;
            format!(
                "write it as N=FILE, N=buffer-a to N=buffer-d, N=keyboard, N=noise or N=sky, with N from 0 to {last}"
            )
        })
    }
}

/// As it is read.
impl fmt::Display for ChannelWish {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut words = ["buffer-a", "buffer-b", "buffer-c", "buffer-d", "keyboard", "noise", "sky"].into_iter();
        match words.find(|word| Medium::named(word).as_ref() == Some(&self.medium)) {
            Some(word) => write!(f, "{}={word}", self.number),
            None => write!(f, "{}={}", self.number, self.medium),
        }
    }
}
