//! The ring of mountains around the lake: a height field seen from its centre.

use crate::math::{fractal_noise, ramp};
use glam::{Vec2, Vec3, vec2, vec3};
use std::{f32::consts::TAU, sync::LazyLock};

const BEARINGS: usize = 8192;
const STEPS: usize = 500;

/// For each bearing and step outwards, the steepest slope up to any ground so far. A ray meets the ground at the
/// first step that is steeper than it, so a binary search does the work of ray marching.
static SKYLINES: LazyLock<Vec<[f32; STEPS]>> = LazyLock::new(|| {
    let skyline = |bearing: usize| {
        let (direction, mut steepest) = (Vec2::from_angle(bearing as f32 / BEARINGS as f32 * TAU), -1.0);
        std::array::from_fn(|step| {
            let distance = distance_at(step as f32);
            steepest = f32::max(steepest, height(direction * distance) / distance);
            steepest
        })
    };
    (0..BEARINGS).map(skyline).collect()
});

fn distance_at(step: f32) -> f32 {
    4.0 + 14.0 * step / STEPS as f32
}

fn height(place: Vec2) -> f32 {
    let (mut p, mut sum, mut weight) = (place * 0.23 + 40.0, 0.0, 1.0);
    for _ in 0..7 {
        // Folding noise at zero makes ridges; the detail grows on ground that is already high.
        let ridge = (1.0 - 2.0 * fractal_noise(p, 1).abs()).powi(2);
        sum += weight * ridge;
        weight *= 0.3 + 0.24 * ridge;
        p = vec2(1.66, 1.2).rotate(p);
    }
    sum * (0.1 * ramp(4.0, 6.0, place.length()) + 1.6 * ramp(5.0, 16.0, place.length())) - 0.01
}

pub fn radiance(ray: Vec3, sun: Vec3, haze: Vec3) -> Option<Vec3> {
    let level = vec2(ray.x, ray.z);
    let slope = ray.y / level.length();
    let skyline = &SKYLINES[(level.to_angle().rem_euclid(TAU) / TAU * BEARINGS as f32).round() as usize % BEARINGS];
    let step = skyline.partition_point(|&steepest| steepest < slope).max(1);
    let (below, above) = (skyline[step - 1], skyline.get(step)?);
    let distance = distance_at(step as f32 - (above - slope) / (above - below));

    let place = level.normalize() * distance;
    let altitude = height(place);
    let fall = |axis: Vec2| altitude - height(place + axis * 0.015);
    let normal = vec3(fall(Vec2::X), 0.015, fall(Vec2::Y)).normalize();
    let patches = fractal_noise(place * 7.0, 4);
    let forest = vec3(0.035, 0.085, 0.03) * (1.0 + patches);
    let rock = forest.lerp(vec3(0.2, 0.15, 0.13), ramp(0.5, 1.1, altitude + 0.3 * patches));
    let albedo = rock.lerp(Vec3::splat(0.8), ramp(1.85, 1.95, altitude + 0.8 * normal.y + 0.4 * patches));
    let light = vec3(1.9, 1.2, 0.66) * normal.dot(sun.with_y(0.12)).max(0.0) + vec3(0.26, 0.33, 0.56);
    let mist = vec3(0.26, 0.33, 0.52).lerp(haze, 0.4 * ramp(1.2, 0.0, altitude));
    Some((albedo * light).lerp(mist, 1.0 - (-0.065 * (distance - 3.5)).exp()))
}
