//! Proofs of chapter 10.

use glam::{Vec2, Vec3, uvec2, vec3};

use crate::images::{Image, awkward_images, coordinates};
use crate::support::{Demo, ROUNDING, TexelsExt, assert_calls_in_order, assert_near};
use crate::tracing::{assert_shows, in_viewport};

const STAGES: [&str; 3] = ["compute", "fragment", "shared"];

#[test]
fn histogram_is_exact_in_every_stage() {
    let mut demo = Demo::open("10/histogram");
    let every_value = Image::from_fn(uvec2(256, 2), |at| [at.x as u8, 255, 0, 0]);
    for image in awkward_images().step_by(2).chain([every_value]) {
        for stage in STAGES {
            let result = demo.set("stage", stage).process(&image);
            assert!(image.probes().all(|at| result.bytes(at.x, at.y) == image.bytes(at)), "{stage} visits every pixel");
            for (channel, name) in ["red", "green", "blue"].into_iter().enumerate() {
                let mut counts = [0.0; 256];
                image.pixels.iter().for_each(|pixel| counts[usize::from(pixel[channel])] += 1.0);
                assert_eq!(demo.readout(name), counts, "{name} of {} by {stage}", image.size);
            }
        }
    }
}

#[test]
fn without_atomics_updates_may_be_lost_but_none_is_made_up() {
    let flat = Image::from_fn(uvec2(128, 128), |_| [9, 9, 9, 255]);
    let mut demo = Demo::open("10/histogram");
    for stage in STAGES {
        demo.set("stage", stage).set("atomic", false).process(&flat);
        for counts in ["red", "green", "blue"].map(|name| demo.readout(name)) {
            assert!((1.0..=128.0 * 128.0).contains(&counts[9]) && counts.iter().sum::<f64>() == counts[9], "{stage}");
        }
        // One pixel has nobody to race with.
        demo.process(&Image::from_fn(uvec2(1, 1), |_| [3, 4, 5, 255]));
        assert_eq!([demo.readout("red")[3], demo.readout("green")[4], demo.readout("blue")[5]], [1.0; 3], "{stage}");
    }
    // Nor has one invocation that meets a value twice.
    demo.process(&Image::from_fn(uvec2(17, 1), |at| [at.x as u8 % 16; 4]));
    assert_eq!(demo.readout("red")[0], 2.0);
    assert!(demo.readout("max-uniform-block-bytes")[0] >= 16384.0);
    assert!(demo.readout("max-storage-block-bytes")[0] >= f64::from(1 << 24));
}

#[test]
fn reduction_finds_the_extremes_at_sizes_that_fill_no_work_group() {
    let mut demo = Demo::open("10/minmax-reduce");
    for image in awkward_images() {
        demo.set("finish", "atomics").assert_stretches_contrast(&image);
        demo.set("finish", "steps").assert_stretches_contrast(&image);
    }
    demo.process(&Image::noise(uvec2(1000, 681), 1));
    assert_eq!(demo.readout("work-groups"), [63.0 * 43.0, 11.0, 1.0]);
    demo.set("neutral-past-edge", false).render();
    assert_eq!(demo.readout("min"), [0.0]);
}

#[test]
fn each_work_group_reports_its_own_tile_and_ids() {
    let image = Image::noise(uvec2(70, 37), 3);
    let mut demo = Demo::open("10/minmax-reduce");
    demo.process(&image);
    let ranges = demo.buffer("step-1").unwrap();
    assert_eq!(ranges.len(), 2 * 5 * 3);
    for (tile, range) in coordinates(uvec2(5, 3)).zip(ranges.chunks(2)) {
        let expected = image.luma_range(16 * tile, 16 * tile + 16);
        assert_near(Vec2::from_slice(bytemuck::cast_slice(range)), expected, 1e-5, &format!("tile {tile}"));
    }
    let ids = demo.target("ids");
    for at in coordinates(uvec2(48, 32)) {
        assert_eq!(ids.words(at.x, at.y), [at.x % 16, at.y % 16, at.x / 16, at.y / 16]);
    }
}

#[test]
fn the_plots_bars_are_the_counts() {
    // Each quarter of red's values is a step higher than the last. Green and blue have those steps in other orders.
    let reds: Vec<u8> = (0..=255).flat_map(|value: u8| vec![value; usize::from(value / 64 + 1)]).collect();
    let image = Image::from_fn(uvec2(640, 1), |at| [0, 255, 128, 0].map(|flip| reds[at.x as usize] ^ flip));
    let mut demo = Demo::open("10/histogram");
    demo.resize(800, 600).process(&image);
    let paints = [vec3(1.0, 0.38, 0.33), vec3(0.35, 0.87, 0.48), vec3(0.36, 0.6, 1.0)];
    for (channel, (paint, flip)) in (0..).zip(paints.into_iter().zip([0, 3, 2])) {
        assert_shows(&demo.target("picture"), ROUNDING, "a plot", |at| {
            let place = in_viewport(at, [34 + 246 * channel, 32, 240, 120])? * 0.5 + 0.5;
            let count = ((4.0 * place.x) as u32 ^ flip) + 1;
            Some(if place.y * 4.4 < count as f32 { paint } else { vec3(0.11, 0.12, 0.16) })
        });
    }
    // A plot with fewer pixels than bins misses no spike.
    demo.resize(400, 300).process(&Image::from_fn(uvec2(32, 1), |at| [8 * at.x as u8; 4]));
    let picture = demo.target("picture");
    assert!((0..140).filter(|&x| picture.rgb(uvec2(x, 30)).abs_diff_eq(paints[0], ROUNDING)).count() >= 32);
}

#[test]
fn the_insets_show_the_ids_and_each_groups_range() {
    let image = Image::from_fn(uvec2(80, 48), |at| [(at.x * 2 + at.y * 2) as u8; 4]);
    let mut demo = Demo::open("10/minmax-reduce");
    demo.resize(800, 600).process(&image);
    for panel in 0..4 {
        assert_shows(&demo.target("picture"), ROUNDING, &format!("inset {panel}"), |at| {
            let place = in_viewport(at, [31 + 186 * panel, 32, 180, 120])? * 0.5 + 0.5;
            let [invocation, tile] = [uvec2(48, 32), uvec2(5, 3)].map(|count| place * count.as_vec2());
            let is_on_edge = (invocation - invocation.round()).abs().min_element() < 0.01;
            let (invocation, tile) = (invocation.as_uvec2(), 16 * tile.as_uvec2());
            (!is_on_edge).then(|| match panel {
                0 => ((invocation % 16).as_vec2() / 15.0).extend(0.5),
                1 => ((invocation / 16).as_vec2() / Vec2::new(2.0, 1.0)).extend(0.5),
                _ => Vec3::splat(image.luma(tile + 15 * (panel - 2))),
            })
        });
    }
}

#[test]
fn each_run_starts_afresh_and_has_a_barrier_between_every_write_and_its_readers() {
    let mut demo = Demo::open("10/histogram");
    demo.process(&Image::noise(uvec2(300, 300), 1));
    let calls = demo.calls().unwrap();
    assert_eq!(demo.readout("counted"), [90_000.0]);
    let before_writes = "glMemoryBarrier SHADER_IMAGE_ACCESS SHADER_STORAGE";
    let before_reads = "glMemoryBarrier SHADER_STORAGE BUFFER_UPDATE TEXTURE_FETCH";
    assert_calls_in_order(&calls, &["glClear(", before_writes, "glDispatch", before_reads, "glDraw"]);

    demo.switch_to("10/minmax-reduce").unwrap();
    for finish in ["steps", "atomics"] {
        let steps =
            [before_writes, "glDispatch", "glMemoryBarrier SHADER_STORAGE", "glDispatch", before_reads, "glDraw"];
        assert_calls_in_order(&demo.set("finish", finish).calls().unwrap(), &steps);
    }
}
