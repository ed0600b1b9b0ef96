use std::collections::HashSet;
use std::f32::consts::PI;

use super::*;
use crate::kit::media::shapes::*;
use crate::kit::media::tangents;

fn solids() -> [(MeshData, f32); 5] {
    [
        (cube(), 1.0),
        (sphere(64, 32), 4.0 / 3.0 * PI),
        (torus(1.0, 0.25, 64, 48), 2.0 * PI * PI * 0.25 * 0.25),
        (cylinder(64), PI),
        (cone(64), PI / 3.0),
    ]
}

#[test]
fn solids_enclose_their_volume() {
    for (mesh, expected) in solids() {
        let volume: f32 = triangles(&mesh).map(|triangle| area(triangle).dot(triangle[0].position) / 3.0).sum();
        assert!((volume / expected - 1.0).abs() < 0.01, "{volume} is not {expected}");
    }
}

#[test]
fn solids_are_watertight_to_the_bit() {
    for mesh in solids().map(|(mesh, _)| mesh).into_iter().chain([sphere(0, 0), torus(1.0, 0.5, 0, 0), cone(0)]) {
        let mut edges = HashSet::new();
        for triangle in triangles(&mesh) {
            let [a, b, c] = triangle.map(|vertex| vertex.position.to_array().map(f32::to_bits));
            assert!([(a, b), (b, c), (c, a)].into_iter().all(|edge| edges.insert(edge)));
        }
        assert!(edges.iter().all(|&(from, to)| from != to && edges.contains(&(to, from))));
    }
}

#[test]
fn frames_follow_the_surface() {
    solids().iter().for_each(|(mesh, _)| assert_frames_follow_the_surface(mesh));
    for (mesh, facing) in [(plane(), Vec3::Y), (quad(), Vec3::Z)] {
        assert_frames_follow_the_surface(&mesh);
        assert_eq!(triangles(&mesh).map(area).sum::<Vec3>(), facing);
    }
}

#[test]
fn both_kinds_of_generated_tangent_match_the_exact_ones() {
    let exact = torus(1.0, 0.25, 64, 48);
    for (has_normal_map, u_direction) in [(false, 1.0), (true, 1.0), (false, -1.0), (true, -1.0)] {
        let mut bare = exact.clone();
        for vertex in &mut bare.vertices {
            vertex.tangent = [0.0; 4];
            vertex.uv.x *= u_direction;
        }
        let generated = tangents::fill(bare, has_normal_map);
        assert_eq!(generated.vertices.len(), exact.vertices.len());
        for (made, known) in triangles(&generated).flatten().zip(triangles(&exact).flatten()) {
            assert!(Vec3::from_slice(&made.tangent).dot(Vec3::from_slice(&known.tangent)) * u_direction > 0.99);
            assert_eq!(made.tangent[3], u_direction);
        }
    }
}

#[test]
fn mikktspace_splits_a_mirror_seam_and_copes_with_fans_and_collapsed_triangles() {
    let mut folded = quad();
    folded.vertices[3].uv = folded.vertices[1].uv;
    let mut fanned = cylinder(500);
    for mesh in [&mut folded, &mut fanned] {
        mesh.vertices.iter_mut().for_each(|vertex| vertex.tangent = [0.0; 4]);
        mesh.indices.splice(..0, [0, 0, 1]);
        *mesh = tangents::fill(mesh.clone(), true);
        mesh.indices.drain(..3);
        assert_frames_follow_the_surface(mesh);
    }
}
