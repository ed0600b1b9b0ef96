//! The light that the chapter's lessons give to surfaces whose place and paint are known.

use glam::{Mat4, Quat, UVec2, Vec3, Vec4, Vec4Swizzles, uvec2, vec2, vec3};

use super::{in_the_dark, list_at};
use crate::images::Image;
use crate::scenes::*;
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near, linear_to_srgb, smoothstep, srgb_to_linear};
use crate::tracing::assert_shows;

#[test]
fn both_methods_shade_by_phongs_formula_and_outline_what_is_picked() {
    let mut demo = Demo::open("13/packed-gbuffer");
    demo.load_cards(Vec3::ZERO).load_sun(LOW_SUN).set("words", false).set("picked", 0).set("camera-yaw", -20);
    for method in ["packed", "forward"] {
        let (picture, light) = (demo.set("method", method).render(), demo.light());
        assert_shows(&picture, 3.0 * STEP, method, |at| {
            let (paint, point) = demo.card_at(at)?;
            let (polish, mirrored) = (1.0 - CARD_ROUGHNESS, (-light.to_sun).reflect(Vec3::Z));
            let specular = polish * polish * mirrored.dot(demo.to_eye(point)).powf((7.0 * polish).exp2());
            Some(display(paint * light.ambient(Vec3::Z) + light.sun * (paint + specular) * light.to_sun.z))
        });
    }
    // The cards throw a shadow on the floor behind them.
    let at =
        demo.set("camera-pitch", 50).set("camera-yaw", -90).pixel_of(CARD_CENTRE - LOW_SUN * CARD_CENTRE.y / LOW_SUN.y);
    demo.render();
    assert!(demo.target("light").rgb(at).cmplt(demo.light().ambient(Vec3::Y)).all());

    let picture = demo
        .resize(600, 300)
        .set("method", "packed")
        .set("camera-yaw", 0)
        .set("camera-pitch", 7)
        .set("picked", 1)
        .render();
    let (inside, seam) = (demo.pixel_of(on_card(0)), 300);
    let is_outline = |x| picture.rgb(uvec2(x, inside.y)).abs_diff_eq(display(vec3(6.0, 1.4, 0.05)), 2.0 * STEP);
    assert_eq!([inside.x, seam - 2, seam - 1, seam].map(is_outline), [false, false, true, false]);
}

#[test]
fn the_insets_show_the_four_words() {
    let mut demo = Demo::open("13/packed-gbuffer");
    let picture = demo.load_cards(Vec3::ZERO).render();
    let normal = demo.camera().view.transform_vector3(Vec3::Z);
    for (card, paint) in CARD_PAINTS.into_iter().enumerate() {
        let (at, nearness) = (demo.pixel_of(on_card(card)) / 4, 1.0 - demo.ahead(on_card(card)) / 20.0);
        let words = [linear_to_srgb(paint), normal * 0.5 + 0.5, Vec3::splat(nearness), id_color(card as u32 + 1)];
        for (word, expected) in (0..).zip(words) {
            assert_near(picture.rgb(at + uvec2(100 * word, 0)), expected, 2.0 * STEP, &format!("word {word}"));
        }
    }
    let from_afar = demo.set("camera-distance", 30).render();
    assert_near(from_afar.rgb(uvec2(102, 2)), vec3(0.06, 0.07, 0.1), ROUNDING, "where the floor was, nothing is left");
}

#[test]
fn the_gbuffer_is_lit_by_the_day_and_by_the_night() {
    let glow = vec3(0.05, 0.1, 0.02);
    let mut demo = Demo::open("13/decals");
    demo.load_cards(glow).load_sun(LOW_SUN).set("decals", "").set("camera-pitch", 0).set("camera-yaw", -20);
    let (picture, light) = (demo.render(), demo.light());
    assert_shows(&picture, 3.0 * STEP, "day", |at| {
        let (paint, point) = demo.card_at(at)?;
        Some(display(glow + light.on_card(paint, demo.to_eye(point))))
    });
    assert_near(picture.rgb(uvec2(5, 295)), display(0.55 * vec3(0.85, 0.9, 1.2) * EVEN_SKY), 3.0 * STEP, "the sky");

    demo.switch_to("13/light-volumes").unwrap();
    let picture = demo.set("antialias", false).set("strength", 0).set("show-volumes", false).set("lights", 1).render();
    let around = 2.2 * demo.light().ambient(Vec3::Z);
    assert_shows(&picture, 3.0 * STEP, "night", |at| {
        let (paint, _) = demo.card_at(at).filter(|(_, point)| point.y > CARD_CENTRE.y)?;
        demo.ray(at).hit_sphere(first_firefly(), 0.4).is_none().then(|| display(glow + paint * around))
    });
    let foot = demo.pixel_of(CARD_CENTRE + vec3(-0.2, -0.95 * CARD_HALF_SIDE, 0.0));
    assert!(
        demo.target("light").at(foot).x - glow.x < 0.95 * CARD_PAINTS[0].x * around.x,
        "the pedestal keeps light off"
    );
}

#[test]
fn a_light_volume_lights_all_that_is_in_it_and_shows_as_a_bubble() {
    let mut demo = in_the_dark("13/light-volumes");
    demo.resize(400, 300).load_cards(Vec3::ZERO).set("lights", 1).set("camera-yaw", -15).set("strength", 20).render();
    let (lamp, color) = (first_firefly(), vec3(1.0, 0.62, 0.28));
    let lit = demo.target("light");
    let bubble = |at| {
        let ray = demo.ray(at);
        let miss = (lamp - ray.origin).cross(ray.direction).length() / 2.1;
        (miss > 0.2).then(|| color * (0.008 + 0.13 * miss.min(1.0).powi(40)) * (1.0 - smoothstep(0.995, 1.005, miss)))
    };
    assert_shows(&lit, 0.009, "the cards", |at| {
        let (paint, point) = demo.card_at(at)?;
        let answer = blinn_phong(paint, CARD_ROUGHNESS, Vec3::Z, (lamp - point).normalize(), demo.to_eye(point));
        Some(bubble(at)? + 20.0 * color * falloff(lamp.distance(point), 2.1) * answer).filter(|it| it.x < 1.0)
    });
    let depth = demo.target("linear-depth");
    assert_shows(&lit, 0.002, "the bubble, against the sky", |at| {
        bubble(at).filter(|it| it.x > 0.0 && depth.at(at).x == 0.0)
    });
    let is_just_outside =
        |at| [2.12, 2.15].map(|radius| demo.ray(at).hit_sphere(lamp, radius).is_some()) == [false, true];
    assert_shows(&lit, 0.002, "its margin", |at| is_just_outside(at).then_some(Vec3::ZERO));
}

#[test]
fn a_stencil_volume_is_a_point_light_within_a_faint_shell() {
    let mut demo = in_the_dark("13/stencil-volumes");
    demo.resize(400, 300).load_cards(Vec3::ZERO).set("shape", "cone").set("shells", false).set_time(3.0);
    demo.render();
    let turn = Quat::from_rotation_y(2.2) * Quat::from_rotation_z(0.1);
    let cone = Mat4::from_scale_rotation_translation(vec3(2.1, 5.0, 2.1), turn, Vec3::Y * 2.0);
    let (lamp, color) = (cone.transform_point3(vec3(0.0, 0.5, 0.2)), vec3(1.0, 0.75, 0.45));
    for (yaw, normal) in [(8, Vec3::Z), (172, -Vec3::Z)] {
        for shell in [0.0, 0.035] {
            demo.set("shells", shell > 0.0).set("camera-yaw", yaw).set("camera-distance", 5).render();
            assert_shows(&demo.target("light"), 0.003, "inside the cone", |at| {
                let (paint, point) = demo.card_at(at).filter(|(_, point)| point.x.abs() < 0.5)?;
                let answer = blinn_phong(paint, CARD_ROUGHNESS, normal, (lamp - point).normalize(), demo.to_eye(point));
                Some(
                    color * (34.0 * falloff(lamp.distance(point), 100.0) * answer + shell)
                        + 0.1 * paint * color.normalize(),
                )
            });
        }
    }
    // Against the sky, both sides of the shell show.
    demo.set("camera-yaw", 0).set("camera-pitch", -10).set("camera-distance", 7).render();
    assert_near(demo.target("light").rgb(demo.pixel_of(Vec3::Y * 3.3)), 0.07 * color, 0.001, "the shell");
}

#[test]
fn each_decal_paints_its_sprite_the_right_way_up_and_fades_where_it_is_steep() {
    let mut demo = Demo::open("13/decals");
    demo.load_cards(Vec3::ZERO).set("camera-yaw", 0).set("camera-pitch", 0).set("camera-distance", 4).set("size", 0.6);
    let centre = CARD_CENTRE + Vec3::Y * 0.1;
    for (kind, (file, width, glow)) in
        [("rune", 2.6, 3.0), ("splat", 2.3, 0.0), ("arrow", 2.0, 0.0)].into_iter().enumerate()
    {
        let sprite = Image::asset(&format!("sprites/decal_{file}.png"));
        // The kinds take turns, so the earlier ones are put out of sight.
        let centres = [vec![Vec3::Y * -9.0; kind], vec![centre]].concat();
        demo.set_numbers("decals", bytemuck::cast_slice(&centres));
        for (facing, fades) in
            [(Vec3::Z, true), (vec3(0.98, 0.0, 0.2).normalize(), true), (vec3(0.98, 0.0, 0.2).normalize(), false)]
        {
            demo.set_numbers("facings", bytemuck::cast_slice(&[facing; 3])).set("fade-steep", fades).render();
            let paint_at = |at: UVec2| {
                let point = demo.on_plane(at, 0.0) - centre;
                let uv = vec2(point.dot(Vec3::Y.cross(facing)), point.y) / (0.6 * width) + 0.5;
                let texel =
                    |x: i32, y: i32| sprite.clamped((uv * sprite.size.as_vec2()).as_ivec2() + glam::ivec2(x, y));
                let is_even = [(-3, -3), (3, -3), (-3, 3), (3, 3), (0, 3), (3, 0), (0, -3), (-3, 0)]
                    .iter()
                    .all(|&(x, y)| texel(x, y).abs_diff_eq(texel(0, 0), 0.05));
                let fade = if fades { smoothstep(0.05, 0.3, facing.z) } else { 1.0 };
                let is_inside = point.dot(facing).abs() < 0.44 && (uv - 0.5).abs().max_element() < 0.49;
                (is_even && is_inside).then(|| srgb_to_linear(texel(0, 0).xyz()).extend(texel(0, 0).w * fade))
            };
            assert_shows(&demo.target("albedo"), 0.04, file, |at| {
                let paint: Vec4 = paint_at(at)?;
                Some(linear_to_srgb(demo.card_at(at)?.0.lerp(paint.xyz(), paint.w)))
            });
            assert_shows(&demo.target("emissive"), 0.2, "its glow", |at| {
                let paint = demo.card_at(at).and(paint_at(at))?;
                Some(glow * paint.xyz() * paint.xyz() * paint.w)
            });
        }
    }
}

#[test]
fn a_decal_leaves_the_sky_alone_and_covers_metal() {
    let mut demo = Demo::open("13/decals");
    demo.set("camera-pitch", -4).set("fade-steep", false).set("facings", "");
    let eye = demo.camera().eye;
    demo.set_numbers("decals", eye.as_ref()).render();
    assert_eq!(demo.target("emissive").rgb(uvec2(100, 298)), Vec3::ZERO, "the sky, whose depth of 0 is at the eye");

    let top_of_gold_ball = vec3(2.9, 0.95, 0.9);
    let at = demo.set("camera-pitch", 60).set("camera-distance", 10).pixel_of(top_of_gold_ball);
    let metallic = |demo: &mut Demo| (demo.render(), demo.target("albedo").at(at).w).1;
    assert!(metallic(&mut demo) > 0.9 && metallic(demo.set_numbers("decals", top_of_gold_ball.as_ref())) < 0.1);
}

#[test]
fn a_decals_box_has_twelve_edges() {
    let mut demo = Demo::open("13/decals");
    demo.set("decals", "0,1.5,2.5")
        .set("facings", "")
        .set("size", 0.6)
        .set("daylight", 0)
        .set("outlines", true)
        .render();
    let (light, size) = (demo.target("light"), vec3(1.56, 0.9, 1.56));
    for (axis, [a, b]) in
        (0..3).flat_map(|axis| [[-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]].map(|it| (axis, it)))
    {
        let on_edge = [vec3(0.2, a, b), vec3(a, 0.2, b), vec3(a, b, 0.2)][axis];
        let at = demo.pixel_of(vec3(0.0, 1.5, 2.5) + on_edge * size);
        assert!(
            crate::images::coordinates(uvec2(3, 3)).any(|step| light.rgb(at + step - 1).min_element() >= 2.0),
            "{on_edge}"
        );
    }
}

#[test]
fn glass_is_lit_by_its_formula_and_blended_by_either_method() {
    let mut demo = Demo::open("13/transparency");
    demo.load_cards(Vec3::ZERO).load_sun(LOW_SUN).set("opacity", 0.3).set("camera-pitch", -3).set("camera-yaw", -35);
    demo.set("method", "sorted").render();
    let (heads, light) = (demo.target("heads"), demo.light());
    let nodes: Vec<[u32; 4]> = bytemuck::pod_collect_to_vec(&demo.buffer("nodes").unwrap());
    let (depth, sky) = (demo.target("depth"), EVEN_SKY * vec3(0.36, 0.38, 0.5));
    let glass = |paint: Vec3, normal: Vec3, to_eye: Vec3| {
        let (rim, around) = ((1.0 - normal.dot(to_eye)).powi(3), light.ambient(normal));
        let (alpha, facing) = (0.3 + 0.7 * 0.6 * rim, normal.dot(light.to_sun));
        let glint = 0.06 * 21.0 * normal.dot((light.to_sun + to_eye).normalize()).max(0.0).powi(160) * facing.max(0.0);
        (paint * (around + light.sun * 0.25 * (1.0 + facing)) * alpha + light.sun * glint + 1.2 * around * rim)
            .extend(alpha)
    };
    let rays: Vec<_> = heads.pixels().into_iter().map(|at| (demo.card_at(at), demo.ray(at))).collect();
    for method in ["sorted", "unsorted", "split"] {
        demo.set("method", method).render();
        assert_shows(&demo.target("light"), 0.01, method, |at| {
            let (card, ray) = rays[(at.y * 400 + at.x) as usize];
            let layer = glass(card?.0, Vec3::Z, -ray.direction);
            (list_at(&heads, &nodes, at).len() == 1 && depth.at(at).x == 1.0)
                .then(|| layer.xyz() + sky * (1.0 - layer.w))
        });
    }
    let ball = vec3(-1.9, 0.55, 1.3);
    let (pixels, mut compared) = (demo.ball_pixels(ball, 0.55), 0);
    for &(at, normal) in &pixels {
        let (depth, nearest) = list_at(&heads, &nodes, at).into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        // Other glass may lie in front.
        if (depth - demo.window_depth(ball + 0.55 * normal)).abs() < 1e-4 {
            compared += 1;
            let expected = glass(vec3(0.3, 0.55, 0.9), normal, -demo.ray(at).direction);
            assert_near(nearest, expected, 0.02 + 0.15 * (expected.x - 0.3).max(0.0), "the ball's nearest layer");
        }
    }
    assert!(compared > pixels.len() / 2, "{compared} of {}", pixels.len());
    let picture = demo.render();
    assert_near(picture.rgb(uvec2(3, 297)), display(sky), ROUNDING + STEP, "the sky");
}
