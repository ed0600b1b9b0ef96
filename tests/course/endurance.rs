//! The whole course, again and again in one process. `ROUNDS=20 cargo test --test course endurance -- --nocapture`
//! makes it a long run, and prints the memory after each round.

use std::fs;
use std::process::Command;

use glam::uvec2;

use crate::listing::demos;

fn resident_memory() -> String {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find(|line| line.starts_with("VmRSS")).unwrap_or("memory unknown").to_owned()
}

fn draw_at(playground: &mut gl_playground::Playground, size: glam::UVec2) {
    playground.set_size(size).unwrap();
    playground.render_if_needed().unwrap().expect("a new size needs a new picture");
}

#[test]
fn object_counts_stay_flat_over_switches_resizes_and_reloads() {
    let rounds = std::env::var("ROUNDS").map_or(2, |rounds| rounds.parse().unwrap());
    assert!(rounds >= 2, "one round is compared with another");
    let root = tempfile::tempdir().unwrap();
    assert!(
        Command::new(env!("CARGO_BIN_EXE_playground")).arg("init").arg(root.path()).output().unwrap().status.success()
    );
    let demos = demos();
    let mut playground = gl_playground::open(&demos[0].id, Some(root.path())).unwrap();
    playground.set_image(uvec2(9, 7), vec![[200, 90, 40, 255]; 63]).unwrap();
    let mut counts = Vec::new();
    for round in 0..rounds {
        for demo in &demos {
            playground.switch_to(&demo.id).unwrap();
            draw_at(&mut playground, uvec2(64, 48));
            let shader = root.path().join(&demo.shaders[0]);
            fs::write(&shader, fs::read_to_string(&shader).unwrap() + "\n").unwrap();
            assert!(!playground.reload().is_empty());
            draw_at(&mut playground, uvec2(31, 77));
        }
        counts.push(playground.object_count());
        println!("round {round}: {} GL objects, {}", playground.object_count(), resident_memory());
    }
    assert!(counts.iter().all(|&count| count == counts[0]), "{counts:?}");
}
