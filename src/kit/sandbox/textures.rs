//! The textures and samplers behind channels, each made when it is first read.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, ensure};
use glam::{IVec2, UVec2};
use glow::{HasContext, PixelUnpackData};

use super::stand_ins::{self, FACE_SIDE, VOLUME_SIDE};
use crate::kit::draw::mip_levels;
use crate::kit::foreign::{Channel, Filter, Stamp, Texels};
use crate::kit::gl::{Gl, Sampler, Texture};
use crate::kit::media::Image;
use crate::kit::{Assets, InputKind, Keyboard};

pub struct Textures {
    assets: Assets,
    stills: HashMap<Still, Texture>,
    /// The files behind `stills`.
    images: BTreeMap<PathBuf, Stamp>,
    /// By their two filters and their wrap.
    samplers: HashMap<[u32; 3], Sampler>,
    keyboard: Texture,
}

#[derive(PartialEq, Eq, Hash)]
struct Still {
    texels: Texels,
    is_upright: bool,
    is_srgb: bool,
}

impl Textures {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        assets.note(InputKind::Image);
        assets.note(InputKind::Environment);
        let keyboard = Texture::empty_2d(gl, "keyboard", glow::R8, IVec2::new(256, 3), 1)?.unlisted();
        Ok(Self {
            assets: assets.clone(),
            stills: HashMap::new(),
            images: BTreeMap::new(),
            samplers: HashMap::new(),
            keyboard,
        })
    }

    /// Drops the textures whose files have been saved since, or are no longer wanted.
    pub fn keep_up_with(&mut self, images: &BTreeMap<PathBuf, Stamp>) {
        if self.images != *images {
            let old = std::mem::replace(&mut self.images, images.clone());
            self.stills.retain(|still, _| still.texels.files().iter().all(|path| old.get(path) == images.get(path)));
        }
    }

    pub fn keyboard(&self, gl: &Gl, keys: &Keyboard) -> &Texture {
        let (handle, pixels) = (self.keyboard.handle(), PixelUnpackData::Slice(Some(keys.rows.as_flattened())));
        unsafe { gl.texture_sub_image_2d(handle, 0, 0, 0, 256, 3, glow::RED, glow::UNSIGNED_BYTE, pixels) };
        &self.keyboard
    }

    pub fn sampler(&mut self, gl: &Gl, channel: &Channel) -> Result<glow::Sampler> {
        let minify = match channel.filter {
            Filter::Nearest => glow::NEAREST,
            Filter::Linear => glow::LINEAR,
            Filter::Mipmap => glow::LINEAR_MIPMAP_LINEAR,
        };
        let is_blocky = channel.magnify.unwrap_or(channel.filter) == Filter::Nearest;
        let magnify = if is_blocky { glow::NEAREST } else { glow::LINEAR };
        let entry = match self.samplers.entry([minify, magnify, channel.wrap]) {
            Entry::Occupied(known) => return Ok(known.get().handle()),
            Entry::Vacant(entry) => entry,
        };
        let sampler = entry.insert(Sampler::new(gl, "channel")?).handle();
        let wraps = [glow::TEXTURE_WRAP_S, glow::TEXTURE_WRAP_T, glow::TEXTURE_WRAP_R].map(|axis| (axis, channel.wrap));
        for (parameter, value) in
            [(glow::TEXTURE_MIN_FILTER, minify), (glow::TEXTURE_MAG_FILTER, magnify)].into_iter().chain(wraps)
        {
            unsafe { gl.sampler_parameter_i32(sampler, parameter, value as i32) };
        }
        Ok(sampler)
    }

    pub fn still(&mut self, gl: &Gl, texels: &Texels, channel: &Channel) -> Result<&Texture> {
        let still = Still { texels: texels.clone(), is_upright: channel.is_upright, is_srgb: channel.is_srgb };
        Ok(match self.stills.entry(still) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(entry) => {
                let texture = entry.key().make(gl, &self.assets)?.unlisted();
                entry.insert(texture)
            }
        })
    }
}

impl Still {
    fn make(&self, gl: &Gl, assets: &Assets) -> Result<Texture> {
        let format = if self.is_srgb { glow::SRGB8_ALPHA8 } else { glow::RGBA8 };
        let mut image = match &self.texels {
            Texels::SilentLine => return silent_line(gl),
            Texels::VolumeNoise => return volume_noise(gl),
            Texels::Sky => return sky(gl, assets, format),
            Texels::Faces(paths) => return faces(gl, assets, paths, format),
            Texels::File(path) => Arc::new(assets.image_at(path, gl.max_texture_side())?),
            Texels::Paving if assets.inputs().image.is_none() => {
                Arc::new(assets.load_image("textures/tiles_albedo.png")?)
            }
            Texels::GreenScreen if assets.inputs().image.is_none() => {
                Arc::new(stand_ins::on_green_screen(&*assets.image()?))
            }
            Texels::Picture | Texels::Paving | Texels::GreenScreen => assets.image()?,
            Texels::Noise { side, is_grey } => Arc::new(stand_ins::noise(*side, *is_grey)),
            Texels::Dither => Arc::new(stand_ins::dither()),
            Texels::Font => Arc::new(stand_ins::letters()?),
            Texels::Silence => Arc::new(stand_ins::silence()),
            Texels::Color(color) => Arc::new(Image { size: UVec2::ONE, pixels: vec![*color] }),
        };
        if !self.is_upright && self.texels != Texels::Silence {
            image = Arc::new(Image { size: image.size, pixels: top_row_first(&image) });
        }
        Texture::for_surface(gl, "channel", &image, format)
    }
}

fn top_row_first(image: &Image) -> Vec<[u8; 4]> {
    image.pixels.rchunks(image.size.x as usize).flatten().copied().collect()
}

fn silent_line(gl: &Gl) -> Result<Texture> {
    const WIDTH: i32 = 1024;
    let line = Texture::new(gl, glow::TEXTURE_1D, "silence")?;
    unsafe {
        gl.texture_storage_1d(line.handle(), 1, glow::R8, WIDTH);
        gl.clear_tex_image(line.handle(), 0, glow::RED, glow::UNSIGNED_BYTE, &[0]);
    }
    Ok(line)
}

fn volume_noise(gl: &Gl) -> Result<Texture> {
    let (volume, side) = (Texture::new(gl, glow::TEXTURE_3D, "noise")?, VOLUME_SIDE as i32);
    let texels = stand_ins::random_texels(VOLUME_SIDE.pow(3));
    let (handle, pixels) = (volume.handle(), PixelUnpackData::Slice(Some(texels.as_flattened())));
    unsafe {
        gl.texture_storage_3d(handle, mip_levels(IVec2::splat(side)), glow::RGBA8, side, side, side);
        gl.texture_sub_image_3d(handle, 0, 0, 0, 0, side, side, side, glow::RGBA, glow::UNSIGNED_BYTE, pixels);
        gl.generate_texture_mipmap(handle);
    }
    Ok(volume)
}

fn sky(gl: &Gl, assets: &Assets, format: u32) -> Result<Texture> {
    let panorama = assets.environment()?;
    cube(gl, format, FACE_SIDE as i32, &std::array::from_fn(|face| stand_ins::sky_face(&panorama, face)))
}

fn faces(gl: &Gl, assets: &Assets, paths: &[PathBuf; 6], format: u32) -> Result<Texture> {
    let max_side = unsafe { gl.get_parameter_i32(glow::MAX_CUBE_MAP_TEXTURE_SIZE) } as u32;
    let (mut faces, mut first_side) = (<[_; 6]>::default(), None);
    for (face, path) in faces.iter_mut().zip(paths) {
        let image = assets.image_at(path, max_side)?;
        let (UVec2 { x, y }, side) = (image.size, *first_side.get_or_insert(image.size.x));
        ensure!([x, y] == [side; 2], "{} is {x}x{y}, but each face of its cube must be {side}x{side}", path.display());
        *face = top_row_first(&image);
    }
    cube(gl, format, first_side.unwrap_or(1) as i32, &faces)
}

fn cube(gl: &Gl, format: u32, side: i32, faces: &[Vec<[u8; 4]>; 6]) -> Result<Texture> {
    let cube = Texture::new(gl, glow::TEXTURE_CUBE_MAP, "cube")?;
    gl.with_cube_map(cube.handle(), || unsafe {
        gl.tex_storage_2d(glow::TEXTURE_CUBE_MAP, mip_levels(IVec2::splat(side)), format, side, side);
        for (texels, target) in faces.iter().zip(glow::TEXTURE_CUBE_MAP_POSITIVE_X..) {
            let pixels = PixelUnpackData::Slice(Some(texels.as_flattened()));
            gl.tex_sub_image_2d(target, 0, 0, 0, side, side, glow::RGBA, glow::UNSIGNED_BYTE, pixels);
        }
        gl.generate_mipmap(glow::TEXTURE_CUBE_MAP);
    });
    Ok(cube)
}
