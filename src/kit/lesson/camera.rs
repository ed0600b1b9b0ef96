//! The cameras that demos see through.

use glam::camera::rh::proj::opengl::{orthographic, perspective};
use glam::camera::rh::view::look_at_mat4;
use glam::{Mat4, Vec2, Vec3, vec2, vec3};

/// Demos are composed for this shape. A wider picture shows more at the sides, a narrower one more above and below.
const COMPOSED_ASPECT: f32 = 4.0 / 3.0;

/// Where an orbiting camera starts. Angles are in degrees; at yaw 0 it stands on +z, and yaw 90 is +x.
#[derive(Clone, Copy, Debug)]
pub struct Orbit {
    pub target: Vec3,
    pub yaw: f32,
    pub pitch: f32,
    pub distance: f32,
    pub vertical_fov: f32,
    pub near: f32,
    pub far: f32,
}

impl Orbit {
    pub const DEFAULT: Self =
        Self { target: Vec3::ZERO, yaw: 0.0, pitch: 0.0, distance: 5.0, vertical_fov: 40.0, near: 0.1, far: 100.0 };
}

/// The matrices of one frame.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Camera {
    pub view: Mat4,
    pub projection: Mat4,
    pub eye: Vec3,
    pub near: f32,
    pub far: f32,
}

impl Camera {
    pub(crate) fn orbiting(orbit: &Orbit, aspect: f32) -> Self {
        let (yaw, pitch) = (orbit.yaw.to_radians(), orbit.pitch.to_radians());
        let eye = orbit.target + orbit.distance * vec3(yaw.sin() * pitch.cos(), pitch.sin(), yaw.cos() * pitch.cos());
        let half_height = (orbit.vertical_fov.to_radians() / 2.0).tan() * half_extent(aspect).y;
        Self {
            view: look_at_mat4(eye, orbit.target, Vec3::Y),
            projection: perspective(2.0 * half_height.atan(), aspect, orbit.near, orbit.far),
            eye,
            near: orbit.near,
            far: orbit.far,
        }
    }

    /// Looks down -z without perspective, and always shows x in ±4/3 and y in ±1.
    pub(crate) fn flat(aspect: f32) -> Self {
        let half = half_extent(aspect);
        let projection = orthographic(-half.x, half.x, -half.y, half.y, -1.0, 1.0);
        Self { view: Mat4::IDENTITY, projection, eye: Vec3::Z, near: -1.0, far: 1.0 }
    }

    /// The same camera for a viewport of another shape: it shows at least what this one does.
    pub(crate) fn reshaped(&self, aspect: f32) -> Self {
        let stretch = self.projection.y_axis.y / self.projection.x_axis.x / aspect;
        let scale = if stretch > 1.0 { vec3(1.0, 1.0 / stretch, 1.0) } else { vec3(stretch, 1.0, 1.0) };
        Self { projection: Mat4::from_scale(scale) * self.projection, ..*self }
    }

    pub fn view_projection(&self) -> Mat4 {
        self.projection * self.view
    }
}

fn half_extent(aspect: f32) -> Vec2 {
    vec2(aspect, 1.0) * (COMPOSED_ASPECT / aspect).max(1.0)
}
