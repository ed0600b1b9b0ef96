//! Deferred shading.

use gl_playground::Texels;
use glam::{UVec2, Vec3, Vec4};

use crate::scenes::*;
use crate::support::{Demo, STEP, TexelsExt, assert_near};

fn worst_difference(a: &Texels, b: &Texels) -> f32 {
    a.pixels().into_iter().map(|at| (a.rgb(at) - b.rgb(at)).abs().max_element()).fold(0.0, f32::max)
}

#[test]
fn all_methods_give_the_same_picture() {
    let mut demo = Demo::open("12/deferred");
    // Neither side is a whole number of tiles.
    demo.resize(150, 107).set_time(1.3);
    for lights in [1, 70, 1024] {
        let deferred = demo.set("lights", lights).set("method", "deferred").set("position", "stored").render();
        assert!(worst_difference(&demo.set("method", "tiled").render(), &deferred) < 1.5 * STEP, "{lights} lights");
        // A highlight magnifies the rounding of a half, or of a depth.
        assert!(worst_difference(&demo.set("position", "from-depth").render(), &deferred) < 3.5 * STEP);
        assert!(worst_difference(&demo.set("method", "forward").render(), &deferred) < 3.5 * STEP);
    }
}

#[test]
fn unpacking_returns_what_was_packed_and_the_lights_add_up() {
    let mut demo = Demo::open("12/deferred");
    demo.load_cards(Vec3::ZERO).load_sky(2, |_| Vec3::ZERO).set("lights", 8).set("radius", 4).render();
    let [packed, positions, light] = ["gbuffer-packed", "gbuffer-position", "light"].map(|name| demo.target(name));
    let lights: Vec<[u32; 4]> = bytemuck::pod_collect_to_vec(&demo.buffer("lights").unwrap());
    let power = 2.0 / CARD_ROUGHNESS.powi(4) - 2.0;
    let pixels: [UVec2; 2] = [0, 1].map(|card| demo.pixel_of(on_card(card)));
    for (at, paint) in pixels.into_iter().zip(CARD_PAINTS) {
        let [a, b, c, _] = packed.words(at.x, at.y).map(unpack_halves);
        let point = demo.on_plane(at, 0.0);
        assert_near(a.extend(b.x), paint, 0.002, "colour");
        assert_near(Vec3::new(b.y, c.x, c.y), Vec3::Z, 0.002, "normal");
        assert_near(positions.at(at), point.extend(power), 0.005, "position and power");

        let from_light = |&[x, y, z, color]: &[u32; 4]| {
            let offset = Vec3::from([x, y, z].map(f32::from_bits)) - point;
            let color = Vec4::from(color.to_le_bytes().map(f32::from)).truncate() / 255.0;
            let halfway = (offset.normalize() + demo.to_eye(point)).normalize();
            let specular = 0.005 * (power + 8.0) * (power * (halfway.z - 1.0)).exp();
            // Eight lights are twice as large as 64.
            let arriving = 1.9 * 2.0_f32.powf(1.7) * falloff(offset.length(), 8.0);
            color * arriving * (paint + specular) * offset.normalize().z.max(0.0)
        };
        let expected: Vec3 = lights[..8].iter().map(from_light).sum();
        assert_near(light.rgb(at) / expected, Vec3::ONE, 0.01, "the light");
    }
    let [left, right] = pixels.map(|at| packed.words(at.x, at.y)[3]);
    assert_eq!(left + 1, right, "material ids");

    for (channel, expected) in
        [("color", crate::support::linear_to_srgb(CARD_PAINTS[0])), ("normal", 0.5 + 0.5 * Vec3::Z)]
    {
        assert_near(demo.set("show", channel).render().rgb(pixels[0]), expected, STEP, channel);
    }
}

#[test]
fn tiles_keep_few_of_the_lights() {
    let mut demo = Demo::open("12/deferred");
    demo.set("method", "tiled").set("lights", 1024).render();
    let masks = demo.target("tile-masks");
    let kept: u32 = masks.pixels().into_iter().map(|at| masks.words(at.x, at.y)[0].count_ones()).sum();
    let per_tile = kept / (25 * 19);
    assert!((5..60).contains(&per_tile), "{per_tile}");
}
