//! A lighthouse and balloons on the lake of the sky, ray marched.

use crate::math::{box_distance, fractal_noise, hash, hex, ramp, to_srgb};
use crate::raster::paint_rgb;
use crate::sky;
use glam::{Vec3, Vec3Swizzles, vec2, vec3};
use image::RgbImage;
use std::f32::consts::TAU;

#[derive(Clone, Copy)]
enum Shape {
    Island,
    Lighthouse,
    Cottage,
    Balloon([u32; 3]),
}

/// A shape that fits the unit sphere, scaled to `radius` and moved to `center`.
struct Object {
    shape: Shape,
    center: Vec3,
    radius: f32,
}

const SCENE: [Object; 7] = [
    Object { shape: Shape::Island, center: vec3(-3.2, 0.0, 0.0), radius: 6.0 },
    Object { shape: Shape::Lighthouse, center: vec3(-4.6, 4.7, 0.0), radius: 4.2 },
    Object { shape: Shape::Cottage, center: vec3(-2.0, 1.5, 0.4), radius: 1.7 },
    Object { shape: Shape::Balloon([0xe8262c, 0xffc21c, 0x1668d0]), center: vec3(4.4, 6.1, 2.0), radius: 3.0 },
    Object { shape: Shape::Balloon([0x0aa58c, 0xf6eedc, 0xff7a14]), center: vec3(0.0, 11.4, -14.0), radius: 2.3 },
    Object { shape: Shape::Balloon([0x8a2cc0, 0xff5c96, 0xffd84a]), center: vec3(-20.0, 14.0, -28.0), radius: 2.3 },
    Object { shape: Shape::Balloon([0x48b424, 0xffe030, 0x104ca0]), center: vec3(21.0, 17.5, -30.0), radius: 2.0 },
];

/// The distance to the nearest part of a shape, and that part's colour.
#[derive(Clone, Copy)]
struct Part {
    distance: f32,
    color: u32,
}

fn nearest<const N: usize>(parts: [(f32, u32); N]) -> Part {
    let (distance, color) = parts.into_iter().fold(parts[0], |best, part| if part.0 < best.0 { part } else { best });
    Part { distance, color }
}

fn cuboid(p: Vec3, half_size: Vec3) -> f32 {
    (p.abs() - half_size).max_element()
}

impl Shape {
    fn probe(self, p: Vec3) -> Part {
        let radius = p.xz().length();
        let drum = |width: f32, low: f32, high: f32| (radius - width).max(low - p.y).max(p.y - high);
        // The distance around the axis to the closest of `count` spokes.
        let spoke = |count: f32| ((p.xz().to_angle() / TAU * count).rem_euclid(1.0) - 0.5).abs() * TAU / count * radius;
        match self {
            Shape::Island => {
                let crags = fractal_noise(p.xz() * 6.0, 3) + 0.55 * fractal_noise(p.xy() * vec2(13.0, 24.0), 4);
                let top = 0.2 * ramp(0.95, 0.42, radius + 0.2 * crags) - 0.03 + 0.085 * crags * ramp(0.2, 0.6, radius);
                nearest([((p.y - top) * 0.45, if p.y + 0.06 * crags > 0.135 { 0x5c7a36 } else { 0x6e665e })])
            }
            Shape::Lighthouse => {
                let window = p.x.abs() < 0.02 && (p.y * 3.6).rem_euclid(2.0) % 1.0 > 0.72;
                let stripe = if (p.y * 3.6 + 0.64).rem_euclid(2.0) < 1.0 { 0xd02a22 } else { 0xf4f0e6 };
                let rails = vec2(radius - 0.185, ((p.y - 0.575).abs() - 0.02).abs()).length() - 0.004;
                nearest([
                    (drum(0.155 - 0.06 * p.y, -0.95, 0.5), if window { 0x1c2836 } else { stripe }),
                    (drum(0.195, 0.49, 0.515).min(drum(0.16, 0.46, 0.5)), 0x34383e),
                    (
                        rails.min(
                            box_distance(vec2(radius - 0.185, p.y - 0.55), vec2(0.003, 0.045)).max(spoke(18.0) - 0.003),
                        ),
                        0x24262a,
                    ),
                    (drum(0.095, 0.5, 0.71), if spoke(10.0) < 0.005 || p.y < 0.57 { 0x24262a } else { 0xffe68a }),
                    (drum((0.83 - p.y) * 1.1, 0.71, 0.83).min(drum(0.005, 0.8, 0.92)) * 0.7, 0xb8241e),
                ])
            }
            Shape::Cottage => {
                let p = p.rotate_y(0.45);
                let pitch = (p.y + p.z.abs() * 0.8 - 0.52) * 0.78;
                let pane = vec2((p.x + 0.2).rem_euclid(0.4) - 0.2, p.y - 0.02).abs();
                let window = pane.x < 0.075 && pane.y < 0.09 && pane.min_element() > 0.008;
                let shingle = hash((p.x * 16.0).floor() as i32, (p.y * 24.0) as i32);
                nearest([
                    (cuboid(p, vec3(0.62, 0.55, 0.38)).max(pitch), if window { 0x1e3850 } else { 0xf2ead8 }),
                    (
                        (pitch.abs() - 0.018).max(cuboid(p, vec3(0.68, 0.6, 0.45))),
                        if shingle < 0.5 { 0x2c5c8c } else { 0x386c9c },
                    ),
                    (cuboid(p - vec3(0.35, 0.52, 0.0), vec3(0.05, 0.15, 0.05)), 0xa4523c),
                ])
            }
            Shape::Balloon(colors) => {
                let gore = (p.xz().to_angle() / TAU * 20.0).rem_euclid(20.0);
                let bulge = 0.02 * radius * (1.0 - (2.0 * gore.fract() - 1.0).powi(2)) / 0.64;
                // A sphere that runs into a cone below the circle where they touch.
                let q = vec2(radius, p.y - 0.3);
                let envelope = if q.dot(vec2(0.6, 0.8)) > 0.0 { q.length() } else { q.dot(vec2(0.8, -0.6)) };
                let band = ((p.y + 1.0) * 6.0).floor() + (gore.floor() % 4.0 - 2.0).abs();
                let ropes = (p.xz().abs() - 0.065 - 0.12 * (p.y + 0.78)).length() - 0.004;
                nearest([
                    ((envelope - 0.64 - bulge).max(-0.6 - p.y) * 0.85, colors[(band / 2.0) as usize % 3]),
                    (ropes.max((p.y + 0.68).abs() - 0.1), 0x30261c),
                    (cuboid(p + Vec3::Y * 0.83, vec3(0.07, 0.055, 0.07)), 0x96622e),
                ])
            }
        }
    }
}

impl Object {
    /// How far along the ray the surface is.
    fn march(&self, origin: Vec3, ray: Vec3) -> Option<f32> {
        let start = (origin - self.center) / self.radius;
        let closest = -start.dot(ray);
        let half_chord_squared = 1.0 - start.length_squared() + closest * closest;
        if half_chord_squared < 0.0 {
            return None;
        }
        let mut travelled = (closest - half_chord_squared.sqrt()).max(0.0);
        while travelled < closest + half_chord_squared.sqrt() {
            let p = start + ray * travelled;
            if p.y * self.radius + self.center.y < -0.01
                || matches!(self.shape, Shape::Island) && p.y > 0.25 && ray.y > 0.0
            {
                return None;
            }
            let distance = self.shape.probe(p).distance;
            if distance < 0.001 {
                return Some(travelled * self.radius);
            }
            travelled += distance;
        }
        None
    }

    fn shade(&self, point: Vec3, ray: Vec3) -> Vec3 {
        let p = (point - self.center) / self.radius;
        let part = self.shape.probe(p);
        let normal = Vec3::from(Vec3::AXES.map(|axis| self.shape.probe(p + axis * 0.001).distance - part.distance));
        let normal = normal.normalize_or(Vec3::Y);
        let sun = sun().rotate_y(-HEADING);
        let shadowed = SCENE.iter().any(|object| object.march(point + normal * 0.04, sun).is_some());
        let sunlight = vec3(1.7, 1.3, 0.88) * if shadowed { 0.0 } else { normal.dot(sun).max(0.0) };
        let skylight = vec3(0.2, 0.19, 0.2).lerp(vec3(0.32, 0.38, 0.55), 0.5 + 0.5 * normal.y);
        let roughness = if matches!(self.shape, Shape::Island) { 0.9 } else { 0.12 };
        let weathering = 1.0 + roughness * fractal_noise(point.xy() * 7.0 + point.z * 3.0, 3);
        let lit = hex(part.color) * weathering * (sunlight + skylight)
            + sunlight * 0.07 * ray.reflect(normal).dot(sun).max(0.0).powi(12);
        lit.lerp(vec3(0.6, 0.55, 0.62), ramp(0.0, -90.0, point.z))
    }
}

/// How far the sky is turned, to put open mountains behind the scene and the sun to the right.
const HEADING: f32 = -0.42;

fn trace(origin: Vec3, ray: Vec3) -> Vec3 {
    let hits = SCENE.iter().filter_map(|object| Some((object.march(origin, ray)?, object)));
    match hits.min_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((distance, object)) => object.shade(origin + ray * distance, ray),
        None if ray.y < 0.0 => {
            let point = origin - ray * origin.y / ray.y;
            sky::lake(ray, point.xz() * vec2(0.8, 1.6), |mirrored| trace(point, mirrored))
        }
        None => sky::above_horizon(ray.rotate_y(HEADING), sun(), 1.0),
    }
}

fn sun() -> Vec3 {
    vec3(0.55, 0.42, 0.72).normalize()
}

pub fn render() -> RgbImage {
    paint_rgb(1001, 667, |uv| {
        // The horizon is lowered by shifting the film, which keeps upright lines parallel.
        let ray = vec3((uv.x - 0.5) * 1001.0 / 667.0, 0.66 - uv.y, -1.45).normalize();
        let radiance = trace(vec3(0.0, 2.2, 21.0), ray);
        let vivid = Vec3::splat(radiance.element_sum() / 3.0).lerp(radiance, 1.25).max(Vec3::ZERO);
        let exposed = vivid.map(|c| (1.2 * c.powf(1.12)).tanh());
        // The range is left narrow for a contrast stretch to widen.
        0.08 + 0.8 * to_srgb(exposed)
    })
}
