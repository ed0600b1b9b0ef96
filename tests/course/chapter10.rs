//! Proofs of chapter 10.

use glam::{Vec2, uvec2};

use crate::images::{Image, awkward_images, coordinates};
use crate::support::{Demo, assert_near};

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
fn without_atomics_updates_are_lost() {
    let flat = Image::from_fn(uvec2(128, 128), |_| [9, 9, 9, 255]);
    let mut demo = Demo::open("10/histogram");
    for stage in STAGES {
        demo.set("stage", stage).set("atomic", false).process(&flat);
        assert!((1.0..128.0 * 128.0).contains(&demo.readout("red")[9]), "{stage}");
    }
    assert!(demo.readout("max-uniform-block-bytes")[0] >= 16384.0);
    assert!(demo.readout("max-storage-block-bytes")[0] >= f64::from(1 << 24));
}

#[test]
fn reduction_finds_the_extremes_at_sizes_that_fill_no_work_group() {
    let mut demo = Demo::open("10/minmax-reduce");
    for image in awkward_images() {
        demo.assert_stretches_contrast(&image);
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
