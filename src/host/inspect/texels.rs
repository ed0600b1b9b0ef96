//! What was read back from a texture.

use anyhow::{Result, ensure};
use bytemuck::cast_slice;
use glam::{UVec2, Vec4};

/// One image's stored values. Coordinates count from the bottom left, as in GL.
#[derive(Clone, Debug, PartialEq)]
pub struct Texels {
    size: UVec2,
    channels: usize,
    pub(crate) data: Data,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Data {
    /// 255 stands for 1.
    Normalized(Vec<u8>),
    Stencil(Vec<u8>),
    Float(Vec<f32>),
    Unsigned(Vec<u32>),
    Signed(Vec<i32>),
}

impl Texels {
    pub(crate) fn new(size: UVec2, channels: usize, data: Data) -> Result<Self> {
        let texels = Self { size, channels, data };
        let bytes = if matches!(texels.data, Data::Normalized(_) | Data::Stencil(_)) { 1 } else { 4 };
        let is_whole = texels.raw().len() == size.x as usize * size.y as usize * channels * bytes;
        ensure!(is_whole && (1..=4).contains(&channels), "the values do not fill {size}");
        Ok(texels)
    }

    pub fn size(&self) -> UVec2 {
        self.size
    }

    pub fn channels(&self) -> usize {
        self.channels
    }

    /// As a shader would see the texel, except that missing channels are 0 and sRGB is not decoded.
    ///
    /// # Panics
    /// Outside the image, as do `bytes` and `words`.
    pub fn get(&self, x: u32, y: u32) -> Vec4 {
        Vec4::from_array(self.gather(x, y, |index| match &self.data {
            Data::Normalized(values) => f32::from(values[index]) / 255.0,
            Data::Stencil(values) => values[index].into(),
            Data::Float(values) => values[index],
            Data::Unsigned(values) => values[index] as f32,
            Data::Signed(values) => values[index] as f32,
        }))
    }

    /// The texel of an 8-bit format.
    pub fn bytes(&self, x: u32, y: u32) -> [u8; 4] {
        self.words(x, y).map(|word| word as u8)
    }

    /// Each channel's stored bits.
    pub fn words(&self, x: u32, y: u32) -> [u32; 4] {
        self.gather(x, y, |index| match &self.data {
            Data::Normalized(values) | Data::Stencil(values) => values[index].into(),
            Data::Float(values) => values[index].to_bits(),
            Data::Unsigned(values) => values[index],
            Data::Signed(values) => values[index] as u32,
        })
    }

    fn gather<T: Default>(&self, x: u32, y: u32, value: impl Fn(usize) -> T) -> [T; 4] {
        assert!(x < self.size.x && y < self.size.y, "({x}, {y}) is outside {}", self.size);
        let first = (y as usize * self.size.x as usize + x as usize) * self.channels;
        std::array::from_fn(|channel| if channel < self.channels { value(first + channel) } else { T::default() })
    }

    /// Of floats: only that many of each texel's channels.
    pub(crate) fn first_channels(self, channels: usize) -> Self {
        let Data::Float(values) = &self.data else { return self };
        let kept = values.chunks_exact(self.channels).flat_map(|texel| &texel[..channels]).copied().collect();
        Self { size: self.size, channels, data: Data::Float(kept) }
    }

    pub(crate) fn raw(&self) -> &[u8] {
        match &self.data {
            Data::Normalized(values) | Data::Stencil(values) => values,
            Data::Float(values) => cast_slice(values),
            Data::Unsigned(values) => cast_slice(values),
            Data::Signed(values) => cast_slice(values),
        }
    }
}

/// One texel as text that gives its stored value back exactly.
pub fn describe_texel(texels: &Texels, x: u32, y: u32) -> String {
    let describe = |word: u32| match texels.data {
        Data::Normalized(_) | Data::Stencil(_) => word.to_string(),
        Data::Float(_) => format!("{:?}", f32::from_bits(word)),
        Data::Unsigned(_) if word > 0xffff => format!("{word:#010x}"),
        Data::Unsigned(_) => word.to_string(),
        Data::Signed(_) => (word as i32).to_string(),
    };
    texels.words(x, y).map(describe)[..texels.channels].join(", ")
}
