//! Makes a model fill the picture.

use glam::{Mat4, Vec3, Vec3Swizzles, vec2};

use crate::kit::media::{Bounds, Model};
use crate::kit::{Camera, Orbit};

/// Of the picture's width or height.
const FILLED: f32 = 0.9;
/// About how many vertices are looked at in each pose.
const VERTICES: usize = 20_000;
const POSES: u8 = 6;

/// A `root` for `Rig::pose`, with which the model fills the first view of an orbit around the origin, all through its
/// first animation.
pub fn framed(model: &Model, orbit: &Orbit) -> Mat4 {
    let rig = &model.rig;
    let moments = match rig.animations.first() {
        Some(first) => {
            (0..POSES).map(|at| Some((first, first.duration() * f32::from(at) / f32::from(POSES)))).collect()
        }
        None => vec![None],
    };
    let mut points = Vec::new();
    for pose in moments.into_iter().map(|moment| rig.pose(model.root, moment)) {
        for part in &rig.parts {
            let count = rig.shapes[part.shape].mesh.vertices.len();
            let step = count.div_ceil((VERTICES / rig.parts.len()).max(8)).max(1);
            points.extend((0..count).step_by(step).map(|index| rig.posed_vertex(&pose, part, index).position));
        }
    }
    points.retain(|point| point.is_finite());
    let centre = Bounds::around(points.iter().copied()).centre();

    let camera = Camera::orbiting(orbit, 4.0 / 3.0);
    let slopes = FILLED / vec2(camera.projection.x_axis.x, camera.projection.y_axis.y);
    // The distance from which each point would just be in view.
    let distances = points.iter().map(|&point| {
        let seen = camera.view.transform_vector3(point - centre);
        (seen.xy().abs() / slopes).max_element() + seen.z
    });
    let scale = orbit.distance / distances.fold(1e-6, f32::max);
    Mat4::from_scale(Vec3::splat(scale)) * Mat4::from_translation(-centre) * model.root
}
