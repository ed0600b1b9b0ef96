//! Skins, morphs, instances and keyframes.

use std::f32::consts::FRAC_1_SQRT_2;

use glam::{Mat4, Vec4, vec3};
use serde_json::json;

use super::gltf::load;
use super::gltf_file::*;
use super::image_files::plain_png;
use super::*;
use crate::kit::media::Feature;

#[track_caller]
fn assert_spans(model: &Model, min: Vec3, max: Vec3) {
    assert_near(model.bounds().min, min);
    assert_near(model.bounds().max, max);
}

/// The square's upper corners hang half on a second joint, and both joints on a turned node.
fn add_skin(file: &mut GltfFile, second: u8) {
    let joints = file.add_accessor(&[[0_u8, second, 200, 0]; 4], "VEC4", BYTE);
    let weights = file.add_accessor(&CORNERS.map(|[_, y, _]| [1.0, y, 0.0, 0.0]), "VEC4", FLOAT);
    let inverses = file.add_accessor(&[Mat4::IDENTITY, Mat4::from_translation(Vec3::NEG_Y)], "MAT4", FLOAT);
    let attributes = &mut file.primitive()["attributes"];
    (attributes["JOINTS_0"], attributes["WEIGHTS_0"]) = (joints, weights);
    file.json["skins"] = json!([{"joints": [2, 3], "inverseBindMatrices": inverses}]);
    file.json["scenes"][0]["nodes"] = json!([0, 1]);
    file.json["nodes"] = json!([
        {"mesh": 0, "skin": 0, "translation": [50, 0, 0]},
        {"rotation": [FRAC_1_SQRT_2, 0, 0, FRAC_1_SQRT_2], "children": [2]},
        {"children": [3]},
        {"translation": [0, 5, 0]},
    ]);
}

#[test]
fn a_skinned_mesh_follows_its_joints_and_their_ancestors_but_not_its_node() {
    let model = clean(load(|file| add_skin(file, 1)));
    assert_spans(&model, Vec3::ZERO, vec3(1.0, 0.0, 3.0));
    assert_near(model.meshes[0].vertices[0].normal, Vec3::NEG_Y);
    assert_refused(load(|file| add_skin(file, 2)), &["thing.glb", "joint 2 is out of range"]);
}

#[test]
fn a_mirrored_skeleton_leaves_front_faces_counter_clockwise() {
    let model = clean(load(|file| {
        add_skin(file, 0);
        file.json["nodes"][1] = json!({"scale": [-1, 1, 1], "children": [2]});
    }));
    assert_spans(&model, Vec3::NEG_X, Vec3::Y);
    assert_near(model.meshes[0].vertices[0].normal, Vec3::Z);
    assert!(triangles(&model.meshes[0]).all(|triangle| area(triangle).z > 0.0));
    assert_frames_follow_the_surface(&model.meshes[0]);
}

#[test]
fn default_morph_weights_apply_and_a_node_overrides_its_mesh() {
    let model = clean(load(|file| {
        let offsets = file.add_accessor(&CORNERS.map(|[x, _, _]| [0.0, 0.0, 4.0 * x]), "VEC3", FLOAT);
        file.primitive()["targets"] = json!([{"POSITION": offsets}]);
        file.json["meshes"][0]["weights"] = json!([0.25]);
        file.json["nodes"] = json!([{"mesh": 0}, {"mesh": 0, "weights": [-1]}]);
        file.json["scenes"][0]["nodes"] = json!([0, 1]);
    }));
    assert_spans(&model, vec3(0.0, 0.0, -4.0), Vec3::ONE);
    assert_near(model.meshes[0].vertices[0].normal, vec3(-1.0, 0.0, 1.0).normalize());
}

#[test]
fn morph_targets_are_counted_for_each_node_before_they_are_read() {
    let outcome = load(|file| {
        file.primitive()["targets"] = vec![json!({"POSITION": 0}); 3000].into();
        file.json["nodes"] = vec![json!({"mesh": 0}); 3000].into();
    });
    assert_refused(outcome, &["morph targets are past the limit"]);
}

#[test]
fn instances_are_placed_within_their_node_and_counted_first() {
    let instanced = |count: u64| {
        load(|file| {
            let places = file.add_accessor(&[Vec3::ZERO, Vec3::X * 3.0], "VEC3", FLOAT);
            file.json["accessors"][3]["count"] = json!(count);
            let extensions = json!({"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": places}}});
            file.json["nodes"][0] = json!({"mesh": 0, "scale": [2, 2, 2], "extensions": extensions});
            file.json["extensionsRequired"] = json!(["EXT_mesh_gpu_instancing"]);
        })
    };
    assert_spans(&clean(instanced(2)), Vec3::ZERO, vec3(8.0, 2.0, 0.0));
    assert_refused(instanced(1_000_000), &["limit of 100000 objects"]);
}

fn animated(path: &str, interpolation: &str, values: &[f32], shape: &str) -> Result<Loaded<Model>> {
    load(|file| {
        let input = file.add_accessor(&[1.0_f32, 3.0], "SCALAR", FLOAT);
        let output = file.add_accessor(values, shape, FLOAT);
        file.json["accessors"][4]["count"] = json!(values.len() / if shape == "VEC3" { 3 } else { 4 });
        file.json["animations"] = json!([{
            "samplers": [{"input": input, "output": output, "interpolation": interpolation}],
            "channels": [{"sampler": 0, "target": {"node": 0, "path": path}}],
        }]);
    })
}

#[test]
fn keyframes_are_held_mixed_turned_and_splined() {
    let x_at = |model: &Model, time| {
        model.rig.pose(Mat4::IDENTITY, Some((&model.rig.animations[0], time))).world[0].transform_point3(Vec3::X)
    };
    let along_x = |values: &[f32]| values.iter().flat_map(|&x| [x, 0.0, 0.0]).collect::<Vec<_>>();
    // The spline starts at 0 with a slope of 4 and ends level at 8: 4·2·(9/64) + 8·(5/32) a quarter of the way.
    for (interpolation, values, expected) in [
        ("STEP", &[0.0, 8.0][..], 0.0),
        ("LINEAR", &[0.0, 8.0], 2.0),
        ("CUBICSPLINE", &[9.0, 0.0, 4.0, 0.0, 8.0, 9.0], 2.375),
    ] {
        let model = clean(animated("translation", interpolation, &along_x(values), "VEC3"));
        for (time, x) in [(0.0, 0.0), (1.5, expected), (7.0, 8.0)] {
            assert_near(x_at(&model, time), Vec3::X * (1.0 + x));
        }
    }
    // A quarter turn, written the long way round.
    let turns = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0, -FRAC_1_SQRT_2, -FRAC_1_SQRT_2];
    let model = clean(animated("rotation", "LINEAR", &turns, "VEC4"));
    assert_near(x_at(&model, 1.5), Vec3::X.rotate_z(22.5_f32.to_radians()));
    assert_eq!(model.features(), [Feature::Animations]);
    with_notice(animated("scale", "LINEAR", &[1.0; 9], "VEC3"), "animation 0 is left out");
}

#[test]
fn valid_files_are_not_called_damaged() {
    let plain = clean(load(|_| {}));
    let pointed = load(|file| {
        let target = json!({"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": "/nodes/0/scale"}}});
        file.json["animations"] =
            json!([{"samplers": [{"input": 0, "output": 0}], "channels": [{"sampler": 0, "target": target}]}]);
        file.json["extensionsUsed"] = json!(["KHR_animation_pointer"]);
    });
    assert_eq!(with_notice(pointed, "KHR_animation_pointer"), plain);
    assert_eq!(clean(load(|file| file.json["accessors"][0]["count"] = json!(4.0))), plain);
    let viewless = json!({"count": 4, "type": "VEC2", "componentType": FLOAT});
    assert_eq!(clean(load(|file| file.json["accessors"][1] = viewless)).meshes[0].vertices[2].uv, glam::Vec2::Y);

    let obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvn -nan(ind) 1.#QNAN -1.#IND00\nf 1//1 2//1 3//1";
    assert_eq!(clean(Folder::new().load_model("a.obj", obj)).meshes[0].vertices[0].normal, Vec3::Z);
}

#[test]
fn specular_and_glossiness_become_metallic_and_roughness() {
    let converted = |glossy: serde_json::Value| {
        let model = clean(load(|file| {
            file.embed_image(&plain_png([255, 188, 0]));
            file.json["materials"][0] = json!({"extensions": {"KHR_materials_pbrSpecularGlossiness": glossy}});
        }));
        model.materials[0].clone()
    };
    // Gold, plastic, and half of each: (0.8, 0.4, 0.2) at a metallic of 0.5.
    for (diffuse, specular, base, metallic) in [
        ([0.0; 3], [1.0, 0.77, 0.34], [1.0, 0.77, 0.34], 1.0),
        ([0.5, 0.2, 0.1], [0.04; 3], [0.5, 0.2, 0.1], 0.0),
        ([0.4, 0.2, 0.1], [0.42, 0.22, 0.12], [0.8, 0.4, 0.2], 0.5),
    ] {
        let diffuse = Vec3::from(diffuse).extend(1.0).to_array();
        let material =
            converted(json!({"diffuseFactor": diffuse, "specularFactor": specular, "glossinessFactor": 0.6}));
        assert_near(material.base_color.truncate(), base.into());
        assert_near(vec3(material.metallic, material.roughness, 0.0), vec3(metallic, 0.4, 0.0));
    }
    let mapped = converted(json!({"diffuseFactor": [0, 0, 0, 1], "specularGlossinessTexture": {"index": 0}}));
    assert_eq!((mapped.base_color, mapped.metallic, mapped.roughness), (Vec4::ONE, 1.0, 0.0));
    assert_eq!(mapped.base_color_map.unwrap().image.pixels[0], [255, 188, 0, 255]);
}
