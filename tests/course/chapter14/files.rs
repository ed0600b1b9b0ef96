//! Each feature of a file, against arithmetic or against a plain file of the same thing.

use std::fs;

use gl_playground::{InputKind, Texels};
use glam::{Vec2, Vec3, Vec4, vec2, vec3};
use image::RgbaImage;
use serde_json::{Value, json};

use super::shading::{ggx, mirrored_share, smith};
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near, backdrop, linear_to_srgb, srgb_to_linear};

/// From the top left, in reading order.
const TEXELS: [[u8; 4]; 4] = [[200, 40, 0, 255], [0, 160, 40, 60], [40, 0, 180, 255], [150, 150, 150, 200]];
const QUARTERS: [Vec2; 4] = [vec2(-0.5, 0.5), vec2(0.5, 0.5), vec2(-0.5, -0.5), vec2(0.5, -0.5)];

fn texel(index: usize) -> Vec4 {
    Vec4::from(TEXELS[index].map(f32::from)) / 255.0
}

/// Loads a square from -1 to 1 that faces +z. Texture 0 has the four texels, unfiltered. Its second set of coordinates is
/// upside down, and its morph target takes the right edge to the middle.
fn load(demo: &mut Demo, material: Value, change: impl FnOnce(&mut Value)) -> Texels {
    let corners = [vec2(-1.0, -1.0), vec2(1.0, -1.0), vec2(-1.0, 1.0), vec2(1.0, 1.0)];
    let vertices = corners.map(|Vec2 { x, y }| {
        let (u, v) = (0.5 + 0.5 * x, 0.5 - 0.5 * y);
        [x, y, 0.0, u, v, u, 1.0 - v, -u, 0.0, 0.0, v.mul_add(-2.0, 2.0) + u]
    });
    let accessor =
        |at: u32, kind| json!({"bufferView": 0, "byteOffset": 4 * at, "componentType": 5126, "count": 4, "type": kind});
    let attributes = json!({"POSITION": 0, "TEXCOORD_0": 1, "TEXCOORD_1": 2});
    let mut gltf = json!({
        "asset": {"version": "2.0"},
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": attributes, "mode": 5, "material": 0, "targets": [{"POSITION": 3}]}]}],
        "materials": [material],
        "textures": [{"source": 0, "sampler": 0}],
        "samplers": [{"magFilter": 9728, "minFilter": 9728}],
        "images": [{"uri": "a.png"}],
        // The last counts 0, 1, 2, 3.
        "accessors": [accessor(0, "VEC3"), accessor(3, "VEC2"), accessor(5, "VEC2"), accessor(7, "VEC3"), accessor(10, "SCALAR")],
        "bufferViews": [{"buffer": 0, "byteLength": 176, "byteStride": 44}],
        "buffers": [{"byteLength": 176, "uri": "a.bin"}],
    });
    change(&mut gltf);
    let folder = tempfile::tempdir().unwrap();
    RgbaImage::from_raw(2, 2, TEXELS.concat()).unwrap().save(folder.path().join("a.png")).unwrap();
    fs::write(folder.path().join("a.bin"), bytemuck::bytes_of(&vertices)).unwrap();
    fs::write(folder.path().join("a.gltf"), gltf.to_string()).unwrap();
    demo.load(InputKind::Model, &folder.path().join("a.gltf")).unwrap();
    demo.render()
}

/// Head on, under an even sky.
fn viewer() -> Demo {
    let mut demo = Demo::open("14/model-viewer");
    demo.resize(80, 60).load_sky(8, |_| Vec3::splat(0.5)).set("camera-yaw", 0).set("camera-pitch", 0);
    demo
}

/// `expected` is given the number of a quarter of the square, and the backdrop behind it.
#[track_caller]
fn assert_quarters(demo: &Demo, picture: &Texels, what: &str, expected: impl Fn(usize, Vec3) -> Vec3) {
    for (quarter, place) in QUARTERS.into_iter().enumerate() {
        let at = demo.pixel_of(place.extend(0.0));
        assert_near(picture.rgb(at), expected(quarter, backdrop(at, demo.size)), 2.0 * ROUNDING, what);
    }
}

fn unlit(texture: Value) -> Value {
    json!({"pbrMetallicRoughness": {"baseColorTexture": texture}, "extensions": {"KHR_materials_unlit": {}}})
}

#[test]
fn every_map_is_read_in_its_own_channel_encoding_and_coordinates() {
    let mut demo = viewer();
    let (first, second) = (json!({"index": 0}), json!({"index": 0, "texCoord": 1}));
    let material = json!({
        "pbrMetallicRoughness": {"baseColorTexture": first, "metallicRoughnessTexture": second, "metallicFactor": 0.5},
        "occlusionTexture": {"index": 0, "texCoord": 1, "strength": 0.5},
        "emissiveTexture": second, "emissiveFactor": [0.5, 0.5, 0.5],
    });
    let lit = load(&mut demo, material, |_| {});
    let flipped = |quarter: usize| texel(quarter ^ 2).truncate();
    let glow = |quarter| 0.5 * srgb_to_linear(flipped(quarter));
    let views: [(&str, &dyn Fn(usize) -> Vec3); 6] = [
        ("base-color", &|quarter| texel(quarter).truncate()),
        ("normal", &|_| vec3(0.5, 0.5, 1.0)),
        ("roughness", &|quarter| Vec3::splat(flipped(quarter).y)),
        ("metallic", &|quarter| Vec3::splat(0.5 * flipped(quarter).z)),
        ("occlusion", &|quarter| Vec3::splat(0.5 + 0.5 * flipped(quarter).x)),
        ("emissive", &|quarter| linear_to_srgb(glow(quarter))),
    ];
    for (show, expected) in views {
        let picture = demo.set("show", show).render();
        assert_quarters(&demo, &picture, show, |quarter, _| expected(quarter));
    }
    // The second quarter is rough enough for the quadrature.
    let (base, map) = (srgb_to_linear(texel(1).truncate()), flipped(1));
    let (share, f0) = (mirrored_share(0.98, map.y), Vec3::splat(0.04).lerp(base, 0.5 * map.z));
    let mirrored = (f0 * share.x + share.y) * (1.0 + f0 * (1.0 / share.element_sum() - 1.0));
    let (v, l, alpha) = (demo.to_eye(QUARTERS[1].extend(0.0)), vec3(0.48, 0.64, 0.6), map.y * map.y);
    let highlight = ggx((v + l).normalize().z, alpha) * smith(v.z, l.z, alpha) / (4.0 * v.z);
    let direct = f0 * highlight + (1.0 - f0) * (1.0 - 0.5 * map.z) * base / std::f32::consts::PI * l.z;
    let light = glow(1) + (0.5 + 0.5 * map.x) * 0.5 * (mirrored + (1.0 - mirrored) * (1.0 - 0.5 * map.z) * base);
    assert_near(
        lit.rgb(demo.pixel_of(QUARTERS[1].extend(0.0))),
        linear_to_srgb(0.9 * (light + 2.0 * direct)),
        2.0 * STEP,
        "lit",
    );

    let bent = load(demo.set("show", "normal"), json!({"normalTexture": {"index": 0, "scale": 0.5}}), |_| {});
    let normal = (vec3(-88.0, -128.0, 52.0) * vec3(0.5, 0.5, 1.0)).normalize();
    assert_near(bent.rgb(demo.pixel_of(QUARTERS[2].extend(0.0))), 0.5 + 0.5 * normal, ROUNDING, "a bent normal");
}

#[test]
fn samplers_repeat_clamp_and_mirror_in_the_viewer_and_in_a_lit_scene() {
    let shifted = json!({"index": 0, "extensions": {"KHR_texture_transform": {"offset": [1, 0]}}});
    let wraps = [(10497, [0, 1, 2, 3]), (33071, [1, 1, 3, 3]), (33648, [1, 0, 3, 2])];
    let mut demo = viewer();
    for (wrap, texels) in wraps {
        let picture = load(&mut demo, unlit(shifted.clone()), |gltf| gltf["samplers"][0]["wrapS"] = json!(wrap));
        assert_quarters(&demo, &picture, "the viewer", |quarter, _| texel(texels[quarter]).truncate());
    }
    demo.switch_to("12/deferred").unwrap();
    for (wrap, texels) in wraps {
        load(demo.resize(200, 150).set("method", "tiled"), unlit(shifted.clone()), |gltf| {
            gltf["samplers"][0]["wrapS"] = json!(wrap)
        });
        // Near the middle, where linear filtering would mix the two.
        let at = demo.pixel_of(crate::scenes::CARD_CENTRE + vec3(-0.2, 0.2, 0.0));
        let red_green = crate::scenes::unpack_halves(demo.target("gbuffer-packed").words(at.x, at.y)[0]);
        assert_near(red_green, srgb_to_linear(texel(texels[0]).truncate()).truncate(), 0.004, "a lit scene");
    }
}

#[test]
fn a_mirrored_node_is_lit_from_the_same_side_in_the_skinning_lesson() {
    let mut demo = Demo::open("14/skinning");
    let [plain, mirrored] = [1, -1].map(|x| {
        load(demo.set("skeleton", false), json!({}), |gltf| {
            gltf["nodes"][0]["scale"] = json!([x, 1, 1]);
        })
    });
    let middle = plain.size() / 2;
    assert!(plain.rgb(middle).min_element() > 0.3);
    assert_near(mirrored.rgb(middle), plain.rgb(middle), STEP, "the mirrored square");
}

#[test]
fn alpha_is_ignored_cuts_or_blends_from_back_to_front() {
    let mut demo = viewer();
    let over = |quarter, behind: Vec3| behind.lerp(texel(quarter).truncate(), texel(quarter).w);
    let mut with_mode = |mode: &str, change: fn(&mut Value)| {
        let mut material = unlit(json!({"index": 0}));
        material["alphaMode"] = json!(mode);
        load(&mut demo, material, change)
    };
    let [opaque, masked, blended] = ["OPAQUE", "MASK", "BLEND"].map(|mode| with_mode(mode, |_| {}));
    let layered = with_mode("BLEND", |gltf| {
        // Later in the file and farther away, with left and right swapped.
        gltf["nodes"] = json!([{"mesh": 0}, {"mesh": 0, "translation": [0, 0, -0.1], "scale": [-1, 1, 1]}]);
    });
    assert_quarters(&demo, &opaque, "opaque", |quarter, _| texel(quarter).truncate());
    assert_quarters(&demo, &masked, "masked", |at, behind| if at == 1 { behind } else { texel(at).truncate() });
    assert_quarters(&demo, &blended, "blended", over);
    assert_quarters(&demo, &layered, "layered", |quarter, behind| over(quarter, over(quarter ^ 1, behind)));
}

#[test]
fn only_a_double_sided_face_is_seen_from_behind() {
    let mut demo = viewer();
    demo.set("camera-yaw", 180).set("show", "normal");
    for is_double_sided in [false, true] {
        let picture = load(&mut demo, json!({"doubleSided": is_double_sided}), |_| {});
        assert_quarters(
            &demo,
            &picture,
            "the back",
            |_, behind| if is_double_sided { vec3(0.5, 0.5, 0.0) } else { behind },
        );
    }
}

#[test]
fn an_animated_morph_looks_like_a_plain_file_of_that_shape() {
    let mut demo = viewer();
    let through_camera = |gltf: &mut Value, node: Value| {
        gltf["nodes"] = json!([node, {"camera": 0, "translation": [0, 0, 1]}]);
        gltf["cameras"] =
            json!([{"type": "orthographic", "orthographic": {"xmag": 2, "ymag": 2, "znear": 0, "zfar": 9}}]);
    };
    demo.set("camera", 1).set_time(0.4);
    let plain = load(&mut demo, unlit(json!({"index": 0})), |gltf| {
        through_camera(gltf, json!({"mesh": 0, "scale": [0.8, 1, 1], "translation": [-0.2, 0, 0]}))
    });
    let morphed = load(&mut demo, unlit(json!({"index": 0})), |gltf| {
        through_camera(gltf, json!({"mesh": 0}));
        let channels = json!([{"sampler": 0, "target": {"node": 0, "path": "weights"}}]);
        gltf["animations"] = json!([{"samplers": [{"input": 4, "output": 4}], "channels": channels}]);
    });
    assert!(morphed == plain);
    // 15 pixels to a unit.
    let is_covered = |at: &glam::UVec2| !plain.rgb(*at).abs_diff_eq(backdrop(*at, demo.size), 0.02);
    assert_eq!(plain.pixels().into_iter().filter(is_covered).count(), 24 * 30);
}

#[test]
fn a_line_loop_and_points_are_drawn_unlit_where_their_vertices_are() {
    let mut demo = viewer();
    for (mode, expected) in [(2, 110..150), (0, 16..17)] {
        let picture = load(demo.set("camera", 1), unlit(json!({"index": 0})), |gltf| {
            gltf["meshes"]
                .as_array_mut()
                .unwrap()
                .push(json!({"primitives": [{"attributes": {"POSITION": 0}, "mode": mode}]}));
            gltf["nodes"] = json!([{"mesh": 0, "translation": [9, 0, 0]}, {"mesh": 1}, {"camera": 0, "translation": [0.01, 0.01, 1]}]);
            gltf["cameras"] =
                json!([{"type": "orthographic", "orthographic": {"xmag": 2, "ymag": 2, "znear": 0, "zfar": 9}}]);
        });
        // Two edges and two diagonals of 30 pixels each, or four corners of 2×2.
        let white = picture.pixels().into_iter().filter(|&at| picture.rgb(at).min_element() > 0.99).count();
        assert!(expected.contains(&white), "mode {mode}: {white}");
    }
}

#[test]
fn a_model_fills_the_frame_and_the_right_button_moves_the_camera() {
    use gl_playground::{Button, PointerAction};
    let mut demo = Demo::open("14/model-viewer");
    let picture = load(&mut demo, unlit(json!({"index": 0})), |gltf| gltf["nodes"][0]["scale"] = json!([900, 300, 1]));
    let covered =
        picture.pixels().into_iter().filter(|&at| !picture.rgb(at).abs_diff_eq(backdrop(at, demo.size), 0.02));
    let reach = covered.map(|at| (at.x as f32 + 0.5 - 200.0).abs()).fold(0.0, f32::max);
    assert!((reach - 180.0).abs() < 2.0, "{reach}");

    demo.set("camera-yaw", 0).pointer(PointerAction::Press(Button::Right), vec2(200.0, 150.0));
    demo.pointer(PointerAction::Drag(Button::Right), vec2(250.0, 150.0));
    let x: f32 = demo.get("target").unwrap().split(',').next().unwrap().parse().unwrap();
    assert!(demo.pixel_of(Vec3::X * -x).x.abs_diff(250) <= 1, "{x}");
}
