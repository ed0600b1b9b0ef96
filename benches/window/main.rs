//! What a learner feels of the window's speed. Needs Xvfb and xdotool.
//! `cargo bench --profile dev --bench window` measures the build that `cargo run` makes.

#[cfg(target_os = "linux")]
mod bare;
#[cfg(target_os = "linux")]
#[path = "../../tests/window/driver.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod driver;
#[cfg(target_os = "linux")]
mod measures;

fn main() {
    #[cfg(target_os = "linux")]
    match std::env::args().nth(1).as_deref() {
        Some("bare") => bare::run(&std::env::args().skip(2).collect::<Vec<_>>()),
        // `cargo test --all-targets` runs benchmarks too, without this flag.
        _ if std::env::args().any(|argument| argument == "--bench") => measures::run(),
        _ => {}
    }
}
