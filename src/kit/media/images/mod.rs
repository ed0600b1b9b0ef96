//! Pictures and environments.

use std::path::Path;

use anyhow::{Result, bail};
use glam::UVec2;

use super::limits::MAX_IMAGE_BYTES;
use super::{Loaded, read_limited};

/// Stored values with straight alpha, upright, and with the bottom row first as OpenGL wants.
#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    pub size: UVec2,
    pub pixels: Vec<[u8; 4]>,
}

impl Image {
    pub fn load(path: &Path, max_side: u32) -> Result<Loaded<Image>> {
        Self::decode(&read_limited(path, MAX_IMAGE_BYTES)?, &path.display().to_string(), max_side)
    }

    pub fn decode(_bytes: &[u8], name: &str, _max_side: u32) -> Result<Loaded<Image>> {
        bail!("{name}: no decoder")
    }
}

/// An equirectangular environment in linear light that fits half floats, with the bottom row first.
#[derive(Clone, Debug, PartialEq)]
pub struct HdrImage {
    pub size: UVec2,
    pub pixels: Vec<[f32; 3]>,
}

impl HdrImage {
    pub fn load(path: &Path, max_side: u32) -> Result<Loaded<HdrImage>> {
        Self::decode(&read_limited(path, MAX_IMAGE_BYTES)?, &path.display().to_string(), max_side)
    }

    pub fn decode(_bytes: &[u8], name: &str, _max_side: u32) -> Result<Loaded<HdrImage>> {
        bail!("{name}: no decoder")
    }
}
