//! Cutting a polygon into triangles.

use earcut::Earcut;
use glam::{Vec2, Vec3, vec2};

/// Appends triangles that cover the polygon and keep its winding. It has at least three corners.
pub(super) fn triangulate(corners: &[u32], position_of: impl Fn(u32) -> Vec3, indices: &mut Vec<u32>) {
    let offset = |corner: usize| position_of(corners[corner]) - position_of(corners[0]);
    let fan = 1..corners.len() - 1;
    let fan_areas = fan.clone().map(|corner| offset(corner).cross(offset(corner + 1)));
    let normal = fan_areas.clone().sum::<Vec3>().normalize_or_zero();
    // A fan is right unless one of its triangles is turned over, which takes a concave polygon.
    if fan_areas.into_iter().all(|area| area.dot(normal) >= 0.0) {
        return indices.extend(fan.flat_map(|corner| [corners[0], corners[corner], corners[corner + 1]]));
    }
    let x = normal.any_orthonormal_vector();
    let y = normal.cross(x);
    let flat: Vec<Vec2> = (0..corners.len()).map(offset).map(|point| vec2(point.dot(x), point.dot(y))).collect();
    let mut ears: Vec<usize> = Vec::new();
    Earcut::new().earcut(flat.iter().map(|point| point.to_array().map(f64::from)), &[], &mut ears);
    for &[a, b, c] in ears.as_chunks::<3>().0 {
        let is_counter_clockwise = (flat[b] - flat[a]).perp_dot(flat[c] - flat[a]) >= 0.0;
        indices.extend(if is_counter_clockwise { [a, b, c] } else { [a, c, b] }.map(|corner| corners[corner]));
    }
}
