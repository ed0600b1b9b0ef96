//! A rigged octopus in a diving helmet: a skin, a morph target, two animations, a camera and every kind of map.

use crate::glb::{Glb, Material, MeshId};
use crate::math::{hash, ramp, tiling_noise, to_srgb};
use crate::mesh::{Mesh, Vertex};
use crate::raster::paint_rgb;
use anyhow::Result;
use glam::{Mat4, Quat, Vec2, Vec3, vec2, vec3};
use serde_json::{Value, json};
use std::f32::consts::{PI, TAU};

const ARMS: usize = 8;
const JOINTS_PER_ARM: usize = 7;
const BONE: f32 = 0.27;
const ARM_LENGTH: f32 = BONE * JOINTS_PER_ARM as f32;
const RINGS: usize = 28;
const SIDES: usize = 10;
const HEAD_CENTRE: Vec3 = vec3(0.0, 0.62, 0.0);
const SECONDS: f32 = 4.0;
const KEYS: usize = 16;

/// From an arm, which is bound lying straight along x, to the body.
fn shoulder(arm: usize) -> Mat4 {
    Mat4::from_rotation_y((arm as f32 + 0.5) / ARMS as f32 * TAU) * Mat4::from_translation(vec3(0.2, 0.0, 0.0))
}

/// The mesh, and each vertex's joints and weights.
fn arms() -> (Mesh, Vec<[u16; 4]>, Vec<[f32; 4]>) {
    let (mut mesh, mut joints, mut weights) = (Mesh::default(), Vec::new(), Vec::new());
    for arm in 0..ARMS {
        mesh.sheet(SIDES, RINGS, |side, ring| {
            let (along, around) = (ring as f32 / RINGS as f32, side as f32 / SIDES as f32);
            let radius = if ring == RINGS { 0.0 } else { 0.025 + 0.16 * (1.0 - along).powf(1.2) };
            let normal = Vec3::NEG_Y.rotate_x(around * TAU);
            let position = Vec3::X * ARM_LENGTH * along.min(0.98) + normal * radius;
            Vertex {
                position: shoulder(arm).transform_point3(position),
                normal: shoulder(arm).transform_vector3(normal),
                uv: vec2(around, along * 3.0),
            }
        });
        for ring in (0..=RINGS).flat_map(|ring| [ring; SIDES + 1]) {
            // A quadratic B-spline over three joints, which peaks in the middle of each bone.
            let place = ring as f32 / RINGS as f32 * JOINTS_PER_ARM as f32;
            let (bone, t) = (place as usize, place.fract());
            let joint = |bone: usize| (arm * JOINTS_PER_ARM + bone.min(JOINTS_PER_ARM - 1)) as u16;
            let mut shares = [(joint(bone), 0.5 + t * (1.0 - t)), (0, 0.0), (0, 0.0), (0, 0.0)];
            for (slot, other, share) in [(1, bone.saturating_sub(1), (1.0 - t) * (1.0 - t)), (2, bone + 1, t * t)] {
                let slot = if joint(other) == joint(bone) || share == 0.0 { 0 } else { slot };
                shares[slot] = (if slot == 0 { joint(bone) } else { joint(other) }, shares[slot].1 + share / 2.0);
            }
            joints.push(shares.map(|it| it.0));
            weights.push(shares.map(|it| it.1));
        }
    }
    (mesh, joints, weights)
}

fn ellipsoid(sides: usize, centre: Vec3, size: Vec3) -> Mesh {
    let mut mesh = Mesh::sphere(sides);
    for vertex in &mut mesh.vertices {
        (vertex.position, vertex.normal) = (centre + vertex.normal * size, (vertex.normal / size).normalize());
    }
    mesh
}

/// The distance from the middle of the nearest spot, in radii.
fn spots(uv: Vec2) -> f32 {
    let cell = (uv * 6.0).floor();
    let random = |salt| hash(cell.x as i32 + salt, cell.y as i32);
    (uv * 6.0 - cell - 0.3 - 0.4 * vec2(random(0), random(7))).length() / (0.1 + 0.14 * random(19))
}

fn rotation(arm: usize, joint: usize, phase: f32, is_waving: bool) -> Quat {
    const CURL: [f32; JOINTS_PER_ARM] = [-0.95, 0.1, 0.35, 0.5, 0.6, 0.8, 1.0];
    let wave = (phase - 0.8 * joint as f32 + 2.4 * arm as f32).sin();
    let (curl, sway) = match (is_waving, arm) {
        (true, 7) => (0.05 + 0.15 * CURL[joint].abs() + 0.3 * (3.0 * phase - 0.6 * joint as f32).sin(), 0.0),
        (true, _) => (CURL[joint], 0.0),
        (false, _) => (CURL[joint] + (0.12 + 0.03 * joint as f32) * wave, 0.12 * (phase + (arm + joint) as f32).cos()),
    };
    let own = Quat::from_rotation_y(sway) * Quat::from_rotation_z(curl);
    if joint == 0 { Quat::from_mat4(&shoulder(arm)) * own } else { own }
}

pub fn glb() -> Result<Vec<u8>> {
    let mut glb = Glb::default();
    let skin = glb.material(Material { emissive: 0x50e0ff, ..Material::plain("skin", 0xe0603c, 0.38) })?;
    let mottled = paint_rgb(256, 256, |uv| {
        to_srgb(Vec3::splat(0.85 + 0.15 * tiling_noise(uv, 8, 3)) * (0.25 + 0.75 * ramp(1.1, 1.5, spots(uv))))
    });
    let glowing = paint_rgb(256, 256, |uv| Vec3::splat(ramp(0.9, 0.6, spots(uv))));
    glb.material_json(skin)["pbrMetallicRoughness"]["baseColorTexture"] = glb.texture(&mottled)?;
    glb.material_json(skin)["emissiveTexture"] = glb.texture(&glowing)?;
    let brass = glb.material(Material { metallic: 1.0, ..Material::plain("brass", 0xf5cf80, 1.0) })?;
    let tarnish = glb.texture(&paint_rgb(128, 128, |uv| {
        let dull = ramp(0.0, 0.5, tiling_noise(uv, 12, 3));
        vec3(1.0 - 0.4 * dull, 0.2 + 0.35 * dull, 1.0 - 0.3 * dull)
    }))?;
    glb.material_json(brass)["pbrMetallicRoughness"]["metallicRoughnessTexture"] = tarnish.clone();
    glb.material_json(brass)["occlusionTexture"] = tarnish;
    let glass = glb.material(Material { metallic: 1.0, ..Material::plain("glass", 0xffffff, 0.04) })?;
    glb.material_json(glass)["pbrMetallicRoughness"]["baseColorFactor"] = json!([0.85, 0.95, 1.0, 0.22]);
    glb.material_json(glass)["alphaMode"] = json!("BLEND");
    let white = glb.material(Material::plain("eye", 0xf4f0e6, 0.2))?;
    let black = glb.material(Material::plain("pupil", 0x101018, 0.1))?;

    let mut children = Vec::new();
    let mut attach = |glb: &mut Glb, name: &str, mesh: &Mesh, material| {
        let [mesh] = glb.meshes(name, mesh, [material]);
        children.push(glb.node(json!({ "name": name, "mesh": mesh.0 })));
        (mesh, children[children.len() - 1])
    };
    attach(&mut glb, "helmet", &ellipsoid(36, HEAD_CENTRE, Vec3::splat(0.76)), glass);
    let ring = (0..=10).map(|step| (vec2(0.5, 0.08) + 0.085 * Vec2::from_angle(step as f32 / 10.0 * TAU - PI)).into());
    attach(&mut glb, "collar", &Mesh::lathe(32, &ring.collect::<Vec<_>>()), brass);
    for (side, x) in [("left", 1.0), ("right", -1.0)] {
        let (eye, pupil) = (vec3(0.21 * x, 0.53, 0.41), vec3(0.215 * x, 0.54, 0.52));
        attach(&mut glb, &format!("{side} eye"), &ellipsoid(16, eye, Vec3::splat(0.15)), white);
        attach(&mut glb, &format!("{side} pupil"), &ellipsoid(12, pupil, vec3(0.075, 0.085, 0.055)), black);
    }
    let head = ellipsoid(28, vec3(0.0, 0.52, 0.0), vec3(0.52, 0.64, 0.52));
    let swelling: Vec<_> = head.vertices.iter().map(|it| it.normal * 0.09 * ramp(0.55, 1.0, it.position.y)).collect();
    let (head, head_node) = attach(&mut glb, "head", &head, skin);
    glb.primitive_json(head)["targets"] = json!([{ "POSITION": glb.bounded_floats(&swelling, "VEC3") }]);

    let (arms, joints, inverse_binds) = add_skeleton(&mut glb, skin);
    children.extend(joints.iter().step_by(JOINTS_PER_ARM));
    let body = glb.node(json!({ "name": "body", "children": children }));
    glb.node(json!({ "name": "arms", "mesh": arms.0, "skin": 0 }));
    let turn = Quat::from_rotation_y(-0.4).to_array();
    glb.node(json!({ "name": "portrait", "camera": 0, "translation": [-1.1, 0.55, 2.6], "rotation": turn }));
    glb.extra["cameras"] = json!([{ "type": "perspective", "perspective": { "yfov": 0.7, "znear": 0.1 } }]);
    glb.extra["skins"] = json!([{ "joints": joints, "inverseBindMatrices": glb.floats(&inverse_binds, "MAT4") }]);
    glb.extra["animations"] = [false, true].map(|it| animation(&mut glb, &joints, [body, head_node], it)).into();
    glb.finish()
}

/// The arms' mesh, and the joints' nodes with their inverse bind matrices.
fn add_skeleton(glb: &mut Glb, material: crate::glb::MaterialId) -> (MeshId, Vec<usize>, Vec<Mat4>) {
    let (mesh, joints, weights) = arms();
    let [mesh] = glb.meshes("arms", &mesh, [material]);
    glb.primitive_json(mesh)["attributes"]["JOINTS_0"] = json!(glb.joints(&joints));
    glb.primitive_json(mesh)["attributes"]["WEIGHTS_0"] = json!(glb.accessor(&weights, 4));
    let (mut nodes, mut inverse_binds) = (Vec::new(), Vec::new());
    for (arm, joint) in (0..ARMS).flat_map(|arm| (0..JOINTS_PER_ARM).map(move |joint| (arm, joint))) {
        let local = if joint == 0 { shoulder(arm) } else { Mat4::from_translation(Vec3::X * BONE) };
        let mut node = json!({
            "name": format!("arm {arm} joint {joint}"),
            "translation": local.w_axis.truncate().to_array(),
            "rotation": Quat::from_mat4(&local).to_array(),
        });
        if joint + 1 < JOINTS_PER_ARM {
            node["children"] = json!([glb.node_count() + 1]);
        }
        nodes.push(glb.node(node));
        inverse_binds.push((shoulder(arm) * Mat4::from_translation(Vec3::X * BONE * joint as f32)).inverse());
    }
    (mesh, nodes, inverse_binds)
}

fn animation(glb: &mut Glb, joints: &[usize], [body, head]: [usize; 2], is_waving: bool) -> Value {
    let phases = || (0..=KEYS).map(|key| key as f32 / KEYS as f32 * TAU);
    let times = glb.bounded_floats(&phases().map(|phase| phase / TAU * SECONDS).collect::<Vec<_>>(), "SCALAR");
    let (mut samplers, mut channels) = (Vec::new(), Vec::new());
    let mut add = |node: usize, path: &str, output: usize| {
        channels.push(json!({ "sampler": samplers.len(), "target": { "node": node, "path": path } }));
        samplers.push(json!({ "input": times, "output": output }));
    };
    for (at, &node) in joints.iter().enumerate() {
        let key = |phase| rotation(at / JOINTS_PER_ARM, at % JOINTS_PER_ARM, phase, is_waving).to_array();
        add(node, "rotation", glb.floats(&phases().map(key).collect::<Vec<_>>(), "VEC4"));
    }
    add(body, "translation", glb.floats(&phases().map(|it| Vec3::Y * 0.06 * it.sin()).collect::<Vec<_>>(), "VEC3"));
    add(head, "weights", glb.floats(&phases().map(|it| 0.5 + 0.5 * it.cos()).collect::<Vec<_>>(), "SCALAR"));
    json!({ "name": if is_waving { "wave" } else { "swim" }, "samplers": samplers, "channels": channels })
}
