//! Proofs of chapter 6.

use gl_playground::{Button, PointerAction};
use glam::{UVec2, Vec2, Vec3, Vec3Swizzles, Vec4, uvec2, vec2, vec3};

use crate::images::{Image, awkward_images, coordinates, sizes};
use crate::support::{Demo, STEP, TexelsExt, assert_near};

/// Three at random, and one on the last pixel.
fn set_random_holes(demo: &mut Demo, random: &mut fastrand::Rng) -> Vec<Vec3> {
    let mut holes: Vec<Vec3> = (0..3).map(|_| vec3(random.f32(), random.f32(), 0.3 * random.f32())).collect();
    holes.push(vec3(1.0, 1.0, 0.3));
    demo.set_numbers("circles", bytemuck::cast_slice(&holes));
    holes
}

/// In pixels; negative inside a hole.
fn distance_to_holes(holes: &[Vec3], at: UVec2, size: UVec2) -> f32 {
    let distance =
        |hole: &Vec3| (at.as_vec2() + 0.5).distance(hole.xy() * size.as_vec2()) - hole.z * size.min_element() as f32;
    holes.iter().map(distance).fold(f32::MAX, f32::min)
}

#[test]
fn holes_are_exactly_the_pixels_inside_the_radius() {
    let mut demo = Demo::open("06/holes");
    let mut random = fastrand::Rng::with_seed(1);
    for image in awkward_images() {
        let holes = set_random_holes(&mut demo, &mut random);
        let result = demo.process(&image);
        for at in coordinates(image.size) {
            let distance = distance_to_holes(&holes, at, image.size);
            let expected = if distance < 0.0 { [0; 4] } else { image.bytes(at) };
            assert!(result.bytes(at.x, at.y) == expected || distance.abs() < 1e-3, "{at} of {}", image.size);
        }
    }
}

#[test]
fn holes_follow_the_mouse_under_pan_and_zoom() {
    let image = Image::noise(uvec2(90, 50), 1);
    for id in ["06/holes", "06/pull-push"] {
        let mut demo = Demo::open(id);
        if demo.get("holes").is_some() {
            demo.set("holes", 1);
        }
        demo.set("circles", "0.6,0.4,0.1").set("zoom", 2.5).set("pan", "0.1,-0.05").process(&image);
        let pixel = |demo: &Demo, x, y| demo.showing(vec2(x, y), &image);

        // Picked up off its centre, it keeps that distance from the pointer.
        let (from, to) = (pixel(&demo, 0.62, 0.43), pixel(&demo, 0.52, 0.53));
        demo.drag(from, to);
        demo.pointer(PointerAction::Wheel(2.0), to);
        assert_near(Vec3::from_slice(&demo.numbers("circles")), vec3(0.5, 0.5, 0.121), 1e-4, "moved and resized");

        let elsewhere = pixel(&demo, 0.75, 0.35);
        demo.click(Button::Left, to);
        demo.click(Button::Left, elsewhere);
        demo.click(Button::Right, to);
        assert_eq!(demo.numbers("circles").len(), 3);
        assert_near(Vec2::from_slice(&demo.numbers("circles")), vec2(0.75, 0.35), 1e-4, "added");
        assert_eq!(demo.get("pan").unwrap(), "0.1,-0.05");

        demo.drag(to, to + 20.0);
        assert_ne!(demo.get("pan").unwrap(), "0.1,-0.05", "a drag beside every hole pans");
    }
}

#[test]
fn pull_push_keeps_known_pixels_and_leaves_no_hole() {
    let mut demo = Demo::open("06/pull-push");
    let mut random = fastrand::Rng::with_seed(2);
    for (mut image, count) in awkward_images().zip([4, 0, 2].into_iter().cycle()) {
        let holes = &set_random_holes(demo.set("holes", count), &mut random)[..count];
        // A colour that no known pixel is near, which must not leak into a fill.
        image.pixels.iter_mut().skip(1).step_by(7).for_each(|pixel| *pixel = [255, 0, 255, 0]);
        let is_known = |at| image.bytes(at)[3] == 255 && distance_to_holes(holes, at, image.size) > -1e-3;
        let known = || coordinates(image.size).filter(|&at| is_known(at)).map(|at| image.at(at));
        let result = demo.process(&image);
        let (Some(least), Some(most)) = (known().reduce(Vec4::min), known().reduce(Vec4::max)) else {
            assert_eq!(result.at(UVec2::ZERO).w, 0.0, "with nothing known, nothing is made up");
            continue;
        };
        for at in coordinates(image.size) {
            assert_eq!(result.at(at), result.at(at).clamp(least, most), "{at} of {}", image.size);
            if is_known(at) && distance_to_holes(holes, at, image.size) > 1e-3 {
                assert_eq!(result.bytes(at.x, at.y), image.bytes(at), "{at} of {}", image.size);
            }
        }
    }
}

#[test]
fn a_flat_image_stays_flat_even_from_its_last_pixel_alone() {
    let color = [201, 77, 133, 255];
    let mut demo = Demo::open("06/pull-push");
    for size in sizes() {
        let one_pixel = Image::from_fn(size, |at| if at == size - 1 { color } else { [0; 4] });
        for (holes, image) in [(20, Image::from_fn(size, |_| color)), (0, one_pixel)] {
            let result = demo.set("holes", holes).process(&image);
            assert!(coordinates(size).all(|at| result.bytes(at.x, at.y) == color), "{size} with {holes} holes");
        }
    }
}

#[test]
fn a_fill_follows_its_surroundings() {
    let image = Image::ramp(uvec2(200, 160));
    let mut demo = Demo::open("06/pull-push");
    let result = demo.set("holes", 2).set("circles", "0.2,0.3,0.08,0.8,0.7,0.05").process(&image);
    assert_eq!(demo.target("pulled").at(uvec2(40, 48)), Vec4::ZERO);
    for at in coordinates(image.size) {
        assert_near(result.at(at), image.at(at), 5.0 * STEP, "a ramp");
    }
}

/// Pull-push in floats, for a square image whose side is a power of two.
fn pull_push(level: Vec<Vec4>, side: u32, is_weighed: bool) -> Vec<Vec4> {
    if side == 1 {
        return level;
    }
    let half = side / 2;
    let pull = |at: UVec2| {
        let children =
            coordinates(uvec2(2, 2)).map(|step| level[((2 * at.y + step.y) * side + 2 * at.x + step.x) as usize]);
        let sum: Vec4 = children.map(|child| (child.truncate() * child.w).extend(child.w)).sum();
        (sum.truncate() / if is_weighed { sum.w.max(1e-6) } else { 4.0 }).extend(sum.w.min(1.0))
    };
    let above = pull_push(coordinates(UVec2::splat(half)).map(pull).collect(), half, is_weighed);
    let push = |(at, own): (UVec2, &Vec4)| {
        // A texel takes three quarters from its parent, and the rest from the parent's neighbours on its own side.
        let other = ((at / 2).as_ivec2() + 2 * (at % 2).as_ivec2() - 1)
            .clamp(glam::IVec2::ZERO, glam::IVec2::splat(half as i32 - 1));
        let row =
            |y: u32| above[(y * half + at.x / 2) as usize].lerp(above[(y * half + other.x as u32) as usize], 0.25);
        row(at.y / 2).lerp(row(other.y as u32), 0.25).lerp(*own, own.w).with_w(1.0)
    };
    coordinates(UVec2::splat(side)).zip(&level).map(push).collect()
}

#[test]
fn pull_push_matches_the_cpu_also_for_half_known_pixels() {
    let mut image = Image::noise(uvec2(32, 32), 7);
    for at in coordinates(image.size) {
        let [r, g, b, _] = image.bytes(at);
        image.put(
            at,
            [
                r,
                g,
                b,
                if at.as_vec2().distance(vec2(12.0, 18.0)) < 7.0 {
                    0
                } else if at.x > 24 {
                    40
                } else {
                    255
                },
            ],
        );
    }
    let mut demo = Demo::open("06/pull-push");
    for is_weighed in [true, false] {
        let result = demo.set("holes", 0).set("weigh-by-alpha", is_weighed).process(&image);
        let expected = pull_push(coordinates(image.size).map(|at| image.at(at)).collect(), 32, is_weighed);
        for (at, expected) in coordinates(image.size).zip(expected) {
            assert_near(result.at(at), expected, 4.0 * STEP, &format!("{at}"));
        }
    }
}
