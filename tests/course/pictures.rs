//! The picture in each demo's notes is its reference. `UPDATE_PICTURES=1 cargo test pictures` writes them anew.

use std::path::Path;

use gl_playground::Texels;
use image::codecs::jpeg::JpegEncoder;
use image::imageops::{FilterType, resize};
use image::{Rgb, RgbImage};

use crate::listing::demos;
use crate::support::Demo;

/// Both are compared at a quarter of the notes' size, which forgives JPEG and other drivers' edges and filtering.
const COMPARED: (u32, u32) = (120, 90);
const MAX_MEAN_DIFFERENCE: f64 = 2.0;
const OUTLIER: u8 = 24;
const MAX_OUTLIER_SHARE: f64 = 0.004;

fn notes_sized(picture: &Texels) -> RgbImage {
    let size = picture.size();
    let full = RgbImage::from_fn(size.x, size.y, |x, y| Rgb(picture.bytes(x, size.y - 1 - y)[..3].try_into().unwrap()));
    resize(&full, 480, 360, FilterType::CatmullRom)
}

fn difference(actual: &RgbImage, expected: &RgbImage) -> RgbImage {
    let [a, b] = [actual, expected].map(|image| resize(image, COMPARED.0, COMPARED.1, FilterType::Triangle));
    RgbImage::from_fn(COMPARED.0, COMPARED.1, |x, y| Rgb([0, 1, 2].map(|c| a[(x, y)][c].abs_diff(b[(x, y)][c]))))
}

fn is_small(difference: &RgbImage) -> bool {
    let mean = difference.iter().map(|&value| f64::from(value)).sum::<f64>() / difference.len() as f64;
    let outliers = difference.pixels().filter(|pixel| pixel.0.iter().any(|&value| value > OUTLIER)).count();
    mean <= MAX_MEAN_DIFFERENCE && outliers as f64 <= MAX_OUTLIER_SHARE * difference.pixels().len() as f64
}

#[test]
fn each_demo_matches_the_picture_in_its_notes() {
    let failures_folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pictures");
    let mut failures = Vec::new();
    let mut demo = Demo::open_as_shipped("01/triangle");
    for listing in demos() {
        demo.switch_to(&listing.id).unwrap();
        let actual = notes_sized(&demo.render());
        let reference = Path::new(&listing.folder()).join(listing.picture());
        if std::env::var_os("UPDATE_PICTURES").is_some() {
            let mut jpeg = Vec::new();
            JpegEncoder::new_with_quality(&mut jpeg, 88).encode_image(&actual).unwrap();
            std::fs::create_dir_all(reference.parent().unwrap()).unwrap();
            std::fs::write(&reference, jpeg).unwrap();
        }
        let expected = image::open(&reference).unwrap_or_else(|error| panic!("{reference:?}: {error}")).into_rgb8();
        let difference = difference(&actual, &expected);
        if !is_small(&difference) {
            std::fs::create_dir_all(&failures_folder).unwrap();
            for (kind, image) in [("actual", &actual), ("expected", &expected), ("difference", &difference)] {
                image.save(failures_folder.join(format!("{}.{kind}.png", listing.id.replace('/', "-")))).unwrap();
            }
            failures.push(listing.id);
        }
    }
    assert!(failures.is_empty(), "{failures:?} differ from their notes; see {}", failures_folder.display());
}

#[test]
fn the_tolerance_notices_a_small_change() {
    let mut demo = Demo::open_as_shipped("09/depth");
    let clipped = notes_sized(&demo.render());
    assert!(!is_small(&difference(&clipped, &notes_sized(&demo.set("clamp", true).render()))));
}
