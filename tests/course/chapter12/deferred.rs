//! Deferred shading.

use gl_playground::Texels;
use glam::{UVec2, Vec3, Vec4, vec3};

use crate::scenes::*;
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near};
use crate::tracing::assert_shows;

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
        assert!(worst_difference(&demo.set("method", "tiled").render(), &deferred) < 2.5 * STEP, "{lights} lights");
        // A highlight magnifies the rounding of a half, or of a depth.
        assert!(worst_difference(&demo.set("position", "from-depth").render(), &deferred) < 3.5 * STEP);
        assert!(worst_difference(&demo.set("position", "inverse-matrix").render(), &deferred) < 3.5 * STEP);
        assert!(worst_difference(&demo.set("method", "forward").render(), &deferred) < 3.5 * STEP);
    }
}

#[test]
fn unpacking_returns_what_was_packed() {
    let mut demo = Demo::open("12/deferred");
    demo.load_cards(Vec3::ZERO).load_sky(2, |_| Vec3::ZERO).set("lights", 8).set("radius", 4).render();
    let [packed, positions] = ["gbuffer-packed", "gbuffer-position"].map(|name| demo.target(name));
    let power = 2.0 / CARD_ROUGHNESS.powi(4) - 2.0;
    let pixels: [UVec2; 2] = [0, 1].map(|card| demo.pixel_of(on_card(card)));
    for (at, paint) in pixels.into_iter().zip(CARD_PAINTS) {
        let [a, b, c, _] = packed.words(at.x, at.y).map(unpack_halves);
        let point = demo.on_plane(at, 0.0);
        assert_near(a.extend(b.x), paint, 0.002, "colour");
        assert_near(Vec3::new(b.y, c.x, c.y), Vec3::Z, 0.002, "normal");
        assert_near(positions.at(at), point.extend(power), 0.005, "position and power");
    }
    let [left, right] = pixels.map(|at| packed.words(at.x, at.y)[3]);
    assert_eq!(left + 1, right, "material ids");

    for (channel, expected) in [
        ("color", crate::support::linear_to_srgb(CARD_PAINTS[0])),
        ("normal", 0.5 + 0.5 * Vec3::Z),
        ("position", demo.on_plane(pixels[0], 0.0) / 16.0 + 0.5),
        ("specular-power", Vec3::splat(power.log2() / 10.0)),
        ("material-id", id_color(left)),
        ("depth", Vec3::splat(demo.ahead(demo.on_plane(pixels[0], 0.0)) / 25.0)),
    ] {
        assert_near(demo.set("show", channel).render().rgb(pixels[0]), expected, ROUNDING, channel);
    }
    let picture = demo.load_bumpy_card().set("show", "normal").render();
    assert_near(
        picture.rgb(demo.pixel_of(CARD_CENTRE)),
        bumpy_card_normal(1.0) * 0.5 + 0.5,
        2.0 * STEP,
        "a bent normal",
    );
    demo.set("camera-distance", 32).set("camera-pitch", 0).render();
    assert_eq!(
        ["gbuffer-packed", "gbuffer-position"].map(|name| demo.target(name).words(5, 5)),
        [[0; 4]; 2],
        "cleared"
    );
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

#[test]
fn the_lights_add_up_by_blinn_phong_or_by_the_other_formulas() {
    let glow = vec3(0.05, 0.1, 0.02);
    let mut demo = Demo::open("12/deferred");
    demo.load_cards(glow).load_sun(LOW_SUN).set("lights", 8).set("radius", 4).set("camera-yaw", 15).render();
    let lights: Vec<[u32; 4]> = bytemuck::pod_collect_to_vec(&demo.buffer("lights").unwrap());
    assert_near(Vec3::from_slice(bytemuck::cast_slice(&lights[0])), first_firefly(), 1e-4, "the first light");
    assert_eq!(lights[0][3].to_le_bytes(), [255, 158, 71, 255]);
    let (power, around) = (2.0 / CARD_ROUGHNESS.powi(4) - 2.0, 1.5 * demo.light().ambient(Vec3::Z));
    for (reach, highlight, position) in
        [("windowed", "halfway", "stored"), ("endless", "halfway", "from-depth"), ("windowed", "eyeless", "stored")]
    {
        demo.set("falloff", reach).set("highlight", highlight).set("position", position).render();
        // The usual program takes a short cut to the highlight's curve, which this tolerance holds it to.
        assert_shows(
            &demo.target("light"),
            if reach == "endless" { 0.003 } else { 0.012 },
            &format!("{reach} {highlight}"),
            |at| {
                let (paint, point) = demo.card_at(at)?;
                let from_light = |&[x, y, z, color]: &[u32; 4]| {
                    let offset = Vec3::from([x, y, z].map(f32::from_bits)) - point;
                    let (color, to_light) =
                        (Vec4::from(color.to_le_bytes().map(f32::from)).truncate() / 255.0, offset.normalize());
                    // Eight lights are twice as large as 64.
                    let arriving = if reach == "endless" {
                        0.5 / (offset.length_squared() + 1.0)
                    } else {
                        falloff(offset.length(), 8.0)
                    };
                    let answer = match highlight {
                        "halfway" => blinn_phong(paint, CARD_ROUGHNESS, Vec3::Z, to_light, demo.to_eye(point)),
                        _ => (paint + 0.005 * (power + 8.0) * to_light.z.max(0.0).powf(power)) * to_light.z.max(0.0),
                    };
                    color * 1.9 * 2.0_f32.powf(1.7) * arriving * answer
                };
                let is_clear_of_bulbs = lights[..8].iter().all(|light| {
                    demo.ray(at).hit_sphere(Vec3::from_slice(bytemuck::cast_slice(light)), 0.35).is_none()
                });
                is_clear_of_bulbs.then(|| glow + paint * around + lights[..8].iter().map(from_light).sum::<Vec3>())
            },
        );
    }
}

#[test]
fn a_tile_keeps_exactly_the_lights_that_touch_its_box_and_shows_their_count() {
    let mut demo = Demo::open("12/deferred");
    let picture = demo.resize(200, 150).load_cards(Vec3::ZERO).set("show", "lights-per-tile").render();
    let (masks, positions) = (demo.target("tile-masks"), demo.target("gbuffer-position"));
    let lights: Vec<Vec4> = bytemuck::pod_collect_to_vec(&demo.buffer("lights").unwrap());
    for tile in crate::images::coordinates(glam::uvec2(13, 10)) {
        let pixels = crate::images::coordinates(UVec2::splat(16)).map(|at| (16 * tile + at).min(demo.size - 1));
        let points: Vec<Vec3> =
            pixels.clone().map(|at| positions.at(at)).filter(|it| it.w > 0.0).map(Vec4::truncate).collect();
        let corners = points.iter().copied().reduce(Vec3::min).zip(points.iter().copied().reduce(Vec3::max));
        let touches = |light: &Vec4| {
            corners.is_some_and(|(low, high)| light.truncate().distance(light.truncate().clamp(low, high)) < 2.1)
        };
        let expected = lights[..64].iter().rev().fold(0, |mask, light| mask << 1 | u64::from(touches(light)));
        let [low, high] = [0, 1].map(|word| u64::from(masks.words(32 * tile.x + word, tile.y)[0]));
        assert_eq!(high << 32 | low, expected, "tile {tile}");

        let heat = crate::support::hue(0.67 * (1.0 - expected.count_ones() as f32 / 24.0).max(0.0));
        for (at, (paint, _)) in pixels.filter_map(|at| Some((at, demo.card_at(at)?))) {
            let shade = 0.4 + 0.6 * paint.dot(Vec3::new(0.299, 0.587, 0.114)).sqrt();
            assert_near(picture.rgb(at), heat * shade, 2.0 * STEP, "its heat");
        }
    }
}

#[test]
fn costly_lighting_is_drawn_in_bands_that_leave_no_gap() {
    let mut demo = Demo::open("12/deferred");
    let calls = demo.resize(260, 260).set("lights", 1024).set("method", "tiled").calls().unwrap();
    assert_eq!(calls.matches("glScissor(").count(), 2, "{calls}");
    let culling = ["glMemoryBarrier SHADER_IMAGE_ACCESS", "glDispatch", "glMemoryBarrier TEXTURE_FETCH", "glScissor("];
    crate::support::assert_calls_in_order(&calls, &culling);
    let (light, positions) = (demo.target("light"), demo.target("gbuffer-position"));
    assert!(light.pixels().into_iter().all(|at| positions.at(at).w == 0.0 || light.at(at).w >= 1.0));
}
