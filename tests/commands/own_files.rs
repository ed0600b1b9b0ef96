use image::{Rgb, RgbImage};

use crate::{Desk, Outcome};

#[test]
fn an_image_is_worked_on_at_its_own_size_whatever_it_is_called() {
    let desk = Desk::new();
    let mut image = RgbImage::from_fn(37, 23, |x, y| Rgb([x as u8 * 6, y as u8 * 11, 200]));
    image.save_with_format(desk.path("내 사진.JPG"), image::ImageFormat::Png).unwrap();
    Outcome::of(desk.playground().args(["render", "04/invert", "-o", "a.png", "--image", "내 사진.JPG"])).succeeds();
    image::imageops::invert(&mut image);
    let inverted = desk.picture("a.png");
    assert!(inverted.dimensions() == (37, 23) && inverted.iter().zip(&*image).all(|(a, b)| a.abs_diff(*b) <= 1));
    desk.run("render 04/invert --image a.png -o ./a.png").ends(2, &["also an input"]);
    assert!(desk.picture("a.png") == inverted);
}

#[test]
fn an_image_beyond_the_drivers_limit_is_scaled_down_with_a_notice() {
    let desk = Desk::new();
    RgbImage::from_pixel(70_000, 2, Rgb([55, 55, 55])).save(desk.path("wide.png")).unwrap();
    desk.run("render 04/invert -o a.png --image wide.png").ends(0, &["notice: ", "wide.png"]);
    assert!(desk.picture("a.png").width() < 70_000 && desk.picture("a.png")[(5, 0)][0].abs_diff(200) <= 1);
}

#[test]
fn a_model_and_a_sky_reach_the_picture() {
    let desk = Desk::new();
    let greenness = |pixel: &&Rgb<u8>| i32::from(pixel[1]) - i32::from(pixel[0].max(pixel[2])) > 100;
    let green_pixels = |arguments: &str| {
        desk.run(&format!("render {arguments} -o a.png --size 160x120")).succeeds();
        desk.picture("a.png").pixels().filter(greenness).count()
    };
    desk.write("far.mtl", "newmtl green\nKd 0 1 0\n");
    desk.write("far.obj", "mtllib far.mtl\nusemtl green\nv 900 0 9\nv 990 0 9\nv 990 90 0\nv 900 90 0\nf 1 2 3 4\n");
    RgbImage::from_pixel(64, 32, Rgb([0, 200, 0])).save(desk.path("sky.png")).unwrap();
    assert!(green_pixels("12/shadow-map") < 20 && green_pixels("12/shadow-map --model far.obj") > 100);
    assert!(green_pixels("12/environment-map") < 20 && green_pixels("12/environment-map --env sky.png") > 5000);
}

#[test]
fn a_bad_file_is_named_with_its_cause() {
    let desk = Desk::new();
    desk.write("cut.png", b"\x89PNG\r\n\x1a\n\0\0");
    desk.write("bad.obj", "v 0 0 0\nf 1 2 3\n");
    desk.write("mine.frag", "void mainImage(out vec4 c, vec2 p) {\n  c = oops;\n}");
    for (arguments, saying) in [
        ("04/invert --image cut.png", "cut.png"),
        ("04/invert --image gone.png", "gone.png"),
        ("12/shadow-map --model bad.obj", "bad.obj"),
        ("12/environment-map --env bad.obj", "bad.obj"),
        ("01/sandbox --shader mine.frag", "mine.frag:2: error"),
        ("01/sandbox --shader gone.frag", "gone.frag"),
    ] {
        desk.run(&format!("render {arguments} -o a.png")).ends(1, &[saying]);
    }
    desk.run("render 09/depth -o a.png --size 8x8 --shader mine.frag").ends(0, &["09/depth has no use for mine.frag"]);
}

#[test]
fn a_sandbox_shader_is_blamed_itself_and_once() {
    let desk = Desk::new();
    let run = |shader: &str| {
        desk.write("mine.frag", shader);
        desk.run("render 01/sandbox --shader mine.frag -o a.png --size 4x4")
    };
    run("#version 300 es\nprecision highp float;\nvoid mainImage(out vec4 c, vec2 p) { c = vec4(0, 1, 0, 1); }")
        .succeeds();
    assert_eq!(desk.picture("a.png")[(0, 0)], Rgb([0, 255, 0]));
    run("void mainimage(out vec4 c, vec2 p) {}").ends(1, &["mine.frag: error: it needs `void main()` or"]);
    run("\nvoid mainImage(out vec3 c, vec2 p) {}").ends(1, &["mine.frag:2: "]);
    let overloaded = run("void mainImage(out vec4 c, vec2 p) {\n  c = texture(iChannel0, p.x);\n}").ends(1, &[]);
    assert_eq!(overloaded.stderr.matches("mine.frag:").count(), 1, "{}", overloaded.stderr);
}

#[test]
fn up_stands_a_model_up_and_what_a_demo_leaves_out_is_named() {
    let desk = Desk::new();
    desk.write("a.mtl", "newmtl pane\nd 0.5\n");
    desk.write("y.obj", "mtllib a.mtl\nusemtl pane\nv 0 0 0\nv 2 0 0\nv 0 3 1\nf 1 2 3\n");
    desk.write("z.obj", "v 0 0 0\nv 2 0 0\nv 0 -1 3\nf 1 2 3\n");
    let drawn = |model: &str, saying: &[&str]| {
        desk.run(&format!("render 07/normal-lines -o a.png --size 80x60 --model {model}")).ends(0, saying);
        desk.picture("a.png")
    };
    let upright = drawn("y.obj", &["y.obj", "leaves out glass", "14/model-viewer"]);
    assert!(drawn("z.obj --up z", &[]) == upright && drawn("z.obj", &[]) != upright);
    desk.run("render 07/normal-lines -o a.png --up x").ends(2, &["y or z"]);
}

#[test]
fn no_output_replaces_a_file_that_was_read() {
    let desk = Desk::new();
    let image = RgbImage::from_pixel(4, 4, Rgb([9, 90, 200]));
    let faces = ["px", "nx", "py", "ny", "pz", "nz"].map(|face| format!("sky/{face}.png"));
    std::fs::create_dir(desk.path("sky")).unwrap();
    let names = || ["picture.png", "f1.png"].into_iter().chain(faces.iter().map(String::as_str));
    names().for_each(|name| image.save(desk.path(name)).unwrap());
    let toy = "void mainImage(out vec4 c, vec2 p) { c = 1. - texture(iChannel0, p); }";
    desk.write("plain.frag", toy);
    desk.write("wired.frag", "#iChannel0 \"file://picture.png\"\n#include \"plain.frag\"\n");
    desk.write("tile.obj", "mtllib tile.mtl\nusemtl it\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    desk.write("tile.mtl", "newmtl it\nmap_Kd picture.png\n");
    for command in [
        "render 07/normal-lines --model tile.obj -o picture.png",
        "render 07/normal-lines --model tile.obj -o out.png --calls tile.mtl",
        "render 01/sandbox --shader plain.frag --channel 0=picture.png -o picture.png",
        "render 01/sandbox --shader wired.frag -o picture.png",
        "render 01/sandbox --shader wired.frag -o out.png --calls plain.frag",
        "render 01/triangle --env sky -o sky/py.png",
        "render 04/invert --image picture.png -o out.png --dump .",
        "record 04/invert --image f1.png -o f%d.png --duration 1 --fps 2",
    ] {
        desk.run(command).ends(2, &["also an input"]);
        assert!(names().all(|name| desk.picture(name) == image) && desk.read("plain.frag") == toy, "{command}");
    }
    desk.run("render 04/invert --image f1.png -o out.png --dump .").succeeds();
}

#[test]
fn a_folder_with_too_many_files_is_refused_rather_than_read_in_part() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("full")).unwrap();
    desk.write("full/image.glsl", "void mainImage(out vec4 color, vec2 at) { color = vec4(1.0); }");
    (1..10_000).for_each(|number| desk.write(&format!("full/{number}.dat"), ""));
    desk.run("render 01/sandbox --shader full --size 8x8 -o a.png").succeeds();
    desk.write("full/one-more.dat", "");
    for command in ["01/sandbox --shader", "12/phong --env"] {
        desk.run(&format!("render {command} full --size 8x8 -o a.png")).ends(1, &["full", "limit of 10000 entries"]);
    }
}
