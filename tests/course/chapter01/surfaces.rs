//! Textures, light, and drawing into a texture.

use glam::camera::rh::proj::opengl::perspective;
use glam::{Mat4, Vec3, Vec3Swizzles, vec3};

use crate::images::Image;
use crate::support::{Demo, Ray, STEP, TexelsExt, linear_to_srgb};
use crate::tracing::{assert_shows, in_viewport};

#[test]
fn the_turning_cube_and_its_floor_are_textured_lit_and_faded() {
    let (wood, stone) = (Image::asset("textures/crate.png"), Image::asset("textures/tiles_albedo.png"));
    let mut demo = Demo::open("01/textured-cube");
    demo.set("minify", "linear").set_time(-2.0);
    let (model, sky) = (Mat4::from_rotation_y(-0.6), vec3(0.09, 0.10, 0.14));
    let shade = |paint: Vec3, normal: Vec3, point: Vec3| {
        let light = 0.58 + 0.58 * normal.dot(vec3(-0.15, 0.8, 0.6).normalize()).max(0.0);
        sky.lerp(paint * light, (-0.5 * (point.xz().length() - 0.71).max(0.0)).exp()).min(Vec3::ONE)
    };
    let floor = |ray: Ray| {
        let point = ray.hit_floor(-0.501);
        let uv = point.xz() * glam::vec2(17.0, -17.0) / 24.0 + 0.5;
        (ray.direction.y < -0.15).then(|| shade(stone.linear(uv), Vec3::Y, point))
    };
    let cube = |ray: Ray| ray.hit_cube(model).map(|hit| shade(wood.linear(hit.cube_uv()), hit.normal, hit.point));
    let picture = demo.render();
    assert_shows(&picture, 3.0 * STEP, "the cube", |at| cube(demo.ray(at)));
    assert_shows(&picture, 4.0 * STEP, "the floor", |at| floor(demo.ray(at)).filter(|_| cube(demo.ray(at)).is_none()));

    let picture = demo.set("depth-test", false).render();
    assert_shows(&picture, 4.0 * STEP, "the floor, last", |at| cube(demo.ray(at)).and(floor(demo.ray(at))));
    let picture = demo.set("depth-test", true).set("cull", "front").render();
    assert_shows(&picture, 3.0 * STEP, "the far faces", |at| {
        let Ray { origin, direction } = demo.ray(at);
        cube(Ray { origin: origin + 9.0 * direction, direction: -direction }).or(Some(sky))
    });
}

#[test]
fn the_cube_is_filtered_as_its_sampler_says() {
    let wood = Image::asset("textures/crate.png");
    let mut demo = Demo::open("01/textured-cube");
    demo.set("camera-yaw", 0).set("camera-pitch", 0).set("floor", false);
    let light = 0.58 + 0.58 * vec3(-0.15, 0.8, 0.6).normalize().z;
    let on_face = |demo: &Demo, at| Some(demo.ray(at).hit_cube(Mat4::IDENTITY)?.local.xy());
    for (filter, read) in [("nearest", Image::nearest as fn(&Image, _) -> _), ("linear", Image::linear)] {
        let picture = demo.set("repeats", 0.1).set("magnify", filter).render();
        assert_shows(&picture, 2.0 * STEP, filter, |at| Some(read(&wood, on_face(&demo, at)? * 0.1 + 0.5) * light));
    }
    // So far away that a pixel covers the whole texture, the last mipmap gives its mean.
    let picture = demo.resize(80, 60).set("repeats", 8).set("camera-distance", 12).render();
    let mean = crate::images::coordinates(wood.size).map(|at| wood.at(at).truncate()).sum::<Vec3>();
    let mean = mean / wood.size.element_product() as f32;
    for x in 38..42 {
        crate::support::assert_near(picture.rgb(glam::uvec2(x, 30)), mean * light, 5.0 * STEP, "the mean");
    }
}

#[test]
fn the_ball_is_as_bright_as_its_cosine() {
    let mut demo = Demo::open("01/lighting");
    demo.set("arrows", false);
    for (degrees, height, normal_matrix, srgb) in
        [(50.0, 0.5, true, true), (-70.0, 0.7, false, true), (10.0, 1.1, true, false)]
    {
        demo.set("light-angle", degrees).set("height", height).set("normal-matrix", normal_matrix).set("srgb", srgb);
        let to_light = vec3(f32::to_radians(degrees).sin(), f32::to_radians(degrees).cos(), 0.4).normalize();
        let scale = vec3(1.0, height, 1.0);
        assert_shows(&demo.render(), 2.0 * STEP, "Lambert", |at| {
            let hit = demo.ray(at).hit_ball(Mat4::from_scale(scale))?;
            let normal = if normal_matrix { hit.normal } else { (hit.local * scale).normalize() };
            let light = vec3(0.85, 0.25, 0.1) * (0.03 + normal.dot(to_light).max(0.0));
            Some(if srgb { linear_to_srgb(light) } else { light })
        });
    }
}

#[test]
fn the_ring_is_drawn_into_the_texture_and_the_cube_shows_that() {
    let mut demo = Demo::open("01/framebuffer");
    let model = Mat4::from_translation(Vec3::Z * -4.0) * Mat4::from_rotation_z(0.5) * Mat4::from_rotation_x(0.8);
    let ring = |device| {
        let hit = Ray::through(perspective(35f32.to_radians(), 1.0, 2.0, 6.0), device).hit_ring(model, 0.7, 0.3);
        let lit = |normal: Vec3| vec3(0.9, 0.5, 0.08) * (0.06 + normal.dot(vec3(0.0, 0.6, 0.8)).max(0.0));
        hit.map_or(vec3(0.16, 0.3, 0.55), |hit| linear_to_srgb(lit(hit.normal)))
    };
    let picture = demo.set("camera-yaw", -150).set("camera-pitch", -24).render();
    assert_shows(&demo.target("canvas"), 5.0 * STEP, "the texture", |at| {
        Some(ring(in_viewport(at, [0, 0, 384, 384])?))
    });
    assert_shows(&picture, 12.0 * STEP, "the cube", |at| {
        let hit = demo.ray(at).hit_cube(Mat4::IDENTITY)?;
        Some(ring(hit.cube_uv() * 2.0 - 1.0) * hit.normal.abs().dot(vec3(0.65, 0.82, 1.0)))
    });
    assert!(demo.readouts_text().contains("0x8cd5"));

    // The inset shrinks the texture, and a linear filter mixes the ring's edge with the blue behind it.
    let inset = picture.pixels().into_iter().filter(|&at| in_viewport(at, [310, 210, 84, 84]).is_some());
    assert!(inset.filter(|&at| (0.37..0.52).contains(&picture.rgb(at).z)).count() > 8);

    let with_depth = demo.target("canvas");
    demo.set("attach", "color").render();
    assert!(demo.target("canvas") != with_depth);
    demo.set("attach", "color-and-depth").set("side", 200).set("set-viewport", false).render();
    assert_shows(&demo.target("canvas"), 5.0 * STEP, "the mistake", |at| {
        Some(ring(in_viewport(at, [0, 0, 400, 300])?))
    });
    demo.set("attach", "nothing").render();
    assert!(demo.readouts_text().contains("0x8cd7"));
}

#[test]
fn both_styles_draw_the_square_each_with_only_its_own_calls() {
    let wood = Image::asset("textures/crate.png");
    let direct = ["glCreate", "Named", "glVertexArray", "glTexture", "glBindTextureUnit"];
    let classic =
        ["glGen", "glBindBuffer(", "glBufferData", "glVertexAttribPointer", "glTexImage2D", "glActiveTexture"];
    let mut demo = Demo::open("01/classic-calls");
    let mut pictures = Vec::new();
    let objects = (demo.render(), demo.object_count()).1;
    for (style, own, other) in [("direct", &direct[..], &classic[..]), ("classic", &classic, &direct)] {
        let calls = demo.set("calls", style).set("set-filter", true).calls().unwrap();
        let calls = calls.split_once("\nsquare\n").unwrap().1;
        assert!(
            own.iter().all(|call| calls.contains(call)) && !other.iter().any(|call| calls.contains(call)),
            "{calls}"
        );

        for has_filter in [true, false].into_iter().take(if style == "classic" { 2 } else { 1 }) {
            let picture = demo.set("set-filter", has_filter).render();
            assert_shows(&picture, 3.0 * STEP, style, |at| {
                let place = in_viewport(at, [125, 141, 150, 150])? / 0.9;
                let texel = if has_filter { wood.linear(place * 0.5 + 0.5) } else { Vec3::ZERO };
                Some(if place.abs().max_element() < 1.0 { texel } else { vec3(0.16, 0.3, 0.55) })
            });
            pictures.push(picture);
        }
    }
    assert!(pictures[0] == pictures[1]);
    assert_eq!(demo.object_count(), objects);
}
