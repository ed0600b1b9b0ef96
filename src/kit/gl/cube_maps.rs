//! Texture calls that also work on cube maps everywhere. Intel's Windows driver is reported to ignore direct state
//! access to those, with no error, so they get the classic calls: bind, then name the target.

use glam::{Mat3, Vec3};
use glow::{HasContext, PixelPackData, TEXTURE_CUBE_MAP, TEXTURE_CUBE_MAP_POSITIVE_X};

use super::Gl;

/// In GL's order. The columns of each say where s and t run, and where the face lies.
pub const CUBE_FACES: [Mat3; 6] = [
    Mat3::from_cols(Vec3::NEG_Z, Vec3::NEG_Y, Vec3::X),
    Mat3::from_cols(Vec3::Z, Vec3::NEG_Y, Vec3::NEG_X),
    Mat3::from_cols(Vec3::X, Vec3::Z, Vec3::Y),
    Mat3::from_cols(Vec3::X, Vec3::NEG_Z, Vec3::NEG_Y),
    Mat3::from_cols(Vec3::X, Vec3::NEG_Y, Vec3::Z),
    Mat3::from_cols(Vec3::NEG_X, Vec3::NEG_Y, Vec3::NEG_Z),
];

impl Gl {
    pub fn is_cube_map(&self, texture: glow::Texture) -> bool {
        self.texture_target(texture) == TEXTURE_CUBE_MAP
    }

    /// Runs `work` with the cube map bound to the active unit, and puts back the one that was there.
    pub fn with_cube_map<T>(&self, cube: glow::Texture, work: impl FnOnce() -> T) -> T {
        unsafe {
            let before = self.get_parameter_texture(glow::TEXTURE_BINDING_CUBE_MAP);
            self.bind_texture(TEXTURE_CUBE_MAP, Some(cube));
            let result = work();
            self.bind_texture(TEXTURE_CUBE_MAP, before);
            result
        }
    }

    /// `glBindTextureUnit`.
    pub fn bind_to_unit(&self, unit: u32, texture: glow::Texture) {
        unsafe {
            if !self.is_cube_map(texture) {
                return self.bind_texture_unit(unit, Some(texture));
            }
            self.active_texture(glow::TEXTURE0 + unit);
            self.bind_texture(TEXTURE_CUBE_MAP, Some(texture));
            self.active_texture(glow::TEXTURE0);
        }
    }

    /// `glTextureParameteri`.
    pub fn set_texture_parameter(&self, texture: glow::Texture, parameter: u32, value: u32) {
        let classic = || unsafe { self.tex_parameter_i32(TEXTURE_CUBE_MAP, parameter, value as i32) };
        match self.is_cube_map(texture) {
            true => self.with_cube_map(texture, classic),
            false => unsafe { self.texture_parameter_i32(texture, parameter, value as i32) },
        }
    }

    /// `glGetTextureLevelParameteriv`.
    pub fn level_parameter(&self, texture: glow::Texture, level: i32, parameter: u32) -> i32 {
        let classic = || unsafe { self.get_tex_level_parameter_i32(TEXTURE_CUBE_MAP_POSITIVE_X, level, parameter) };
        match self.is_cube_map(texture) {
            true => self.with_cube_map(texture, classic),
            false => unsafe { self.get_texture_level_parameter_i32(texture, level, parameter) },
        }
    }

    /// AMD's Windows driver is reported to get the face wrong when it is given as a z offset.
    ///
    /// # Safety
    /// `pixels` must have room for the whole face.
    pub unsafe fn read_cube_face(
        &self,
        cube: glow::Texture,
        level: i32,
        face: u32,
        format: u32,
        ty: u32,
        pixels: &mut [u8],
    ) {
        let (target, pixels) = (TEXTURE_CUBE_MAP_POSITIVE_X + face, PixelPackData::Slice(Some(pixels)));
        self.with_cube_map(cube, || unsafe { self.get_tex_image(target, level, format, ty, pixels) });
    }
}
