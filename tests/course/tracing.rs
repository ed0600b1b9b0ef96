//! A small ray tracer, which says what each pixel of a simple scene should show.

use gl_playground::Texels;
use glam::{Mat3, Mat4, UVec2, Vec2, Vec3, uvec2, vec2, vec3};

use crate::support::{Ray, TexelsExt};

#[derive(Clone, Copy)]
pub struct Hit {
    pub point: Vec3,
    pub normal: Vec3,
    /// In the shape's own space.
    pub local: Vec3,
    pub distance: f32,
}

impl Hit {
    /// The texture coordinate on one of the kit's cubes.
    pub fn cube_uv(&self) -> Vec2 {
        let Vec3 { x, y, z } = self.local;
        let across = match self.local.abs().max_position() {
            0 => vec2(-z * x.signum(), y),
            1 => vec2(x, -z * y.signum()),
            _ => vec2(x * z.signum(), y),
        };
        across + 0.5
    }
}

impl Ray {
    /// `find` gets the ray in the shape's own space, and gives the point and the normal there.
    fn hit(self, model: Mat4, find: impl Fn(Ray) -> Option<(Vec3, Vec3)>) -> Option<Hit> {
        let inverse = model.inverse();
        let direction = inverse.transform_vector3(self.direction).normalize();
        let (local, normal) = find(Ray { origin: inverse.transform_point3(self.origin), direction })?;
        let point = model.transform_point3(local);
        let normal = (Mat3::from_mat4(inverse).transpose() * normal).normalize();
        Some(Hit { point, normal, local, distance: (point - self.origin).dot(self.direction) })
    }

    /// From -0.5 to 0.5.
    pub fn hit_cube(self, model: Mat4) -> Option<Hit> {
        self.hit(model, |Ray { origin, direction }| {
            let [low, high] = [-0.5, 0.5].map(|side| (side - origin) / direction);
            let (enter, leave) = (low.min(high), low.max(high));
            let normal = Vec3::AXES[enter.max_position()] * -direction.signum();
            (enter.max_element() < leave.min_element()).then(|| (origin + direction * enter.max_element(), normal))
        })
    }

    /// Of radius 1.
    pub fn hit_ball(self, model: Mat4) -> Option<Hit> {
        self.hit(model, |ray| ray.hit_sphere(Vec3::ZERO, 1.0).map(|point| (point, point)))
    }

    /// Around the y axis.
    pub fn hit_ring(self, model: Mat4, major: f32, minor: f32) -> Option<Hit> {
        self.hit(model, |ray| {
            let mut point = ray.hit_sphere(Vec3::ZERO, major + minor + 0.01)?;
            for _ in 0..60 {
                let from_core = point - major * point.with_y(0.0).normalize_or(Vec3::X);
                match from_core.length() - minor {
                    ..0.0005 => return Some((point, from_core / minor)),
                    2.0.. => break,
                    gap => point += ray.direction * gap,
                }
            }
            None
        })
    }

    /// The weights of a triangle's corners where the ray meets its front.
    pub fn weights_on(self, [a, b, c]: [Vec3; 3]) -> Option<Vec3> {
        let faces_ray = (b - a).cross(c - a).dot(self.direction) < -1e-6;
        let solved = faces_ray.then(|| Mat3::from_cols(b - a, c - a, -self.direction).inverse() * (self.origin - a))?;
        Some(vec3(1.0 - solved.x - solved.y, solved.x, solved.y)).filter(|weights| weights.min_element() > 0.03)
    }
}

/// The nearest hit, with its place in the list.
pub fn nearest(hits: impl IntoIterator<Item = Option<Hit>>) -> Option<(usize, Hit)> {
    let hits = hits.into_iter().enumerate().filter_map(|(index, hit)| Some((index, hit?)));
    hits.min_by(|a, b| a.1.distance.total_cmp(&b.1.distance))
}

/// The corners of each triangle of the kit's sphere.
pub fn sphere_triangles(segments: u32, rings: u32) -> Vec<[Vec3; 3]> {
    let corner = |segment: u32, ring: u32| {
        let around = segment as f32 / segments as f32 * std::f32::consts::TAU;
        let up = ring as f32 / rings as f32 * std::f32::consts::PI;
        vec3(-around.sin() * up.sin(), -up.cos(), -around.cos() * up.sin())
    };
    let pair = |quad: u32| {
        let [a, b, c, d] =
            [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| corner(quad % segments + x, quad / segments + y));
        [[a, b, c], [a, c, d]]
    };
    (0..segments * rings).flat_map(pair).collect()
}

/// A pixel's centre, from -1 to 1 across a viewport, if it lies in that.
pub fn in_viewport(pixel: UVec2, [x, y, width, height]: [u32; 4]) -> Option<Vec2> {
    let device = (pixel.as_vec2() + 0.5 - uvec2(x, y).as_vec2()) / uvec2(width, height).as_vec2() * 2.0 - 1.0;
    (device.abs().max_element() < 1.0).then_some(device)
}

/// Compares one pixel in seven with what is `expected` there, if anything is. Three in a hundred may differ, since a
/// mesh's outline is not quite a true shape's, and rounding decides on which side of an edge a pixel falls.
#[track_caller]
pub fn assert_shows(picture: &Texels, tolerance: f32, what: &str, expected: impl Fn(UVec2) -> Option<Vec3>) {
    let lattice = picture.pixels().into_iter().filter(|at| (at.x + 3 * at.y).is_multiple_of(7));
    let pairs: Vec<_> = lattice.filter_map(|at| Some((at, picture.rgb(at), expected(at)?))).collect();
    assert!(pairs.len() >= 30, "{what}: only {} pixels to compare", pairs.len());
    let wrong: Vec<_> = pairs.iter().filter(|(_, got, wanted)| !got.abs_diff_eq(*wanted, tolerance)).collect();
    let example = wrong.get(wrong.len() / 2);
    assert!(
        wrong.len() * 100 <= pairs.len() * 3,
        "{what}: {} of {} pixels differ, such as (where, got, expected) {example:?}",
        wrong.len(),
        pairs.len()
    );
}
