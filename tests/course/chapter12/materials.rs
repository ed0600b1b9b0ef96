//! Phong, rim light, normal maps and cel shading.

use std::collections::BTreeSet;

use glam::{Vec2, Vec3, Vec3Swizzles, vec2, vec3};

use crate::scenes::*;
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near, linear_to_srgb, srgb_to_linear};
use crate::tracing::{assert_shows, sphere_triangles};

const PHONG_BALLS: [(f32, Vec3); 4] = [(-1.74, Vec3::X), (-0.58, Vec3::Y), (0.58, Vec3::Z), (1.74, Vec3::ONE)];
const PHONG_RADIUS: f32 = 0.46;

/// The diffuse and the specular factor.
fn phong_factors(normal: Vec3, to_sun: Vec3, to_eye: Vec3, blinn: bool) -> Vec2 {
    let mirrored = 2.0 * normal.dot(to_sun) * normal - to_sun;
    let alignment = if blinn { normal.dot((to_sun + to_eye).normalize()) } else { mirrored.dot(to_eye) };
    if normal.dot(to_sun) > 0.0 { vec2(normal.dot(to_sun), alignment.max(0.0).powi(10)) } else { Vec2::ZERO }
}

fn phong_color(light: &Light, terms: Vec3, factors: Vec2) -> Vec3 {
    let (paint, strengths) = (vec3(0.7, 0.1, 0.04), terms * vec3(0.5, 0.7, 0.7));
    let ambient = strengths.x * paint * light.ambient(Vec3::ZERO);
    display(ambient + light.sun * (strengths.y * paint * factors.x + strengths.z * factors.y))
}

#[test]
fn phong_and_blinn_phong_follow_their_formulas_term_by_term() {
    let mut demo = Demo::open("12/phong");
    demo.set("segments", 128).set("shininess", 10);
    for model in ["phong", "blinn-phong"] {
        let picture = demo.set("model", model).render();
        let light = demo.light();
        for (x, terms) in PHONG_BALLS {
            let centre = vec3(x, PHONG_RADIUS, 2.1);
            // The highlight is cut off where the light ends.
            let pixels = demo.ball_pixels(centre, PHONG_RADIUS).into_iter();
            for (at, normal) in pixels.filter(|(_, normal)| normal.dot(light.to_sun).abs() > 0.02) {
                let factors = phong_factors(normal, light.to_sun, -demo.ray(at).direction, model != "phong");
                assert_near(picture.rgb(at), phong_color(&light, terms, factors), 2.0 * STEP, model);
            }
        }
    }
}

#[test]
fn gouraud_interpolates_what_phong_gives_at_the_vertices() {
    let mut demo = Demo::open("12/phong");
    let picture = demo.set("model", "gouraud").set("segments", 10).set("shininess", 10).render();
    let (light, centre) = (demo.light(), vec3(1.74, PHONG_RADIUS, 2.1));
    let (pixels, mut checked) = (demo.ball_pixels(centre, PHONG_RADIUS), 0);
    for normals in sphere_triangles(10, 5) {
        let corners = normals.map(|normal| centre + PHONG_RADIUS * normal);
        let factors = [0, 1, 2].map(|i| phong_factors(normals[i], light.to_sun, demo.to_eye(corners[i]), false));
        for (at, weights) in pixels.iter().filter_map(|&(at, _)| Some((at, demo.ray(at).weights_on(corners)?))) {
            let mixed = factors[0] * weights.x + factors[1] * weights.y + factors[2] * weights.z;
            assert_near(picture.rgb(at), phong_color(&light, Vec3::ONE, mixed), 2.0 * STEP, "gouraud");
            checked += 1;
        }
    }
    assert!(checked > 100);
}

#[test]
fn rim_light_follows_its_formula() {
    let mut demo = Demo::open("12/rim-light");
    demo.set("rim-only", true).set("color", "0.2,0.5,1").set("strength", 3);
    for power in [1.0, 3.0] {
        let picture = demo.set("power", power).render();
        for (at, normal) in demo.ball_pixels(BALLS[0], BALL_RADIUS) {
            let rim = (1.0 + normal.dot(demo.ray(at).direction)).max(0.0).powf(power);
            assert_near(picture.rgb(at), display(vec3(0.6, 1.5, 3.0) * rim), 3.0 * STEP, "the rim");
        }
    }
}

#[test]
fn a_flat_normal_map_changes_nothing() {
    let mut demo = Demo::open("12/normal-map");
    let unmapped = demo.set("split", 1).render();
    let differing = |picture: gl_playground::Texels| {
        // The last column has the dividing line.
        let pixels = picture.pixels().into_iter().filter(|at| at.x < 398);
        pixels.filter(|&at| !picture.rgb(at).abs_diff_eq(unmapped.rgb(at), 1.5 * STEP)).count()
    };
    assert_eq!(differing(demo.set("split", 0).set("map", "flat").render()), 0);
    assert!(differing(demo.set("map", "own").render()) > 10_000);
}

#[test]
fn a_known_tilt_turns_and_lights_as_predicted() {
    let mut demo = Demo::open("12/normal-map");
    demo.load_sky(2, |_| Vec3::ZERO).set("split", 0).set("strength", 1).set("map", "tilted");
    let tilt = vec3(64.0, 38.0, 103.0).normalize();
    // The left half of the wall has u along +x, and the right half along -x. Both have v up.
    for (x, handedness, signs) in [(-3.0, true, [1.0, 1.0]), (3.0, true, [-1.0, 1.0]), (3.0, false, [-1.0, -1.0])] {
        let picture = demo.set("show", "normals").set("handedness", handedness).render();
        let expected = (tilt.xy() * Vec2::from(signs)).extend(tilt.z);
        assert_near(picture.rgb(demo.pixel_of(vec3(x, 2.0, -1.6))), expected * 0.5 + 0.5, ROUNDING, "the normal");
    }

    // A white square with u along +x, lit by nothing but the lamp.
    let folder = tempfile::tempdir().unwrap();
    let obj = "mtllib card.mtl\nusemtl clay\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n\
               vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";
    std::fs::write(folder.path().join("card.obj"), obj).unwrap();
    std::fs::write(folder.path().join("card.mtl"), "newmtl clay\nKd 1 1 1\nPr 0.6\n").unwrap();
    demo.load(gl_playground::InputKind::Model, &folder.path().join("card.obj")).unwrap();
    let pictures =
        ["world", "tangent"].map(|space| demo.set("show", "lit").set("handedness", true).set("space", space).render());
    let lamp = vec3(2.3 * 0.85_f32.sin(), 2.5 + 0.5 * 1.7_f32.cos(), 0.3 - 0.85_f32.sin().powi(2));
    for (picture, card) in pictures.iter().flat_map(|picture| [(picture, 0), (picture, 1)]) {
        let at = demo.pixel_of(on_card(card));
        let (point, color) = (demo.on_plane(at, 0.0), vec3(1.0, 0.72, 0.45) * 5.5);
        let answer = blinn_phong(Vec3::ONE, 0.6, tilt, (lamp - point).normalize(), demo.to_eye(point));
        assert!(answer.x > 0.2, "the tilt catches a lamp that is behind the card's plane");
        assert_near(picture.rgb(at), display(color * falloff(lamp.distance(point), 12.0) * answer), 2.0 * STEP, "lit");
    }
}

#[test]
fn cel_shading_shows_only_the_ramps_colours_each_at_its_own_angle() {
    let mut demo = Demo::open("12/cel-shading");
    demo.set("ramp", "color").set("outline", 0);
    for (bands, count) in [("four", 4), ("seven", 7)] {
        let picture = demo.set("bands", bands).set("filter", "nearest").render();
        let (ramp, depth) = (demo.target(&format!("ramp-{count}")), demo.target("picture-depth"));
        assert_eq!(ramp.size(), glam::uvec2(count, 1));
        let band = |index: u32| ramp.bytes(index, 0)[..3].to_vec();
        let colors = |picture: &gl_playground::Texels| -> BTreeSet<Vec<u8>> {
            let solid = picture.pixels().into_iter().filter(|&at| depth.at(at).x < 1.0);
            solid.map(|at| picture.bytes(at.x, at.y)[..3].to_vec()).collect()
        };
        assert_eq!(colors(&picture), (0..count).map(band).collect());

        for (at, normal) in demo.ball_pixels(BALLS[0], BALL_RADIUS) {
            let facing = normal.dot(demo.light().to_sun);
            let place = (0.45 + 0.65 * facing) * count as f32;
            // Near the end of the light, the ball's own shadow has a say.
            if (place - place.round()).abs() > 0.05 && !(-0.3..0.25).contains(&facing) {
                assert_eq!(picture.bytes(at.x, at.y)[..3], band((place as u32).min(count - 1)));
            }
        }
        assert!(colors(&demo.set("filter", "linear").render()).len() > 50);
    }
}

#[test]
fn phong_and_the_rim_light_a_turned_model_with_its_own_paint_and_glow() {
    let glow = vec3(0.05, 0.1, 0.02);
    let mut demo = Demo::open("12/rim-light");
    demo.load_cards(glow).load_sun(LOW_SUN).set("camera-yaw", 50);
    let (picture, light) = (demo.render(), demo.light());
    assert_shows(&picture, 3.0 * STEP, "the rim over the daylight", |at| {
        let (paint, point) = demo.card_at(at)?;
        let rim = 4.0 * vec3(1.0, 0.5, 0.16) * (1.0 - demo.to_eye(point).z).powf(3.5);
        Some(display(glow + rim + light.on_card(paint, demo.to_eye(point))))
    });

    demo.switch_to("12/phong").unwrap();
    demo.set("shininess", 10).set("labels", false);
    for (normal, glow, card) in [(Vec3::Z, glow, 1), (bumpy_card_normal(0.0), Vec3::ZERO, 0)] {
        if card == 0 {
            demo.load_bumpy_card();
        }
        let (picture, light) = (demo.render(), demo.light());
        let point = if card == 0 { CARD_CENTRE } else { on_card(1) };
        let factors = phong_factors(normal, light.to_sun, demo.to_eye(point), false);
        let matte = CARD_PAINTS[card] * (0.5 * light.ambient(Vec3::ZERO) + 0.7 * light.sun * factors.x);
        assert_near(
            picture.rgb(demo.pixel_of(point)),
            display(glow + matte + 0.7 * light.sun * factors.y),
            3.0 * STEP,
            "phong",
        );
    }
    // The balls, which are drawn after the model, are not turned with it.
    let (picture, light) = (demo.render(), demo.light());
    for (at, normal) in demo.ball_pixels(vec3(-0.58, PHONG_RADIUS, 2.1), PHONG_RADIUS) {
        let expected = phong_color(&light, Vec3::Y, Vec2::X * normal.dot(light.to_sun).max(0.0));
        assert_near(picture.rgb(at), expected, 4.0 * STEP, "a ball");
    }
}

#[test]
fn a_models_own_map_is_strengthened_flipped_and_lit_alike_in_both_spaces() {
    let mut demo = Demo::open("12/normal-map");
    demo.load_bumpy_card().load_sun(LOW_SUN).set_time(-1.0);
    let (at, to_eye) = (demo.pixel_of(CARD_CENTRE), demo.to_eye(CARD_CENTRE));
    let lamp = vec3(2.3 * 0.25_f32.sin(), 2.5 + 0.5 * 0.5_f32.cos(), 0.3 - 0.25_f32.sin().powi(2));
    for (space, split, strength) in
        [("world", 0.48, 2.0), ("tangent", 0.3, 2.0), ("world", 0.7, 0.0), ("tangent", 0.7, 0.0)]
    {
        let (picture, light) = (demo.set("space", space).set("split", split).render(), demo.light());
        let normal = bumpy_card_normal(strength);
        let answer = |to_light: Vec3| blinn_phong(CARD_PAINTS[0], CARD_ROUGHNESS, normal, to_light.normalize(), to_eye);
        let from_lamp =
            vec3(1.0, 0.72, 0.45) * 5.5 * falloff(lamp.distance(CARD_CENTRE), 12.0) * answer(lamp - CARD_CENTRE);
        let expected = light.under_sky(CARD_PAINTS[0], normal, to_eye) + light.sun * answer(light.to_sun) + from_lamp;
        assert_near(picture.rgb(at), display(expected), 4.0 * STEP, space);
        assert_eq!(picture.rgb(glam::uvec2((400.0 * split) as u32, 20)), Vec3::ONE, "the dividing line");
    }
    let picture = demo.set("split", 0).set("show", "normals").set("flip-green", true).render();
    let up = Vec3::Y.rotate_z(0.5).rotate_y(0.4);
    assert_near(picture.rgb(at), bumpy_card_normal(2.0).reflect(up) * 0.5 + 0.5, 2.0 * STEP, "flipped");

    // On flat walls, mirrored or not, the two spaces agree.
    demo.reset();
    for handedness in [true, false] {
        let in_world = demo.set("antialias", false).set("handedness", handedness).set("space", "world").render();
        assert_shows(&demo.set("space", "tangent").render(), 2.0 * STEP, "the wall", |at| {
            let point = demo.on_plane(at, -1.6);
            (point.x.abs() > 1.6 && point.x.abs() < 3.2 && (1.8..3.2).contains(&point.y)).then(|| in_world.rgb(at))
        });
    }
}

#[test]
fn cel_shading_multiplies_the_band_into_the_paint_with_a_hard_highlight_shadow_and_ink() {
    let ramp = [[84, 76, 140], [146, 128, 178], [232, 190, 170], [255, 244, 220]]
        .map(|it| Vec3::from(it.map(|it: u8| f32::from(it))) * STEP);
    let mut demo = Demo::open("12/cel-shading");
    demo.resize(800, 600).load_cards(Vec3::splat(0.1)).load_sun(vec3(-0.48, 0.6, 0.64));
    let paint = vec3(0.9, 0.5, 0.04);
    let shown = |paint: Vec3, band: usize| linear_to_srgb(1.3 * paint * srgb_to_linear(ramp[band]));
    for (exponent, wrap) in [(5.0, false), (2.0, true), (1.0, true)] {
        let (picture, to_sun) = (demo.set("exponent", exponent).set("wrap", wrap).render(), demo.light().to_sun);
        for in_highlight in [false, true] {
            assert_shows(&picture, 2.0 * STEP, "the ball", |at| {
                let ray = demo.ray(at);
                let normal = (ray.hit_sphere(BALLS[0], BALL_RADIUS)? - BALLS[0]) / BALL_RADIUS;
                let facing = normal.dot(to_sun);
                let shaped = if facing > 0.0 { facing.powf(exponent) } else { facing };
                let place = 4.0 * if wrap { 0.45 + 0.65 * shaped } else { shaped };
                let glint = (-to_sun).reflect(normal).dot(-ray.direction);
                let is_clear =
                    !(-0.3..0.25).contains(&facing) && if in_highlight { glint > 0.978 } else { glint < 0.972 };
                let light = srgb_to_linear(shown(paint, (place as usize).min(3))) + 0.8 * f32::from(in_highlight);
                is_clear.then(|| linear_to_srgb(light))
            });
        }
    }
    let picture = demo.render();
    let glowing = linear_to_srgb(0.1 + 1.3 * CARD_PAINTS[1] * srgb_to_linear(ramp[3]));
    assert_near(picture.rgb(demo.pixel_of(on_card(1))), glowing, 2.0 * STEP, "a card");
    assert_near(picture.rgb(glam::uvec2(5, 595)), display(Vec3::splat(EVEN_SKY)), 2.0 * STEP, "the sky, after the ink");

    // The ink is 6 pixels wide, and as wide from farther away.
    for distance in [7, 10] {
        let picture = demo.set("camera-distance", distance).set("outline", 6).render();
        let (centre, pixel) = (BALLS[1], demo.ahead(BALLS[1]) / 300.0 / demo.camera().projection.y_axis.y);
        for (from, to, is_ink) in [(1.0, 4.5, true), (7.5, 10.0, false)] {
            let ring =
                picture.pixels().into_iter().filter(|&at| at.x > 400 && at.y > demo.pixel_of(centre).y).filter(|&at| {
                    let ray = demo.ray(at);
                    (from..to).contains(&(((centre - ray.origin).cross(ray.direction).length() - BALL_RADIUS) / pixel))
                });
            let inked: Vec<bool> =
                ring.map(|at| picture.rgb(at).abs_diff_eq(vec3(0.1, 0.07, 0.16), ROUNDING)).collect();
            assert!(
                inked.iter().filter(|&&it| it == is_ink).count() * 10 > inked.len() * 7,
                "{from} to {to} at {distance}"
            );
        }
    }

    let picture =
        demo.set("ramp", "color").set("camera-distance", 8).set("camera-pitch", 50).set("camera-yaw", 90).render();
    let to_sun = demo.light().to_sun;
    for (point, band) in [(BALLS[1] - to_sun * BALLS[1].y / to_sun.y, 1), (vec3(0.0, 0.0, 2.5), 3)] {
        assert_near(picture.rgb(demo.pixel_of(point)), ramp[band], ROUNDING, "the floor, in a shadow and out of it");
    }
}
