//! What the proofs of the lit scenes share.

use std::f32::consts::TAU;

use glam::{UVec2, Vec2, Vec3, Vec4, uvec2, vec3};

pub use crate::fixtures::*;
use crate::support::{Demo, linear_to_srgb};

/// The balls that most of chapter 12 has beside the showpiece.
pub const BALLS: [Vec3; 2] = [vec3(-2.0, 0.7, 0.7), vec3(2.0, 0.7, 0.7)];
pub const BALL_RADIUS: f32 = 0.7;

/// Where the first of the drifting lights starts.
pub fn first_firefly() -> Vec3 {
    let rise = 0.5 + 0.5 * (TAU * fastrand::Rng::with_seed(0).f32()).sin();
    vec3(1.1_f32.cos() * 1.3, 1.2 + 1.6 * rise, 1.1_f32.sin() * 1.3)
}

pub fn id_color(id: u32) -> Vec3 {
    Vec3::splat(0.9).lerp(crate::support::hue(id as f32 * 0.618034), 0.7) * (0.7 + 0.15 * (id % 3) as f32)
}

/// In the middle of the left or right card's upper half.
pub fn on_card(card: usize) -> Vec3 {
    CARD_CENTRE + vec3(card as f32 - 0.5, 0.5, 0.0) * CARD_HALF_SIDE
}

/// The tone curve at the default exposure, and sRGB.
pub fn display(light: Vec3) -> Vec3 {
    linear_to_srgb((light * 0.5).map(|x| x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14)))
}

pub fn blinn_phong(albedo: Vec3, roughness: f32, normal: Vec3, to_light: Vec3, to_eye: Vec3) -> Vec3 {
    let power = 2.0 / roughness.powi(4) - 2.0;
    let highlight = normal.dot((to_light + to_eye).normalize()).max(0.0).powf(power);
    (albedo + 0.04 * (power + 8.0) / 8.0 * highlight) * normal.dot(to_light).max(0.0)
}

pub fn falloff(distance: f32, radius: f32) -> f32 {
    (1.0 - (distance / radius).powi(4)).max(0.0).powi(2) / (distance * distance + 0.1)
}

pub fn unpack_halves(word: u32) -> Vec2 {
    Vec2::from([word as u16, (word >> 16) as u16].map(|bits| half::f16::from_bits(bits).to_f32()))
}

/// What the stage gave its shaders in the last frame.
pub struct Light {
    pub to_sun: Vec3,
    pub sun: Vec3,
    ambient: [Vec4; 3],
}

impl Light {
    pub fn ambient(&self, normal: Vec3) -> Vec3 {
        Vec3::from(self.ambient.map(|row| row.dot(normal.extend(1.0))))
    }

    /// The sky's share of what a rough surface in the open shows.
    pub fn under_sky(&self, paint: Vec3, normal: Vec3, to_eye: Vec3) -> Vec3 {
        let fresnel = (1.0 - normal.dot(to_eye)).powi(5) * (1.0 - CARD_ROUGHNESS);
        paint * self.ambient(normal) + (0.04 + 0.96 * 0.6 * fresnel) * self.ambient((-to_eye).reflect(normal))
    }

    /// What a card shows under the sky and the sun.
    pub fn on_card(&self, paint: Vec3, to_eye: Vec3) -> Vec3 {
        self.under_sky(paint, Vec3::Z, to_eye)
            + self.sun * blinn_phong(paint, CARD_ROUGHNESS, Vec3::Z, self.to_sun, to_eye)
    }
}

impl Demo {
    pub fn light(&self) -> Light {
        let rows: Vec<Vec4> = bytemuck::pod_collect_to_vec(&self.buffer("stage").unwrap());
        Light { ambient: [rows[8], rows[9], rows[10]], to_sun: rows[11].truncate(), sun: rows[12].truncate() }
    }

    /// Some of the pixels that show a ball, each with its normal, leaving out the very edge.
    pub fn ball_pixels(&self, centre: Vec3, radius: f32) -> Vec<(UVec2, Vec3)> {
        let grid = (0..self.size.y).step_by(3).flat_map(|y| (0..self.size.x).step_by(3).map(move |x| uvec2(x, y)));
        let hits = grid.filter_map(|at| Some((at, (self.ray(at).hit_sphere(centre, radius)? - centre) / radius)));
        let hits: Vec<_> = hits.filter(|&(at, normal)| normal.dot(-self.ray(at).direction) > 0.45).collect();
        assert!(hits.len() > 50, "the ball is out of sight");
        hits
    }

    /// The paint and the point, if the pixel shows a card's upper part, where nothing keeps the sky's light off.
    pub fn card_at(&self, pixel: UVec2) -> Option<(Vec3, Vec3)> {
        let point = self.on_plane(pixel, 0.0);
        let Vec3 { x, y, .. } = (point - CARD_CENTRE) / CARD_HALF_SIDE;
        ((0.04..0.95).contains(&x.abs()) && (-0.3..0.95).contains(&y))
            .then(|| (CARD_PAINTS[usize::from(x > 0.0)], point))
    }
}

/// A smooth sky in which no two directions look alike.
pub fn rainbow(direction: Vec3) -> Vec3 {
    0.6 + 0.5 * direction
}
