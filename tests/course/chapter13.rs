//! Proofs of chapter 13.

mod lit;

use gl_playground::{Button, Texels};
use glam::{Mat4, Quat, UVec2, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles, uvec2, vec2, vec3};

use crate::scenes::*;
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near, linear_to_srgb};

#[test]
fn the_packed_gbuffer_shades_as_forward_does() {
    let mut demo = Demo::open("13/packed-gbuffer");
    let packed = demo.set("words", false).render();
    let forward = demo.set("method", "forward").render();
    let differences: Vec<f32> =
        packed.pixels().into_iter().map(|at| (packed.rgb(at) - forward.rgb(at)).abs().max_element()).collect();
    // On the very edge of a shadow, the last bit of a position decides.
    let outliers = differences.iter().filter(|&&difference| difference > 3.5 * STEP).count();
    assert!(outliers < differences.len() / 500, "{outliers}");
    assert!(differences.iter().sum::<f32>() / (differences.len() as f32) < 0.6 * STEP);
}

#[test]
fn each_word_of_the_packed_texel_comes_back_and_a_click_picks() {
    let mut demo = Demo::open("13/packed-gbuffer");
    demo.load_cards(Vec3::ZERO).set("words", false).render();
    let gbuffer = demo.target("gbuffer");
    let decode = |word| {
        let e = unpack_halves(word);
        (e * (2.0 - e.length_squared()).sqrt()).extend(1.0 - e.length_squared())
    };
    let view = demo.camera().view;
    for (card, name) in ["left card", "right card"].into_iter().enumerate() {
        let at = demo.pixel_of(on_card(card));
        let [albedo, normal, depth, id] = gbuffer.words(at.x, at.y);
        let albedo = Vec4::from(albedo.to_le_bytes().map(f32::from)) / 255.0;
        assert_near(albedo, linear_to_srgb(CARD_PAINTS[card]).extend(CARD_ROUGHNESS), ROUNDING, "albedo");
        assert_near(decode(normal), view.transform_vector3(Vec3::Z), 0.002, "normal");
        assert!((f32::from_bits(depth) - demo.ahead(demo.on_plane(at, 0.0))).abs() < 0.002);
        assert_eq!(id, card as u32 + 1);

        demo.click(Button::Left, at.as_vec2());
        demo.render();
        assert!(demo.readouts_text().contains(name));
    }
    // The gold ball has normals in every direction that can be seen.
    for (at, normal) in demo.ball_pixels(vec3(2.9, 0.475, 0.9), 0.475) {
        assert_near(decode(gbuffer.words(at.x, at.y)[1]), view.transform_vector3(normal), 0.025, "the round trip");
    }
}

/// What a demo's lights add to `light`, with nothing else shining but the lamps' globes.
fn in_the_dark(id: &str) -> Demo {
    let mut demo = Demo::open(id);
    demo.resize(240, 180).load_sky(2, |_| Vec3::ZERO);
    demo
}

#[test]
fn light_volumes_are_right_with_front_faces_culled_and_wrong_in_two_ways_otherwise() {
    let mut demo = in_the_dark("13/light-volumes");
    demo.load_cards(Vec3::ZERO).set("lights", 1).set("show-volumes", false).set("strength", 2);
    let lamp = first_firefly();
    // The camera is 10 from the middle: outside the small sphere, and inside the large one.
    for (radius, shares) in [(3.0, [1.0, 1.0, 2.0]), (14.0, [1.0, 0.0, 1.0])] {
        for (cull, share) in ["front", "back", "none"].into_iter().zip(shares) {
            demo.set("radius", radius).set("cull", cull).render();
            let at = demo.pixel_of(on_card(0));
            let point = demo.on_plane(at, 0.0);
            let answer =
                blinn_phong(CARD_PAINTS[0], CARD_ROUGHNESS, Vec3::Z, (lamp - point).normalize(), demo.to_eye(point));
            let once = 2.0 * vec3(1.0, 0.62, 0.28) * falloff(lamp.distance(point), radius) * answer;
            assert_near(demo.target("light").rgb(at) / once, Vec3::splat(share), 0.04, &format!("{cull}, {radius}"));
        }
    }

    demo.set("radius", 3).set("cull", "front").render();
    let behind = demo.pixel_of(vec3(1.2, 0.0, -2.5));
    assert!(demo.ray(behind).hit_sphere(lamp, 3.0).is_some());
    assert_eq!(demo.target("light").rgb(behind), Vec3::ZERO, "covered by the sphere, but not inside it");
}

/// Each pixel that shows a surface which does not glow, with the point that it shows.
fn surfaces(demo: &Demo) -> Vec<(UVec2, Vec3)> {
    let (depth, emissive) = (demo.target("linear-depth"), demo.target("emissive"));
    let solid = depth.pixels().into_iter().filter(|&at| depth.at(at).x > 0.0 && emissive.rgb(at) == Vec3::ZERO);
    solid.map(|at| (at, demo.point_at(at, depth.at(at).x))).collect()
}

/// Negative inside the shape, in its own units.
fn distance_outside(shape: &str, scale: f32, point: Vec3) -> f32 {
    let local = |centre, size: Vec3, lean, turn| {
        let rotation = Quat::from_rotation_y(turn) * Quat::from_rotation_z(lean);
        Mat4::from_scale_rotation_translation(size * scale, rotation, centre).inverse().transform_point3(point)
    };
    match shape {
        "box" => local(vec3(-3.3, 0.75, 0.9), vec3(2.0, 1.9, 2.0), 0.0, 0.9).abs().max_element() - 0.5,
        "cone" => {
            let p = local(vec3(0.0, 2.0, 0.0), vec3(2.1, 5.0, 2.1), 0.1, 1.0);
            (p.xz().length() + p.y - 0.5).max(-0.5 - p.y)
        }
        _ => {
            let p = local(vec3(2.9, 0.1, 1.1), Vec3::splat(1.15), 0.0, 0.0);
            vec2(p.xz().length() - 1.0, p.y).length() - 0.3
        }
    }
}

#[test]
fn stencil_volumes_light_exactly_the_pixels_inside() {
    let mut demo = in_the_dark("13/stencil-volumes");
    demo.set("shells", false);
    let mut mistakes = |method: &str, shape: &str, scale: f32, distance: f32, pitch: f32| {
        demo.set("method", method).set("shape", shape).set("scale", scale);
        demo.set("camera-distance", distance).set("camera-pitch", pitch).render();
        let (light, left) = (demo.target("light"), demo.stencil("depth-stencil").unwrap());
        let (marks, mark) = (demo.stencil("marks").unwrap(), if method == "two-pass" { 1 } else { 2 });
        let (mut inside, mut wrong) = (0, 0);
        for (at, point) in surfaces(&demo) {
            let (outside, is_lit) = (distance_outside(shape, scale, point), light.rgb(at) != Vec3::ZERO);
            if outside.abs() > 0.01 {
                inside += usize::from(outside < 0.0);
                wrong += usize::from(is_lit != (outside < 0.0) || is_lit != (marks.bytes(at.x, at.y)[0] == mark));
                wrong += usize::from(left.bytes(at.x, at.y)[0] != 0);
            }
        }
        assert!(inside > 200, "{shape} holds only {inside} pixels");
        wrong
    };
    for method in ["three-pass", "two-pass"] {
        for shape in ["box", "cone"] {
            assert_eq!(mistakes(method, shape, 1.0, 9.5, 14.0), 0, "{method} {shape}");
        }
    }
    for (case, shape, scale, distance, pitch) in
        [("concave", "ring", 1.5, 9.5, 3.0), ("inside", "cone", 5.0, 4.0, 14.0)]
    {
        assert_eq!(mistakes("two-pass", shape, scale, distance, pitch), 0, "{case}");
        assert!(mistakes("three-pass", shape, scale, distance, pitch) > 50, "{case}");
    }
}

#[test]
fn three_stencil_volumes_do_not_disturb_each_other() {
    let mut demo = in_the_dark("13/stencil-volumes");
    for method in ["two-pass", "three-pass"] {
        demo.set("shells", false).set("method", method).set("camera-pitch", 50).render();
        let light = demo.target("light");
        let is_wrong = |&(at, point): &(UVec2, Vec3)| {
            let outside = ["box", "cone", "ring"]
                .map(|shape| distance_outside(shape, 1.0, point))
                .into_iter()
                .fold(9.0, f32::min);
            outside.abs() > 0.01 && (outside < 0.0) != (light.rgb(at) != Vec3::ZERO)
        };
        // The ring is not convex, which costs three passes a few pixels even from above.
        assert!(
            surfaces(&demo).into_iter().filter(is_wrong).count() <= if method == "two-pass" { 0 } else { 60 },
            "{method}"
        );
    }
}

#[test]
fn a_decal_changes_only_pixels_inside_its_box_also_with_the_camera_inside() {
    let mut demo = Demo::open("13/decals");
    demo.set("facings", "");
    for (centre, size, thickness, distance) in
        [(vec3(0.6, 0.2, 1.4), 1.0, 1.0, 8.0), (vec3(0.5, 1.4, 2.5), 2.5, 3.0, 4.0)]
    {
        demo.set("size", size).set("thickness", thickness).set("camera-distance", distance).set("decals", "").render();
        let (bare, normals, points) = (demo.target("albedo"), demo.target("normal"), surfaces(&demo));
        demo.set_numbers("decals", &centre.to_array()).render();
        let is_inside =
            |point: Vec3| ((point - centre) / vec3(2.6 * size, thickness, 2.6 * size)).abs().max_element() < 0.501;
        assert_eq!(is_inside(demo.camera().eye), distance == 4.0);
        let painted = demo.target("albedo");
        let changed: Vec<_> = points.iter().filter(|&&(at, _)| painted.at(at) != bare.at(at)).collect();
        assert!(changed.len() > 1000 && changed.iter().all(|(_, point)| is_inside(*point)));
        assert_eq!(changed.len(), bare.pixels().into_iter().filter(|&at| painted.at(at) != bare.at(at)).count());
        assert!(demo.target("normal") == normals);
    }
}

#[test]
fn a_click_places_a_decal_whose_glow_shows_unlit() {
    let mut demo = Demo::open("13/decals");
    let dark = demo.set("daylight", 0).set("decals", "").set("facings", "").render();
    let at = demo.pixel_of(vec3(0.7, 0.0, 2.8));
    assert_eq!(dark.rgb(at), Vec3::ZERO);
    demo.click(Button::Left, at.as_vec2());
    let placed: Vec<f32> = demo.get("decals").unwrap().split(',').map(|it| it.trim().parse().unwrap()).collect();
    assert_near(Vec3::from_slice(&placed), demo.ray(at).hit_floor(0.0), 0.01, "its place");

    // The rune has a solid dot in its middle.
    let sprite = image::open(format!("{}/assets/sprites/decal_rune.png", crate::support::ROOT)).unwrap().into_rgba32f();
    let paint = crate::support::srgb_to_linear(Vec3::from_slice(&sprite[(128, 128)].0));
    assert_near(demo.render().rgb(at), display(3.0 * paint * paint), 3.0 * STEP, "its glow");
    demo.click(Button::Right, at.as_vec2());
    assert!(demo.render() == dark);
}

#[test]
fn sorted_transparency_does_not_depend_on_the_order_of_drawing() {
    let mut demo = Demo::open("13/transparency");
    for (method, alike) in [("sorted", true), ("unsorted", false)] {
        let forward = demo.set("method", method).set("order", "forward").render();
        for order in ["reversed", "shuffled"] {
            assert_eq!(demo.set("order", order).render() == forward, alike, "{method} {order}");
        }
        assert_eq!(demo.readout("overflow"), [0.0]);
    }
}

/// A pixel's layers as depth and premultiplied colour.
fn list_at(heads: &Texels, nodes: &[[u32; 4]], at: UVec2) -> Vec<(f32, Vec4)> {
    let valid = |index: u32| (index != 0).then(|| nodes[index as usize]);
    let list = std::iter::successors(valid(heads.words(at.x, at.y)[0]), |node| valid(node[3]));
    list.map(|[rg, ba, depth, _]| (f32::from_bits(depth), (unpack_halves(rg), unpack_halves(ba)).into())).collect()
}

#[test]
fn the_lists_hold_every_layer_are_blended_in_order_and_report_overflow() {
    let mut demo = Demo::open("13/transparency");
    demo.set("method", "sorted").set("budget", 0.05).render();
    let (fragments, starved, starved_heads) =
        (demo.readout("fragments")[0], demo.target("light"), demo.target("heads"));
    assert_eq!(demo.readout("overflow"), [fragments - 6000.0]);

    demo.set("budget", 2).render();
    let (heads, light) = (demo.target("heads"), demo.target("light"));
    let nodes: Vec<[u32; 4]> = bytemuck::pod_collect_to_vec(&demo.buffer("nodes").unwrap());
    assert_eq!(heads.pixels().into_iter().map(|at| list_at(&heads, &nodes, at).len()).sum::<usize>() as f64, fragments);
    // Two balls, one inside the other, have four surfaces.
    assert_eq!(list_at(&heads, &nodes, demo.pixel_of(vec3(1.9, 0.55, 1.3))).len(), 4);
    assert!(list_at(&heads, &nodes, uvec2(5, 290)).is_empty());

    // Where the starved pool left a pixel no list, its picture shows the background.
    let mut deepest = 0;
    for at in heads.pixels().into_iter().filter(|at| starved_heads.words(at.x, at.y)[0] == 0) {
        let mut layers = list_at(&heads, &nodes, at);
        layers.sort_by(|a, b| b.0.total_cmp(&a.0));
        let expected = layers.iter().fold(starved.rgb(at), |behind, (_, it)| it.xyz() + behind * (1.0 - it.w));
        if layers.windows(2).all(|pair| pair[0].0 != pair[1].0) {
            assert_near(light.rgb(at), expected, 0.004 * expected.max_element().max(1.0), "back to front");
            deepest = deepest.max(layers.len());
        }
    }
    assert!(deepest >= 4);
    let barrier = "glMemoryBarrier SHADER_IMAGE_ACCESS SHADER_STORAGE";
    let steps = [
        "glClearTexImage",
        barrier,
        "glDrawElements",
        &format!("{barrier} BUFFER_UPDATE TEXTURE_UPDATE"),
        "glDrawArrays",
    ];
    crate::support::assert_calls_in_order(&demo.calls().unwrap(), &steps);
}
