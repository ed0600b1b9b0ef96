//! Phong, rim light, normal maps and cel shading.

use std::collections::BTreeSet;
use std::f32::consts::{PI, TAU};

use glam::{Mat3, Vec2, Vec3, Vec3Swizzles, vec2, vec3};

use crate::scenes::*;
use crate::support::{Demo, Ray, STEP, TexelsExt, assert_near};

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

/// The weights of a triangle's corners where the ray meets its front.
fn weights_on(ray: Ray, [a, b, c]: [Vec3; 3]) -> Option<Vec3> {
    let faces_ray = (b - a).cross(c - a).dot(ray.direction) < -1e-6;
    let solved = faces_ray.then(|| Mat3::from_cols(b - a, c - a, -ray.direction).inverse() * (ray.origin - a))?;
    Some(vec3(1.0 - solved.x - solved.y, solved.x, solved.y)).filter(|weights| weights.min_element() > 0.03)
}

#[test]
fn gouraud_interpolates_what_phong_gives_at_the_vertices() {
    let mut demo = Demo::open("12/phong");
    let picture = demo.set("model", "gouraud").set("segments", 10).set("shininess", 10).render();
    let (light, centre) = (demo.light(), vec3(1.74, PHONG_RADIUS, 2.1));
    let normal = |segment: u32, ring: u32| {
        let (around, up) = (segment as f32 / 10.0 * TAU, ring as f32 / 5.0 * PI);
        vec3(-around.sin() * up.sin(), -up.cos(), -around.cos() * up.sin())
    };
    let triangles = (0..50).flat_map(|quad| {
        let [a, b, c, d] = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| normal(quad % 10 + x, quad / 10 + y));
        [[a, b, c], [a, c, d]]
    });
    let (pixels, mut checked) = (demo.ball_pixels(centre, PHONG_RADIUS), 0);
    for normals in triangles {
        let corners = normals.map(|normal| centre + PHONG_RADIUS * normal);
        let factors = [0, 1, 2].map(|i| phong_factors(normals[i], light.to_sun, demo.to_eye(corners[i]), false));
        for (at, weights) in pixels.iter().filter_map(|&(at, _)| Some((at, weights_on(demo.ray(at), corners)?))) {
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
        assert_near(picture.rgb(demo.pixel_of(vec3(x, 2.0, -1.6))), expected * 0.5 + 0.5, STEP, "the normal");
    }

    // A white square with u along +x, lit by nothing but the lamp.
    let folder = tempfile::tempdir().unwrap();
    let obj = "mtllib card.mtl\nusemtl clay\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n\
               vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";
    std::fs::write(folder.path().join("card.obj"), obj).unwrap();
    std::fs::write(folder.path().join("card.mtl"), "newmtl clay\nKd 1 1 1\nPr 0.6\n").unwrap();
    demo.load(gl_playground::InputKind::Model, &folder.path().join("card.obj")).unwrap();
    let picture = demo.set("show", "lit").set("handedness", true).render();
    let lamp = vec3(2.3 * 0.85_f32.sin(), 2.5 + 0.5 * 1.7_f32.cos(), 0.3 - 0.85_f32.sin().powi(2));
    for card in [0, 1] {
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
