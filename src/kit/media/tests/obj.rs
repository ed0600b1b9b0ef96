use std::fmt::Write;
use std::sync::Arc;

use glam::{Vec2, Vec4, vec3};
use image::{ImageBuffer, ImageFormat};

use super::image_files::{encode, plain_png};
use super::*;
use crate::kit::media::{Bounds, Material, shapes};

pub const SQUARE: &str =
    "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\nf 1/1/1 2/2/1 3/3/1 4/4/1\n";

fn load(text: impl AsRef<[u8]>) -> Result<Loaded<Model>> {
    Folder::new().load_model("my model.OBJ", text)
}

fn load_with_material(folder: &Folder, statements: &str) -> Result<Loaded<Model>> {
    folder.write("a.mtl", format!("newmtl paint\n{statements}"));
    folder.load_model("a.obj", format!("mtllib a.mtl\nusemtl paint\n{SQUARE}"))
}

fn positions_only(mesh: &MeshData) -> String {
    let mut text = String::new();
    for triangle in triangles(mesh) {
        triangle.iter().for_each(|Vertex { position: p, .. }| writeln!(text, "v {} {} {}", p.x, p.y, p.z).unwrap());
        text += "f -3 -2 -1\n";
    }
    text
}

#[test]
fn a_quad_becomes_two_triangles() {
    let model = clean(load(SQUARE));
    assert_eq!(model.meshes[0].indices, [0, 1, 2, 0, 2, 3]);
    let corner =
        Vertex { position: Vec3::Y, normal: Vec3::Z, uv: Vec2::Y, tangent: [1.0, 0.0, 0.0, 1.0], color: Vec3::ONE };
    assert_eq!(model.meshes[0].vertices[3], corner);
    assert_eq!(model.materials, [Material::default()]);
}

#[test]
fn other_spellings_give_the_same_model() {
    let spellings = [
        format!("\u{feff}{SQUARE}"),
        SQUARE.replace('\n', "\r\n"),
        SQUARE.replace('\n', "\r"),
        SQUARE.replace('\n', " # note\n\n  "),
        SQUARE.replace(' ', " \t"),
        SQUARE.trim_end().into(),
        SQUARE.replace("1/1/1 2/2/1 3/3/1 4/4/1", "-4/-4/-1 -3/-3/-1 -2/-2/-1 -1/-1/-1"),
        SQUARE.replace("2/2/1 ", "2/2/1 \\\n"),
        SQUARE.replace("v 1 1 0", "v +1.0 1e0 0. 1 1 1"),
        format!("# saved in C:\\models\\\n{SQUARE}s 1\n"),
    ];
    let utf16 = SQUARE.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in spellings.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(clean(load(&bytes)), clean(load(SQUARE)), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn a_concave_polygon_is_covered_exactly_from_any_corner_and_side() {
    let outline = "v 0 0 0\nv 3 0 0\nv 3 2 0\nv 2 2 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf";
    for (first, step, side) in (0..8).flat_map(|first| [(first, 1, 1.0), (first, 7, -1.0)]) {
        let face = (0..8).fold(outline.to_owned(), |text, n| format!("{text} {}", (first + n * step) % 8 + 1));
        let areas: Vec<f32> = triangles(&clean(load(face)).meshes[0]).map(|triangle| area(triangle).z * side).collect();
        assert!(areas.iter().all(|&area| area >= 0.0) && areas.iter().sum::<f32>() == 5.0, "{areas:?}");
    }
}

#[test]
fn generated_normals_are_smooth_on_a_sphere_and_sharp_on_a_cube() {
    for vertex in &clean(load(positions_only(&shapes::sphere(24, 12)))).meshes[0].vertices {
        assert!(vertex.normal.dot(vertex.position) > 0.999, "{vertex:?}");
    }
    for triangle in triangles(&clean(load(positions_only(&shapes::cube()))).meshes[0]) {
        triangle.iter().for_each(|vertex| assert_near(vertex.normal, area(triangle).normalize()));
    }
}

#[test]
fn faces_with_and_without_attributes_or_area_share_a_mesh() {
    let model = clean(load(format!("{SQUARE}v 0 0 1\nvn 0 0 0\nf 1 5 2\nf 1//2 4//2 5//2\nf 1 1 1\n")));
    let normals: Vec<Vec3> = triangles(&model.meshes[0]).map(|triangle| triangle[0].normal).collect();
    assert_eq!(normals[..4], [Vec3::Z, Vec3::Z, Vec3::Y, Vec3::X]);
}

#[test]
fn faults_are_named_with_their_line() {
    let faults = [
        ("f 1 2 5", "vertex index 5 is out of range"),
        ("f 0 1 2", "vertex index 0"),
        ("f -5 1 2", "vertex index -5"),
        ("f 1/9 2/9 3/9", "texture coordinate index 9"),
        ("f 1//2 2//2 3//2", "normal index 2"),
        ("f 1 2", "3 corners"),
        ("v nan 0 0", "NaN"),
        ("v 1e30 0 0", "limit"),
        ("v 0,5 0 0", "with a point"),
        ("v 1 2", "expected 3 numbers"),
    ];
    for (line, cause) in faults {
        assert_refused(load(format!("{SQUARE}{line}")), &["my model.OBJ: line 11: ", cause]);
    }
    assert_refused(load("v 0 \\\n0 0\nf 1 1 2"), &["line 3"]);
    assert_refused(load("v 0 0 0"), &["no triangles"]);
}

#[test]
fn too_many_triangles_or_corners_are_refused() {
    let face = |corners| format!("f{}\n", " 1".repeat(corners));
    assert_refused(load(format!("v 0 0 0\n{}", face(10_000).repeat(1001))), &["10000000 triangles"]);
    assert_refused(load(format!("v 0 0 0\n{}", face(10_001))), &["10000 corners"]);
}

#[test]
fn a_missing_library_material_or_texture_is_one_notice() {
    let model = with_notice(load(format!("mtllib gone.mtl\nusemtl paint\n{SQUARE}")), "gone.mtl is missing");
    assert_eq!(model.materials[0].base_color, Material::default().base_color);
    with_notice(load(format!("usemtl paint\n{SQUARE}")), "defines `paint`");
    let folder = Folder::new();
    folder.write("bad.png", "not a picture");
    folder.write("heights.png", plain_png([90; 3]));
    for (statement, notice) in
        [("map_Kd gone.png", "gone.png"), ("map_Kd bad.png", "bad.png"), ("bump heights.png", "heights")]
    {
        let material = &with_notice(load_with_material(&folder, statement), notice).materials[0];
        assert!(material.base_color_map.is_none() && material.normal_map.is_none());
    }
}

#[test]
fn materials_are_read_from_several_libraries_in_any_encoding() {
    let folder = Folder::new();
    let korean = "newmtl 빨간 칠\r\nKd 1 0 0\r\nd 0.5\r\nNs 250\r\nKe 2 2 0\r\nPm 1\r\n";
    folder.write("my parts/first one.mtl", encoding_rs::EUC_KR.encode(korean).0);
    folder.write("b.mtl", "\u{feff}newmtl grey\nKd 0.25\nPr 7\n");
    let faces = "o two words\nusemtl grey\nf 1 2 3\nusemtl 빨간 칠\nf 1 2 3\nusemtl grey\nf 1 3 4";
    let text = format!("mtllib my parts\\first one.mtl b.mtl\nusemtl 빨간 칠\n{SQUARE}{faces}");
    let model = clean(folder.load_model("a.obj", text));
    let objects: Vec<_> = model.objects.iter().map(|object| (object.name.as_str(), object.material)).collect();
    assert_eq!(objects, [("", 0), ("two words", 1), ("two words", 0)]);
    let [red, grey] = &model.materials[..] else { panic!() };
    assert_eq!((red.base_color, red.emissive), (Vec4::new(1.0, 0.0, 0.0, 0.5), vec3(2.0, 2.0, 0.0)));
    assert_eq!((red.roughness, red.metallic, grey.roughness, grey.base_color.z), (0.5, 1.0, 1.0, 0.25));
}

#[test]
fn a_texture_is_found_however_it_is_written_and_decoded_once() {
    let folder = Folder::new();
    folder.write("textures/나무 결.png", plain_png([128, 128, 255]));
    for name in [
        "textures\\나무 결.png",
        "-bm 1.0 textures/나무 결.png",
        "-s 2 2 -o -1 0 0 -clamp on -mm 0 1 .\\textures\\\\나무 결.png",
        "textures/나무 결.png -bm 0.5",
        "\"Textures/나무 결.PNG\"",
        "C:\\Users\\me\\나무 결.png",
    ] {
        let model = clean(load_with_material(&folder, &format!("Kd 0 0 0\nmap_Kd {name}\nmap_Bump {name}")));
        let Material { base_color, base_color_map: Some(color), normal_map: Some(normals), .. } = &model.materials[0]
        else {
            panic!("{name}");
        };
        assert!(
            Arc::ptr_eq(&color.image, &normals.image)
                && color.image.pixels[0] == [128, 128, 255, 255]
                && *base_color == Vec4::ONE
        );
        assert_frames_follow_the_surface(&model.meshes[0]);
    }
}

#[test]
fn urls_and_network_paths_are_not_followed() {
    for name in ["https://example.invalid/a.png", "\\\\example.invalid\\share\\a.png"] {
        with_notice(load_with_material(&Folder::new(), &format!("map_Kd {name}")), "never fetched");
        let folder = Folder::new();
        folder.write("a.png", plain_png([1, 2, 3]));
        assert!(clean(load_with_material(&folder, &format!("map_Kd {name}"))).materials[0].base_color_map.is_some());
    }
}

#[test]
fn fitting_centres_the_box_and_touches_the_unit_sphere() {
    let mut model = clean(load("v 100 10 5\nv 106 10 5\nv 100 18 5\nv 900 0 0\nf 1 2 3"));
    assert_eq!(model.bounds(), Bounds { min: vec3(100.0, 10.0, 5.0), max: vec3(106.0, 18.0, 5.0) });
    model.fit_unit_sphere();
    assert_near(model.bounds().min, vec3(-0.6, -0.8, 0.0));
    assert_near(model.bounds().max, vec3(0.6, 0.8, 0.0));

    let mut point = clean(load("v 1 2 3\nf 1 1 1"));
    point.fit_unit_sphere();
    assert_eq!(point.bounds(), Bounds { min: Vec3::ZERO, max: Vec3::ZERO });
}

#[test]
fn colours_may_follow_positions() {
    for (colors, [second, third]) in [
        (["1 0.5 0", "0 1 0"], [vec3(1.0, 0.214, 0.0), Vec3::Y]),
        (["1 1 0", "0 255 128"], [Vec3::ZERO, vec3(0.0, 1.0, 0.216)]),
    ] {
        let text = format!("v 0 0 0 1\nv 1 0 0 {}\nv 1 1 0 {}\nv 0 1 0 # 0 0 0\nf 1 2 3 4\n", colors[0], colors[1]);
        let model = clean(load(&text));
        for (vertex, expected) in model.meshes[0].vertices.iter().zip([Vec3::ONE, second, third, Vec3::ONE]) {
            assert!(vertex.color.abs_diff_eq(expected, 0.001), "{vertex:?}");
        }
    }
}

#[test]
fn a_mask_is_the_alpha_of_the_colour_map_or_a_grey_picture_of_any_size() {
    let folder = Folder::new();
    let leaf = ImageBuffer::from_fn(4, 1, |x, _| image::Rgba([1_u8, 2, 3, [255, 0, 0, 255][x as usize]]));
    folder.write("leaf.png", encode(leaf, ImageFormat::Png));
    folder.write("mask.png", encode(ImageBuffer::from_fn(2, 3, |x, _| image::Luma([x as u8 * 255])), ImageFormat::Png));
    for (mask, alphas, cutoff) in [
        ("", [255, 0, 0, 255], 0.0),
        ("map_d leaf.png", [255, 0, 0, 255], 0.5),
        ("map_d mask.png", [0, 0, 255, 255], 0.5),
    ] {
        let material = &clean(load_with_material(&folder, &format!("map_Kd leaf.png\n{mask}"))).materials[0];
        assert_eq!(
            material.base_color_map.as_ref().unwrap().image.pixels,
            alphas.map(|alpha| [1, 2, 3, alpha]),
            "{mask}"
        );
        assert_eq!(material.alpha_cutoff, cutoff, "{mask}");
    }
    folder.write("wood.png", plain_png([90, 40, 9]));
    let material = &clean(load_with_material(&folder, "map_Kd wood.png\nmap_d wood.png")).materials[0];
    assert_eq!(material.base_color_map.as_ref().unwrap().image.pixels[0], [90, 40, 9, 255]);
}

#[test]
fn lines_and_a_texture_without_coordinates_are_told_of() {
    with_notice(load(format!("{SQUARE}l 1 2\np 3\n")), "lines and points are left out");
    let folder = Folder::new();
    folder.write("wood.png", plain_png([90, 40, 9]));
    folder.write("a.mtl", "newmtl paint\nmap_Kd wood.png");
    let bare = "mtllib a.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 1 1 0\nf 1 2 3";
    with_notice(folder.load_model("a.obj", bare), "no texture coordinates");
}

#[test]
fn texture_options_are_obeyed_and_an_unknown_one_spares_the_file_name() {
    let folder = Folder::new();
    folder.write("my map.png", plain_png([1, 2, 3]));
    let plain = clean(load_with_material(&folder, "map_Kd my map.png"));
    for line in ["-s 4 2 1 -o 0.5 -1 -clamp on my map.png", "my map.png -o 0.5 -1 0 -s 4 2 -clamp on"] {
        let model = clean(load_with_material(&folder, &format!("map_Kd {line}")));
        assert_eq!(model.materials[0].base_color_map.as_ref().unwrap().sampling.wrap, [glow::CLAMP_TO_EDGE; 2]);
        for (moved, plain) in model.meshes[0].vertices.iter().zip(&plain.meshes[0].vertices) {
            assert_eq!(moved.uv, plain.uv * glam::vec2(4.0, 2.0) + glam::vec2(0.5, -1.0));
        }
    }
    for line in ["-halo my map.png", "-halo 1 2 my map.png", "-halo soft my map.png", "my map.png -halo soft"] {
        assert_eq!(with_notice(load_with_material(&folder, &format!("map_Kd {line}")), "`-halo`"), plain, "{line}");
    }
}
