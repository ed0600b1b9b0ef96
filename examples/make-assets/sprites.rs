//! Decals and the particle.

use crate::math::{box_distance, fractal_noise, hash, hex, ramp, segment_distance, to_srgb};
use crate::raster::{paint, paint_rgb};
use glam::{Vec2, Vec4, vec2, vec3};
use image::{DynamicImage, RgbImage, RgbaImage};
use std::f32::consts::TAU;

/// `shade` gives linear colour and alpha over -1..1, y up. The colour is kept where alpha is 0, so filtering
/// leaves no dark fringe.
fn decal(shade: impl Fn(Vec2) -> Vec4 + Sync) -> RgbaImage {
    let image = paint(256, 256, |uv| {
        let p = (uv - 0.5) * vec2(2.0, -2.0);
        let texel = shade(p);
        to_srgb(texel.truncate()).extend(texel.w * ramp(0.97, 0.94, p.abs().max_element()))
    });
    DynamicImage::from(image).into_rgba8()
}

pub fn splat() -> RgbaImage {
    decal(|p| {
        // Blobs whose fields add up, so that they run together like a liquid.
        let blob = |distance: f32, radius: f32| (radius / distance.max(1e-3)).powi(4);
        let mut field = blob(p.length(), 0.37 + 0.1 * fractal_noise(p * 4.0, 2));
        for i in 0..15 {
            let tip = Vec2::from_angle((i as f32 + 0.8 * hash(i, 0)) * TAU / 15.0) * (0.42 + 0.4 * hash(i, 1));
            field += blob(p.distance(tip), 0.03 + 0.045 * hash(i, 2));
            field += blob(segment_distance(p, Vec2::ZERO, tip), 0.012 + 0.05 * ramp(0.7, 0.25, p.length()));
            let drop = Vec2::from_angle(hash(i, 3) * TAU) * (0.62 + 0.26 * hash(i, 4));
            field += blob(p.distance(drop), 0.012 + 0.022 * hash(i, 5));
        }
        let thickness = ramp(0.8, 3.0, field) * (0.75 + 0.5 * fractal_noise(p * 3.0, 3));
        hex(0xc4124e).lerp(hex(0xf5306e), thickness).extend(ramp(0.9, 1.1, field))
    })
}

pub fn arrow() -> RgbaImage {
    decal(|p| {
        let shaft = box_distance(p - vec2(0.0, -0.35), vec2(0.17, 0.52));
        let head = (vec2(p.x.abs(), p.y - 0.9).dot(vec2(0.83, 0.56))).max(0.1 - p.y);
        let outline = shaft.min(head) + 0.015 * fractal_noise(p * 22.0, 2);
        let wear = fractal_noise(p * vec2(7.0, 3.0), 3) + 0.8 * fractal_noise(p * 36.0, 2);
        let color = hex(0xffd23c).lerp(hex(0xc9a548), ramp(-0.3, 0.6, wear));
        color.extend(ramp(0.006, -0.006, outline) * ramp(0.56, 0.3, wear))
    })
}

pub fn rune() -> RgbaImage {
    const GLYPHS: f32 = 16.0;
    decal(|p| {
        let radius = p.length();
        let circles = [0.88, 0.83, 0.56, 0.25].map(|circle: f32| (radius - circle).abs());
        let mut distance = circles.into_iter().fold(radius - 0.05, f32::min);
        let star = |i: i32| Vec2::from_angle(i as f32 * TAU / 8.0) * 0.56;
        distance = (0..8).map(|i| segment_distance(p, star(i), star(i + 3)) + 0.003).fold(distance, f32::min);

        // A glyph is a stave with three twigs.
        let sector = (p.to_angle() / TAU * GLYPHS).round();
        let local = Vec2::from_angle(-sector * TAU / GLYPHS).rotate(p) - vec2(0.695, 0.0);
        distance = distance.min(segment_distance(local, vec2(-0.085, 0.0), vec2(0.085, 0.0)));
        for twig in 0..3 {
            let pick = |salt: i32| (hash(sector.rem_euclid(GLYPHS) as i32, twig * 4 + salt) * 3.0).floor() - 1.0;
            let tip = vec2(pick(1) * 0.07, (pick(2) + 0.5 - twig as f32 * 0.5).signum() * 0.062);
            distance = distance.min(segment_distance(local, vec2(pick(0) * 0.07, 0.0), tip));
        }
        let core = ramp(0.014, 0.005, distance);
        hex(0x18a8ff).lerp(hex(0xa8f4ff), core).extend(core.max(0.4 * ramp(0.06, -0.01, distance)))
    })
}

pub fn particle() -> RgbImage {
    paint_rgb(128, 128, |uv| {
        let p = (uv - 0.5) * 2.0;
        let rays = |p: Vec2| (-p.abs().min_element() * 34.0 - p.length() * 2.2).exp();
        let energy = 3.2 * (-p.length() * 5.5).exp() + 1.1 * rays(p) + 0.5 * rays(p.rotate(Vec2::ONE));
        (1.0 - (-energy * vec3(2.2, 1.55, 0.95)).exp()) * ramp(0.97, 0.5, p.length())
    })
}
