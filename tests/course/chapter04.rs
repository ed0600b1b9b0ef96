//! Proofs of chapter 4.

use glam::{Vec3, Vec4, ivec2, uvec2};

use crate::images::{Image, awkward_images, coordinates, sizes};
use crate::support::{Demo, ROUNDING, TexelsExt, assert_near};

#[test]
fn invert_is_exactly_255_minus_x_and_keeps_alpha() {
    let mut demo = Demo::open("04/invert");
    let every_value = Image::from_fn(uvec2(256, 3), |at| [at.x as u8, !at.x as u8, (at.x * 7) as u8, (at.x * 3) as u8]);
    let part = demo.set("amount", 0.25).process(&every_value);
    for at in every_value.probes() {
        assert_near(part.rgb(at), 0.25 + 0.5 * every_value.at(at).truncate(), ROUNDING, "a quarter of the way");
    }
    let covers = ["triangle", "strip", "strip", "triangle"].into_iter().cycle();
    for (image, cover) in awkward_images().chain([every_value]).zip(covers) {
        let result = demo.set("amount", 1).set("cover", cover).process(&image);
        for at in coordinates(image.size) {
            let [r, g, b, a] = image.bytes(at);
            assert_eq!(result.bytes(at.x, at.y), [255 - r, 255 - g, 255 - b, a], "{at} of {}", image.size);
        }
    }
}

#[test]
fn grayscale_is_the_luma_beside_the_mean() {
    let mut demo = Demo::open("04/grayscale");
    for (image, method) in awkward_images().zip(["luma", "mean"].into_iter().cycle()) {
        let mut targets = [demo.set("method", method).process(&image), demo.target("other-method")];
        targets.rotate_left(usize::from(method == "mean"));
        for at in image.probes() {
            assert_near(targets[0].rgb(at), Vec3::splat(image.luma(at)), ROUNDING, "luma");
            assert_near(targets[1].rgb(at), Vec3::splat(image.at(at).truncate().element_sum() / 3.0), ROUNDING, "mean");
        }
    }
    assert_eq!(demo.process(&Image::from_fn(uvec2(2, 2), |_| [9, 9, 9, 77])).bytes(0, 0)[3], 77, "alpha");
}

#[test]
fn both_box_blurs_match_the_cpu_with_clamped_edges() {
    let mut demo = Demo::open("04/box-blur");
    let mut random = fastrand::Rng::with_seed(2);
    for (image, is_second) in awkward_images().zip([false, true].into_iter().cycle()) {
        let radius = match image.pixels.len() {
            ..50 if is_second => 64,
            ..5000 => random.i32(0..12),
            _ => random.i32(1..4),
        };
        let results =
            ["separable", "direct"].map(|method| demo.set("radius", radius).set("method", method).process(&image));
        for at in image.probes() {
            let window = (-radius..=radius).flat_map(|y| (-radius..=radius).map(move |x| ivec2(x, y)));
            let mean =
                window.map(|step| image.clamped(at.as_ivec2() + step)).sum::<Vec4>() / (2 * radius + 1).pow(2) as f32;
            for result in &results {
                assert_near(result.at(at), mean, ROUNDING, &format!("{at} of {} at radius {radius}", image.size));
            }
        }
    }
    demo.set("method", "separable").render();
    demo.set("method", "direct").render();
    assert_eq!(demo.target("temporary").get(0, 0), Vec4::ZERO, "the unused texture is cleared");
}

#[test]
fn at_the_size_of_the_image_the_picture_is_the_result() {
    for id in ["04/invert", "04/grayscale", "04/box-blur"] {
        let mut demo = Demo::open_as_shipped(id);
        for size in sizes() {
            let result = demo.resize(size.x, size.y).process(&Image::noise(size, 5));
            assert!(demo.target("picture") == result, "{id} at {size}");
        }
    }
}
