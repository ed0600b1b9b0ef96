//! Proofs of chapter 5.

use glam::{UVec2, UVec4, Vec3, uvec2};

use crate::images::{Image, awkward_images, coordinates};
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near};

fn mean_of(image: &Image, first: UVec2, end: UVec2) -> Vec3 {
    let size = end.min(image.size) - first;
    let sum: UVec4 = coordinates(size).map(|at| UVec4::from(image.bytes(first + at).map(u32::from))).sum();
    sum.truncate().as_vec3() / size.element_product() as f32 * STEP
}

fn mean_readout(demo: &Demo) -> Vec3 {
    Vec3::from_array([0, 1, 2].map(|channel| demo.readout("mean")[channel] as f32))
}

#[test]
fn mipmap_levels_are_the_means_of_their_pixels() {
    let mut demo = Demo::open("05/mipmap");
    for image in awkward_images() {
        let result = demo.set("level", 2).process(&image);
        assert_near(mean_readout(&demo), mean_of(&image, UVec2::ZERO, image.size), 1e-5, &image.size.to_string());
        for at in image.probes() {
            assert_near(result.rgb(at), mean_of(&image, at / 4 * 4, at / 4 * 4 + 4), ROUNDING, "level 2");
        }
    }
}

#[test]
fn mipmap_mistakes_lose_the_edge_or_darken_the_mean() {
    let image = Image::noise(uvec2(3, 3), 8);
    let mut demo = Demo::open("05/mipmap");
    assert_eq!(demo.set("pad", false).process(&image).bytes(2, 0), [0; 4], "a lost pixel");
    assert_near(mean_readout(&demo), mean_of(&image, UVec2::ZERO, uvec2(2, 2)), 1e-5, "without padding");
    demo.set("pad", true).set("weigh-by-coverage", false).process(&image);
    assert_near(mean_readout(&demo), mean_of(&image, UVec2::ZERO, image.size) * 9.0 / 16.0, 1e-5, "unweighted");
}

#[test]
fn minmax_pyramid_finds_the_extremes_and_stretches_by_them() {
    let mut demo = Demo::open("05/minmax-mipmap");
    for image in awkward_images().chain([Image::from_fn(uvec2(5, 9), |_| [90, 120, 30, 255])]) {
        demo.assert_stretches_contrast(&image);
    }
    let image = Image::from_fn(uvec2(3, 3), |at| if at == uvec2(2, 2) { [255; 4] } else { [51; 4] });
    for (padding, expected) in [("neutral", [0.2, 1.0]), ("black", [0.0, 1.0]), ("none", [0.2, 0.2])] {
        demo.set("padding", padding).process(&image);
        let found = ["min", "max"].map(|name| demo.readout(name)[0] as f32);
        assert_near(glam::Vec2::from(found), glam::Vec2::from(expected), 1e-5, padding);
    }
}

/// Mostly grey, so that the extreme of even a wide window depends on exactly where the window ends.
fn sparse_image(size: UVec2, random: &mut fastrand::Rng) -> Image {
    let rarity = (size.max_element() / 2).max(2);
    let mut image = Image::from_fn(size, |_| if random.u32(..rarity) == 0 { [random.u8(..); 4] } else { [128; 4] });
    image.put(size - 1, [255; 4]);
    image
}

#[test]
fn n_buffer_equals_brute_force_and_the_y_map_bounds_it() {
    let mut demo = Demo::open("05/n-buffers");
    let mut random = fastrand::Rng::with_seed(3);
    let mut cases: Vec<(Image, u32)> = Vec::new();
    for image in awkward_images() {
        let radius = random.u32(..if image.pixels.len() < 5000 { 20 } else { 5 });
        cases.push((image, radius));
    }
    for radius in [0, 1, 2, 3, 4, 7, 8, 15, 16, 31, 32, 63, 64] {
        cases.extend(
            [uvec2(150, 4), uvec2(3, 151), uvec2(34, 21)].map(|size| (sparse_image(size, &mut random), radius)),
        );
    }
    for (image, radius) in cases {
        let is_max = random.bool();
        demo.set("op", if is_max { "max" } else { "min" }).set("radius", radius);
        let [brute, n_buffer, y_map] =
            ["brute", "n-buffer", "y-map"].map(|method| demo.set("method", method).process(&image));
        let what = format!("{} at radius {radius}", image.size);
        assert!(n_buffer == brute, "{what}");
        for at in image.probes() {
            let window =
                |radius: u32| image.luma_range(at.saturating_sub(UVec2::splat(radius)), at + radius + 1)[is_max.into()];
            let (exact, wider) = (window(radius), window(radius + 2));
            assert_near(brute.rgb(at), Vec3::splat(exact), ROUNDING, &what);

            let outward = if is_max { 1.0 } else { -1.0 };
            assert!((y_map.at(at).x - brute.at(at).x) * outward >= 0.0, "{what}: the y-map is no bound at {at}");
            assert!((y_map.at(at).x - wider) * outward < ROUNDING, "{what}: the y-map is too loose at {at}");
        }
    }
}

#[test]
fn layer_k_holds_squares_of_side_two_to_the_k() {
    let image = sparse_image(uvec2(45, 38), &mut fastrand::Rng::with_seed(6));
    let mut demo = Demo::open("05/n-buffers");
    demo.process(&image);
    for layer in 0..8 {
        let (texels, side) = (gl_playground::Playground::target(&demo, "stack", 0, layer).unwrap(), 1 << layer);
        for at in coordinates(image.size) {
            let greatest = image.luma_range(at.saturating_sub(UVec2::splat(side / 2)), at + side - side / 2).y;
            assert!((texels.at(at).x - greatest).abs() < ROUNDING, "{at} of layer {layer}");
        }
    }
    demo.set("method", "y-map").render();
    assert_eq!(demo.target("stack").size(), uvec2(23, 19));
}
