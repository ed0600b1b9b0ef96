//! Every program of the course: no false alarm, and the same picture and values when rewritten.

use std::collections::BTreeSet;

use glam::{IVec2, ivec2};
use glow::HasContext;
use image::RgbImage;

use super::{CATALOGUE, Lab, SHOT};
use crate::host::debug::aside::Aside;
use crate::host::debug::memory::read_pixel;
use crate::host::debug::outcome::{Outcome, outcome};
use crate::host::debug::probes::{Kind, Probes};
use crate::host::debug::trace::{Subject, Trace, trace_call};
use crate::host::inspect::texels::Data;
use crate::host::inspect::written::color_targets;
use crate::host::inspect::written::target_size;
use crate::host::player::{DrawCall, Group, Player};
use crate::kit::gl::Gl;
use crate::kit::glsl::Stage;
use crate::kit::glsl::rewrite::LogHeader;
use crate::kit::params::Value;
use crate::kit::shader::Program;
use crate::kit::{Inputs, embedded_files};

/// Another compile may round otherwise, and so move an edge or a threshold here and there.
#[track_caller]
fn assert_alike(one: &RgbImage, other: &RgbImage, what: &str) {
    let differ = |(a, b): &(&image::Rgb<u8>, &image::Rgb<u8>)| (0..3).any(|it| a[it].abs_diff(b[it]) > 1);
    let differing = one.pixels().zip(other.pixels()).filter(differ).count();
    assert!(differing <= 10, "{what}: {differing} pixels differ");
}

fn small_image() -> Inputs {
    let pixels = (0..70 * 54).map(|index| [index as u8, (index / 17) as u8, 90, 255]).collect();
    Inputs { image: Some(crate::kit::media::Image { size: glam::uvec2(70, 54), pixels }.into()), ..Inputs::default() }
}

#[test]
fn with_every_shader_marked_as_edited_no_demo_warns_or_changes() {
    let mut lab = Lab::open("01/triangle");
    let draw_each = |lab: &mut Lab, look: &mut dyn FnMut(&mut Lab, RgbImage)| {
        for lesson in CATALOGUE.lessons() {
            lab.switch_to(lesson);
            lab.player.set_inputs(small_image());
            let picture = lab.try_draw().unwrap();
            look(lab, picture);
        }
    };
    let mut pictures = Vec::new();
    draw_each(&mut lab, &mut |_, picture| pictures.insert(0, picture));
    for file in embedded_files().iter().filter_map(|file| file.path.strip_prefix("glsl/")) {
        lab.save(file, &(lab.read(file) + "// mine\n"));
    }
    let mut warnings = Vec::new();
    draw_each(&mut lab, &mut |lab, picture| {
        let id = lab.player.lesson.id();
        assert!(lab.player.library().is_edited());
        assert_alike(&picture, &pictures.pop().unwrap(), &id);
        warnings.extend(lab.warnings().iter().map(|warning| format!("{id}: {warning}")));
    });
    assert!(warnings.is_empty(), "{}", warnings.join("\n"));
}

/// What tells a program from the others of the course.
fn key(program: &Program) -> Vec<String> {
    program.stages().iter().map(|stage| stage.expanded.text.clone()).collect()
}

/// Minutes with a cold shader cache, so `.ci/check-tracing` asks for it, on llvmpipe and on zink.
#[test]
#[ignore = "slow: cargo test --lib every_program -- --ignored"]
fn every_program_draws_the_same_when_traced_and_its_traced_output_is_what_the_target_holds() {
    let mut lab = Lab::open("01/triangle");
    let (mut proved, mut all, mut compared) = (BTreeSet::new(), Vec::new(), 0);
    for lesson in CATALOGUE.lessons() {
        lab.switch_to(lesson);
        lab.player.set_inputs(small_image());
        lab.player.settings.assign(&"antialias=false".parse().unwrap()).ok();
        all.extend(lab.player.library().programs().map(|it| (format!("{} {}", lesson.id(), it.name()), key(it))));
        // The defaults, then each other choice in turn, until every program has been met.
        let settings = lab.player.settings.all.iter().enumerate().filter(|(_, it)| it.group == Group::Demo);
        let changes = settings.flat_map(|(index, it)| {
            let flipped = (it.value == Value::Bool(false) || it.value == Value::Bool(true))
                .then(|| Value::Bool(it.value.number() == 0.0));
            (0..it.param.choices.len()).map(Value::Choice).chain(flipped).map(move |value| (index, value))
        });
        let changes: Vec<_> = changes.collect();
        let pairs = changes
            .iter()
            .flat_map(|one| changes.iter().filter(|other| other.0 > one.0).map(move |other| vec![one, other]));
        for change in [Vec::new()].into_iter().chain(changes.iter().map(|it| vec![it])).chain(pairs) {
            if lab.player.library().programs().all(|program| proved.contains(&key(program))) {
                break;
            }
            let mut player = lab.player.pinned_copy();
            change.iter().for_each(|(index, value)| player.settings.all[*index].set(value.clone()));
            compared += prove_new_programs(&player, &mut proved);
        }
    }
    let unproved: Vec<&String> = all.iter().filter(|(_, key)| !proved.contains(key)).map(|(name, _)| name).collect();
    assert!(unproved.is_empty(), "never drawn: {unproved:?}");
    assert!(compared > proved.len(), "{compared} pixels for {} programs", proved.len());
    println!("{} programs, and {compared} traced outputs", proved.len());
}

/// Returns how many outputs it has compared.
fn prove_new_programs(player: &Player, proved: &mut BTreeSet<Vec<String>>) -> usize {
    let id = player.lesson.id();
    let picture = |probe: &mut crate::host::player::Probe| {
        let mut copy = player.pinned_copy();
        copy.probe(SHOT, probe).unwrap_or_else(|error| panic!("{id}: {error:#}"));
        copy.picture_image().unwrap()
    };
    let mut new = BTreeSet::new();
    let plain = picture(&mut |_, call| {
        new.extend(call.program.map(key).filter(|key| !proved.contains(key)));
        (call.proceed)();
        Ok(())
    });
    if new.is_empty() {
        return 0;
    }
    let probes = &mut Probes::default();
    for stage in 0..new.iter().map(Vec::len).max().unwrap() {
        let traced = picture(&mut |gl, call| {
            let is_capturing = unsafe { gl.get_parameter_i32(glow::TRANSFORM_FEEDBACK_ACTIVE) } != 0;
            let program =
                call.program.filter(|it| new.contains(&key(it)) && stage < it.stages().len() && !is_capturing);
            let Some(program) = program else {
                (call.proceed)();
                return Ok(());
            };
            let probe = probes.get(gl, call.program, Kind::Trace(program.stages()[stage].stage()))?;
            probe.variant.stand_in_for(program);
            probes.with_buffer(gl, &LogHeader::asking_for([0; 3]), call.proceed)?;
            unsafe { gl.use_program(Some(program.handle())) };
            Ok(())
        });
        assert_alike(&plain, &traced, &format!("{id}, stage {stage}"));
    }
    let (mut unseen, mut compared) = (new.clone(), 0);
    picture(&mut |gl, call| {
        let is_due = call.program.is_some_and(|it| unseen.contains(&key(it)) && it.stage(Stage::Fragment).is_some());
        let count = if is_due { compare_outputs(probes, gl, call, &id)? } else { 0 };
        if count > 0 {
            unseen.remove(&key(call.program.unwrap()));
        } else if !is_due {
            (call.proceed)();
        }
        compared += count;
        Ok(())
    });
    proved.append(&mut new);
    compared
}

/// Makes the draw, with nothing between the shader and its targets.
fn compare_outputs(probes: &mut Probes, gl: &Gl, call: &DrawCall, id: &str) -> anyhow::Result<usize> {
    unsafe {
        [glow::BLEND, glow::COLOR_LOGIC_OP, glow::FRAMEBUFFER_SRGB].into_iter().for_each(|switch| gl.disable(switch));
        gl.color_mask(true, true, true, true);
    }
    let (size, mut traces): (_, Vec<(IVec2, Trace)>) = (target_size(gl), Vec::new());
    for pixel in (0..300).map(|index| (size / 2 + ivec2(61, 37) * index + ivec2(0, index / 7)) % size) {
        if traces.len() < 3 && outcome(probes, &Aside::new(gl, call)?, Some(pixel))? == Some(Outcome::Written) {
            traces.push((pixel, trace_call(probes, gl, call, Subject::Pixel { pixel, fragment: None })?.unwrap()));
        }
    }
    (call.proceed)();
    let (program, mut compared) = (call.program.unwrap(), 0);
    for output in
        gl.resources(program.handle(), glow::PROGRAM_OUTPUT).filter(|it| it.property(glow::LOCATION_INDEX) == 0)
    {
        let Some(Some(target)) = color_targets(gl).get(output.property(glow::LOCATION) as usize).cloned() else {
            continue;
        };
        // A multisampled pixel holds one fragment's colour only if the last one covers all of it.
        let fills_pixel = |(_, trace): &&(IVec2, Trace)| {
            let last = trace.fragments.iter().rposition(|it| it.outcome == Outcome::Written);
            last == Some(trace.fragment) && trace.fragments[trace.fragment].samples as i32 >= target.storage(gl).samples
        };
        for (pixel, trace) in traces.iter().filter(fills_pixel) {
            let held = read_pixel(gl, &target, *pixel, trace.fragments[trace.fragment].layer)?;
            for (channel, traced) in
                trace.all(&output.name()).pop().unwrap().into_iter().enumerate().take(held.channels())
            {
                let stored = f64::from(held.get(0, 0)[channel]);
                let is_near = match held.data {
                    Data::Normalized(_) => (traced.clamp(0.0, 1.0) - stored).abs() <= 1.01 / 255.0,
                    // The narrowest floats, of R11F_G11F_B10F, have five bits.
                    Data::Float(_) if target.storage(gl).bits[0] < 16 => {
                        (traced - stored).abs() <= traced.abs() / 32.0 + 1e-4
                    }
                    Data::Float(_) => (traced - stored).abs() <= traced.abs() / 1000.0 + 1e-4,
                    _ => traced as i64 as u32 == held.words(0, 0)[channel],
                };
                anyhow::ensure!(
                    is_near,
                    "{id} {}: {} at {pixel} is {traced}, and the target holds {stored}",
                    program.name(),
                    output.name()
                );
            }
            compared += 1;
        }
    }
    Ok(compared)
}
