//! A fluted trefoil knot that stands on two of its lobes.

use crate::glb::{Glb, Material};
use crate::mesh::{Mesh, Vertex};
use anyhow::Result;
use glam::{Vec3, vec2, vec3};
use std::f32::consts::TAU;

const STEPS: usize = 144;
const SIDES: usize = 28;

fn spine(t: f32) -> Vec3 {
    vec3(t.sin() + 2.0 * (2.0 * t).sin(), 2.0 * (2.0 * t).cos() - t.cos(), -1.25 * (3.0 * t).sin()) * 0.27
}

/// The surface at angle `t` along the knot and `around` its tube.
fn surface(t: f32, around: f32) -> Vec3 {
    let forward = (spine(t + 0.01) - spine(t - 0.01)).normalize();
    // The spine never runs along z, so this frame is smooth and closes on itself.
    let side = forward.cross(Vec3::Z).normalize();
    let radius = (0.15 - 0.015 * (3.0 * t).cos()) * (1.0 + 0.2 * (4.0 * around).cos());
    spine(t) + side.rotate_axis(forward, around + 2.0 * t) * radius
}

pub fn glb() -> Result<Vec<u8>> {
    let angle = |index: usize, count: usize| (index % count) as f32 / count as f32 * TAU;
    let mut lengths = vec![0.0];
    for step in 0..STEPS {
        lengths.push(lengths[step] + spine(angle(step, STEPS)).distance(spine(angle(step + 1, STEPS))));
    }
    let mut mesh = Mesh::default();
    mesh.sheet(STEPS, SIDES, |step, side| {
        let (t, around) = (angle(step, STEPS), angle(side, SIDES));
        let along = surface(t + 0.005, around) - surface(t - 0.005, around);
        let across = surface(t, around + 0.1) - surface(t, around - 0.1);
        let uv = vec2(7.0 * lengths[step] / lengths[STEPS], side as f32 / SIDES as f32);
        Vertex { position: surface(t, around), normal: across.cross(along).normalize(), uv }
    });
    let lowest = mesh.vertices.iter().fold(0.0, |lowest, vertex| vertex.position.y.min(lowest));
    mesh.vertices.iter_mut().for_each(|vertex| vertex.position.y -= lowest);

    let mut glb = Glb::default();
    let jade = glb.material(Material::plain("jade", 0x30a89c, 0.28))?;
    let [knot] = glb.meshes("knot", &mesh, [jade]);
    glb.place(knot, Vec3::ZERO, 0.0, 1.0);
    glb.finish()
}
