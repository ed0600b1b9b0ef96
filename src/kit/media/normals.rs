//! Normals for the vertices that came without, which hold a zero normal.

use glam::Vec3;

use super::{MeshData, Vertex};

/// Faces that meet at more than 50 degrees keep a sharp edge.
const CREASE_COSINE: f32 = 0.643;
/// Smoothing a point takes the square of its face count. More faces than this make a pole or a tip, where each
/// face's own normal serves well.
const MAX_SMOOTHED_FACES: usize = 48;

/// Gives every triangle its own normal.
pub(super) fn fill_flat(mesh: MeshData) -> MeshData {
    if is_complete(&mesh) {
        return mesh;
    }
    fill(&mesh, |corner| face_normal(&mesh, corner / 3))
}

/// Smooths curved surfaces, also across texture seams, and keeps creases sharp.
pub(super) fn fill_smooth(mesh: MeshData) -> MeshData {
    if is_complete(&mesh) {
        return mesh;
    }
    let faces: Vec<Vec3> = (0..mesh.indices.len() / 3).map(|face| face_normal(&mesh, face)).collect();
    // Weighting by angle makes the result independent of how polygons were cut into triangles.
    let angles: Vec<f32> = (0..mesh.indices.len()).map(|corner| corner_angle(&mesh, corner)).collect();
    let point_of_vertex = mesh.welded_points();
    let point_of = |corner: &u32| point_of_vertex[mesh.indices[*corner as usize] as usize];
    let mut corners: Vec<u32> = (0..mesh.indices.len() as u32).collect();
    corners.sort_unstable_by_key(point_of);

    let mut normals = vec![Vec3::ZERO; corners.len()];
    for meeting in corners.chunk_by(|a, b| point_of(a) == point_of(b)) {
        let neighbours = if meeting.len() <= MAX_SMOOTHED_FACES { meeting } else { &[] };
        for &corner in meeting {
            let own = faces[corner as usize / 3];
            let mut sum = Vec3::ZERO;
            for &neighbour in neighbours {
                let other = faces[neighbour as usize / 3];
                if own.dot(other) > CREASE_COSINE {
                    sum += other * angles[neighbour as usize];
                }
            }
            normals[corner as usize] = sum.normalize_or(own);
        }
    }
    fill(&mesh, |corner| normals[corner])
}

fn is_complete(mesh: &MeshData) -> bool {
    mesh.vertices.iter().all(|vertex| vertex.normal != Vec3::ZERO)
}

fn fill(mesh: &MeshData, normal_at: impl Fn(usize) -> Vec3) -> MeshData {
    mesh.map_corners(|corner, vertex| match vertex.normal == Vec3::ZERO {
        true => Vertex { normal: normal_at(corner).normalize_or(Vec3::Y), ..vertex },
        false => vertex,
    })
}

/// The directions of the two edges that leave a corner.
fn edges(mesh: &MeshData, corner: usize) -> [Vec3; 2] {
    let towards = |step: usize| mesh.corner(corner / 3 * 3 + (corner + step) % 3).position;
    [(towards(1) - towards(0)).normalize_or_zero(), (towards(2) - towards(0)).normalize_or_zero()]
}

/// Zero for a triangle without area.
fn face_normal(mesh: &MeshData, face: usize) -> Vec3 {
    let [first, second] = edges(mesh, face * 3);
    first.cross(second).normalize_or_zero()
}

fn corner_angle(mesh: &MeshData, corner: usize) -> f32 {
    let [first, second] = edges(mesh, corner);
    first.dot(second).clamp(-1.0, 1.0).acos()
}
