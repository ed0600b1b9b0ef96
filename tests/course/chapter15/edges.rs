use ab_glyph::{Font, FontRef, ScaleFont, point};
use glam::{UVec2, Vec2, Vec3, uvec2, vec2, vec3};

use crate::images::Image;
use crate::support::{Demo, ROUNDING, STEP, TexelsExt, assert_near, backdrop, linear_to_srgb, srgb_to_linear};
use crate::tracing::assert_shows;

#[test]
fn a_resolved_pixel_is_the_share_of_its_samples_that_are_covered() {
    let mut demo = Demo::open("15/multisampling");
    let picture = demo.resize(800, 600).render();
    let positions: Vec<Vec2> = demo.floats::<8>("sample-positions").chunks(2).map(Vec2::from_slice).collect();
    let (background, paint) = (vec3(0.1, 0.12, 0.16), vec3(1.0, 0.8, 0.4));
    let unturned = |point: Vec2, height: f32| Vec2::from_angle(-12_f32.to_radians()).rotate(point - vec2(6.0, height));
    let quarters = [vec2(0.25, 0.25), vec2(0.75, 0.25), vec2(0.25, 0.75), vec2(0.75, 0.75)];
    let panels: [(&str, &[Vec2]); 3] =
        [("single", &[Vec2::splat(0.5)]), ("resolved", &positions), ("halved", &quarters)];
    for (panel, (name, samples)) in panels.into_iter().enumerate() {
        let (target, mut partial) = (demo.target(name), 0);
        for at in target.pixels().into_iter().filter(|at| at.y >= 17) {
            let depths = samples.iter().map(|sample| {
                let local = unturned(at.as_vec2() + sample, 19.7) / vec2(7.9, 6.5) + 0.36;
                local.min_element().min(1.0 - local.element_sum())
            });
            // Vertices are rounded to a grid, so a sample on the very edge may go either way.
            if depths.clone().all(|depth| depth.abs() > 0.003) {
                let share = depths.filter(|&depth| depth > 0.0).count() as f32 / samples.len() as f32;
                partial += usize::from(share.fract() > 0.0);
                assert_near(target.rgb(at), background.lerp(paint, share), 2.0 * STEP, name);
                // A pixel is 21.3 wide in the picture. This spot has no dot in any panel.
                let spot = if panel == 0 { vec2(0.2, 0.8) } else { Vec2::splat(0.5) };
                let shown = vec2(5.0 + (panel * 800 / 3) as f32, 68.0) + (at.as_vec2() + spot) * 21.37;
                assert_near(picture.rgb(shown.as_uvec2()), background.lerp(paint, share), 6.0 * STEP, "magnified");
            }
        }
        assert_eq!(partial > 8, panel > 0, "{name}");
    }

    let count = |demo: &mut Demo, is_wanted: &dyn Fn(UVec2, Vec3) -> bool| {
        demo.render();
        let resolved = demo.target("resolved");
        resolved.pixels().into_iter().filter(|&at| is_wanted(at, resolved.rgb(at))).count()
    };
    let is_red = |at: UVec2, color: Vec3| at.y >= 17 && color.x > 2.0 * color.y;
    let is_between_stripes =
        |at: UVec2, color: Vec3| (4..8).contains(&at.x) && (10..14).contains(&at.y) && (0.3..0.7).contains(&color.x);
    let is_soft_disc = |at: UVec2, color: Vec3| at.y < 7 && (0.2..0.8).contains(&color.y);
    assert_eq!(count(&mut demo, &is_red), 0);
    // Where the two triangles meet, each shades its own samples.
    let on_diagonal = count(&mut demo, &is_between_stripes);
    let soft = count(&mut demo, &is_soft_disc);
    assert!(soft > 6 && count(demo.set("alpha-to-coverage", false), &is_soft_disc) < soft / 2);
    assert!(count(demo.set("interpolation", "centre"), &is_red) > 3);
    assert!(count(demo.set("interpolation", "sample"), &is_between_stripes) > on_diagonal + 3);
}

#[test]
fn each_parallax_method_ends_where_a_march_on_the_cpu_does() {
    let [albedo, normals, heights] =
        ["albedo", "normal", "height"].map(|name| Image::asset(&format!("textures/bricks_{name}.png")));
    let surface = |uv: Vec2| 1.0 - heights.linear(uv).x;
    let mut demo = Demo::open("15/parallax");
    let lit = demo.resize(804, 604).render();
    let reached = demo.set("show", "depth").render();
    let finely = demo.resize(400, 300).set("method", "occlusion").set("layers", 64).render();
    // Where the ray enters, and how far it would move on the way to the bottom.
    let entry = |at: UVec2| {
        let (ray, point) = (demo.ray(at), demo.ray(at).hit_floor(0.0));
        (vec2(point.x, -point.z), vec2(ray.direction.x, -ray.direction.z) * 0.028 / -ray.direction.y)
    };
    let march = |at: UVec2, steps: u16| {
        let (uv, slant) = entry(at);
        (0..=steps)
            .map(|step| f32::from(step) / f32::from(steps))
            .find(|&ray| surface(uv + ray * slant) <= ray)
            .unwrap()
    };
    assert_shows(&finely, 0.015, "the hit", |at| (at.y % 12 == 0).then(|| Vec3::splat(march(at, 300))));

    for (method, corner) in [uvec2(1, 303), uvec2(403, 303), uvec2(1, 1), uvec2(403, 1)].into_iter().enumerate() {
        let depth = |at: UVec2| {
            let ((uv, slant), below) = (entry(at), march(at, 12));
            let [last, gap] = [below - 1.0 / 12.0, below].map(|ray| surface(uv + ray * slant) - ray);
            [0.0, surface(uv), below, (below + gap / (last - gap) / 12.0).max(0.0)][method]
        };
        // Only in the lower half are the textures magnified, and so read without mipmaps.
        let within = |at: UVec2| Some(at.wrapping_sub(corner)).filter(|it| it.x < 400 && it.y < 140 && it.y % 6 == 0);
        assert_shows(&reached, 0.02, "the depth", |at| within(at).map(|at| Vec3::splat(depth(at))));
        assert_shows(&lit, 0.03, "the bricks", |at| {
            let (uv, slant) = entry(within(at)?);
            let hit = uv + depth(within(at)?) * slant;
            let normal = (normals.linear(hit) * 255.0 - 128.0).normalize();
            let light = (0.25 + 1.2 * normal.dot(vec3(-0.48, -0.36, 0.8)).max(0.0)) * (1.0 - 0.7 * surface(hit));
            Some(linear_to_srgb(albedo.linear_after(hit, srgb_to_linear) * light))
        });
    }
}

#[test]
fn distances_keep_a_letters_edge_at_any_size_and_coverage_does_not() {
    let mut demo = Demo::open("15/text");
    let picture = demo.resize(800, 600).render();
    let font = FontRef::try_from_slice(dejavu::sans::regular()).unwrap();
    // The share of the ink that differs from the font library's own drawing at that size.
    let error = |left: f32, em: f32, baseline: f32| {
        let font = font.as_scaled(300.0 * em * font.height_unscaled() / 2048.0);
        let (mut pen, mut last, mut wrong, mut ink) = (400.0 + 300.0 * left, None, 0.0, 0.0);
        for letter in if em < 1.0 { "Sphinx & quartz" } else { "Sp" }.chars() {
            let mut glyph = font.scaled_glyph(letter);
            pen += last.replace(glyph.id).map_or(0.0, |last| font.h_advance(last) + font.kern(last, glyph.id));
            glyph.position = point(pen, 300.0 - 300.0 * baseline);
            let Some(outline) = font.outline_glyph(glyph) else { continue };
            outline.draw(|x, y, coverage| {
                let at = uvec2(outline.px_bounds().min.x as u32 + x, 599 - outline.px_bounds().min.y as u32 - y);
                let behind = backdrop(at, demo.size).x;
                wrong += ((picture.rgb(at).x - behind) / (1.0 - behind) - coverage).abs().max(ROUNDING) - ROUNDING;
                ink += coverage;
            });
        }
        wrong / ink
    };
    for (em, baseline, allowed) in [(0.05, 0.88, 0.2), (0.09, 0.73, 0.12), (0.145, 0.52, 0.08), (1.0, -0.43, 0.03)] {
        assert!(error(0.04, em, baseline) < allowed, "{em}: {}", error(0.04, em, baseline));
    }
    assert!(error(-1.28, 0.09, 0.73) < 0.25, "{}", error(-1.28, 0.09, 0.73));
    assert!(error(-1.28, 1.0, -0.43) > 4.0 * error(0.04, 1.0, -0.43));
}
