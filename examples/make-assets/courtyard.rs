//! A paved court with an arcade on three sides. assets/README.md has the plan.

use crate::glb::{Glb, Material};
use crate::math::hash;
use crate::mesh::{Mesh, TEXTURE_SPAN, Vertex};
use crate::textures::Maps;
use anyhow::Result;
use glam::{Vec2, Vec3, vec2, vec3};
use std::f32::consts::PI;

const TERRACE: f32 = 0.45;
const COLUMN_HEIGHT: f32 = 2.0;
const BAY: f32 = 2.6;
const ARCH_RADIUS: f32 = 1.08;
const ARCH_TOP: f32 = 1.5;
const ARCH_STEPS: usize = 14;

pub fn glb(bricks: &Maps, tiles: &Maps, wooden_crate: &Maps) -> Result<Vec<u8>> {
    let mut glb = Glb::default();
    let textured = |name, maps, roughness| Material { maps: Some(maps), ..Material::plain(name, 0xffffff, roughness) };
    let metal = |name, color, roughness| Material { metallic: 1.0, ..Material::plain(name, color, roughness) };
    let paving = glb.material(textured("paving", tiles, 0.55))?;
    let brick = glb.material(textured("brick", bricks, 0.85))?;
    let wood = glb.material(textured("wood", wooden_crate, 0.7))?;
    let limestone = glb.material(Material::plain("limestone", 0xd8ccb4, 0.65))?;
    let sandstone = glb.material(Material::plain("sandstone", 0xa08c74, 0.75))?;
    let terracotta = glb.material(Material::plain("terracotta", 0xc4683c, 0.7))?;
    let cobalt = glb.material(Material::plain("cobalt glaze", 0x2456b4, 0.18))?;
    let lacquer = glb.material(Material::plain("red lacquer", 0xc4262c, 0.22))?;
    let leaf = glb.material(Material::plain("leaf", 0x54913a, 0.5))?;
    let gold = glb.material(metal("gold", 0xf4c45c, 0.28))?;
    let steel = glb.material(metal("steel", 0xc4ccd4, 0.15))?;
    let lamplight = glb.material(Material { emissive: 0xffc070, ..Material::plain("lamplight", 0xffe8c0, 0.4) })?;

    for (name, mesh, material) in [
        ("ground", ground(), paving),
        ("steps", steps(), sandstone),
        ("walls", walls(0.0, 2.0, 0.0), brick),
        ("coping", walls(2.0, 2.12, 0.06), limestone),
        ("pedestal", pedestal(), limestone),
    ] {
        let [mesh] = glb.meshes(name, &mesh, [material]);
        glb.place(mesh, Vec3::ZERO, 0.0, 1.0);
    }

    let [column] = glb.meshes("column", &column(), [limestone]);
    let [arch] = glb.meshes("arch", &arch(), [brick]);
    let [trim] = glb.meshes("trim", &trim(), [limestone]);
    let [pier] = glb.meshes("pier", &pier(), [limestone]);
    let side = |x: f32| (1..=3).map(move |bay| vec3(x, TERRACE, -5.8 + BAY * bay as f32));
    let back = (0..=5).map(|bay| vec3(-6.5 + BAY * bay as f32, TERRACE, -5.8));
    let feet: Vec<_> = side(-6.5).rev().chain(back).chain(side(6.5)).collect();
    for &foot in &feet {
        glb.place(column, foot, 0.0, 1.0);
    }
    for pair in feet.windows(2) {
        let springing = pair[0].midpoint(pair[1]) + Vec3::Y * COLUMN_HEIGHT;
        let yaw = if pair[0].z == pair[1].z { 0.0 } else { 90.0 };
        glb.place(arch, springing, yaw, 1.0);
        glb.place(trim, springing, yaw, 1.0);
    }

    let [clay_vase, blue_vase] = glb.meshes("vase", &vase(), [terracotta, cobalt]);
    let [gold_ball, steel_ball, red_ball] = glb.meshes("sphere", &Mesh::sphere(32), [gold, steel, lacquer]);
    let [wooden_box] = glb.meshes("crate", &unit_crate(), [wood]);
    for (mesh, position, yaw, scale) in [
        (blue_vase, vec3(-2.6, 0.0, 3.6), 0.0, 1.15),
        (clay_vase, vec3(-3.4, 0.0, 3.1), 0.0, 0.8),
        (blue_vase, vec3(2.5, 0.0, -3.7), 0.0, 1.3),
        (clay_vase, vec3(1.6, 0.0, -4.0), 0.0, 0.85),
        (clay_vase, vec3(-2.6, TERRACE, -6.9), 0.0, 1.3),
        (blue_vase, vec3(-7.0, TERRACE, -1.9), 0.0, 1.2),
        (clay_vase, vec3(-4.6, 0.0, 0.1), 0.0, 1.0),
        (gold_ball, vec3(2.9, 0.0, 0.9), 0.0, 0.95),
        (red_ball, vec3(3.3, 0.0, 3.7), 0.0, 0.55),
        (steel_ball, vec3(-2.9, 0.0, 0.8), 0.0, 1.1),
        (red_ball, vec3(1.7, 0.0, -2.3), 0.0, 0.6),
        (gold_ball, vec3(-1.3, 0.0, 4.6), 0.0, 0.45),
        (steel_ball, vec3(2.6, TERRACE, -6.6), 0.0, 0.8),
        (wooden_box, vec3(-4.3, 0.0, -2.6), 12.0, 1.1),
        (wooden_box, vec3(-4.35, 0.0, -1.35), -9.0, 0.9),
        (wooden_box, vec3(-4.3, 1.1, -2.55), 38.0, 0.75),
        (wooden_box, vec3(4.2, 0.0, -1.6), -20.0, 1.0),
        (wooden_box, vec3(4.2, 1.0, -1.6), 15.0, 0.6),
        (wooden_box, vec3(0.3, TERRACE, -7.0), 8.0, 0.9),
        (wooden_box, vec3(-4.4, 0.0, 5.4), 25.0, 0.9),
    ] {
        glb.place(mesh, position, yaw, scale);
    }

    let [planter] = glb.meshes("planter", &planter(), [terracotta]);
    let [plant] = glb.meshes("plant", &plant(), [leaf]);
    for (x, z, scale) in [(-4.3, 1.9, 1.1), (-4.6, -4.0, 1.1), (4.2, -3.6, 1.25), (4.5, 2.7, 0.9), (0.2, -4.0, 0.85)] {
        glb.place(planter, vec3(x, 0.0, z), 0.0, scale);
        glb.place(plant, vec3(x, 0.5 * scale, z), 70.0 * x, scale);
    }

    let [globe] = glb.meshes("lamp", &Mesh::sphere(14), [lamplight]);
    for (x, z) in [(-6.5, 4.6), (6.5, 4.6), (-5.2, -7.0), (5.2, -7.0)] {
        glb.place(pier, vec3(x, TERRACE, z), 0.0, 1.0);
        glb.place(globe, vec3(x, TERRACE + 0.98, z), 0.0, 0.42);
    }
    glb.finish()
}

/// Adds a box of square plan on the y axis.
fn block(mesh: &mut Mesh, half_width: f32, bottom: f32, top: f32) {
    mesh.cuboid(vec3(-half_width, bottom, -half_width), vec3(half_width, top, half_width));
}

fn ground() -> Mesh {
    let mut mesh = Mesh::default();
    block(&mut mesh, 8.0, -0.3, 0.0);
    mesh.vertices.iter_mut().for_each(|vertex| vertex.uv *= TEXTURE_SPAN / 3.2);
    mesh
}

/// Adds a band along the back and both sides, between the distances `inner` and `outer` from x = 0.
fn horseshoe(mesh: &mut Mesh, [inner, outer]: [f32; 2], [back, front]: [f32; 2], [bottom, top]: [f32; 2]) {
    mesh.cuboid(vec3(-outer, bottom, -outer), vec3(outer, top, back));
    mesh.cuboid(vec3(-outer, bottom, back), vec3(-inner, top, front));
    mesh.cuboid(vec3(inner, bottom, back), vec3(outer, top, front));
}

fn steps() -> Mesh {
    let mut mesh = Mesh::default();
    for step in [0.0, 1.0, 2.0] {
        let (inset, bottom) = (0.35 * step, TERRACE / 3.0 * step);
        horseshoe(&mut mesh, [5.3 + inset, 7.8], [-4.6 - inset, 6.0 - inset], [bottom, bottom + TERRACE / 3.0]);
    }
    mesh
}

fn walls(bottom: f32, top: f32, overhang: f32) -> Mesh {
    let mut mesh = Mesh::default();
    horseshoe(&mut mesh, [7.64 - overhang, 7.94 + overhang], [-7.64 + overhang, 5.0 + overhang], [bottom, top]);
    mesh
}

fn pedestal() -> Mesh {
    let base = [[1.1, 0.0], [1.1, 0.14], [1.04, 0.15], [0.97, 0.22], [0.97, 0.42]];
    Mesh::lathe(48, &[base, [[1.04, 0.49], [1.1, 0.5], [1.1, 0.58], [1.08, 0.6], [0.0, 0.6]]].concat())
}

fn column() -> Mesh {
    let base = [[0.25, 0.12], [0.27, 0.17], [0.24, 0.22], [0.19, 0.24], [0.185, 0.9]];
    let capital = [[0.155, 1.62], [0.19, 1.65], [0.16, 1.68], [0.2, 1.78], [0.28, 1.86]];
    let mut mesh = Mesh::lathe(16, &[base, capital].concat());
    block(&mut mesh, 0.29, 0.0, 0.12);
    block(&mut mesh, 0.3, 1.86, COLUMN_HEIGHT);
    // A pilaster between the arches, which also hides where they meet at the corners.
    block(&mut mesh, 0.235, COLUMN_HEIGHT, COLUMN_HEIGHT + ARCH_TOP);
    block(&mut mesh, 0.34, COLUMN_HEIGHT + ARCH_TOP - 0.03, COLUMN_HEIGHT + ARCH_TOP + 0.17);
    mesh
}

fn pier() -> Mesh {
    let mut mesh = Mesh::default();
    block(&mut mesh, 0.25, 0.0, 0.14);
    block(&mut mesh, 0.18, 0.14, 0.9);
    block(&mut mesh, 0.24, 0.9, 1.0);
    mesh
}

fn arch_direction(step: usize) -> Vec2 {
    Vec2::from_angle(step as f32 / ARCH_STEPS as f32 * PI)
}

/// Adds the front and back of a slab that follows the arch; `point` gives its two edges at each step.
fn arch_faces(mesh: &mut Mesh, half_depth: f32, point: impl Fn(Vec2, usize) -> Vec2) {
    for side in [-1.0, 1.0] {
        mesh.sheet(ARCH_STEPS, 1, |step, edge| {
            let p = point(arch_direction(step), edge);
            Vertex {
                position: p.extend(half_depth * side),
                normal: Vec3::Z * side,
                uv: vec2(p.x * side, -p.y) / TEXTURE_SPAN,
            }
        });
    }
}

/// The brickwork over one bay. The trim and the columns cover its edges.
fn arch() -> Mesh {
    let mut mesh = Mesh::default();
    arch_faces(&mut mesh, 0.17, |direction, edge| {
        let p = direction * (ARCH_RADIUS + 0.05);
        if edge == 0 { p } else { p.with_y(ARCH_TOP) }
    });
    mesh
}

/// The stone ring, keystone and cornice of one bay.
fn trim() -> Mesh {
    let (mut mesh, radii) = (Mesh::default(), [ARCH_RADIUS - 0.04, ARCH_RADIUS + 0.13]);
    arch_faces(&mut mesh, 0.21, |direction, edge| direction * radii[edge]);
    for (radius, facing) in radii.into_iter().zip([-1.0, 1.0]) {
        mesh.sheet(ARCH_STEPS, 1, |step, edge| {
            let (direction, z) = (arch_direction(step), 0.42 * edge as f32 - 0.21);
            let uv = vec2(step as f32 / ARCH_STEPS as f32 * PI * radius, z) / TEXTURE_SPAN;
            Vertex { position: (direction * radius).extend(z), normal: (direction * facing).extend(0.0), uv }
        });
    }
    mesh.cuboid(vec3(-0.1, ARCH_RADIUS - 0.08, -0.25), vec3(0.1, ARCH_RADIUS + 0.22, 0.25));
    mesh.cuboid(vec3(-BAY / 2.0, ARCH_TOP, -0.28), vec3(BAY / 2.0, ARCH_TOP + 0.13, 0.28));
    mesh
}

fn vase() -> Mesh {
    let belly = [[0.16, 0.0], [0.14, 0.05], [0.23, 0.2], [0.3, 0.38], [0.32, 0.52], [0.29, 0.64], [0.21, 0.73]];
    let neck = [[0.13, 0.79], [0.105, 0.86], [0.12, 0.93], [0.18, 1.0], [0.14, 1.0], [0.08, 0.88], [0.0, 0.8]];
    Mesh::lathe(24, &[&belly[..], &neck].concat())
}

fn planter() -> Mesh {
    Mesh::lathe(18, &[[0.24, 0.0], [0.36, 0.46], [0.4, 0.47], [0.4, 0.57], [0.33, 0.57], [0.32, 0.5], [0.0, 0.5]])
}

fn unit_crate() -> Mesh {
    let mut mesh = Mesh::default();
    block(&mut mesh, 0.5, 0.0, 1.0);
    for (index, vertex) in mesh.vertices.iter_mut().enumerate() {
        vertex.uv = vec2((index % 2) as f32, (index / 2 % 2) as f32);
    }
    mesh
}

/// Arching leaves in a golden-angle spiral. Each has two faces, so that it survives culling.
fn plant() -> Mesh {
    const LEAVES: i32 = 24;
    let mut mesh = Mesh::default();
    for leaf in 0..LEAVES {
        let age = leaf as f32 / LEAVES as f32;
        let (reach, rise) = (0.2 + 0.65 * age, (1.35 - 0.5 * age) * (0.85 + 0.3 * hash(leaf, 0)));
        let droop = 0.1 + 0.65 * age;
        for side in [-1.0, 1.0] {
            mesh.sheet(2, 5, |rib, step| {
                let (t, across) = (1.0 - (1.0 - step as f32 / 5.0).powf(1.2), rib as f32 - 1.0);
                let midrib = vec3(reach * t * (0.5 + 0.5 * t), rise * (t - droop * t * t * t), 0.0);
                let up = vec3(-rise * (1.0 - 3.0 * droop * t * t), reach * (0.5 + t), 0.0).normalize();
                let width = 0.085 * (PI * t.powf(1.3)).sin();
                // The upper face is folded less than the lower, which keeps the two apart.
                let position =
                    midrib + Vec3::Z * across * width + up * width * (0.1 * side - 0.35) * (1.0 - across.abs());
                let normal = (up - Vec3::Z * across * 0.35).normalize() * side;
                let turn = |v: Vec3| v.rotate_y(leaf as f32 * 2.4);
                Vertex { position: turn(position), normal: turn(normal), uv: vec2(across * 0.04, -t * 0.6) }
            });
        }
    }
    mesh
}
