//! A mountain lake at golden hour, as radiance by direction.

use crate::math::{fractal_noise, hash, ramp, tiling_noise};
use crate::{mountains, raster::paint};
use anyhow::Result;
use glam::{Vec2, Vec3, Vec3Swizzles, vec2, vec3};
use image::{DynamicImage, codecs::hdr::HdrEncoder};
use std::f32::consts::{PI, TAU};

const WIDTH: u32 = 1536;

pub fn hdr() -> Result<Vec<u8>> {
    // To the left of a camera on +z, where it shows form and shadows.
    let sun = vec3(-0.74, 0.52, 0.43).normalize();
    let above_horizon = |ray| above_horizon(ray, sun, 1.5);
    let image = paint(WIDTH, WIDTH / 2, |uv| {
        let (azimuth, elevation) = ((uv.x - 0.5) * TAU, (0.5 - uv.y) * PI);
        let ray = vec3(azimuth.sin() * elevation.cos(), elevation.sin(), -azimuth.cos() * elevation.cos());
        if ray.y >= 0.0 { above_horizon(ray) } else { lake(ray, ray.xz() * 3.0 / -ray.y, above_horizon) }.extend(1.0)
    });
    let pixels: Vec<_> = DynamicImage::from(image).into_rgb32f().pixels().copied().collect();
    let mut bytes = Vec::new();
    HdrEncoder::new(&mut bytes).encode(&pixels, WIDTH as usize, WIDTH as usize / 2)?;
    Ok(bytes)
}

/// The water where `ray` meets it at `point`; `scene` answers for the reflected ray.
pub fn lake(ray: Vec3, point: Vec2, scene: impl Fn(Vec3) -> Vec3) -> Vec3 {
    let waves = point * 1.6;
    let tilt = vec2(fractal_noise(waves, 3), fractal_noise(waves + 31.0, 3)) * (0.003 - 0.09 * ray.y).min(0.04);
    let mirrored = ray.reflect(vec3(tilt.x, 1.0, tilt.y).normalize());
    let reflection = scene(mirrored.with_y(mirrored.y.abs())).min(Vec3::splat(8.0));
    vec3(0.035, 0.095, 0.11).lerp(reflection, 0.16 + 0.66 * (1.0 + ray.y).powi(4))
}

/// The land looks smaller from a `distance` of more than 1.
pub fn above_horizon(ray: Vec3, sun: Vec3, distance: f32) -> Vec3 {
    let sunward = 0.5 + 0.5 * ray.xz().normalize_or_zero().dot(sun.xz().normalize());
    let haze = vec3(1.15, 0.66, 0.46).lerp(vec3(1.6, 0.92, 0.36), sunward);
    let raised = if distance > 1.0 { ray.with_y(ray.y * distance).normalize() } else { ray };
    let place = vec2(0.5 + ray.x.atan2(-ray.z) / TAU, raised.y.min(1.0).asin());
    let land = || landmark(place, distance).or_else(|| pines(place)).or_else(|| mountains::radiance(raised, sun, haze));
    (raised.y < 0.3).then(land).flatten().unwrap_or_else(|| air(ray, sun, haze, sunward))
}

fn air(ray: Vec3, sun: Vec3, haze: Vec3, sunward: f32) -> Vec3 {
    let blue = vec3(0.22, 0.48, 0.88).lerp(vec3(0.11, 0.25, 0.66), ramp(0.1, 0.9, ray.y));
    let mut color = blue.lerp(haze, (-(ray.y * (5.6 - 2.4 * sunward)).powf(1.4)).exp());

    let to_moon = ray - vec3(-0.5, 0.45, -0.74).normalize();
    let bite = to_moon + vec3(0.018, 0.004, -0.01);
    let crescent = ramp(0.04, 0.037, to_moon.length()) * ramp(0.034, 0.042, bite.length());
    color += vec3(1.3, 1.2, 0.9) * crescent;

    let from_sun = ray.distance(sun);
    let layer = ray.xz() / (ray.y + 0.16) * 1.7 + vec2(12.0, 7.0);
    let clearing = 0.45 * ramp(0.25, 0.05, from_sun.min(to_moon.length()));
    let density = fractal_noise(layer, 8) - clearing;
    if density > 0.04 {
        // A cloud is bright on the side where it thins towards the sun.
        let lit = ramp(-0.16, 0.22, density - fractal_noise(layer + sun.xz() * 0.2, 4));
        let cloud = vec3(0.46, 0.39, 0.5).lerp(vec3(1.5, 1.0, 0.66), lit) * (0.9 + 0.4 * sunward);
        color = color.lerp(cloud, 0.94 * ramp(0.04, 0.3, density) * ramp(0.03, 0.2, ray.y));
    }
    let glow = vec3(1.0, 0.62, 0.24) * (4.0 * (-from_sun * 13.0).exp() + 0.7 * (-from_sun * 3.2).exp());
    (color + glow).lerp(vec3(200.0, 168.0, 116.0), ramp(0.032, 0.022, from_sun))
}

/// `place` is the panorama's u and the elevation in radians.
fn pines(place: Vec2) -> Option<Vec3> {
    let shore = 0.035 * tiling_noise(vec2(place.x, 0.37), 11, 2);
    let covers = |count: f32| {
        let tree = place.x * count;
        let spire = (1.0 - (2.0 * tree.fract() - 1.0).abs()) * (0.3 + hash(tree as i32, count as i32)) * 0.013;
        place.y < shore + spire * ramp(0.0, 0.004, shore) * (1.0 - 0.25 * (place.y * 500.0).fract())
    };
    let row = [610.0, 830.0, 970.0].into_iter().position(covers)?;
    Some(vec3(0.03, 0.055, 0.035) * (1.0 + 0.35 * row as f32 + fractal_noise(place * vec2(3000.0, 500.0), 2)))
}

/// Buildings on the shore, which tell one direction from another in a reflection.
fn landmark(place: Vec2, distance: f32) -> Option<Vec3> {
    let (across, y) = (|u: f32| (place.x - u) * TAU * distance, place.y);
    let side_lit = |x: f32| 0.55 + 0.45 * ramp(-0.01, 0.01, x);

    let (x, storey) = (across(0.44), y / 0.036);
    let eaves = 0.03 * (1.0 - storey.fract()) / 0.5;
    if storey < 5.0 && x.abs() < 0.03 - 0.004 * storey + if storey.fract() > 0.5 { eaves } else { 0.0 } {
        return Some(if storey.fract() > 0.5 { vec3(0.05, 0.07, 0.08) } else { vec3(0.75, 0.13, 0.06) } * side_lit(x));
    }
    if x.abs() < 0.003 && y < 0.22 {
        return Some(vec3(1.2, 0.8, 0.2));
    }
    let x = across(0.7);
    let opening = vec2(x.rem_euclid(0.06) - 0.03, (y - 0.035).max(0.0)).length() < 0.022;
    if x.abs() < 0.248 && y < 0.072 && !opening {
        return Some(vec3(0.62, 0.38, 0.2));
    }
    let x = across(0.04);
    (x.abs() < 0.024 - 0.06 * y && y < 0.2 - x.abs()).then(|| match (y / 0.032) as i32 {
        5 => vec3(6.0, 4.5, 2.0),
        band if band % 2 == 0 => vec3(0.6, 0.07, 0.05) * side_lit(-x),
        _ => vec3(1.0, 0.88, 0.76) * side_lit(-x),
    })
}
