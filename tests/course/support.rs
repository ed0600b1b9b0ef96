//! What the proofs share.

use std::ops::{Deref, DerefMut};
use std::path::{Path, PathBuf};

use gl_playground::{Button, Playground, PointerAction, Texels};
use glam::{Mat4, UVec2, Vec2, Vec3, Vec3Swizzles, Vec4, uvec2};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// A `Playground` that panics on failure. Keep one at a time: each makes its own context current.
pub struct Demo {
    playground: Playground,
    pub size: UVec2,
}

impl Deref for Demo {
    type Target = Playground;

    fn deref(&self) -> &Playground {
        &self.playground
    }
}

impl DerefMut for Demo {
    fn deref_mut(&mut self) -> &mut Playground {
        &mut self.playground
    }
}

impl Demo {
    /// At 400×300, without labels or antialiasing, which would get in the way of arithmetic.
    pub fn open(id: &str) -> Self {
        let mut demo = Self::open_as_shipped(id);
        for name in ["labels", "antialias"] {
            if demo.get(name).is_some() {
                demo.set(name, false);
            }
        }
        demo.resize(400, 300);
        demo
    }

    pub fn open_as_shipped(id: &str) -> Self {
        Self { playground: gl_playground::open(id, Some(Path::new(ROOT))).unwrap(), size: uvec2(800, 600) }
    }

    #[track_caller]
    pub fn set(&mut self, name: &str, value: impl ToString) -> &mut Self {
        self.playground.set(name, &value.to_string()).unwrap();
        self
    }

    #[track_caller]
    pub fn set_numbers(&mut self, name: &str, numbers: &[f32]) -> &mut Self {
        self.set(name, numbers.iter().map(f32::to_string).collect::<Vec<_>>().join(","))
    }

    pub fn resize(&mut self, width: u32, height: u32) -> &mut Self {
        self.size = uvec2(width, height);
        self.playground.set_size(self.size).unwrap();
        self
    }

    #[track_caller]
    pub fn render(&mut self) -> Texels {
        self.playground.render().unwrap()
    }

    /// Level 0 and layer 0 of a named texture, as the last `render` left it.
    #[track_caller]
    pub fn target(&self, name: &str) -> Texels {
        self.playground.target(name, 0, 0).unwrap()
    }

    #[track_caller]
    pub fn readout(&self, name: &str) -> Vec<f64> {
        self.playground.readout(name).unwrap()
    }

    #[track_caller]
    pub fn floats<const N: usize>(&self, readout: &str) -> [f32; N] {
        <[f64; N]>::try_from(self.readout(readout)).unwrap().map(|value| value as f32)
    }

    /// The pixel in which the camera sees a point of the world.
    pub fn pixel_of(&self, point: Vec3) -> UVec2 {
        ((self.camera().view_projection().project_point3(point).xy() * 0.5 + 0.5) * self.size.as_vec2()).as_uvec2()
    }

    /// Through a pixel's centre.
    pub fn ray(&self, pixel: UVec2) -> Ray {
        let device = (pixel.as_vec2() + 0.5) / self.size.as_vec2() * 2.0 - 1.0;
        Ray::through(self.camera().view_projection(), device)
    }

    /// `studio_light`, for a normal in the world.
    pub fn studio(&self, paint: Vec3, normal: Vec3) -> Vec3 {
        studio_light(paint, self.camera().view.transform_vector3(normal))
    }

    /// Needs a `render` first, as does `drag`.
    pub fn to_eye(&self, point: Vec3) -> Vec3 {
        (self.camera().eye - point).normalize()
    }

    pub fn ahead(&self, point: Vec3) -> f32 {
        -self.camera().view.transform_point3(point).z
    }

    /// What a pixel shows at that distance ahead of the eye.
    pub fn point_at(&self, pixel: UVec2, ahead: f32) -> Vec3 {
        let (eye, direction) = (self.camera().eye, self.ray(pixel).direction);
        eye + direction * ahead / self.ahead(eye + direction)
    }

    /// Where a pixel's ray meets an upright plane that faces +z.
    pub fn on_plane(&self, pixel: UVec2, z: f32) -> Vec3 {
        let ray = self.ray(pixel);
        ray.origin + ray.direction * (z - ray.origin.z) / ray.direction.z
    }

    pub fn window_depth(&self, point: Vec3) -> f32 {
        self.camera().view_projection().project_point3(point).z * 0.5 + 0.5
    }

    pub fn click(&mut self, button: Button, at: Vec2) {
        for action in [PointerAction::Press(button), PointerAction::Release(button), PointerAction::Click(button)] {
            self.pointer(action, at);
        }
    }

    pub fn drag(&mut self, from: Vec2, to: Vec2) {
        self.pointer(PointerAction::Press(Button::Left), from);
        self.pointer(PointerAction::Drag(Button::Left), to);
        self.pointer(PointerAction::Release(Button::Left), to);
    }
}

/// Starts on the near plane.
#[derive(Clone, Copy)]
pub struct Ray {
    pub origin: Vec3,
    pub direction: Vec3,
}

impl Ray {
    /// Through a point given from -1 to 1 across a viewport.
    pub fn through(world_to_clip: Mat4, device: Vec2) -> Self {
        let to_world = world_to_clip.inverse();
        let [near, farther] = [-1.0, 0.9].map(|z| to_world.project_point3(device.extend(z)));
        Self { origin: near, direction: (farther - near).normalize() }
    }

    pub fn hit_floor(self, y: f32) -> Vec3 {
        self.origin + self.direction * (y - self.origin.y) / self.direction.y
    }

    /// Where the line enters the sphere.
    pub fn hit_sphere(self, centre: Vec3, radius: f32) -> Option<Vec3> {
        let closest = self.origin + self.direction * (centre - self.origin).dot(self.direction);
        let inside = radius * radius - closest.distance_squared(centre);
        (inside > 0.0).then(|| closest - self.direction * inside.sqrt())
    }
}

pub trait TexelsExt {
    fn at(&self, pixel: UVec2) -> Vec4;
    fn rgb(&self, pixel: UVec2) -> Vec3;
    /// Every coordinate, bottom row first.
    fn pixels(&self) -> Vec<UVec2>;
}

impl TexelsExt for Texels {
    #[track_caller]
    fn at(&self, pixel: UVec2) -> Vec4 {
        self.get(pixel.x, pixel.y)
    }

    #[track_caller]
    fn rgb(&self, pixel: UVec2) -> Vec3 {
        self.at(pixel).truncate()
    }

    fn pixels(&self) -> Vec<UVec2> {
        (0..self.size().y).flat_map(|y| (0..self.size().x).map(move |x| uvec2(x, y))).collect()
    }
}

/// One step of an 8-bit channel.
pub const STEP: f32 = 1.0 / 255.0;

/// How far off a computed colour may be in 8 bits. GL may store either neighbouring step, and some GPUs pass it through
/// a half float first. Only a value that is a whole step already, such as a copied texel, is expected back exactly.
pub const ROUNDING: f32 = 1.15 * STEP;

pub trait Floats<const N: usize> {
    fn floats(&self) -> [f32; N];
}

impl<const N: usize> Floats<N> for [f32; N] {
    fn floats(&self) -> [f32; N] {
        *self
    }
}

macro_rules! floats {
    ($($type:ty: $count:literal),*) => {$(
        impl Floats<$count> for $type {
            fn floats(&self) -> [f32; $count] {
                *self.as_ref()
            }
        }
    )*};
}

floats!(Vec2: 2, Vec3: 3, Vec4: 4, Mat4: 16);

#[track_caller]
pub fn assert_near<const N: usize>(actual: impl Floats<N>, expected: impl Floats<N>, tolerance: f32, what: &str) {
    let (actual, expected) = (actual.floats(), expected.floats());
    let is_near = actual.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(is_near, "{what}: got {actual:?}, expected {expected:?} within {tolerance}");
}

/// For what no picture of one driver can show, such as a missing barrier. Each step is words that one call must hold.
#[track_caller]
pub fn assert_calls_in_order(calls: &str, steps: &[&str]) {
    let mut lines = calls.lines();
    for step in steps {
        assert!(
            lines.any(|line| step.split(' ').all(|word| line.contains(word))),
            "no `{step}` in its place in\n{calls}"
        );
    }
}

pub fn linear_to_srgb(linear: Vec3) -> Vec3 {
    linear
        .clamp(Vec3::ZERO, Vec3::ONE)
        .map(|x| if x > 0.0031308 { 1.055 * x.powf(1.0 / 2.4) - 0.055 } else { 12.92 * x })
}

pub fn srgb_to_linear(srgb: Vec3) -> Vec3 {
    srgb.map(|x| if x > 0.04045 { ((x + 0.055) / 1.055).powf(2.4) } else { x / 12.92 })
}

/// The fixed lighting of the lessons that are not about light.
pub fn studio_light(paint: Vec3, eye_normal: Vec3) -> Vec3 {
    let (normal, to_key) = (eye_normal.normalize(), Vec3::new(-0.45, 0.7, 0.55).normalize());
    let sky = Vec3::new(0.08, 0.07, 0.08).lerp(Vec3::new(0.26, 0.30, 0.40), 0.5 + 0.5 * normal.y);
    let key = Vec3::new(0.9, 0.84, 0.74) * normal.dot(to_key).max(0.0);
    let highlight = normal.dot((to_key + Vec3::Z).normalize()).max(0.0).powi(60);
    linear_to_srgb(srgb_to_linear(paint) * (sky + key) + 0.25 * highlight)
}

/// With the usual near of 0.1 and far of 100.
pub fn ahead_at_depth(depth: f32) -> f32 {
    10.0 / (100.0 - 99.9 * depth)
}

pub fn smoothstep(low: f32, high: f32, x: f32) -> f32 {
    let t = ((x - low) / (high - low)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// 0 is red, 1/3 green and 2/3 blue.
pub fn hue(turn: f32) -> Vec3 {
    let sixths = 6.0 * turn.rem_euclid(1.0);
    Vec3::new((sixths - 3.0).abs() - 1.0, 2.0 - (sixths - 2.0).abs(), 2.0 - (sixths - 4.0).abs())
        .clamp(Vec3::ZERO, Vec3::ONE)
}

pub fn backdrop(pixel: UVec2, size: UVec2) -> Vec3 {
    let from_glow = ((pixel.as_vec2() + 0.5) / size.as_vec2()).distance(Vec2::new(0.5, 0.6));
    Vec3::new(0.17, 0.20, 0.27).lerp(Vec3::new(0.06, 0.07, 0.10), smoothstep(0.0, 0.85, from_glow))
}
