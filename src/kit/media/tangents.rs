//! Tangents for meshes that came without.

use bevy_mikktspace::{Geometry, TangentSpace};
use glam::{Vec3, Vec4};

use super::{MeshData, Vertex};

/// Keeps a whole set of tangents. Otherwise a normal map gets MikkTSpace, the frame that such maps are baked in,
/// and a mesh without one gets an estimate that is many times quicker.
pub(super) fn fill(mut mesh: MeshData, has_normal_map: bool) -> MeshData {
    if mesh.vertices.iter().all(|vertex| Vec3::from_slice(&vertex.tangent).try_normalize().is_some()) {
        mesh.vertices.iter_mut().for_each(|vertex| *vertex = with_tangent(*vertex, vertex.tangent.into()));
        mesh
    } else if has_normal_map {
        mikktspace(&estimate(mesh))
    } else {
        estimate(mesh)
    }
}

/// Makes the tangent a unit vector across the normal, whatever was passed.
fn with_tangent(vertex: Vertex, tangent: Vec4) -> Vertex {
    let across = tangent.truncate().normalize_or_zero().reject_from_normalized(vertex.normal);
    let direction = if across.length() > 1e-3 { across.normalize() } else { vertex.normal.any_orthonormal_vector() };
    Vertex { tangent: direction.extend(if tangent.w < 0.0 { -1.0 } else { 1.0 }).into(), ..vertex }
}

/// Adds up the direction of +u, and votes on the handedness, over the triangles around each vertex.
fn estimate(mut mesh: MeshData) -> MeshData {
    let mut sums = vec![Vec4::ZERO; mesh.vertices.len()];
    for (face, triangle) in mesh.indices.as_chunks::<3>().0.iter().enumerate() {
        let (a, b, c) = (mesh.corner(3 * face), mesh.corner(3 * face + 1), mesh.corner(3 * face + 2));
        let (uv_ab, uv_ac) = (b.uv - a.uv, c.uv - a.uv);
        let along_u = (b.position - a.position) * uv_ac.y - (c.position - a.position) * uv_ab.y;
        if let Some(direction) = along_u.try_normalize() {
            let tangent = direction.extend(1.0) * uv_ab.perp_dot(uv_ac).signum();
            triangle.iter().for_each(|&index| sums[index as usize] += tangent);
        }
    }
    mesh.vertices.iter_mut().zip(sums).for_each(|(vertex, sum)| *vertex = with_tangent(*vertex, sum));
    mesh
}

/// Takes a mesh with estimated tangents, which stay on the faces that MikkTSpace is not given.
fn mikktspace(mesh: &MeshData) -> MeshData {
    let mut corners = Corners { mesh, faces: ordinary_faces(mesh), tangents: vec![None; mesh.indices.len()] };
    if !corners.faces.is_empty() {
        bevy_mikktspace::generate_tangents(&mut corners).ok();
    }
    mesh.map_corners(|corner, vertex| match corners.tangents[corner] {
        None => vertex,
        Some(tangent) => with_tangent(vertex, tangent),
    })
}

/// MikkTSpace takes quadratic time over collapsed triangles and over the hub of a large fan, so those are left out.
fn ordinary_faces(mesh: &MeshData) -> Vec<usize> {
    const MAX_FACES_AT_POINT: u32 = 128;
    let points = mesh.welded_points();
    let point_at = |corner: usize| points[mesh.indices[corner] as usize] as usize;
    let mut faces_at = vec![0_u32; points.len()];
    (0..mesh.indices.len()).for_each(|corner| faces_at[point_at(corner)] += 1);
    let is_ordinary = |face: &usize| {
        let [a, b, c] = [0, 1, 2].map(|corner| point_at(face * 3 + corner));
        a != b && b != c && c != a && faces_at[a].max(faces_at[b]).max(faces_at[c]) <= MAX_FACES_AT_POINT
    };
    (0..mesh.indices.len() / 3).filter(is_ordinary).collect()
}

struct Corners<'a> {
    mesh: &'a MeshData,
    faces: Vec<usize>,
    tangents: Vec<Option<Vec4>>,
}

impl Geometry for Corners<'_> {
    fn num_faces(&self) -> usize {
        self.faces.len()
    }

    fn num_vertices_of_face(&self, _face: usize) -> usize {
        3
    }

    #[inline]
    fn position(&self, face: usize, corner: usize) -> [f32; 3] {
        self.mesh.corner(self.faces[face] * 3 + corner).position.into()
    }

    #[inline]
    fn normal(&self, face: usize, corner: usize) -> [f32; 3] {
        self.mesh.corner(self.faces[face] * 3 + corner).normal.into()
    }

    #[inline]
    fn tex_coord(&self, face: usize, corner: usize) -> [f32; 2] {
        self.mesh.corner(self.faces[face] * 3 + corner).uv.into()
    }

    fn set_tangent(&mut self, space: Option<TangentSpace>, face: usize, corner: usize) {
        self.tangents[self.faces[face] * 3 + corner] = space.map(|space| space.tangent_encoded().into());
    }
}
