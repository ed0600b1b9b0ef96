//! The textures of one model, each decoded once.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};
use glam::{Vec3, uvec2};

use crate::kit::media::images::decode_srgb;
use crate::kit::media::limits::MAX_MODEL_TEXTURE_PIXELS;
use crate::kit::media::{Image, Loaded};

#[derive(PartialEq, Eq, Hash)]
enum Source {
    File(PathBuf),
    Embedded(usize),
    Masked { color: Option<*const Image>, mask: *const Image },
    Derived(Recipe),
}

/// Names an image that is worked out from others.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Recipe {
    pub product: Product,
    pub images: [Option<*const Image>; 2],
    pub factors: [u32; 8],
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Product {
    Color,
    Surface,
}

pub(super) struct Textures {
    max_side: u32,
    pixels: u64,
    known: HashMap<Source, Option<Arc<Image>>>,
    cutoffs: HashMap<*const Image, f32>,
    means: HashMap<(*const Image, bool), Vec3>,
    pub notices: Vec<String>,
}

impl Textures {
    pub fn new(max_side: u32) -> Textures {
        let (known, cutoffs, means) = Default::default();
        Textures { max_side, pixels: 0, known, cutoffs, means, notices: Vec::new() }
    }

    pub fn file(&mut self, path: &Path) -> Option<Arc<Image>> {
        let source = Source::File(path.canonicalize().unwrap_or_else(|_| path.to_owned()));
        self.get(source, |max_side| Image::load(path, max_side))
    }

    /// `decode` is given the longest side allowed.
    pub fn embedded(&mut self, index: usize, decode: impl FnOnce(u32) -> Result<Loaded<Image>>) -> Option<Arc<Image>> {
        self.get(Source::Embedded(index), decode)
    }

    pub fn derived(&mut self, recipe: Recipe, make: impl FnOnce() -> Image) -> Option<Arc<Image>> {
        self.get(Source::Derived(recipe), |_| Ok(Loaded { value: make(), notices: Vec::new() }))
    }

    /// The mean colour, for the lessons that do not sample this map.
    pub fn mean(&mut self, image: &Arc<Image>, is_srgb: bool) -> Vec3 {
        let decode = if is_srgb { decode_srgb } else { std::convert::identity };
        *self.means.entry((Arc::as_ptr(image), is_srgb)).or_insert_with(|| image.mean_color(decode))
    }

    /// `color`, or else white, with an alpha that is the mask's own, or its grey if it is another and opaque.
    pub fn masked(&mut self, color: Option<&Arc<Image>>, mask: &Arc<Image>) -> Option<Arc<Image>> {
        self.get(Source::Masked { color: color.map(Arc::as_ptr), mask: Arc::as_ptr(mask) }, |_| {
            let is_own = color.is_some_and(|color| Arc::ptr_eq(color, mask));
            let channel = if is_own || mask.pixels.iter().any(|pixel| pixel[3] < 255) { 3 } else { 1 };
            let white = || Image { size: mask.size, pixels: vec![[255; 4]; mask.pixels.len()] };
            let mut image = color.map_or_else(white, |color| Image::clone(color));
            for (y, row) in (0..).zip(image.pixels.chunks_exact_mut(image.size.x as usize)) {
                for (x, pixel) in (0..).zip(row) {
                    let at = uvec2(x, y) * mask.size / image.size;
                    pixel[3] = mask.pixels[(at.y * mask.size.x + at.x) as usize][channel];
                }
            }
            Ok(Loaded { value: image, notices: Vec::new() })
        })
    }

    /// The lessons draw opaque surfaces, so the clearer parts of a blended map become holes, and the rest stays.
    pub fn blend_cutoff(&mut self, map: &Arc<Image>) -> f32 {
        let highest_alpha = || map.pixels.iter().map(|pixel| pixel[3]).max().unwrap_or(0);
        *self.cutoffs.entry(Arc::as_ptr(map)).or_insert_with(|| f32::from(highest_alpha()) / 255.0 / 2.0)
    }

    /// A model is still worth seeing without a texture, so a failure is only a notice.
    pub fn or_notice<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|cause| self.notices.push(format!("a texture is left out: {cause:#}"))).ok()
    }

    fn get(&mut self, source: Source, decode: impl FnOnce(u32) -> Result<Loaded<Image>>) -> Option<Arc<Image>> {
        if let Some(known) = self.known.get(&source) {
            return known.clone();
        }
        let decoded = self.decode_within_limit(decode);
        let image = self.or_notice(decoded).map(Arc::new);
        self.known.insert(source, image.clone());
        image
    }

    fn decode_within_limit(&mut self, decode: impl FnOnce(u32) -> Result<Loaded<Image>>) -> Result<Image> {
        let megapixels = MAX_MODEL_TEXTURE_PIXELS / 1_000_000;
        ensure!(self.pixels < MAX_MODEL_TEXTURE_PIXELS, "the others have reached the limit of {megapixels} megapixels");
        let Loaded { value, notices } = decode(self.max_side)?;
        self.pixels += value.pixels.len() as u64;
        self.notices.extend(notices);
        Ok(value)
    }
}
