//! From the older specular-glossiness materials to metallic and roughness.

use glam::{UVec2, Vec3, Vec4, uvec2};

use crate::kit::media::Image;
use crate::kit::media::images::{decode_srgb, encode_srgb};

/// What anything but a metal reflects.
pub(super) const DIELECTRIC: f32 = 0.04;

#[derive(Clone, Copy)]
pub(super) struct Glossy {
    /// With alpha.
    pub diffuse: Vec4,
    /// With glossiness.
    pub specular: Vec4,
}

impl Glossy {
    /// Solves `diffuse = base · (1 − metallic)` and `specular = mix(0.04, base, metallic)`, by brightness.
    pub fn metallic(self) -> f32 {
        let [diffuse, specular] = [self.diffuse, self.specular].map(|color| color.truncate().max_element());
        if specular <= DIELECTRIC {
            return 0.0;
        }
        let b = diffuse + specular - 2.0 * DIELECTRIC;
        let root = (b * b + 4.0 * DIELECTRIC * (specular - DIELECTRIC)).sqrt();
        ((root - b) / (2.0 * DIELECTRIC)).clamp(0.0, 1.0)
    }

    pub fn base_color(self) -> Vec4 {
        let metallic = self.metallic();
        let reflected =
            if metallic > 0.0 { self.specular.truncate() - DIELECTRIC * (1.0 - metallic) } else { Vec3::ZERO };
        (self.diffuse.truncate() + reflected).clamp(Vec3::ZERO, Vec3::ONE).extend(self.diffuse.w)
    }

    pub fn roughness(self) -> f32 {
        1.0 - self.specular.w
    }

    /// The base colour map, with these as the factors on a diffuse and a specular map.
    pub fn base_color_map(self, maps: [Option<&Image>; 2]) -> Image {
        const LEVELS: f32 = 8191.0;
        let encoded: Vec<u8> = (0..=LEVELS as u32).map(|level| byte(encode_srgb(level as f32 / LEVELS))).collect();
        self.each_texel(maps, |texel| {
            let color = texel.base_color();
            let [red, green, blue] = color.truncate().to_array().map(|it| encoded[(it * LEVELS + 0.5) as usize]);
            [red, green, blue, byte(color.w)]
        })
    }

    pub fn surface_map(self, maps: [Option<&Image>; 2]) -> Image {
        self.each_texel(maps, |texel| [255, byte(texel.roughness()), byte(texel.metallic()), 255])
    }

    fn each_texel(self, maps: [Option<&Image>; 2], convert: impl Fn(Glossy) -> [u8; 4]) -> Image {
        let linear: [f32; 256] = std::array::from_fn(|level| decode_srgb(level as f32 / 255.0));
        let size =
            maps.iter().flatten().map(|map| map.size).max_by_key(|it| it.element_product()).unwrap_or(UVec2::ONE);
        let texel = |at: UVec2| {
            let [diffuse, specular] = maps.map(|map| {
                let Some(map) = map else { return Vec4::ONE };
                let at = at * map.size / size;
                let [red, green, blue, alpha] = map.pixels[(at.y * map.size.x + at.x) as usize].map(usize::from);
                Vec4::new(linear[red], linear[green], linear[blue], alpha as f32 / 255.0)
            });
            convert(Glossy { diffuse: self.diffuse * diffuse, specular: self.specular * specular })
        };
        Image { size, pixels: (0..size.y).flat_map(|y| (0..size.x).map(move |x| uvec2(x, y))).map(texel).collect() }
    }
}

fn byte(share: f32) -> u8 {
    (share * 255.0 + 0.5) as u8
}
