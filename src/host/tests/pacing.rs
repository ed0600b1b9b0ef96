//! Frames in parts. No test here depends on the clock: the work is paused after every part.

use std::path::Path;
use std::time::{Duration, Instant};

use glam::{Vec2, ivec2, uvec2, vec2};
use glow::HasContext;
use image::RgbImage;

use super::desk::Desk;
use super::{SHOT, assert_no_gl_error, context, player};
use crate::chapters::CATALOGUE;
use crate::host::debug::Spot;
use crate::host::inspect::state::current_program;
use crate::host::lookup::find_lesson;
use crate::host::pace::{Care, Task};
use crate::host::player::{Player, Shot};
use crate::host::record::{IfTaken, Plan, Recording};
use crate::host::workbench::inspector::debugger::Picked;
use crate::host::workbench::{Action, OnShow, Pacing, Tab};
use crate::kit::gl::Gl;
use crate::kit::media::Image;
use crate::kit::params::Value;
use crate::kit::{Button, Effort, Files, Inputs, PointerAction};

const SMALL: Shot = Shot { size: ivec2(140, 130), ..SHOT };
pub const HALTING: Pacing =
    Pacing { part: Duration::ZERO, slice: Duration::ZERO, first_slice: Duration::ZERO, last_stretch: Duration::ZERO };

fn start_frame(player: &mut Player) -> Task<Player> {
    start_frame_with(player, Care { part: Duration::from_secs(60), ..Care::default() })
}

fn start_frame_with(player: &mut Player, care: Care) -> Task<Player> {
    let mut twin = player.lend();
    let work = move || {
        twin.draw(SMALL, Effort::Interactive, &mut |_| {}).ok();
        twin
    };
    Task::new(player.gl(), care, work).unwrap()
}

fn picture(player: &mut Player) -> RgbImage {
    player.resolve().unwrap();
    player.picture_image().unwrap()
}

/// On llvmpipe, a multisampled mesh of tiny triangles can lose a sample here and there along a cut.
#[track_caller]
fn assert_alike(cut: &RgbImage, whole: &RgbImage, id: &str) {
    assert_eq!(cut.dimensions(), whole.dimensions());
    let steps: Vec<u8> = cut.iter().zip(whole.iter()).map(|(a, b)| a.abs_diff(*b)).filter(|&step| step > 0).collect();
    assert!(steps.len() < 60 && steps.iter().all(|&step| step <= 16), "{id}: {steps:?}");
}

#[test]
fn every_demo_draws_the_same_in_parts_even_after_an_abandoned_frame() {
    let (headless, mut pauses) = (context(), 0);
    for id in CATALOGUE.lessons().map(|lesson| lesson.id()) {
        let mut cut = player(&headless, &id);
        let mut whole = cut.pinned_copy();
        whole.draw(SMALL, Effort::Interactive, &mut |_| {}).unwrap();

        let mut frame = start_frame(&mut cut);
        let early = frame.work_until(Instant::now());
        cut.take_back_unfinished(early.or_else(|| frame.abandon()).unwrap());
        cut.restart_if_spoiled();
        let mut frame = start_frame(&mut cut);
        let twin =
            std::iter::repeat_with(|| frame.work_until(Instant::now())).inspect(|_| pauses += 1).flatten().next();
        cut.take_back(twin.unwrap());

        assert_alike(&picture(&mut cut), &picture(&mut whole), &id);
        assert!(cut.readouts().eq(whole.readouts()), "{id}");
        assert_no_gl_error(&cut);
    }
    assert!(pauses > 15 * CATALOGUE.lessons().count(), "{pauses}");
}

#[test]
fn a_dispatch_in_slabs_counts_every_pixel_once() {
    let (headless, size) = (context(), uvec2(2900, 2900));
    let pixels = (0..size.x * size.y).map(|index| [(index / size.x % 100) as u8; 4]).collect();
    let mut player = player(&headless, "10/histogram");
    player.set_inputs(Inputs { image: Some(Image { size, pixels }.into()), ..Inputs::default() });
    let (mut frame, mut pauses) = (start_frame(&mut player), 0);
    let twin = std::iter::repeat_with(|| frame.work_until(Instant::now())).inspect(|_| pauses += 1).flatten().next();
    player.take_back(twin.unwrap());
    let rows_of_each = (0..256).map(|value| if value < 100 { 29 } else { 0 });
    let expected: Vec<u32> = rows_of_each.map(|rows| rows * size.x).collect();
    assert_eq!(player.readouts().find(|it| it.name == "red").unwrap().value, expected[..].into());
    assert!(pauses > 90, "{pauses}");
}

#[test]
fn a_draw_of_many_patches_can_be_paused_between_them() {
    let headless = context();
    let mut player = player(&headless, "16/terrain");
    let shipped_programs = player.library().programs().map(|program| program.handle()).collect();
    let mut frame =
        start_frame_with(&mut player, Care { part: Duration::from_secs(60), shipped_programs, ..Care::default() });
    let pauses = std::iter::repeat_with(|| frame.work_until(Instant::now())).take_while(Option::is_none).count();
    // Two draws of 256 patches, four at a time.
    assert!(pauses >= 128, "{pauses}");
}

#[test]
fn a_shipped_mesh_that_is_doubted_is_drawn_in_parts_and_loses_no_sample() {
    let headless = context();
    for id in ["12/shadow-map", "12/rim-light"] {
        let [(trusted, whole), (doubted, cut)] = [false, true].map(|doubts_meshes| {
            let mut player = player(&headless, id);
            let shipped_programs = player.library().programs().map(|program| program.handle()).collect();
            let mut frame = start_frame_with(&mut player, Care { shipped_programs, doubts_meshes, ..Care::default() });
            let mut pauses = 0;
            let twin = std::iter::repeat_with(|| frame.work_until(Instant::now())).inspect(|_| pauses += 1);
            player.take_back(twin.flatten().next().unwrap());
            (pauses, picture(&mut player))
        });
        assert!(doubted > trusted + 20, "{id}: {doubted} pauses against {trusted}");
        assert!(cut == whole, "{id}");
    }
}

#[test]
fn a_draw_that_is_indirect_counted_or_captured_is_cut_once_its_fragment_shader_is_edited() {
    let headless = context();
    for (id, file, settings) in [
        ("02/vertex-id", "chapter02/vertex_id.frag", "labels=false"),
        ("07/normal-lines", "chapter07/normal_lines.frag", "antialias=false"),
        ("11/forward-scene", "chapter11/forward_scene.frag", "antialias=false"),
        ("16/gpu-culling", "chapter16/gpu_culling.frag", "antialias=false"),
        // Its wireframe is not counted, and would be cut in any case.
        ("16/terrain", "chapter16/terrain.frag", "antialias=false wireframe=false"),
    ] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("glsl").join(file);
        let text = std::fs::read_to_string(&path).unwrap() + "const int EDITED = 1;\n";
        let files = Files::built_in().replacing(format!("glsl/{file}"), path, Some(&text));
        let mut shipped = player(&headless, id);
        let mut edited = shipped.on_other_files(&files, Inputs::default());
        for player in [&mut shipped, &mut edited] {
            settings.split(' ').for_each(|setting| player.settings.assign(&setting.parse().unwrap()).unwrap());
        }
        shipped.draw(SMALL, Effort::Interactive, &mut |_| {}).unwrap();

        edited.check_shaders().unwrap();
        let slow = edited.library().programs().find(|program| program.is_edited()).unwrap().handle();
        let mut frame = start_frame_with(&mut edited, Care::default());
        let (gl, mut has_cut) = (&headless.gl, false);
        // A draw in parts starts with an empty one. The cubes' program also makes a draw that is not indirect.
        let twin = std::iter::repeat_with(|| frame.work_until(Instant::now())).inspect(|_| unsafe {
            let mut scissor = [0; 4];
            gl.get_parameter_i32_slice(glow::SCISSOR_BOX, &mut scissor);
            let is_special =
                id != "16/gpu-culling" || gl.get_parameter_buffer(glow::DRAW_INDIRECT_BUFFER_BINDING).is_some();
            has_cut |= current_program(gl) == Some(slow) && scissor[2] == 0 && is_special;
        });
        edited.take_back(twin.flatten().next().unwrap());
        assert!(has_cut, "{id}");
        assert_alike(&picture(&mut edited), &picture(&mut shipped), id);
        assert!(edited.readouts().eq(shipped.readouts()), "{id}");
        assert_no_gl_error(&edited);
    }
}

#[test]
fn a_leap_of_the_view_or_of_a_control_is_drawn_in_parts_however_quick_the_last_frame_was() {
    let mut desk = halting_desk("01/lighting");
    desk.settle();
    for name in ["camera-pitch", "light-angle"] {
        ["1", "2", "3"].into_iter().for_each(|near| desk.set(name, near));
        let setting = desk.bench.player.settings.all.iter().position(|it| it.param.name == name).unwrap();
        desk.bench.act(Action::Set { setting, value: Value::Float(85.0) });
        desk.bench.advance(SHOT.size);
        assert!(desk.bench.is_mid_frame(), "{name}");
    }
}

#[test]
fn patches_keep_their_numbers_in_a_frame_in_parts() {
    let numbered = |mut desk: Desk| {
        desk.set("antialias", "false");
        desk.bench.note_buttons(false);
        desk.edit("glsl/chapter16/terrain.tese", "lifted(ground);", "lifted(ground) + 0.004 * float(gl_PrimitiveID);");
        assert_eq!(desk.problems(), Vec::<String>::new());
        desk.picture()
    };
    assert!(numbered(halting_desk("16/terrain")) == numbered(Desk::open("16/terrain")));
}

#[test]
#[cfg(target_os = "linux")]
fn a_photo_gets_its_textures_from_another_thread_even_after_an_abandoned_start() {
    let (headless, size) = (context(), uvec2(4000, 4000));
    let allocator = crate::host::pace::Allocator::new(headless.sharing_context().unwrap()).unwrap();
    let allocator = std::rc::Rc::new(allocator);
    let mut player = player(&headless, "04/invert");
    let image = Image { size, pixels: vec![[10, 100, 200, 255]; size.element_product() as usize] };
    player.set_inputs(Inputs { image: Some(image.into()), ..Inputs::default() });
    let care = |part| Care { part, allocator: Some(allocator.clone()), ..Care::default() };

    let twin = start_frame_with(&mut player, care(Duration::ZERO)).abandon().unwrap();
    player.take_back_unfinished(twin);
    assert!(!player.has_started());
    let mut frame = start_frame_with(&mut player, care(Duration::from_secs(60)));
    player.take_back(std::iter::repeat_with(|| frame.work_until(Instant::now())).flatten().next().unwrap());
    assert_eq!(picture(&mut player).get_pixel(70, 65).0, [245, 155, 55]);
    assert_no_gl_error(&player);
}

#[test]
fn a_key_in_the_middle_of_a_frame_asks_for_another() {
    let headless = context();
    let mut player = player(&headless, "01/triangle");
    for is_late in [true, false] {
        let mut twin = player.lend();
        twin.draw(SMALL, Effort::Interactive, &mut |_| {}).unwrap();
        if is_late {
            player.key(65, false);
        }
        player.take_back(twin);
        assert_eq!(player.is_stale(SMALL), is_late);
    }
}

/// On that demo's first frame, which is paused.
pub fn halting_desk(id: &str) -> Desk {
    let mut desk = Desk::open("01/triangle");
    desk.bench.drawing.pacing = Some(HALTING);
    desk.bench.act(Action::Open(find_lesson(CATALOGUE, id).unwrap()));
    desk.bench.advance(SHOT.size);
    assert!(desk.bench.is_mid_frame() && desk.bench.unfinished().is_some());
    desk
}

#[test]
fn a_save_or_another_demo_takes_over_in_the_middle_of_a_frame() {
    let mut desk = halting_desk("01/sandbox");
    let shader = "#version 440 core\nout vec4 color;\nvoid main() { color = vec4(gl_FragCoord.xy / 255.0, 0, 1); }";
    std::fs::write(desk.path("glsl/chapter01/sandbox.frag"), shader.replace("xy /", "xy / 255.0 - 0.5 /")).unwrap();
    desk.act(Action::Reload);
    let picture = desk.picture();
    assert!(picture.enumerate_pixels().all(|(x, y, pixel)| pixel.0 == [x as u8, 119 - y as u8, 0]));
    assert_eq!((desk.bench.unfinished(), desk.problems()), (None, Vec::new()));

    let mut desk = halting_desk("04/box-blur");
    desk.act(Action::Next);
    assert_eq!((desk.bench.player.lesson.id(), desk.problems()), ("05/mipmap".to_owned(), Vec::new()));
}

#[test]
fn the_debugger_and_the_warnings_find_the_same_in_parts() {
    let found = |pacing| {
        let mut desk = Desk::open("01/triangle");
        desk.bench.drawing.pacing = pacing;
        let shader = "#version 440 core\nout vec4 color;\nvoid main() {\nfloat root = sqrt(60.0 - gl_FragCoord.y);\ncolor = vec4(root); }";
        std::fs::write(desk.path("glsl/chapter01/triangle.frag"), shader).unwrap();
        desk.act(Action::Reload);
        desk.wait_until(|bench| bench.do_what_is_due() || bench.is_mid_frame());
        desk.act(Action::Pick(Picked::Picture(Spot { target_size: SHOT.size, pixel: ivec2(80, 50) })));
        let answer = &desk.bench.inspector.debugger.answer;
        let counts = answer.counts.unwrap();
        assert!(answer.traced.is_some() && counts.primitives == 1 && counts.samples > 0, "{counts:?}");
        // Which of the pixels is named is the driver's choice.
        let warning = desk.problems()[0].split(", such as").next().unwrap().split("frag:").nth(1).unwrap().to_owned();
        assert!(warning.contains("NaN is written"), "{warning}");
        (counts, warning)
    };
    assert_eq!(found(Some(HALTING)), found(None));
}

#[test]
fn a_drag_in_a_slow_demo_shows_drafts_and_ends_in_the_full_picture() {
    let mut desk = halting_desk("01/lighting");
    desk.settle();
    let drag = |moved| Action::Pointer { action: PointerAction::Drag(Button::Left), position: Vec2::splat(9.0), moved };
    let yaw: f32 = desk.get("camera-yaw").parse().unwrap();
    for _ in 0..2 {
        desk.bench.note_frame_time(Duration::from_secs(2));
        desk.act(drag(vec2(6.0, 0.0)));
        assert!(desk.bench.drawing.on_show == OnShow::Draft && desk.bench.unfinished().is_some());
        assert!(desk.picture().width() < 80);
    }
    // The picture's height is 200 degrees, however small the draft.
    assert!((desk.get("camera-yaw").parse::<f32>().unwrap() - (yaw - 20.0)).abs() < 0.01);

    desk.bench.note_buttons(false);
    desk.settle();
    let mut whole = desk.bench.player.pinned_copy();
    whole.draw(SHOT, Effort::Full, &mut |_| {}).unwrap();
    assert_eq!(desk.bench.unfinished(), None);
    assert_alike(&desk.picture(), &picture(&mut whole), "01/lighting");
}

#[test]
fn a_drag_in_a_slow_filter_shows_drafts_that_look_like_the_full_picture() {
    let distance = |one: &RgbImage, other: &RgbImage| -> u64 {
        one.iter().zip(other.iter()).map(|(a, b)| u64::from(a.abs_diff(*b))).sum()
    };
    let mut desk = halting_desk("04/box-blur");
    desk.settle();
    let (usual, player) = (desk.picture(), desk.bench.player.pinned_copy());
    let full_picture = |radius| {
        let mut player = player.pinned_copy();
        player.settings.all[0].set(Value::Int(radius));
        player.draw(SHOT, Effort::Full, &mut |_| {}).unwrap();
        picture(&mut player)
    };
    let drag_to = |desk: &mut Desk, radius| {
        desk.bench.note_frame_time(Duration::from_millis(1100));
        desk.act(Action::Set { setting: 0, value: Value::Int(radius) });
    };

    drag_to(&mut desk, 32);
    assert!(desk.bench.drawing.on_show == OnShow::Draft && desk.bench.unfinished().is_some());
    let draft = picture(&mut desk.bench.drawing.miniature.as_mut().unwrap().player);
    let [narrower, same, wider] = [16, 32, 64].map(|radius| distance(&draft, &full_picture(radius)));
    assert!(same < narrower && same < wider, "{narrower} {same} {wider}");
    assert!(!desk.bench.needs_frame());
    desk.bench.note_buttons(false);
    desk.settle();
    assert_eq!((desk.bench.unfinished(), desk.picture()), (None, full_picture(32)));

    // A drag that ends where it began leaves nothing to compute.
    desk.set("radius", "8");
    desk.bench.note_buttons(false);
    desk.settle();
    drag_to(&mut desk, 20);
    drag_to(&mut desk, 8);
    desk.bench.note_buttons(false);
    desk.settle();
    assert_eq!((desk.bench.unfinished(), desk.picture()), (None, usual));
}

#[test]
fn the_model_viewers_drafts_keep_their_antialiasing_however_quick_its_first_frame_was() {
    let mut desk = halting_desk("14/model-viewer");
    desk.settle();
    desk.bench.note_frame_time(Duration::from_secs(2));
    desk.set("camera-yaw", "9");
    let draft = desk.bench.player.picture().unwrap();
    assert!(draft.size().x < SHOT.size.x && draft.is_multisampled());
}

#[test]
fn a_shot_without_antialiasing_is_the_picture_with_that_switched_off() {
    let mut desk = halting_desk("01/lighting");
    desk.settle();
    let mut jagged = desk.bench.player.pinned_copy();
    jagged.draw(Shot { skips_antialiasing: true, ..SHOT }, Effort::Full, &mut |_| {}).unwrap();
    assert!(picture(&mut jagged) != desk.picture());
    desk.set("antialias", "false");
    desk.bench.note_buttons(false);
    desk.settle();
    assert_alike(&desk.picture(), &picture(&mut jagged), "01/lighting");
}

#[test]
fn a_miniature_shows_the_same_blocks_of_a_pyramid() {
    let headless = context();
    let mut full = player(&headless, "05/mipmap");
    let pixels = (0..64 * 64).map(|index| [(index % 64 / 4 * 16) as u8, (index / 256 * 16) as u8, 0, 255]).collect();
    full.set_inputs(Inputs { image: Some(Image { size: uvec2(64, 64), pixels }.into()), ..Inputs::default() });
    for setting in ["overlay=false", "labels=false", "wipe=0"] {
        full.settings.assign(&setting.parse().unwrap()).unwrap();
    }
    full.draw(SHOT, Effort::Full, &mut |_| {}).unwrap();
    let mut miniature = full.miniature(2, None).unwrap();
    miniature.draw(SHOT).unwrap();
    assert_alike(&picture(&mut miniature.player), &picture(&mut full), "05/mipmap");
}

#[test]
fn a_recording_starts_its_demo_again_after_an_abandoned_frame() {
    let (headless, folder) = (context(), tempfile::tempdir().unwrap());
    let record = |name: &str, is_interrupted: bool| {
        let plan = Plan { first: SMALL, seconds: 1.0, fps: 1, sweeps: Vec::new() };
        let mut recording =
            Recording::start(player(&headless, "12/rim-light"), plan, &folder.path().join(name)).unwrap();
        if is_interrupted {
            let care = Care::default();
            let mut frame = Task::new(&headless.gl, care, move || (recording.add_frame(), recording)).unwrap();
            while !is_in_sky_cube(&headless.gl) {
                assert!(frame.work_until(Instant::now()).is_none());
            }
            recording = frame.abandon().unwrap().1;
        }
        recording.add_frame().unwrap();
        image::open(recording.finish(IfTaken::Replace).unwrap()).unwrap()
    };
    assert!(record("interrupted.png", true) == record("whole.png", false));
}

fn is_in_sky_cube(gl: &Gl) -> bool {
    current_program(gl).is_some_and(|program| gl.label(glow::PROGRAM, program.0.get()) == "sky-cube")
}

#[test]
fn the_inspector_gets_its_calls_and_times_from_a_frame_in_parts() {
    let calls = |mut desk: Desk| {
        desk.act(Action::ShowTab(Tab::Timing));
        assert!(!desk.bench.inspector.timing.passes().is_empty());
        desk.act(Action::ShowTab(Tab::Frame));
        desk.set("radius", "3");
        desk.bench.inspector.capture.log.to_string()
    };
    let whole = calls(Desk::open("04/box-blur"));
    assert!(whole.contains("glDrawArrays") && calls(halting_desk("04/box-blur")) == whole);
}
