use glam::uvec2;
use image::{ImageFormat, Rgb, Rgb32FImage, RgbImage, Rgba, RgbaImage};
use jpeg_encoder::ColorType;
use png::{BitDepth, ColorType as PngColor};

use super::image_files::*;
use super::*;
use crate::kit::media::{HdrImage, Image};

const QUARTERS: [&[u8]; 4] = [&[255, 0, 0], &[0, 255, 0], &[0, 0, 255], &[255, 255, 0]];

fn decode(bytes: &[u8]) -> Result<Loaded<Image>> {
    Image::decode(bytes, "photo", MAX_SIDE)
}

fn from_top(image: &Image, x: u32, y: u32) -> [u8; 4] {
    image.pixels[((image.size.y - 1 - y) * image.size.x + x) as usize]
}

#[track_caller]
fn assert_quarters(image: &Image, expected: [&[u8]; 4]) {
    let (right, bottom) = (image.size.x - 3, image.size.y - 3);
    for ((x, y), expected) in [(2, 2), (right, 2), (2, bottom), (right, bottom)].into_iter().zip(expected) {
        let actual = from_top(image, x, y);
        assert!(actual.iter().zip(expected).all(|(a, b)| a.abs_diff(*b) <= 4), "{actual:?} is not {expected:?}");
    }
}

#[test]
fn png_of_every_colour_type_depth_and_interlacing() {
    let kinds: [(_, &[u8]); 5] = [
        (PngColor::Grayscale, &[1, 2, 4, 8, 16]),
        (PngColor::Indexed, &[1, 2, 4, 8]),
        (PngColor::GrayscaleAlpha, &[8, 16]),
        (PngColor::Rgb, &[8, 16]),
        (PngColor::Rgba, &[8, 16]),
    ];
    for (color, depth) in kinds.into_iter().flat_map(|(color, depths)| depths.iter().map(move |&depth| (color, depth)))
    {
        for (interlaced, transparent) in [(false, false), (false, true), (true, false), (true, true)] {
            let levels = 1_u32 << depth;
            let samples = |x: u32, y: u32| -> Vec<u16> {
                (0..color.samples() as u32)
                    .map(|channel| ((x * 7919 + y * 4099) * (channel + 1) % levels) as u16)
                    .collect()
            };
            let mut info = png::Info::with_size(9, 7);
            (info.color_type, info.bit_depth, info.interlaced) = (color, BitDepth::from_u8(depth).unwrap(), interlaced);
            if color == PngColor::Indexed {
                info.palette = Some((0..levels).flat_map(|entry| [entry as u8, 10, 20]).collect());
            }
            // The samples that are all zero, or palette entry zero, are marked as transparent.
            info.trns = match color {
                PngColor::Indexed if transparent => Some(vec![0].into()),
                PngColor::Grayscale | PngColor::Rgb if transparent => Some(vec![0; 2 * color.samples()].into()),
                _ => None,
            };
            let image = clean(decode(&png(info, samples)));
            for (x, y) in (0..63).map(|n| (n % 9, n / 9)) {
                let stored = samples(x, y);
                let alpha = if transparent && stored.iter().all(|&sample| sample == 0) { 0 } else { 255 };
                let to_byte = |&sample: &u16| (f64::from(sample) * 255.0 / f64::from(levels - 1)).round() as u8;
                let expected = match stored.iter().map(to_byte).collect::<Vec<_>>()[..] {
                    _ if color == PngColor::Indexed => [stored[0] as u8, 10, 20, alpha],
                    [grey] => [grey, grey, grey, alpha],
                    [grey, alpha] => [grey, grey, grey, alpha],
                    [r, g, b] => [r, g, b, alpha],
                    ref all => all.try_into().unwrap(),
                };
                assert_eq!(from_top(&image, x, y), expected, "{color:?} {depth} {interlaced} {transparent}");
            }
        }
    }
}

#[test]
fn lossless_formats_give_the_same_pixels_under_any_extension() {
    let folder = Folder::new();
    let expected: Vec<_> = sample().rows().rev().flatten().map(|&Rgb([r, g, b])| [r, g, b, 255]).collect();
    for format in ["png", "bmp", "tga", "webp", "gif", "tiff"] {
        let bytes = encode(sample(), ImageFormat::from_extension(format).unwrap());
        for name in [format!("사진 1.{}", format.to_uppercase()), "wrong.jpg".into(), "none".into()] {
            let image = clean(Image::load(&folder.write(&name, &bytes), MAX_SIDE));
            assert_eq!((image.size, &image.pixels), (uvec2(5, 3), &expected), "{format}");
        }
    }
}

#[test]
fn jpeg_baseline_progressive_grey_and_cmyk() {
    let inks: [&[u8]; 4] = [&[0, 255, 255, 0], &[255, 0, 255, 0], &[255, 255, 0, 0], &[0, 0, 255, 0]];
    let greys: [&[u8]; 4] = [&[0], &[80], &[160], &[255]];
    for progressive in [false, true] {
        let read = |kind, colors| clean(decode(&jpeg(kind, colors, |encoder| encoder.set_progressive(progressive))));
        assert_quarters(&read(ColorType::Rgb, QUARTERS), QUARTERS);
        assert_quarters(&read(ColorType::Luma, greys), [&[0; 3], &[80; 3], &[160; 3], &[255; 4]]);
        assert_quarters(&read(ColorType::Cmyk, inks), QUARTERS);
        assert_quarters(&read(ColorType::CmykAsYcck, inks), QUARTERS);
    }
}

#[test]
fn all_eight_exif_orientations_come_out_upright() {
    // Which stored quarter is shown at the top left, top right, bottom left and bottom right.
    let shown = [
        [0, 1, 2, 3],
        [1, 0, 3, 2],
        [3, 2, 1, 0],
        [2, 3, 0, 1],
        [0, 2, 1, 3],
        [2, 0, 3, 1],
        [3, 1, 2, 0],
        [1, 3, 0, 2],
    ];
    for (orientation, order) in (1..).zip(shown) {
        let file = jpeg(ColorType::Rgb, QUARTERS, |encoder| encoder.add_app_segment(1, &exif(orientation)).unwrap());
        let image = clean(decode(&file));
        assert_eq!(image.size, if orientation <= 4 { uvec2(33, 17) } else { uvec2(17, 33) });
        assert_quarters(&image, order.map(|quarter| QUARTERS[quarter]));
    }
}

#[test]
fn a_jpeg_may_have_data_after_its_end_but_may_not_stop_short() {
    let thumbnail = jpeg(ColorType::Rgb, QUARTERS, |_| {});
    let file = jpeg(ColorType::Rgb, QUARTERS, |encoder| encoder.add_app_segment(3, &thumbnail).unwrap());
    assert_quarters(&clean(decode(&[&file, b"a motion photo's video".as_slice()].concat())), QUARTERS);
    assert_refused(decode(&file[..file.len() - 20]), &["photo", "cut short"]);
}

#[test]
fn half_a_file_is_an_error_in_every_format() {
    let noise = RgbImage::from_fn(64, 64, |x, y| Rgb([(x * x * 7 + y * y * y) as u8, 0, 0]));
    let formats =
        ["png", "jpg", "bmp", "tga", "webp", "gif", "tiff"].map(|name| ImageFormat::from_extension(name).unwrap());
    for file in formats.map(|format| encode(noise.clone(), format)).into_iter().chain([radiance()]) {
        assert_refused(decode(&file[..file.len() / 2]), &["photo", "cut short"]);
    }
}

#[test]
fn a_48_megapixel_photo_opens() {
    let mut file = Vec::new();
    let encoder = jpeg_encoder::Encoder::new(&mut file, 50);
    encoder.encode(&vec![128; 8000 * 6000], 8000, 6000, ColorType::Luma).unwrap();
    let image = clean(decode(&file));
    assert_eq!((image.size, from_top(&image, 7999, 5999)), (uvec2(8000, 6000), [128, 128, 128, 255]));
}

#[test]
fn too_many_pixels_are_refused_from_the_header() {
    let mut file = encode(sample(), ImageFormat::Tga);
    file[12..16].copy_from_slice(&[60000_u16.to_le_bytes(); 2].concat());
    assert_refused(decode(&file), &["photo", "60000x60000", "150 megapixels"]);
}

#[test]
fn other_formats_get_advice() {
    assert_refused(decode(b"\0\0\0\x18ftypheic\0\0\0\0"), &["photo", "HEIC", "PNG or JPEG"]);
    assert_refused(HdrImage::decode(b"\x76\x2f\x31\x01\x02\0\0\0", "sky", MAX_SIDE), &["sky", "damaged"]);
    assert_refused(decode(b"<html>this page is not the picture</html>"), &["not a PNG"]);
    assert_refused(decode(b""), &["empty"]);
}

#[test]
fn scaling_down_averages_by_area_and_by_alpha() {
    let ramp = encode(RgbImage::from_fn(3, 1, |x, _| Rgb([x as u8 * 90; 3])), ImageFormat::Png);
    let image = with_notice(Image::decode(&ramp, "ramp", 2), "ramp: scaled down from 3x1 to 2x1");
    assert_eq!(image.pixels, [[30, 30, 30, 255], [150, 150, 150, 255]]);

    let edge = RgbaImage::from_fn(2, 2, |x, _| Rgba(if x == 0 { [255, 0, 0, 200] } else { [0, 255, 0, 0] }));
    let image = with_notice(Image::decode(&encode(edge, ImageFormat::Png), "edge", 1), "scaled down");
    assert_eq!(image.pixels, [[255, 0, 0, 100]]);
}

#[test]
fn radiance_keeps_its_range_under_either_signature() {
    for file in [radiance(), [b"#?RGBE", &radiance()[10..]].concat()] {
        let sky = clean(HdrImage::decode(&file, "sky", MAX_SIDE));
        assert_eq!((sky.size, sky.pixels[0], sky.pixels[127]), (uvec2(16, 8), [0.5; 3], [64.0, 32.0, 16.0]));
    }
    let half = with_notice(HdrImage::decode(&radiance(), "sky", 8), "scaled down");
    assert_eq!(half.pixels[31], [32.25, 16.25, 8.25]);
    let picture = with_notice(decode(&radiance()), "sRGB");
    assert_eq!((picture.pixels[0], picture.pixels[127]), ([188, 188, 188, 255], [255; 4]));
}

#[test]
fn an_environment_is_linear_and_fits_half_floats() {
    let square = with_notice(HdrImage::decode(&plain_png([0, 128, 255]), "sky", MAX_SIDE), "2:1");
    assert_near(square.pixels[0].into(), Vec3::new(0.0, 0.21586, 1.0));
    let wild = encode(Rgb32FImage::from_pixel(2, 1, Rgb([f32::NAN, f32::INFINITY, -1.0])), ImageFormat::Tiff);
    assert_eq!(clean(HdrImage::decode(&wild, "sky", MAX_SIDE)).pixels[0], [0.0, 65504.0, 0.0]);
}
