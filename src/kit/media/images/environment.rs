//! Reading a sky, from a panorama, a cross or six faces.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use glam::{UVec2, Vec3};

use super::cube::{self, face_files};
use super::hdr::HdrImage;
use super::raster::{Raster, Samples, rgba};
use super::shrink::{shrink, size_within};
use super::{bounded, decode, decode_srgb};
use crate::kit::media::limits::MAX_IMAGE_BYTES;
use crate::kit::media::{Loaded, read_limited};

impl HdrImage {
    /// A panorama, a cross, or a folder of six faces.
    pub fn load(path: &Path, max_side: u32) -> Result<Loaded<HdrImage>> {
        let name = path.display().to_string();
        match path.is_dir() {
            true => Loaded::named(&name, |notices| Self::from_faces(path, max_side, notices)),
            false => Self::decode(&read_limited(path, MAX_IMAGE_BYTES)?, &name, max_side),
        }
    }

    pub fn decode(bytes: &[u8], name: &str, max_side: u32) -> Result<Loaded<HdrImage>> {
        Loaded::named(name, |notices| {
            let image = decode::bottom_up(bytes)?;
            let size = image.size;
            let light = Self::linear(image, max_side, notices);
            if let Some(faces) = cube::cross_faces(&light) {
                return Ok(cube::panorama(&faces, max_side));
            }
            if !(1.9..=2.1).contains(&(size.x as f32 / size.y as f32)) {
                notices.push(format!("{}x{} is not the 2:1 of a panorama, so it will look stretched", size.x, size.y));
            }
            Ok(light)
        })
    }

    fn from_faces(folder: &Path, max_side: u32, notices: &mut Vec<String>) -> Result<HdrImage> {
        let mut images = Vec::new();
        for path in face_files(folder)? {
            let name = path.file_name().unwrap_or_default().display().to_string();
            let image = decode::bottom_up(&read_limited(&path, MAX_IMAGE_BYTES)?).context(name.clone())?;
            let (width, height) = image.size.into();
            ensure!(width == height, "{name} is {width}x{height}, but a cube's faces are square");
            images.push(Self::linear(image, cube::LARGEST_FACE, notices));
        }
        Ok(cube::panorama(&images.iter().map(cube::Face::whole).collect::<Vec<_>>(), max_side))
    }

    /// Files of 8 or 16 bits are taken to be sRGB.
    fn linear(Raster { size, channels, samples }: Raster, max_side: u32, notices: &mut Vec<String>) -> HdrImage {
        let smaller = size_within(size, max_side, notices);
        let table = |white: u16| (0..=white).map(|level| decode_srgb(f32::from(level) / f32::from(white))).collect();
        match samples {
            // In place: a copy would double the memory of a large sky.
            Samples::Floats(mut floats) if channels == 3 && smaller.is_none() => {
                floats.iter_mut().for_each(|channel| *channel = bounded(*channel));
                HdrImage { size, pixels: bytemuck::cast_slice_box(floats.into_boxed_slice()).into_vec() }
            }
            Samples::Floats(floats) => Self::from_samples(size, smaller, &floats, channels, bounded),
            Samples::Words(words) => {
                let linear: Vec<f32> = table(u16::MAX);
                Self::from_samples(size, smaller, &words, channels, |level| linear[usize::from(level)])
            }
            Samples::Bytes(bytes) => {
                let linear: Vec<f32> = table(u8::MAX.into());
                Self::from_samples(size, smaller, &bytes, channels, |level| linear[usize::from(level)])
            }
        }
    }

    fn from_samples<T: Copy + Default>(
        size: UVec2,
        smaller: Option<UVec2>,
        samples: &[T],
        channels: usize,
        linear: impl Fn(T) -> f32,
    ) -> HdrImage {
        let light = |pixel: &[T]| {
            let [red, green, blue, _] = rgba(pixel, T::default());
            [linear(red), linear(green), linear(blue)]
        };
        let Some(smaller) = smaller else {
            return HdrImage { size, pixels: samples.chunks_exact(channels).map(light).collect() };
        };
        let read = |index: usize| Vec3::from(light(&samples[index * channels..][..channels])).extend(0.0);
        HdrImage { size: smaller, pixels: shrink(size, smaller, read, |mean| mean.truncate().to_array().map(bounded)) }
    }
}
