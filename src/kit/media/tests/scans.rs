//! STL and PLY.

use bytemuck::cast_slice;
use glam::vec3;

use super::gltf_file::CORNERS;
use super::*;

#[track_caller]
fn assert_is_the_square(model: &Model) {
    assert_near(triangles(&model.meshes[0]).map(area).sum(), Vec3::Z);
    assert_eq!((model.bounds().min, model.bounds().max), (Vec3::ZERO, vec3(1.0, 1.0, 0.0)));
    assert!(model.meshes[0].vertices.iter().all(|vertex| vertex.normal == Vec3::Z));
}

fn binary_stl(declared: u32) -> Vec<u8> {
    let mut bytes = [format!("{:80}", "solid, says the header").as_bytes(), &declared.to_le_bytes()].concat();
    for corners in [[0, 1, 2], [0, 2, 3]] {
        bytes.extend([&[0; 12], cast_slice(&corners.map(|corner| CORNERS[corner])), &[0; 2][..]].concat());
    }
    bytes
}

#[test]
fn stl_loads_as_text_or_binary_and_a_cut_one_is_refused() {
    let folder = Folder::new();
    let solid = |[a, b]: [&str; 2]| {
        format!(
            "solid\nFACET normal nan 0 0\n outer loop\nvertex 0 0 0\nvertex {a}\nvertex {b}\nendloop\nendfacet\nendsolid\n"
        )
    };
    let text = solid(["1 0 0", "1 1 0"]) + &solid(["1 1 0", "0 1 0"]);
    assert_is_the_square(&clean(folder.load_model("a.stl", &text)));
    assert_is_the_square(&clean(folder.load_model("a.bin", binary_stl(2))));
    assert_refused(folder.load_model("a.stl", &text[..text.len() - 30]), &["a.stl", "cut short"]);
    assert_refused(folder.load_model("a.stl", binary_stl(3)), &["cut short"]);
    assert_refused(folder.load_model("a.stl", binary_stl(u32::MAX)), &["limit of 10000000 triangles"]);
}

fn ply_header(format: &str, faces: u64) -> String {
    let floats = "property float x\nproperty float y\nproperty float z\n";
    let bytes = "property uchar red\nproperty uchar green\nproperty uchar blue\n";
    let faces = format!("element face {faces}\nproperty list uchar int vertex_indices\n");
    format!("ply\nformat {format} 1.0\nelement vertex 4\n{floats}{bytes}{faces}end_header\n")
}

#[test]
fn ply_loads_in_each_encoding_with_its_colours() {
    let folder = Folder::new();
    let points: String = CORNERS.iter().map(|[x, y, z]| format!("{x} {y} {z} 255 188 0\n")).collect();
    let text = |faces, face: &str| ply_header("ascii", faces) + &points + face;
    let binary = |format, word: fn(u32) -> [u8; 4]| {
        let point = |corner: [f32; 3]| [corner.map(|it| word(it.to_bits())).as_flattened(), &[255, 188, 0]].concat();
        [ply_header(format, 1).as_bytes(), &CORNERS.map(point).concat(), &[4], [0, 1, 2, 3].map(word).as_flattened()]
            .concat()
    };
    let (little, big) =
        (binary("binary_little_endian", u32::to_le_bytes), binary("binary_big_endian", u32::to_be_bytes));
    for bytes in [text(1, "4 0 1 2 3\n").as_bytes(), &little, &big] {
        let model = clean(folder.load_model("a.ply", bytes));
        assert_is_the_square(&model);
        assert_near(model.meshes[0].vertices[0].color, vec3(1.0, 0.50289, 0.0));
    }
    (0..little.len()).for_each(|length| assert_refused(folder.load_model("a.ply", &little[..length]), &["a.ply"]));
    assert_refused(folder.load_model("a.ply", text(1, "3 0 1 4\n")), &["face 0", "out of range"]);
    let painted = text(1, "4 0 1 2 3 255\n").replace("end_header", "property uchar red\nend_header");
    with_notice(folder.load_model("a.ply", painted), "colours of its faces");
    assert_refused(folder.load_model("a.ply", text(0, "")), &["cloud of points"]);
    assert_refused(folder.load_model("a.ply", text(1 << 40, "")), &["limit of 10000000 triangles"]);
}

#[test]
fn z_up_stands_a_model_up_without_mirroring_it() {
    let model = clean(Folder::new().load_model("a.stl", binary_stl(2))).with_z_up();
    assert_eq!((model.bounds().min, model.bounds().max), (Vec3::NEG_Z, Vec3::X));
    assert_eq!(model.root.transform_vector3(Vec3::Z), Vec3::Y);
}

#[test]
fn a_damaged_scan_is_refused_or_drawable() {
    let (folder, mut random) = (Folder::new(), fastrand::Rng::with_seed(15));
    let points: String = CORNERS.iter().map(|[x, y, z]| format!("{x} {y} {z} 9 9 9\n")).collect();
    let text = ply_header("ascii", 1) + &points + "4 0 1 2 3\n";
    let binary = [ply_header("binary_little_endian", 1).as_bytes(), &[0; 60], &[3], &[0; 12]].concat();
    let mut loaded = 0;
    for whole in [binary_stl(2), text.into_bytes(), binary].iter().cycle().take(600) {
        let mut bytes = whole.clone();
        *random.choice(&mut bytes).unwrap() = random.choice([0, 0x7F, 0xFF, b'9', b'-', b' ', b'\n']).unwrap();
        // `load_model` checks whatever loads.
        loaded += usize::from(folder.load_model("a.stl", bytes).is_ok());
    }
    assert!((100..590).contains(&loaded), "{loaded}");
}
