use crate::{Desk, Outcome};

const BENCH: &str = "bench 01/triangle --frames 1 --size 8x8";

#[test]
fn a_wrong_device_lists_the_right_ones_and_each_of_those_can_be_chosen() {
    let desk = Desk::new();
    let refusal = desk.run(&format!("{BENCH} --device abacus")).ends(2, &["no device `abacus`"]).stderr;
    let names: Vec<&str> = refusal.lines().filter_map(|line| line.strip_prefix("  ")).collect();
    assert!(!names.is_empty());
    for name in names {
        let mut bench = desk.playground();
        bench.args(BENCH.split(' ')).args(["--device", &name.to_uppercase()]).env("GL_PLAYGROUND_DEVICE", "abacus");
        Outcome::of(&mut bench).ends(0, &[name]);
    }
    Outcome::of(desk.playground().arg("check").env("GL_PLAYGROUND_DEVICE", "abacus")).ends(2, &["no device"]);
}
