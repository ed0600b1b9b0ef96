//! The environment on the GPU.

use anyhow::Result;
use glam::{IVec2, UVec2, uvec2};
use glow::{HasContext, PixelUnpackData};

use super::cube::{empty_cube, render_cube};
use super::daylight::Daylight;
use crate::kit::draw::mip_levels;
use crate::kit::gl::{Gl, Lent, Texture};
use crate::kit::media::HdrImage;
use crate::kit::media::limits::WIDEST_PANORAMA;
use crate::kit::shader::ProgramSpec;
use crate::kit::{Assets, Baked, Frame};

/// Turns the panorama into a cube map. Every demo with a `Stage` lists it.
pub const SKY_CUBE: ProgramSpec =
    ProgramSpec::new("sky-cube", &["common/scene/cube_face.vert", "common/scene/sky_cube.frag"]);
/// For `Stage::draw_sky` into the picture.
pub const SKY: ProgramSpec = ProgramSpec::new("sky", &["common/scene/sky.vert", "common/scene/sky.frag"]);
/// For `Stage::draw_sky` into a float target.
pub const SKY_LINEAR: ProgramSpec = SKY.defines(&["LINEAR_OUTPUT"]);

const LARGEST_FACE: i32 = 1024;

pub struct Sky {
    pub panorama: Lent<Panorama>,
    cube: Baked<(), Texture>,
}

pub struct Panorama {
    pub texture: Texture,
    pub daylight: Daylight,
    /// Of a face of its cube map.
    pub side: i32,
}

impl Sky {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let (panorama, mut cube) = (assets.made_of_environment(Panorama::new)?, Baked::new(gl, &[SKY_CUBE]));
        cube.ahead(assets, panorama.identity(), (), |gl, frame| panorama.cube(gl, frame))?;
        Ok(Self { panorama, cube })
    }

    /// Binds the cube map to unit 11, after filling it unless that has been done.
    pub fn bind(&mut self, frame: &mut Frame) -> Result<()> {
        self.cube.get(frame, (), |gl, frame| self.panorama.cube(gl, frame)).map(|cube| cube.bind(11))
    }
}

impl Panorama {
    fn new(gl: &Gl, image: &HdrImage) -> Result<Self> {
        let texture = panorama_texture(gl, "panorama", image)?;
        // At this size the middle of a face has about the panorama's detail.
        Ok(Self { side: (texture.size().x / 3).clamp(64, LARGEST_FACE), texture, daylight: Daylight::of(image) })
    }

    fn cube(&self, gl: &Gl, frame: &mut Frame) -> Result<Texture> {
        frame.pass("sky cube");
        let levels = mip_levels(IVec2::splat(self.side));
        let (cube, program) = (empty_cube(gl, "sky", self.side, levels)?, frame.use_program(&SKY_CUBE)?);
        self.texture.bind(0);
        let first = (self.texture.size().x as f32 / (3 * self.side) as f32).log2();
        for level in 0..levels {
            render_cube(gl, program.set("level", first.round() + level as f32), &cube, level)?;
        }
        Ok(cube)
    }
}

/// RGBA16F with mipmaps. It repeats around the horizon and clamps at the poles.
fn panorama_texture(gl: &Gl, name: &str, image: &HdrImage) -> Result<Texture> {
    let limit = uvec2(WIDEST_PANORAMA, WIDEST_PANORAMA / 2);
    let mut smaller = image.size.cmpgt(limit).any().then(|| image.resized(image.size.min(limit)));
    let size = image.size.min(limit).as_ivec2();
    let texture = Texture::empty_2d(gl, name, glow::RGBA16F, size, mip_levels(size))?;
    for level in 0..mip_levels(size) {
        let image = smaller.as_ref().unwrap_or(image);
        let (handle, width) = (texture.handle(), image.size.x as i32);
        // A row at a time, which spares the driver a converted copy of the whole image.
        for (y, row) in (0..).zip(image.pixels.chunks_exact(width as usize)) {
            let pixels = PixelUnpackData::Slice(Some(bytemuck::cast_slice(row)));
            unsafe { gl.texture_sub_image_2d(handle, level, 0, y, width, 1, glow::RGB, glow::FLOAT, pixels) };
        }
        smaller = Some(image.resized((image.size / 2).max(UVec2::ONE)));
    }
    unsafe { gl.texture_parameter_i32(texture.handle(), glow::TEXTURE_WRAP_S, glow::REPEAT as i32) };
    texture.set_filter(glow::LINEAR_MIPMAP_LINEAR, glow::LINEAR);
    Ok(texture)
}
