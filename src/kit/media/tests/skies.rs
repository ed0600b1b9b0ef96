//! OpenEXR, cubes and crosses, and TIFF's other colours.

use std::f32::consts::{PI, TAU};
use std::io::Cursor;

use glam::vec3;
use image::imageops::{replace, rotate180};
use image::{ImageFormat, Rgb, Rgb32FImage};
use tiff::encoder::{TiffEncoder, colortype};
use tiff::tags::Tag;

use super::*;
use crate::kit::media::{FileKind, HdrImage, Image};

const SIDE: u32 = 24;

fn exr(image: &Rgb32FImage) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, ImageFormat::OpenExr).unwrap();
    bytes.into_inner()
}

/// What a camera inside the sky sees: right, left, top, bottom, front and back. Each direction has its own colour.
fn photos() -> [Rgb32FImage; 6] {
    let (x, y, z) = (Vec3::X, Vec3::Y, Vec3::Z);
    [(x, y), (-x, y), (y, z), (-y, -z), (-z, y), (z, y)].map(|(ahead, up)| {
        Rgb32FImage::from_fn(SIDE, SIDE, |column, row| {
            let [right, down] = [column, row].map(|it| (it as f32 + 0.5) / SIDE as f32 * 2.0 - 1.0);
            Rgb(((ahead + right * ahead.cross(up) - down * up).normalize() + 2.0).into())
        })
    })
}

#[track_caller]
fn assert_shows_each_direction(sky: &HdrImage) {
    for (index, &light) in (0..).zip(&sky.pixels) {
        let uv = (glam::uvec2(index % sky.size.x, index / sky.size.x).as_vec2() + 0.5) / sky.size.as_vec2() - 0.5;
        let toward = Vec3::NEG_Z.rotate_x(uv.y * PI).rotate_y(-uv.x * TAU);
        assert!(Vec3::from(light).abs_diff_eq(toward + 2.0, 0.03), "{light:?} towards {toward}");
    }
}

#[test]
fn six_faces_load_under_their_usual_names() {
    for names in [
        ["right", "left", "top", "bottom", "front", "back"],
        ["px", "nx", "py", "ny", "pz", "nz"],
        ["Sky_PosX", "Sky_NegX", "skyPosY", "skyNegY", "pos-z", "neg_z"],
    ] {
        let folder = Folder::new();
        folder.write("sunny.exr", "");
        let paths: Vec<_> =
            names.iter().zip(photos()).map(|(it, face)| folder.write(&format!("{it}.exr"), exr(&face))).collect();
        assert_shows_each_direction(&clean(HdrImage::load(folder.0.path(), MAX_SIDE)));
        assert_eq!(FileKind::of(folder.0.path()).unwrap(), FileKind::HdrImage);
        fs::write(&paths[1], exr(&Rgb32FImage::new(3, 2))).unwrap();
        assert_refused(HdrImage::load(folder.0.path(), MAX_SIDE), &[names[1], "square"]);
        fs::remove_file(&paths[3]).unwrap();
        assert_refused(HdrImage::load(folder.0.path(), MAX_SIDE), &["no bottom face"]);
        assert_eq!(FileKind::of(folder.0.path()).unwrap(), FileKind::HdrImage);
        folder.write("image.glsl", "");
        assert_eq!(FileKind::of(folder.0.path()).unwrap(), FileKind::Shader);
    }
}

#[test]
fn a_cross_lies_or_stands_and_a_photo_is_none() {
    for (columns, rows, back) in [(4, 3, (3, 1)), (3, 4, (1, 3))] {
        let mut cross = Rgb32FImage::new(columns * SIDE, rows * SIDE);
        for (face, (column, row)) in photos().into_iter().zip([(2, 1), (0, 1), (1, 0), (1, 2), (1, 1), back]) {
            let face = if row == 3 { rotate180(&face) } else { face };
            replace(&mut cross, &face, column * i64::from(SIDE), row * i64::from(SIDE));
        }
        assert_shows_each_direction(&clean(HdrImage::decode(&exr(&cross), "cross", MAX_SIDE)));
    }
    let photo = Rgb32FImage::from_fn(40, 30, |x, y| Rgb([x as f32, y as f32, 900.0]));
    let sky = with_notice(HdrImage::decode(&exr(&photo), "photo", MAX_SIDE), "stretched");
    assert_near(sky.pixels[3].into(), vec3(3.0, 29.0, 900.0));
}

#[test]
fn a_tiff_may_be_premultiplied_or_ycbcr() {
    let first_pixel = |bytes: Cursor<Vec<u8>>| clean(Image::decode(bytes.get_ref(), "a.tif", MAX_SIDE)).pixels[0];
    for (kind, expected) in [(1_u16, [200, 100, 0, 51]), (2, [40, 20, 0, 51])] {
        let mut bytes = Cursor::new(Vec::new());
        let mut encoder = TiffEncoder::new(&mut bytes).unwrap();
        let mut image = encoder.new_image::<colortype::RGBA8>(1, 1).unwrap();
        image.encoder().write_tag(Tag::ExtraSamples, kind).unwrap();
        image.write_data(&[40, 20, 0, 51]).unwrap();
        assert_eq!(first_pixel(bytes), expected);
    }
    let mut bytes = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut bytes).unwrap();
    let mut image = encoder.new_image::<colortype::YCbCr8>(1, 1).unwrap();
    image.encoder().write_tag(Tag::ChromaSubsampling, &[1_u16, 1][..]).unwrap();
    image.write_data(&[124, 86, 182]).unwrap();
    assert_eq!(first_pixel(bytes), [200, 100, 50, 255]);
}
