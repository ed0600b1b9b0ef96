use std::fs::{self, File};
use std::io::BufReader;

use image::AnimationDecoder;
use image::codecs::gif::GifDecoder;
use image::codecs::png::PngDecoder;

use super::{Desk, Outcome};

const CLOCK: &str = "uniform float level = 0.0; // 0..1
    void mainImage(out vec4 color, vec2 at) { color = vec4(iTime * 0.2, level, 0.0, 1.0); }";
const RECORD: &str = "record 01/sandbox --shader clock.frag --size 9x7";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("clock.frag", CLOCK);
    desk
}

fn count_files(desk: &Desk) -> usize {
    fs::read_dir(desk.root()).unwrap().count()
}

#[test]
fn each_format_has_the_frames_at_exact_times_and_the_sweep_stops_a_step_short() {
    let desk = desk();
    for name in ["a.gif", "a.png", "f%03d.png"] {
        desk.run(&format!("{RECORD} -o {name} --time 1 --duration 5 --fps 1 --sweep level=0..1")).succeeds();
    }
    let open = |name| BufReader::new(File::open(desk.path(name)).unwrap());
    let gif = GifDecoder::new(open("a.gif")).unwrap().into_frames().collect_frames().unwrap();
    let png = PngDecoder::new(open("a.png")).unwrap().apng().unwrap().into_frames().collect_frames().unwrap();
    assert_eq!([gif.len(), png.len(), count_files(&desk)], [5, 5, 8]);
    for index in 0..5 {
        let due = [51 * (index as u8 + 1), 51 * index as u8, 0];
        assert_eq!(desk.picture(&format!("f{index:03}.png"))[(4, 3)].0, due);
        for frame in [&gif[index], &png[index]] {
            assert_eq!(frame.buffer()[(4, 3)].0[..3], due);
            assert_eq!(std::time::Duration::from(frame.delay()).as_millis(), 1000);
        }
    }
}

#[test]
fn a_frame_of_a_turntable_equals_a_render() {
    let desk = Desk::new();
    desk.run("record 01/textured-cube --size 64x48 -o %d.png --duration 1 --fps 4 --sweep camera-yaw=0..360")
        .succeeds();
    desk.run("render 01/textured-cube --size 64x48 -o a.png --time 0.75 --set camera-yaw=-90").succeeds();
    assert!(desk.picture("3.png") == desk.picture("a.png") && desk.picture("2.png") != desk.picture("a.png"));
}

#[test]
fn the_absurd_is_refused_and_leaves_nothing() {
    let desk = desk();
    for (arguments, words) in [
        ("-o a.gif --duration 1e9", "36000"),
        ("-o a.gif --duration nan", "36000"),
        ("-o a.gif --duration 1 --fps 60", "at most 50"),
        ("-o a.avi --duration 1", ".webm"),
        ("-o a.gif --duration 1 --sweep level=0", "FROM..TO"),
        ("-o a.gif --duration 1 --sweep level=0..1.2", "level"),
        ("-o a.gif --duration 1 --sweep lever=0..1", "lever"),
    ] {
        desk.run(&format!("{RECORD} {arguments}")).ends(2, &[words]);
    }
    desk.run(&format!("{RECORD} -o no/a.gif --duration 1")).ends(1, &["cannot write no/a.gif"]);
    let mut video = desk.playground();
    Outcome::of(video.env("PATH", desk.root()).args(RECORD.split(' ')).args(["-o", "a.mp4", "--duration", "1"]))
        .ends(1, &["ffmpeg"]);
    assert_eq!(count_files(&desk), 1);
}

#[cfg(unix)]
#[test]
fn cancelling_leaves_the_old_file_and_no_other() {
    let desk = desk();
    desk.write("a.gif", "old");
    let arguments = "record 01/sandbox --shader clock.frag -o a.gif --duration 1000".split(' ');
    let mut child = desk.playground().args(arguments).spawn().unwrap();
    while count_files(&desk) < 3 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    Outcome::of(desk.command("sh").args(["-c", &format!("kill -INT {}", child.id())])).succeeds();
    assert_eq!(child.wait().unwrap().code(), Some(1));
    assert_eq!((desk.read("a.gif").as_str(), count_files(&desk)), ("old", 2));
}

#[cfg(unix)]
#[test]
fn ffmpeg_gets_the_frames_and_none_of_the_learners_names() {
    use std::os::unix::fs::PermissionsExt;

    let desk = desk();
    let record = |script: &str, name: &str| {
        desk.write("ffmpeg", format!("#!/bin/sh\nPATH=/usr/bin:/bin\n{script}"));
        fs::set_permissions(desk.path("ffmpeg"), fs::Permissions::from_mode(0o755)).unwrap();
        let arguments = format!("{RECORD} --time 1 --duration 2 --fps 1 --output={name}");
        Outcome::of(desk.playground().env("PATH", desk.root()).args(arguments.split(' ')))
    };
    for (name, container) in [("-y;$x.mp4", "mp4"), ("pipe:1.webm", "webm")] {
        record("echo \"$@\" > ../arguments; for last; do :; done; cat > \"$last\"", name).succeeds();
        let frames = [[51, 0, 0].repeat(9 * 7), [102, 0, 0].repeat(9 * 7)].concat();
        assert_eq!(fs::read(desk.path(name)).unwrap(), frames);
        let arguments = desk.read("arguments");
        assert!(
            arguments.contains("rgb24 -s 9x7 -r 1 ") && arguments.ends_with(&format!("-f {container} recording\n"))
        );
    }
    let before = count_files(&desk);
    record("echo half > recording; echo no such encoder >&2; exit 1", "a.mp4").ends(1, &["a.mp4", "no such encoder"]);
    assert_eq!(count_files(&desk), before);
}

#[test]
fn a_read_only_file_is_refused_and_a_link_is_written_through() {
    let desk = desk();
    for name in ["locked.gif", "f0.png"] {
        desk.write(name, "mine");
        let mut permissions = fs::metadata(desk.path(name)).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(desk.path(name), permissions).unwrap();
    }
    for (output, name) in [("locked.gif", "locked.gif"), ("f%01d.png", "f0.png")] {
        desk.run(&format!("{RECORD} -o {output} --duration 1 --fps 1")).ends(1, &[output, "read-only"]);
        assert_eq!(desk.read(name), "mine");
    }
    #[cfg(unix)]
    {
        desk.write("real.gif", "old");
        std::os::unix::fs::symlink("real.gif", desk.path("link.gif")).unwrap();
        desk.run(&format!("{RECORD} -o link.gif --duration 1 --fps 1")).succeeds();
        assert!(desk.path("link.gif").is_symlink() && desk.picture("real.gif").dimensions() == (9, 7));
    }
}
