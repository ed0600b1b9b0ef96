//! Seeded property tests: a damaged file gives an error that names it, or something that is safe to draw.

use image::ImageFormat;
use jpeg_encoder::ColorType;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use super::gltf_file::{BYTE, GltfFile};
use super::image_files::{encode, exif, jpeg, plain_png, radiance, sample};
use super::obj::SQUARE;
use super::*;
use crate::kit::media::{HdrImage, Image, decode_text};

fn damaged(files: Vec<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![any::<u8>(), select(b"\0\xff\n -/.019e".to_vec())];
    let cut = proptest::option::weighted(0.2, any::<Index>());
    (select(files), vec((any::<Index>(), byte), 0..4), cut).prop_map(|(mut file, changes, cut)| {
        changes.iter().for_each(|(place, byte)| *place.get_mut(&mut file) = *byte);
        file.truncate(cut.map_or(file.len(), |cut| cut.index(file.len())));
        file
    })
}

fn pictures() -> Vec<Vec<u8>> {
    let mut files = ["png", "jpg", "bmp", "tga", "webp", "gif", "tiff"]
        .map(|name| encode(sample(), ImageFormat::from_extension(name).unwrap()))
        .to_vec();
    let progressive = jpeg(ColorType::Rgb, [&[9, 99, 199]; 4], |encoder| {
        encoder.set_progressive(true);
        encoder.add_app_segment(1, &exif(6)).unwrap();
    });
    files.extend([progressive, radiance()]);
    files
}

fn rich_gltf() -> GltfFile {
    let mut file = GltfFile::square();
    file.embed_image(&plain_png([128, 128, 255]));
    file.json["nodes"] = json!([{"children": [1], "scale": [1, -1, 1]}, {"mesh": 0, "rotation": [0, 0, 0, 1]}]);
    file.json["bufferViews"][0]["byteStride"] = json!(12);
    file.json["accessors"][0]["sparse"] =
        json!({"count": 1, "indices": {"bufferView": 2, "componentType": BYTE}, "values": {"bufferView": 0}});
    file.primitive()["mode"] = json!(4);
    file
}

fn numbers_in(json: &mut Value) -> Vec<&mut Value> {
    match json {
        Value::Array(items) => items.iter_mut().flat_map(numbers_in).collect(),
        Value::Object(fields) => fields.values_mut().flat_map(numbers_in).collect(),
        Value::Number(_) => vec![json],
        _ => Vec::new(),
    }
}

fn check<T>(result: Result<Loaded<T>>, is_sound: impl Fn(&T) -> bool) {
    match result {
        Ok(loaded) => assert!(is_sound(&loaded.value)),
        Err(error) => assert!(error.to_string().contains("hurt"), "{error}"),
    }
}

fn check_model(result: Result<Loaded<Model>>) {
    check(result, |model| {
        let mut fitted = model.clone();
        fitted.fit_unit_sphere();
        fitted.bounds().max.abs().max_element() < 1.01
    });
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn damaged_pictures(file in damaged(pictures())) {
        check(Image::decode(&file, "hurt", 64), |image| image.pixels.len() as u32 == image.size.element_product());
        check(HdrImage::decode(&file, "hurt", 64), |sky| sky.pixels.as_flattened().iter().all(|c| c.is_finite()));
    }

    #[test]
    fn damaged_gltf(file in damaged(vec![rich_gltf().glb(), rich_gltf().embedded()])) {
        check_model(Folder::new().load_model("hurt.glb", file));
    }

    #[test]
    fn gltf_with_wrong_numbers(
        changes in vec((any::<Index>(), prop_oneof![0..8_u64, 5120..5127_u64, select(vec![1 << 31, u64::MAX])]), 1..4),
    ) {
        let mut file = rich_gltf();
        let mut numbers = numbers_in(&mut file.json);
        changes.iter().for_each(|(place, number)| **place.get_mut(&mut numbers) = json!(number));
        check_model(Folder::new().load_model("hurt.glb", file.glb()));
    }

    #[test]
    fn damaged_obj_and_mtl(
        obj in damaged(vec![format!("mtllib a.mtl\nusemtl a\n{SQUARE}v .6 .3 0\nf 1 2 3 5 4\n").into()]),
        mtl in damaged(vec!["newmtl a\nKd 1 0.5 0\nNs 10\nnorm -s 1 1 -bm 1 n.png\n".into()]),
    ) {
        let folder = Folder::new();
        folder.write("a.mtl", mtl);
        folder.write("n.png", plain_png([128, 128, 255]));
        check_model(folder.load_model("hurt.obj", obj));
    }

    #[test]
    fn any_bytes_become_text_with_plain_line_ends(bytes in vec(any::<u8>(), 0..64)) {
        prop_assert!(!decode_text(&bytes).contains('\r'));
    }
}
