//! Simple meshes with exact normals and tangents. The closed ones are watertight: positions on a seam are bit-identical.

use std::f32::consts::{PI, TAU};

use glam::{Vec2, Vec3, vec2, vec3};

use super::{MeshData, Vertex};

/// From -0.5 to 0.5 on each axis, with the whole texture on each face.
pub fn cube() -> MeshData {
    let (x, y, z) = (Vec3::X, Vec3::Y, Vec3::Z);
    let mut mesh = MeshData::default();
    for (normal, tangent) in [(x, -z), (-x, z), (y, x), (-y, x), (z, x), (-z, -x)] {
        add_square(&mut mesh, normal * 0.5, normal, tangent);
    }
    mesh
}

/// From -0.5 to 0.5 in x and z, facing +y.
pub fn plane() -> MeshData {
    let mut mesh = MeshData::default();
    add_square(&mut mesh, Vec3::ZERO, Vec3::Y, Vec3::X);
    mesh
}

/// From -0.5 to 0.5 in x and y, facing +z.
pub fn quad() -> MeshData {
    let mut mesh = MeshData::default();
    add_square(&mut mesh, Vec3::ZERO, Vec3::Z, Vec3::X);
    mesh
}

/// Radius 1, with its poles on the y axis.
pub fn sphere(segments: u32, rings: u32) -> MeshData {
    let rings = rings.max(2);
    let profile = (0..=rings).map(|ring| {
        let v = ring as f32 / rings as f32;
        let (sin, cos) = (v * PI).sin_cos();
        // sin(PI) is not quite zero in floating point, which would leave a hole at the pole.
        let position = vec2(if ring == rings { 0.0 } else { sin }, -cos);
        ProfilePoint { position, normal: position, v }
    });
    revolve(&profile.collect::<Vec<_>>(), segments)
}

/// A ring around the y axis.
pub fn torus(major_radius: f32, minor_radius: f32, segments: u32, sides: u32) -> MeshData {
    let sides = sides.max(3);
    let profile = (0..=sides).map(|side| {
        let normal = -around_circle(side, sides);
        ProfilePoint {
            position: vec2(major_radius, 0.0) + normal * minor_radius,
            normal,
            v: side as f32 / sides as f32,
        }
    });
    revolve(&profile.collect::<Vec<_>>(), segments)
}

/// Radius 1, from -0.5 to 0.5 in y, capped.
pub fn cylinder(segments: u32) -> MeshData {
    let mut mesh = revolve(&straight_profile(vec2(1.0, -0.5), vec2(1.0, 0.5)), segments);
    add_cap(&mut mesh, Vec3::NEG_Y, segments);
    add_cap(&mut mesh, Vec3::Y, segments);
    mesh
}

/// A capped base of radius 1 at y = -0.5, and the tip at y = 0.5.
pub fn cone(segments: u32) -> MeshData {
    let mut mesh = revolve(&straight_profile(vec2(1.0, -0.5), vec2(0.0, 0.5)), segments);
    add_cap(&mut mesh, Vec3::NEG_Y, segments);
    mesh
}

fn vertex(position: Vec3, normal: Vec3, uv: Vec2, tangent: Vec3) -> Vertex {
    // Adding zero turns -0.0 into 0.0, so that equal positions have equal bits.
    Vertex { position: position + Vec3::ZERO, normal, uv, tangent: tangent.extend(1.0).into(), color: Vec3::ONE }
}

fn add_square(mesh: &mut MeshData, centre: Vec3, normal: Vec3, tangent: Vec3) {
    let first = mesh.vertices.len() as u32;
    for uv in [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y] {
        let position = centre + tangent * (uv.x - 0.5) + normal.cross(tangent) * (uv.y - 0.5);
        mesh.vertices.push(vertex(position, normal, uv, tangent));
    }
    mesh.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
}

/// A point of an outline, where x is the distance from the axis and y the height.
struct ProfilePoint {
    position: Vec2,
    normal: Vec2,
    v: f32,
}

fn straight_profile(bottom: Vec2, top: Vec2) -> [ProfilePoint; 2] {
    let normal = (bottom - top).perp().normalize();
    [ProfilePoint { position: bottom, normal, v: 0.0 }, ProfilePoint { position: top, normal, v: 1.0 }]
}

/// The last step gives exactly the first one's point, which closes the seam.
fn around_circle(step: u32, steps: u32) -> Vec2 {
    Vec2::from_angle((step % steps) as f32 / steps as f32 * TAU)
}

/// Away from the y axis. The seam is at the back, so the middle of a texture faces +z.
fn outward(segment: u32, segments: u32) -> Vec3 {
    let circle = around_circle(segment, segments);
    vec3(-circle.y, 0.0, -circle.x)
}

/// Sweeps an outline around the y axis, as a lathe does.
fn revolve(profile: &[ProfilePoint], segments: u32) -> MeshData {
    let segments = segments.max(3);
    let mut mesh = MeshData::default();
    for point in profile {
        for segment in 0..=segments {
            let outward = outward(segment, segments);
            let turn = |flat: Vec2| outward * flat.x + Vec3::Y * flat.y;
            let uv = vec2(segment as f32 / segments as f32, point.v);
            mesh.vertices.push(vertex(turn(point.position), turn(point.normal), uv, Vec3::Y.cross(outward)));
        }
    }
    for (row, band) in (0..).zip(profile.windows(2)) {
        for segment in 0..segments {
            let below = row * (segments + 1) + segment;
            let above = below + segments + 1;
            // On the axis one triangle of each pair has no area.
            if band[0].position.x != 0.0 {
                mesh.indices.extend([below, below + 1, above + 1]);
            }
            if band[1].position.x != 0.0 {
                mesh.indices.extend([below, above + 1, above]);
            }
        }
    }
    mesh
}

fn add_cap(mesh: &mut MeshData, normal: Vec3, segments: u32) {
    let segments = segments.max(3);
    let centre = mesh.vertices.len() as u32;
    let rim = (0..segments).map(|segment| outward(segment, segments));
    for offset in [Vec3::ZERO].into_iter().chain(rim) {
        let uv = vec2(offset.x, offset.dot(normal.cross(Vec3::X))) * 0.5 + 0.5;
        mesh.vertices.push(vertex(normal * 0.5 + offset, normal, uv, Vec3::X));
    }
    for segment in 0..segments {
        let (this, next) = (centre + 1 + segment, centre + 1 + (segment + 1) % segments);
        mesh.indices.extend(if normal.y > 0.0 { [centre, this, next] } else { [centre, next, this] });
    }
}
