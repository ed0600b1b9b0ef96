use bytemuck::{Pod, pod_collect_to_vec};
use glam::{Mat4, Quat, Vec3};
use serde_json::Value;

use crate::support::{Demo, ROOT, TexelsExt, ahead_at_depth, assert_near};

/// The shipped file, read without the kit.
struct Octopus {
    json: Value,
    binary: Vec<u8>,
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], |items| items)
}

impl Octopus {
    fn read() -> Self {
        let bytes = std::fs::read(format!("{ROOT}/assets/models/octopus.glb")).unwrap();
        let glb = gltf::Glb::from_slice(&bytes).unwrap();
        Self { json: serde_json::from_slice(&glb.json).unwrap(), binary: glb.bin.unwrap().into() }
    }

    fn list<T: Pod>(&self, accessor: &Value) -> Vec<T> {
        let view = &self.json["bufferViews"][number(&self.json["accessors"][number(accessor)]["bufferView"])];
        pod_collect_to_vec(&self.binary[number(&view["byteOffset"])..][..number(&view["byteLength"])])
    }

    /// In the first animation, which has four keyframes a second.
    fn to_world(&self, node: usize, time: f32) -> Mat4 {
        let (animation, key, t) = (&self.json["animations"][0], (time * 4.0) as usize, (time * 4.0).fract());
        let channel = items(&animation["channels"]).iter().find(|it| it["target"]["node"] == node).unwrap();
        let output = &animation["samplers"][number(&channel["sampler"])]["output"];
        let Some(parent) =
            items(&self.json["nodes"]).iter().position(|it| items(&it["children"]).contains(&node.into()))
        else {
            let places: Vec<Vec3> = self.list(output);
            return Mat4::from_translation(places[key].lerp(places[key + 1], t));
        };
        let turns: Vec<Quat> = self.list(output);
        let place: [f32; 3] = serde_json::from_value(self.json["nodes"][node]["translation"].clone()).unwrap();
        self.to_world(parent, time) * Mat4::from_rotation_translation(turns[key].slerp(turns[key + 1], t), place.into())
    }

    fn joint_matrices(&self, time: f32) -> Vec<Mat4> {
        let skin = &self.json["skins"][0];
        let pairs = items(&skin["joints"]).iter().zip(self.list::<Mat4>(&skin["inverseBindMatrices"]));
        pairs.map(|(node, inverse_bind)| self.to_world(number(node), time) * inverse_bind).collect()
    }

    fn skinned_triangles(&self, matrices: &[Mat4]) -> Vec<[Vec3; 3]> {
        let arms = &items(&self.json["meshes"]).iter().find(|it| it["name"] == "arms").unwrap()["primitives"][0];
        let attribute = |name: &str| &arms["attributes"][name];
        let (positions, joints, weights): (Vec<Vec3>, Vec<[u16; 4]>, Vec<[f32; 4]>) =
            (self.list(attribute("POSITION")), self.list(attribute("JOINTS_0")), self.list(attribute("WEIGHTS_0")));
        let skinned = |at: usize| {
            let moved = |slot: usize| matrices[joints[at][slot] as usize].transform_point3(positions[at]);
            (0..4).map(|slot| weights[at][slot] * moved(slot)).sum()
        };
        self.list::<[u16; 3]>(&arms["indices"]).iter().map(|corners| corners.map(|at| skinned(at.into()))).collect()
    }
}

#[test]
fn the_arms_are_where_the_cpu_skins_them() {
    let octopus = Octopus::read();
    for id in ["14/skinning", "14/model-viewer"] {
        let mut demo = Demo::open(id);
        for time in [0.0, 5.6] {
            demo.set_time(time);
            demo.render();
            let expected = octopus.joint_matrices(time % 4.0);
            let uploaded: Vec<Mat4> = pod_collect_to_vec(&demo.buffer("joint-matrices").unwrap());
            // Framing may scale and move the whole figure, and nothing else.
            let root = uploaded[0] * expected[0].inverse();
            assert_near(root.to_scale_rotation_translation().1.to_array(), Quat::IDENTITY.to_array(), 1e-4, "the root");
            let matrices: Vec<Mat4> = expected.iter().map(|&matrix| root * matrix).collect();

            let (depths, mut seen, mut missing) = (demo.target("picture-depth"), 0, 0);
            for [a, b, c] in octopus.skinned_triangles(&matrices) {
                let at = demo.pixel_of((a + b + c) / 3.0);
                let Some(weights) = demo.ray(at).weights_on([a, b, c]) else { continue };
                // Both demos have their planes at 0.1 and 100 from here.
                let drawn = ahead_at_depth(depths.at(at).x);
                let beyond = drawn - demo.ahead(weights.x * a + weights.y * b + weights.z * c);
                seen += i32::from(beyond.abs() < 0.002);
                missing += i32::from(beyond > 0.01);
            }
            assert!(seen > 600 && missing < 5, "{id} at {time}: {seen} triangles are in place, and {missing} are not");
        }
    }
}
