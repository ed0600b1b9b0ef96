//! Finds the light in a panorama, so that a scene's lighting agrees with whatever sky stands behind it.

use std::f32::consts::{PI, TAU};

use glam::{UVec2, Vec3, Vec3Swizzles, Vec4, uvec2, vec3};

use crate::kit::media::HdrImage;

/// Anything brighter is a light source, and is left out of the ambient light.
const BRIGHTEST_SKY: f32 = 6.0;
/// The sun's light on a surface that faces it, over the sky's.
const SUN_TO_SKY: f32 = 6.0;
/// The sine of the lowest sun. A lower one would leave the whole scene in shadow.
const LOWEST_SUN: f32 = 0.3;

/// A sky whose typical light lies outside this range is scaled towards it: files come in any unit.
const USUAL_SKY: (f32, f32) = (0.42, 2.0);
const MAX_GAIN: f32 = 4.0;

#[derive(Clone, Copy)]
pub struct Daylight {
    /// The factor on the panorama's values. The light below has it already.
    pub gain: f32,
    /// Towards the sun.
    pub sun_direction: Vec3,
    pub sun_color: Vec3,
    /// For red, green and blue: the sky's light on a surface is `dot(row, vec4(normal, 1))`.
    pub ambient: [Vec4; 3],
}

/// A part of the sky.
struct Patch {
    direction: Vec3,
    light: Vec3,
    /// Of the whole sphere.
    share: f32,
}

impl Daylight {
    pub fn of(panorama: &HdrImage) -> Self {
        let mut patches = patches(panorama, uvec2(128, 64));
        let gain = gain(&patches);
        patches.iter_mut().for_each(|patch| patch.light *= gain);
        let mut ambient = [Vec4::ZERO; 3];
        for patch in &patches {
            // The first two spherical harmonics, each weighted as a matte surface gathers it.
            let weights = (2.0 * patch.direction).extend(1.0) * patch.share;
            for (row, light) in ambient.iter_mut().zip(patch.light.to_array()) {
                *row += weights * light.min(BRIGHTEST_SKY);
            }
        }

        let brightness = |patch: &Patch| patch.light.element_sum();
        let above = patches.iter().filter(|patch| patch.direction.y > 0.0);
        let peak = above.clone().max_by(|a, b| brightness(a).total_cmp(&brightness(b))).unwrap_or(&patches[0]);
        let around = above.filter(|patch| patch.direction.dot(peak.direction) > 0.98);
        let centre: Vec3 = around.map(|patch| patch.direction * brightness(patch).powi(2) * patch.share).sum();
        let sun = centre.normalize_or(peak.direction);
        let height = sun.y.clamp(LOWEST_SUN, 0.99);
        let across = sun.xz().normalize_or(glam::Vec2::X) * (1.0 - height * height).sqrt();

        let sky_brightness = ambient.iter().map(|row| row.w).sum::<f32>() / 3.0;
        let hue = peak.light / peak.light.max_element().max(1e-6);
        Self {
            gain,
            sun_direction: vec3(across.x, height, across.y),
            sun_color: hue.lerp(Vec3::ONE, 0.15) * SUN_TO_SKY * sky_brightness,
            ambient,
        }
    }
}

fn gain(patches: &[Patch]) -> f32 {
    let mut lights: Vec<f32> = patches.iter().map(|patch| patch.light.element_sum() / 3.0).collect();
    // Brighter than the ground, and not yet the sun.
    let typical = *lights.select_nth_unstable_by(patches.len() * 3 / 4, f32::total_cmp).1;
    if typical > 0.0 { (typical.clamp(USUAL_SKY.0, USUAL_SKY.1) / typical).min(MAX_GAIN) } else { 1.0 }
}

fn patches(panorama: &HdrImage, grid: UVec2) -> Vec<Patch> {
    let patch = |(index, &light): (usize, &[f32; 3])| {
        let uv = (uvec2(index as u32 % grid.x, index as u32 / grid.x).as_vec2() + 0.5) / grid.as_vec2();
        let (longitude, latitude) = ((uv.x - 0.5) * TAU, (uv.y - 0.5) * PI);
        Patch {
            direction: vec3(longitude.sin() * latitude.cos(), latitude.sin(), -longitude.cos() * latitude.cos()),
            light: light.into(),
            share: latitude.cos() * PI / 2.0 / grid.element_product() as f32,
        }
    };
    panorama.resized(grid).pixels.iter().enumerate().map(patch).collect()
}
