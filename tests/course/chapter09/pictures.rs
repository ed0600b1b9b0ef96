//! What the chapter's pictures show, beyond the one switch that each is about.

use glam::{Mat4, Quat, UVec2, Vec2, Vec3, Vec3Swizzles, uvec2, vec2, vec3};

use crate::images::Image;
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near, hue, smoothstep};
use crate::tracing::{assert_shows, in_viewport, nearest};

#[test]
fn the_checker_is_interpolated_like_the_colour() {
    let mut demo = Demo::open("09/provoking-vertex");
    let plain = demo.resize(720, 540).set("checker", 0).render();
    for qualify in ["members", "blocks"] {
        let picture = demo.set("checker", 0.3).set("qualify", qualify).render();
        for (column, depth) in [(1, 3.0), (2, 1.0)] {
            assert_shows(&picture, 2.0 * STEP, "the checker", |at| {
                let point = in_viewport(at, [240 * column, 0, 240, 540])?;
                let top = (point.y - 0.08) / 0.74;
                let right = (1.0 - top + point.x / 0.84) / 2.0;
                let weights = vec3(1.0 - top - right, right, top / depth);
                let uv = vec2(weights.y + 0.5 * weights.z, weights.z) / weights.element_sum();
                let is_clear = weights.min_element() > 0.01 && ((6.0 * uv).fract() - 0.5).abs().max_element() < 0.35;
                let is_dark = (6.0 * uv).as_ivec2().element_sum() % 2 == 0;
                is_clear.then(|| plain.rgb(at) * if is_dark { 0.7 } else { 1.0 })
            });
        }
        assert_shows(&picture, ROUNDING, "flat", |at| (at.x < 240).then(|| plain.rgb(at)));
    }
}

#[test]
fn each_scissored_cube_is_posed_lit_and_tiled_by_whichever_call() {
    let paints = [vec3(1.0, 0.36, 0.3), vec3(0.3, 0.9, 0.45), vec3(0.3, 0.56, 1.0), vec3(1.0, 0.82, 0.25)];
    let mut demo = Demo::open("09/scissor-array");
    let by_array = demo.render();
    for (call, function) in [("indexed", "glScissorIndexed("), ("indexed-v", "glScissorIndexedv(")] {
        assert!(demo.set("call", call).render() == by_array, "{call}");
        assert_eq!(demo.calls().unwrap().matches(function).count(), 4);
    }
    for (viewports, scissor) in [(false, true), (true, true), (false, false)] {
        let picture = demo.resize(800, 600).set("viewport-array", viewports).set("scissor", scissor).render();
        for joints in [false, true].into_iter().take(if viewports { 1 } else { 2 }) {
            assert_shows(&picture, if joints { 0.12 } else { 2.0 * STEP }, "the cubes", |at| {
                let (cube, hit) = nearest([0, 1, 2, 3].map(|cube| {
                    let rectangle = in_viewport(at, [450 * (cube % 2), 338 * (cube / 2), 350, 262]);
                    let device = if viewports { rectangle } else { in_viewport(at, [0, 0, 800, 600]) };
                    let ray = crate::support::Ray::through(demo.camera().view_projection(), device?);
                    let turn = Mat4::from_rotation_x(0.45 + 0.04 * cube as f32)
                        * Mat4::from_rotation_y(0.5 + 0.17 * cube as f32);
                    ray.hit_cube(turn).filter(|_| rectangle.is_some() || !scissor)
                }))?;
                let from_joint = 0.5 - ((4.0 * hit.cube_uv()).fract() - 0.5).abs().max_element();
                let shade =
                    if joints { (from_joint < 0.008).then_some(0.62) } else { (from_joint > 0.1).then_some(1.0) };
                Some(demo.studio(paints[cube] * shade?, hit.normal))
            });
        }
    }
}

#[test]
fn the_stencil_shows_the_spiral_in_the_cube_and_an_outline_of_the_right_width() {
    let mut demo = Demo::open("09/stencil");
    let picture = demo.set("camera-yaw", 8).render();
    let spin = Quat::from_rotation_y(0.6);
    let cube =
        Mat4::from_scale_rotation_translation(Vec3::splat(1.3), Quat::from_rotation_x(0.55) * spin, Vec3::X * -1.15);
    let ring = Mat4::from_rotation_translation(spin.inverse() * Quat::from_rotation_x(1.05), Vec3::X * 1.15);
    assert_shows(&picture, 3.0 * STEP, "the spiral", |at| {
        let point = demo.ray(at).hit_cube(cube).and(in_viewport(at, [0, 0, 200, 300]))? * vec2(1.0 / 3.0, 0.5);
        let spiral = (6.0 * point.to_angle() + 70.0 * point.length()).sin();
        Some(hue(0.14 - 1.6 * point.length()).lerp(Vec3::ONE, 0.25) * (0.72 + 0.28 * smoothstep(-0.15, 0.15, spiral)))
    });
    let hit = |at, minor| demo.ray(at).hit_ring(ring, 0.68, minor);
    assert_shows(&picture, 8.0 * STEP, "the ring", |at| {
        Some(demo.studio(vec3(0.25, 0.62, 0.95), hit(at, 0.28)?.normal))
    });
    assert_shows(&picture, ROUNDING, "the outline", |at| {
        (hit(at, 0.32).is_some() && hit(at, 0.285).is_none()).then_some(vec3(1.0, 0.6, 0.2))
    });
    assert_shows(&picture, ROUNDING, "the rest", |at| {
        let is_empty = hit(at, 0.335).is_none() && demo.ray(at).hit_cube(cube).is_none();
        is_empty.then(|| crate::support::backdrop(at, demo.size))
    });
    let unmasked = demo.set("function", "never").render();
    assert_shows(&unmasked, 2.0 * STEP, "the cube", |at| {
        Some(demo.studio(Vec3::splat(0.5), demo.ray(at).hit_cube(cube)?.normal))
    });
}

#[test]
fn back_faces_can_have_their_own_reference_and_write_mask() {
    let mut demo = Demo::open("09/stencil");
    demo.resize(80, 60).set("reference", 0x11).set("back-reference", 0x66).set("back-write-mask", 0x0f);
    for (separate, front, back, expected) in
        [(true, "keep", "replace", 6), (true, "replace", "keep", 0x11), (false, "keep", "replace", 0x11)]
    {
        demo.set("separate", separate).set("front-op", front).set("back-op", back).render();
        assert_eq!(demo.readout("in-cube"), [f64::from(expected)], "{separate} {front} {back}");
    }
}

#[test]
fn the_discs_are_round_and_the_source_is_blended_over_the_stripes() {
    let mut demo = Demo::open("09/blending");
    let picture = demo.render();
    let behind = |point: Vec2| match (point.x * 6.0).floor() {
        _ if point.distance(vec2(-0.36, 0.22)) < 0.62 => vec3(0.2, 0.6, 1.0),
        swatch if (point.y - 0.58).abs() < 0.12 => hue(swatch / 6.0).lerp(Vec3::splat(0.8), 0.3),
        swatch if (point.y + 0.14).abs() < 0.12 => Vec3::splat((swatch.rem_euclid(8.0) - 4.0).abs() / 4.0),
        _ => vec3(0.11, 0.13, 0.18),
    };
    assert_shows(&picture, 3.0 * STEP, "the picture", |at| {
        let point = demo.ray(at).origin.xy();
        Some(behind(point).lerp(vec3(1.0, 0.4, 0.2), if point.distance(vec2(0.36, 0.22)) < 0.62 { 0.6 } else { 0.0 }))
    });
}

#[test]
fn all_three_panes_filter_the_scenery_and_glint() {
    let scenery = Image::asset("images/picture.png");
    let mut demo = Demo::open("09/dual-source");
    // At this height a pixel is a texel, so no mipmap has a say.
    let (width, height) = (scenery.size.y * 2 / 3, scenery.size.y);
    let picture = demo.resize(2 * width, height).render();
    let panes = [
        (vec2(0.0, 0.5), vec3(1.0, 0.85, 0.1)),
        (vec2(-0.36, -0.15), vec3(0.1, 0.9, 1.0)),
        (vec2(0.36, -0.15), vec3(1.0, 0.15, 0.8)),
    ];
    assert_eq!(picture.rgb(uvec2(width, 9)), Vec3::ZERO, "the line between the halves");
    for (left, is_dual, on_thin_streak) in [(0, true, false), (width, false, false), (0, true, true)] {
        assert_shows(&picture, 6.0 * STEP, "the panes", |at| {
            let point =
                in_viewport(at, [left, (height - width) / 2, width, width]).filter(|it| it.x.abs() < 0.95)? / 0.9;
            if on_thin_streak && (0.7 * (point.y - 0.5 - point.x) / 0.6 - 0.74).abs() > 0.012 {
                return None;
            }
            let from_middle = at.as_vec2() + 0.5 - vec2(left as f32 + width as f32 / 2.0, height as f32 / 2.0);
            let behind = scenery.linear(0.5 + from_middle / scenery.size.as_vec2()).powf(0.7);
            Some(panes.iter().fold(behind, |behind, &(centre, tint)| {
                let on_disc = (point - centre) / 0.6;
                let streak = |middle: f32, half: f32| {
                    smoothstep(0.0, 0.02, half - (0.7 * (on_disc.y - on_disc.x) - middle).abs())
                };
                let glint = 0.35
                    * (0.1
                        + 0.7 * (streak(0.55, 0.09) + streak(0.74, 0.035))
                        + smoothstep(0.95, 0.97, on_disc.length()));
                match is_dual {
                    _ if on_disc.length() > 1.0 => behind,
                    true => (glint + behind * Vec3::ONE.lerp(tint, 0.85)).min(Vec3::ONE),
                    false => behind.lerp((tint + glint).min(Vec3::ONE), 0.65 * 0.85),
                }
            }))
        });
    }
}

#[test]
fn each_logical_operation_is_right_bit_for_bit_and_a_second_xor_undoes_the_first() {
    let mut demo = Demo::open("09/logic-op");
    demo.set("cursor-draws", 0).set("source", "0.8,0.2,0.6").set("destination", "0.666667,0.333333,0.941176");
    let copied = demo.set("enable", false).render();
    let bare = demo.set("enable", true).render();
    assert_near(bare.rgb(UVec2::ZERO), vec3(0.13, 0.15, 0.21), ROUNDING, "the background");
    for operation in 0..16_u32 {
        let centre = vec3(-0.99 + 0.66 * (operation % 4) as f32, 0.79 - 0.49 * (operation / 4) as f32, 0.0);
        let [overlap, left] = [0.0, -0.15].map(|x| demo.pixel_of(centre + Vec3::X * x));
        assert_near(copied.rgb(overlap), vec3(0.8, 0.2, 0.6), ROUNDING, "the source");
        assert_near(copied.rgb(left), vec3(170.0, 85.0, 240.0) * STEP, ROUNDING, "the destination");
        let (source, destination) = (copied.bytes(overlap.x, overlap.y), copied.bytes(left.x, left.y));
        // GL numbers the operations by their truth tables.
        let combine = |s: u8, d: u8| {
            let cases = [s & d, s & !d, !s & d, !s & !d].into_iter().enumerate();
            cases.filter(|(bit, _)| operation >> bit & 1 == 1).fold(0, |all, (_, case)| all | case)
        };
        let [r, g, b] = [0, 1, 2].map(|channel| combine(source[channel], destination[channel]));
        assert_eq!(bare.bytes(overlap.x, overlap.y), [r, g, b, 255], "operation {operation}");
    }
    demo.drag(Vec2::ZERO, vec2(60.0, 200.0));
    let once = demo.set("cursor-draws", 1).render();
    assert_near(once.rgb(uvec2(60, 200)), 1.0 - bare.rgb(uvec2(60, 200)), 1e-5, "the cursor");
    assert!(demo.set("cursor-draws", 2).render() == bare);
}

/// The paint, the normal and the point of the still life that a pixel shows.
fn still_life(demo: &Demo, at: UVec2) -> Option<(Vec3, Vec3, Vec3)> {
    let ray = demo.ray(at);
    let place = |size, turn, centre| Mat4::from_scale_rotation_translation(Vec3::splat(size), turn, centre);
    let object = nearest([
        ray.hit_ball(place(0.55, Quat::IDENTITY, vec3(-1.5, 0.55, 0.3))),
        ray.hit_ring(place(1.0, Quat::from_rotation_x(90f32.to_radians()), vec3(0.0, 0.98, -0.5)), 0.72, 0.26),
        ray.hit_cube(place(0.85, Quat::from_rotation_y(0.5), vec3(1.5, 0.425, 0.3))),
    ]);
    let paints = [vec3(0.95, 0.4, 0.3), vec3(1.0, 0.95, 0.85), vec3(0.3, 0.75, 0.95)];
    let floor = Some((vec3(0.42, 0.45, 0.53), Vec3::Y, ray.hit_floor(0.0))).filter(|it| it.2.length() < 2.48);
    object.map(|(index, hit)| (paints[index], hit.normal, hit.point)).or(floor)
}

#[test]
fn the_masked_halves_show_their_own_attachments_with_two_whole_decals() {
    let mut demo = Demo::open("09/color-mask");
    let picture = demo.set("depth-only-ball", false).render();
    let floor = demo.studio(vec3(0.42, 0.45, 0.53), Vec3::Y);
    assert_shows(&picture, 8.0 * STEP, "the objects", |at| {
        let (paint, normal, _) = still_life(&demo, at).filter(|it| it.2.y > 0.03)?;
        let behind = demo.ray(at).hit_floor(0.0).length();
        let behind = if behind < 2.45 { floor } else { (behind > 2.6).then_some(vec3(0.11, 0.13, 0.18))? };
        Some(if at.x < 200 { demo.studio(paint, normal) } else { behind.with_y(demo.studio(paint, normal).y) })
    });
    let decals = [(vec3(-0.4, 0.02, 1.3), vec3(1.0, 0.8, 0.2)), (vec3(0.4, 0.01, 1.3), vec3(1.0, 0.4, 0.7))];
    for on_a_ring in [true, false] {
        assert_shows(&picture, 4.0 * STEP, "the decals", |at| {
            still_life(&demo, at).filter(|it| it.2.y < 0.001)?;
            let from_rings =
                decals.map(|(centre, _)| (demo.ray(at).hit_floor(centre.y).distance(centre) / 1.5 - 0.36).abs());
            let over = |behind: Vec3, decal: usize| {
                behind.lerp(decals[decal].1, 0.85 * (1.0 - smoothstep(0.045, 0.06, from_rings[decal])))
            };
            let is_clear = from_rings.iter().all(|it| !(0.04..0.065).contains(it));
            (is_clear && from_rings.iter().any(|&it| it < 0.05) == on_a_ring).then(|| over(over(floor, 0), 1))
        });
    }
}

#[test]
fn the_four_cells_show_colour_normal_position_and_depth() {
    let mut demo = Demo::open("09/multiple-targets");
    let picture = demo.resize(800, 600).render();
    demo.resize(400, 300);
    for (cell, corner) in [uvec2(0, 300), uvec2(400, 300), uvec2(0, 0), uvec2(400, 0)].into_iter().enumerate() {
        assert_shows(&picture, 0.06, &format!("cell {cell}"), |at| {
            in_viewport(at, [corner.x, corner.y, 400, 300])?;
            let (paint, normal, point) = still_life(&demo, at - corner)?;
            let depth = demo.window_depth(point);
            // An edge is a mix of both its sides.
            let is_inner = [uvec2(2, 0), uvec2(0, 2), uvec2(2, 2), UVec2::ZERO].iter().all(|step| {
                still_life(&demo, (at - corner + step).saturating_sub(UVec2::ONE))
                    .is_some_and(|it| it.1.dot(normal) > 0.9)
            });
            is_inner.then(|| {
                [demo.studio(paint, normal), normal * 0.5 + 0.5, point / 5.0 + 0.5, Vec3::splat((0.96 - depth) / 0.18)]
                    [cell]
            })
        });
    }
}

#[test]
fn each_cell_of_the_grid_shows_its_own_layer() {
    let mut demo = Demo::open("09/layered");
    let projection = glam::camera::rh::proj::opengl::perspective(35f32.to_radians(), 1.0, 2.5, 5.5);
    for show in ["color", "depth"] {
        let picture = demo.resize(600, 600).set("show", show).render();
        assert_shows(&picture, 0.05, show, |at| {
            let layer = at.x / 150 + 4 * (3 - at.y / 150);
            let device = in_viewport(at % 150, [3, 3, 144, 144])?;
            let turn = Mat4::from_rotation_z(0.5) * Mat4::from_rotation_x(0.3 + (11.0 * layer as f32).to_radians());
            let ray = crate::support::Ray::through(projection, device);
            let hit = ray.hit_ring(Mat4::from_translation(Vec3::Z * -4.0) * turn, 0.7, 0.3)?;
            let color = crate::support::studio_light(hue(layer as f32 / 16.0).lerp(Vec3::ONE, 0.25), hit.normal);
            let depth = Vec3::splat(0.6 - 0.5 * projection.project_point3(hit.point).z);
            (hit.normal.dot(ray.direction) < -0.4).then_some(if show == "color" { color } else { depth })
        });
    }
    let picture = demo.set("show", "color").render();
    assert_near(picture.rgb(uvec2(1, 1)), vec3(0.06, 0.07, 0.10), ROUNDING, "between the cells");
    assert_near(picture.rgb(uvec2(6, 6)), vec3(0.13, 0.15, 0.21), 2.0 * STEP, "behind a ring");
}
