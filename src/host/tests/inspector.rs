use glam::{IVec2, Vec4};
use glow::HasContext;

use super::{CATALOGUE, SHOT, assert_no_gl_error, captured, context, player};
use crate::host::inspect::capture::{Request, Snapshot};
use crate::host::inspect::dump::dump;
use crate::host::inspect::preview::{Decoding, INFINITY_COLOR, Look, NAN_COLOR, Range};
use crate::host::inspect::recorder::{CallIndex, CallLog};
use crate::host::inspect::state::read_state;
use crate::host::inspect::texels::describe_texel;
use crate::host::inspect::textures::{Slice, TextureInfo, named_textures};
use crate::host::inspect::timing::{Method, PassTimer};
use crate::host::player::Player;
use crate::kit::Effort;
use crate::kit::gl::Texture;

fn last_call_of(log: &CallLog, pass: &str) -> CallIndex {
    let pass = log.passes.iter().position(|it| it.name == pass).unwrap();
    CallIndex { pass, call: log.passes[pass].calls.len() - 1 }
}

fn after_pass(player: &mut Player, pass: &str, layer: i32) -> Snapshot {
    player.draw(SHOT, Effort::Full, &mut |_| {}).unwrap();
    let stop = Some(last_call_of(&captured(player, Request::default()).log, pass));
    captured(player, Request { stop, layer, ..Request::default() }).snapshot.unwrap()
}

fn differing(snapshot: &Snapshot) -> Vec<String> {
    let rows = snapshot.state.iter().flat_map(|group| &group.rows).filter(|row| row.differs);
    rows.map(|row| format!("{} = {}", row.name, row.value)).collect()
}

#[test]
fn the_log_names_enums_objects_and_uniforms() {
    let headless = context();
    let log = |id| captured(&mut player(&headless, id), Request::default()).log.to_string();
    let dual_source = log("09/dual-source");
    assert!(
        dual_source.contains("dual source\n  glEnable(GL_BLEND)\n  glBlendFunc(GL_ONE, GL_SRC1_COLOR)\n"),
        "{dual_source}"
    );
    assert!(dual_source.contains("glBindTextureUnit(0, \"scenery\")"));
    assert!(dual_source.contains("glProgramUniform1f(\"glass\", density, 0.85)"));
    assert!(dual_source.contains("glDrawArrays(GL_TRIANGLE_FAN, 0, 128)"));
    let scissors = log("09/scissor-array");
    assert!(scissors.contains("glScissorArrayv(0, 4, {0, 0, 70, 52, 90, 0, 70, 52, 0, 68, 70, 52, 90, 68, 70, 52})"));
    assert!(scissors.contains("glClear(GL_DEPTH_BUFFER_BIT | GL_COLOR_BUFFER_BIT)"));
    assert!(scissors.contains("GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT"));
}

#[test]
#[should_panic(expected = "not loaded")]
fn a_call_that_the_log_would_miss_fails_a_test() {
    // From an extension, so it has no wrapper.
    unsafe { context().gl.max_shader_compiler_threads(1) };
}

#[test]
fn a_step_shows_the_state_in_force_and_the_target_so_far() {
    let headless = context();
    let mut stencil = player(&headless, "09/stencil");
    let (before, after) = (after_pass(&mut stencil, "backdrop", 0), after_pass(&mut stencil, "mark", 0));
    let stencil_in_cube = |snapshot: &Snapshot| snapshot.images[2].texels.get(43, 60).x;
    assert_eq!((stencil_in_cube(&before), stencil_in_cube(&after)), (0.0, 1.0));
    assert!(differing(&after).contains(&"front operations = GL_KEEP, GL_REPLACE, GL_REPLACE".to_owned()));
    assert!(!differing(&after).iter().any(|row| row.starts_with("back operations") || row.starts_with("viewport")));
    assert!(!differing(&before).iter().any(|row| row.contains("STENCIL_TEST")));

    let scissors = differing(&after_pass(&mut player(&headless, "09/scissor-array"), "four cubes", 0));
    assert!(scissors.contains(&"scissor 3 = 90, 68, 70, 52".to_owned()), "{scissors:?}");
    assert!(scissors.contains(&"uniform 0 = \"transforms\"".to_owned()));
    let masks = differing(&after_pass(&mut player(&headless, "09/color-mask"), "objects", 0));
    assert!(masks.contains(&"colour mask 1 = -G--".to_owned()), "{masks:?}");

    let mut layered = player(&headless, "09/layered");
    let snapshot = after_pass(&mut layered, "16 rings", 5);
    let colors = named_textures(layered.gl()).into_iter().find(|it| it.name == "colors").unwrap();
    assert_eq!(snapshot.layers, 16);
    assert!(*snapshot.images[0].texels == layered.read(&colors.info, Slice { layer: 5, ..Slice::default() }).unwrap());
}

#[test]
fn every_demo_leaves_the_state_of_a_fresh_context_and_looking_changes_no_picture() {
    let headless = context();
    let state = || {
        let groups = read_state(&headless.gl, SHOT.size).into_iter();
        let rows = groups.flat_map(|group| group.rows).filter(|row| row.name != "viewport");
        rows.map(|row| (row.name, row.value, row.differs)).collect::<Vec<_>>()
    };
    // The defaults are those of a context that nothing has touched, not a list of our own.
    let fresh = state();
    assert!(fresh.len() > 25 && fresh.iter().all(|(_, _, differs)| !differs), "{fresh:?}");
    for lesson in CATALOGUE.lessons() {
        let mut player = player(&headless, &lesson.id());
        let picture = |player: &Player| player.picture_image().unwrap();
        player.draw(SHOT, Effort::Full, &mut |_| {}).unwrap();
        assert_eq!(state(), fresh, "{}", lesson.id());
        let unwatched = picture(&player);

        let log = captured(&mut player, Request::default()).log;
        for pass in (0..log.passes.len()).step_by(log.passes.len().div_ceil(8)) {
            let stop = log.work().find(|index| index.pass == pass);
            let capture = captured(&mut player, Request { stop, layer: 1, wants_blocks: true });
            assert_eq!(capture.snapshot.is_some(), stop.is_some());
            assert!(picture(&player) == unwatched, "{} changes when stopped at {stop:?}", lesson.id());
        }
        for texture in named_textures(player.gl()) {
            let level = texture.info.levels - 1;
            let last = Slice { level, layer: texture.info.layers_at(level) - 1, stencil: true };
            for slice in [Slice::default(), last] {
                Look::default().paint(&player.read(&texture.info, slice).unwrap(), 64);
            }
        }
        player.draw(SHOT, Effort::Full, &mut |_| {}).unwrap();
        assert_no_gl_error(&player);
        assert!(picture(&player) == unwatched, "{} changes once its targets have been read", lesson.id());
    }
}

#[test]
fn the_probe_equals_the_dumped_texel() {
    let headless = context();
    let mut player = player(&headless, "12/deferred");
    player.draw(SHOT, Effort::Full, &mut |_| {}).unwrap();
    let folder = tempfile::tempdir().unwrap();
    dump(player.gl(), &mut |name, bytes| Ok(std::fs::write(folder.path().join(name), bytes)?)).unwrap();
    let (x, y) = (71, 33);
    for format in [glow::RGBA32UI, glow::RGBA32F] {
        let texture = named_textures(player.gl()).into_iter().find(|it| it.info.format == format).unwrap();
        let npy = std::fs::read(folder.path().join(format!("{}.npy", texture.name))).unwrap();
        let texel = &npy[npy.len() - 16 * 160 * (y + 1) + 16 * x..][..16];
        let dumped: Vec<u32> = texel.chunks(4).map(|word| u32::from_le_bytes(word.try_into().unwrap())).collect();

        let probe = describe_texel(&player.read(&texture.info, Slice::default()).unwrap(), x as u32, y as u32);
        let parse = |text: &str| match text.strip_prefix("0x") {
            _ if format == glow::RGBA32F => text.parse::<f32>().unwrap().to_bits(),
            Some(hex) => u32::from_str_radix(hex, 16).unwrap(),
            None => text.parse().unwrap(),
        };
        assert_eq!(probe.split(", ").map(parse).collect::<Vec<_>>(), dumped);
        assert!(dumped.iter().any(|&word| word != 0));
    }
}

#[test]
fn the_buffer_table_gives_known_offsets_and_values() {
    let headless = context();
    let tables = |id| {
        let blocks = captured(&mut player(&headless, id), Request { wants_blocks: true, ..Request::default() }).blocks;
        blocks.into_iter().flat_map(|pass| pass.tables).collect::<Vec<_>>()
    };
    let offsets: Vec<Vec<i32>> =
        tables("03/std140-layout").iter().map(|it| it.rows.iter().map(|row| row.offset).collect()).collect();
    assert!(offsets.contains(&vec![0, 16, 32, 96, 112, 128, 144, 148]), "{offsets:?}");

    let poses = &tables("09/layered")[0];
    let row = &poses.rows[3];
    assert_eq!(
        (row.name.as_str(), row.type_name.as_str(), row.offset, row.stride),
        ("model_view[2]", "mat4", 192, Some(64))
    );
    let values: Vec<f32> = row.value.split_whitespace().map(|value| value.parse().unwrap()).collect();
    assert_eq!(
        (values[0], values[4], values[11], values[15]),
        (0.88, 0.48, -4.0, 1.0),
        "cos 0.5, sin 0.5 and the distance"
    );
}

#[test]
fn previews_show_ranges_packed_values_and_bad_numbers() {
    let headless = context();
    let gl = &headless.gl;
    let texels = |internal, format, ty, words: [u32; 4]| {
        let texture = Texture::empty_2d(gl, "test", internal, IVec2::new(4, 1), 1).unwrap();
        let pixels = glow::PixelUnpackData::Slice(Some(bytemuck::cast_slice(&words)));
        unsafe { gl.texture_sub_image_2d(texture.handle(), 0, 0, 0, 4, 1, format, ty, pixels) };
        TextureInfo::of(gl, texture.handle()).read(gl, Slice::default()).unwrap()
    };
    let floats = texels(glow::R32F, glow::RED, glow::FLOAT, [f32::NAN, f32::NEG_INFINITY, 3.0, 0.5].map(f32::to_bits));
    let image = Look { range: Some(Range { black: 2.0, white: 7.0 }), ..Look::default() }.paint(&floats, 16);
    assert_eq!(image.into_raw(), [NAN_COLOR, INFINITY_COLOR, [51; 3], [0; 3]].concat());
    assert!((Decoding::LinearDepth { near: 1.0, far: 3.0 }.decode(&floats, 3, 0).x - 1.5).abs() < 1e-6);

    let packed = texels(glow::R32UI, glow::RED_INTEGER, glow::UNSIGNED_INT, [0xc000_3c00, 0xff00_3300, 0, 0]);
    assert_eq!(Decoding::Halves(0).decode(&packed, 0, 0), Vec4::new(1.0, -2.0, 0.0, 0.0));
    assert_eq!(Decoding::Bytes(0).decode(&packed, 1, 0), Vec4::new(0.0, 0.2, 0.0, 1.0));
}

#[test]
fn both_timers_report_every_pass() {
    let headless = context();
    let mut player = player(&headless, "09/depth");
    for method in [Method::CpuClock, Method::GpuTimestamps] {
        let mut timer = PassTimer::new(&headless.gl, method);
        player.draw(SHOT, Effort::Full, &mut |pass| timer.start_pass(pass)).unwrap();
        timer.end_frame();
        unsafe { headless.gl.finish() };
        let names: Vec<String> = timer.poll().unwrap().into_iter().map(|pass| pass.name).collect();
        assert_eq!(names, ["backdrop", "grey tiles", "coloured tiles", "ball", "labels", "resolve"]);
        assert!(!timer.is_waiting());
    }
    assert_no_gl_error(&player);
}

#[test]
fn no_lesson_names_a_pass_as_the_player_does_which_would_hide_it_from_the_debugger() {
    let sources = crate::kit::embedded_files().iter().filter(|file| file.path.starts_with("chapters/"));
    let mut found = 0;
    for file in sources.filter(|file| file.path.ends_with(".rs")) {
        for rest in str::from_utf8(file.bytes).unwrap().split(".pass(\"").skip(1) {
            let name = rest.split('"').next().unwrap();
            assert!(crate::host::player::is_lessons_pass(name), "{}: {name}", file.path);
            found += 1;
        }
    }
    assert!(found > 0);
}
