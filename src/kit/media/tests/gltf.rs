use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2};
use std::sync::Arc;

use glam::{Vec2, Vec4, vec2, vec3};
use image::{ImageBuffer, ImageFormat, Rgb};
use serde_json::json;

use super::gltf_file::*;
use super::image_files::{encode, plain_png};
use super::*;

pub fn load(change: impl FnOnce(&mut GltfFile)) -> Result<Loaded<Model>> {
    let mut file = GltfFile::square();
    change(&mut file);
    Model::decode_glb(&file.glb(), "thing.glb", MAX_SIDE).map(nameless).inspect(|loaded| assert_drawable(&loaded.value))
}

#[test]
fn v_is_flipped_and_frames_are_generated() {
    let mesh = &clean(load(|_| {})).meshes[0];
    assert_eq!(mesh.indices, [0, 1, 2, 0, 2, 3]);
    assert_eq!(
        mesh.vertices[3],
        Vertex { position: Vec3::Y, normal: Vec3::Z, uv: Vec2::Y, tangent: [1.0, 0.0, 0.0, 1.0], color: Vec3::ONE }
    );
}

#[test]
fn every_way_to_store_the_buffer_gives_the_same_model() {
    let (folder, file) = (Folder::new(), GltfFile::square());
    folder.write("my data/값.bin", &file.buffer);
    folder.write("50%25.bin", &file.buffer);
    let external =
        ["my%20data/%EA%B0%92.bin", "my data\\값.bin", "50%25.bin"].map(|uri| file.with_buffer_at(Some(uri)));
    let marked = ["\u{feff}\r\n".as_bytes(), &file.embedded()].concat();
    for bytes in [file.glb(), file.embedded(), marked].into_iter().chain(external) {
        assert_eq!(clean(folder.load_model("wrong.obj", bytes)), clean(load(|_| {})));
    }
    assert_refused(
        folder.load_model("a.gltf", file.with_buffer_at(Some("gone.bin"))),
        &["a.gltf", "gone.bin is missing"],
    );
    folder.write("short.bin", &file.buffer[..10]);
    assert_refused(folder.load_model("a.gltf", file.with_buffer_at(Some("short.bin"))), &["short.bin is cut short"]);
}

#[test]
fn lists_strips_and_fans_need_no_indices() {
    for (mode, order) in [(4, &[0, 1, 2, 0, 2, 3][..]), (5, &[0, 1, 3, 2]), (6, &[0, 1, 2, 3])] {
        let model = clean(load(|file| {
            let positions = file.add_accessor(&order.iter().map(|&n| CORNERS[n]).collect::<Vec<_>>(), "VEC3", FLOAT);
            *file.primitive() = json!({"attributes": {"POSITION": positions}, "mode": mode});
        }));
        assert_eq!(triangles(&model.meshes[0]).map(area).collect::<Vec<_>>(), [Vec3::Z / 2.0; 2]);
    }
    assert_refused(load(|file| file.primitive()["mode"] = json!(1)), &["no triangles"]);
}

#[test]
fn interleaved_quantized_and_sparse_data_are_read() {
    let model = clean(load(|file| {
        let view = file.add_view(CORNERS.map(|[x, y, _]| [9, x as u8 * 255, y as u8 * 255, 0]).as_flattened());
        file.json["bufferViews"][3]["byteStride"] = json!(4);
        let indices = json!({"bufferView": file.add_view(&[2]), "componentType": BYTE});
        let sparse = json!({"count": 1, "indices": indices, "values": {"bufferView": file.add_view(&[255, 255, 51])}});
        file.json["accessors"][0] = json!({
            "bufferView": view, "byteOffset": 1, "count": 4, "type": "VEC3", "componentType": BYTE,
            "normalized": true, "sparse": sparse,
        });
        file.json["extensionsRequired"] = json!(["KHR_mesh_quantization"]);
        file.primitive()["indices"] = file.add_accessor(&[1_u8, 2, 3], "SCALAR", BYTE);
    }));
    let positions: Vec<_> = triangles(&model.meshes[0]).flatten().map(|vertex| vertex.position).collect();
    assert_eq!(positions, [Vec3::X, vec3(1.0, 1.0, 0.2), Vec3::Y]);
}

#[test]
fn a_files_own_normals_and_tangents_are_kept() {
    let model = clean(load(|file| {
        file.primitive()["attributes"]["NORMAL"] = file.add_accessor(&[[0.0_f32, 0.0, -2.0]; 4], "VEC3", FLOAT);
        file.primitive()["attributes"]["TANGENT"] = file.add_accessor(&[[0.0_f32, 1.0, 0.0, -1.0]; 4], "VEC4", FLOAT);
    }));
    let vertex = model.meshes[0].vertices[0];
    assert_eq!((vertex.normal, vertex.tangent), (Vec3::NEG_Z, [0.0, 1.0, 0.0, -1.0]));
}

#[test]
fn transforms_nest_and_names_may_be_empty_or_repeated() {
    let model = clean(load(|file| {
        file.json["nodes"] = json!([
            {"children": [1, 2, 3], "translation": [10, 0, 0], "rotation": [0, 0, FRAC_1_SQRT_2, FRAC_1_SQRT_2]},
            {"mesh": 0, "name": "a", "scale": [2, 2, 2]},
            {"mesh": 0, "name": "a", "matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1]},
            {"mesh": 0, "name": ""},
        ]);
        file.json["scenes"] = json!([{}, {"nodes": [0]}]);
    }));
    assert_eq!((model.meshes.len(), model.objects.len()), (1, 3));
    let expected = [("a", vec3(10.0, 2.0, 0.0)), ("a", vec3(10.0, 1.0, 5.0)), ("", vec3(10.0, 1.0, 0.0))];
    for (object, (name, position)) in model.objects.iter().zip(expected) {
        assert_eq!(object.name, name);
        assert_near(object.transform.transform_point3(Vec3::X), position);
    }
}

#[test]
fn a_mirrored_node_gets_a_mended_mesh_and_a_flat_one_is_left_out() {
    let loaded = load(|file| {
        file.json["nodes"] =
            json!([{"mesh": 0, "scale": [1, -1, 1], "children": [1]}, {"mesh": 0, "scale": [0, 1, 1]}]);
    });
    let model = with_notice(loaded, "scaled to nothing");
    let [object] = &model.objects[..] else { panic!() };
    assert_frames_follow_the_surface(&model.meshes[object.mesh]);
    for vertex in &model.meshes[object.mesh].vertices {
        assert_near(object.transform.transform_point3(vertex.position), vec3(vertex.uv.x, -vertex.uv.y, 0.0));
        assert_near(object.transform.transform_vector3(vertex.normal), Vec3::Z);
    }
}

#[test]
fn a_16_bit_texture_is_read_once_from_wherever_it_is() {
    let png = encode(ImageBuffer::from_pixel(3, 3, Rgb([0_u16, 0x8080, 0xFFFF])), ImageFormat::Png);
    let folder = Folder::new();
    folder.write("a b.png", &png);
    let mut file = GltfFile::square();
    for image in
        [json!({"bufferView": file.add_view(&png)}), json!({"uri": data_uri(&png)}), json!({"uri": "a%20b.png"})]
    {
        file.set_image(image);
        let material = clean(folder.load_model("a.glb", file.glb())).materials.remove(0);
        let (color, normals) = (material.base_color_map.unwrap().image, material.normal_map.unwrap().image);
        assert!(Arc::ptr_eq(&color, &normals) && color.pixels == [[0, 128, 255, 255]; 9]);
    }
    assert!(with_notice(load(|file| file.embed_image(&png[..40])), "image 0").materials[0].base_color_map.is_none());
}

#[test]
fn maps_that_are_not_sampled_scale_their_factors() {
    let model = clean(load(|file| {
        file.embed_image(&plain_png([255, 51, 0]));
        file.json["materials"][0] = json!({
            "pbrMetallicRoughness": {"baseColorFactor": [1, 0.5, 0, 1], "metallicRoughnessTexture": {"index": 0}},
            "emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 0},
            "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 2}},
        });
    }));
    let material = &model.materials[0];
    assert_eq!((material.base_color, material.metallic), (Vec4::new(1.0, 0.5, 0.0, 1.0), 0.0));
    assert!((material.roughness - 0.2).abs() < 1e-6);
    assert_near(material.emissive, vec3(2.0, 0.06621, 0.0));
}

#[test]
fn a_texture_transform_is_baked_into_the_coordinates() {
    let model = clean(load(|file| {
        file.embed_image(&plain_png([0; 3]));
        file.json["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"]["extensions"] =
            json!({"KHR_texture_transform": {"offset": [0, 1], "rotation": FRAC_PI_2, "scale": [0.5, 0.5]}});
    }));
    // This maps the square onto the lower left quarter of the image.
    let uvs = model.meshes[0].vertices.iter().map(|vertex| vertex.uv);
    let expected = [vec2(0.5, 0.0), vec2(0.5, 0.5), vec2(0.0, 0.5), Vec2::ZERO];
    uvs.zip(expected).for_each(|(uv, expected)| assert_near(uv.extend(0.0), expected.extend(0.0)));
}

#[test]
fn a_texture_without_coordinates_is_told_of() {
    let outcome = load(|file| {
        file.embed_image(&plain_png([255, 51, 0]));
        file.primitive()["attributes"].as_object_mut().unwrap().remove("TEXCOORD_0");
    });
    with_notice(outcome, "no texture coordinates");
}

#[test]
fn urls_are_not_followed() {
    let (folder, mut file) = (Folder::new(), GltfFile::square());
    for url in ["https://example.invalid/a", "%2F%2Fexample.invalid/a"] {
        assert_refused(folder.load_model("a.gltf", file.with_buffer_at(Some(url))), &["never fetched"]);
        file.set_image(json!({"uri": url}));
        with_notice(folder.load_model("a.glb", file.glb()), "never fetched");
    }
}

#[test]
fn compression_gets_export_advice() {
    for (extension, name) in [("KHR_draco_mesh_compression", "Draco"), ("EXT_meshopt_compression", "meshopt")] {
        assert_refused(load(|file| file.json["extensionsRequired"] = json!([extension])), &[name, "export it again"]);
    }
}

#[test]
fn faults_are_named() {
    let faults = [
        ("/nodes/0", json!({"children": [0]}), "cycle"),
        ("/nodes/0", json!({"mesh": 0, "translation": [1e39, 0, 0]}), "infinite"),
        ("/nodes/0/mesh", json!(3), "mesh 3"),
        ("/meshes/0/primitives/0/attributes/POSITION", json!(9), "accessor 9"),
        ("/accessors/0/count", json!(5), "past the end of its buffer view"),
        ("/accessors/0/count", json!(u64::MAX), "limit"),
        ("/accessors/1/count", json!(3), "differ in length"),
        ("/accessors/2/count", json!(30_000_003), "10000000 triangles"),
        ("/bufferViews/0/byteOffset", json!(u64::MAX), "past the end of its buffer"),
        ("/asset/version", json!("1.0"), "glTF 1.0"),
    ];
    for (place, value, cause) in faults {
        assert_refused(load(|file| *file.json.pointer_mut(place).unwrap() = value), &["thing.glb", cause]);
    }
    assert_refused(load(|file| file.buffer[..4].copy_from_slice(&f32::NAN.to_le_bytes())), &["NaN"]);
    assert_refused(load(|file| file.buffer[80] = 4), &["index 4 is out of range"]);
    assert_refused(Model::decode_glb(&GltfFile::square().glb()[..99], "a", MAX_SIDE), &["cut short"]);
}

#[test]
fn instances_count_towards_the_limits_before_any_data_is_read() {
    let instanced = |nodes: usize, corners: usize| {
        load(|file| {
            file.json["nodes"] = json!(vec![json!({"mesh": 0}); nodes]);
            file.json["scenes"][0]["nodes"] = (0..nodes).collect();
            file.json["accessors"][2]["count"] = json!(corners);
        })
    };
    assert_refused(instanced(11, 3_000_000), &["10000000 triangles"]);
    assert_refused(instanced(100_001, 6), &["100000 objects"]);
}

#[test]
fn a_very_deep_tree_does_not_overflow_the_stack() {
    let chain = (1..50_000).map(|child| json!({"children": [child], "translation": [1, 0, 0]}));
    let model = clean(load(|file| file.json["nodes"] = chain.chain([json!({"mesh": 0})]).collect()));
    assert_eq!(model.bounds().max.x, 50_000.0);
}

#[test]
fn vertex_colours_are_read_with_or_without_alpha() {
    let painted = |add: &dyn Fn(&mut GltfFile) -> serde_json::Value| {
        let model = clean(load(|file| {
            file.primitive()["attributes"]["COLOR_0"] = add(file);
            file.json["accessors"][3]["normalized"] = json!(true);
        }));
        model.meshes[0].vertices.iter().map(|vertex| vertex.color).collect::<Vec<_>>()
    };
    let expected = CORNERS.map(Vec3::from);
    assert_eq!(painted(&|file| file.add_accessor(&CORNERS, "VEC3", FLOAT)), expected);
    let shorts = CORNERS.map(|[r, g, _]| [r as u16 * 65535, g as u16 * 65535, 0, 9]);
    assert_eq!(painted(&|file| file.add_accessor(&shorts, "VEC4", SHORT)), expected);
    assert_eq!(painted(&|file| file.add_accessor(&[[f32::NAN, 7.0, -1.0]; 4], "VEC3", FLOAT)), [Vec3::Y; 4]);
}

#[test]
fn alpha_cuts_holes_only_where_the_material_asks() {
    let cutoff = |mode: &str, factor: f32| {
        let model = clean(load(|file| {
            let map = ImageBuffer::from_fn(2, 1, |x, _| image::Rgba([9, 9, 9, x as u8 * 102]));
            file.embed_image(&encode(map, ImageFormat::Png));
            let material = &mut file.json["materials"][0];
            (material["alphaMode"], material["alphaCutoff"]) = (json!(mode), json!(0.25));
            material["pbrMetallicRoughness"]["baseColorFactor"] = json!([1, 1, 1, factor]);
        }));
        model.materials[0].alpha_cutoff
    };
    assert_eq!([cutoff("OPAQUE", 1.0), cutoff("MASK", 1.0), cutoff("MASK", 0.5)], [0.0, 0.25, 0.5]);
    assert_eq!(cutoff("BLEND", 0.1), 0.2, "half of the map's highest alpha, so that something stays");
}

#[test]
fn only_a_colour_may_have_a_fourth_component() {
    for attribute in ["POSITION", "NORMAL"] {
        let loaded = load(|file| {
            file.primitive()["attributes"][attribute] = file.add_accessor(&[[1.0_f32; 4]; 4], "VEC4", FLOAT);
        });
        assert_refused(loaded, &["4 components where 3 are needed"]);
    }
}
