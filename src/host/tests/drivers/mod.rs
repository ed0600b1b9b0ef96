//! The course on drivers that are not here.

pub mod stand_in;

use glow::HasContext;

use super::{CATALOGUE, SHOT, assert_no_gl_error, context, player_on};
use crate::host::context::check_version;
use crate::host::inspect::texels::Texels;
use crate::host::inspect::textures::{Slice, named_textures};
use crate::kit::Effort;
use crate::kit::gl::{Buffer, Gl, Texture};
use stand_in::{REFUSED, RESET_STATUS, imitated};

/// The picture, and what the inspector reads of each cube map.
fn drawn(gl: &Gl, id: &str) -> (image::RgbImage, Vec<Texels>) {
    let mut player = player_on(gl, id);
    player.draw(SHOT, Effort::Full, &mut |_| {}).unwrap_or_else(|error| panic!("{id}: {error:#}"));
    let cubes = named_textures(player.gl()).into_iter().filter(|it| it.info.target == glow::TEXTURE_CUBE_MAP);
    let faces = cubes.map(|it| player.read(&it.info, Slice { layer: 4, ..Slice::default() }).unwrap()).collect();
    let picture = player.picture_image().unwrap();
    assert_no_gl_error(&player);
    (picture, faces)
}

#[test]
fn the_lit_scenes_look_the_same_where_cube_maps_have_no_direct_state_access() {
    let headless = context();
    let intel = imitated(&headless, stand_in::intel_on_windows);
    let cube = Texture::new(&intel, glow::TEXTURE_CUBE_MAP, "cube").unwrap();
    unsafe { intel.texture_storage_2d(cube.handle(), 1, glow::RGBA8, 4, 4) };
    assert_eq!(cube.size().x, 0, "the fault is not imitated");

    let mut faces_read = 0;
    for id in CATALOGUE.lessons().filter(|it| (11..=16).contains(&it.chapter.number)).map(|it| it.id()) {
        let on_intel = drawn(&intel, &id);
        assert!(on_intel == drawn(&headless.gl, &id), "{id}");
        faces_read += on_intel.1.iter().filter(|face| face.get(3, 3).x > 0.0).count();
    }
    assert!(faces_read > 10);
}

#[test]
fn every_demo_keeps_to_the_least_limits_and_an_alignment_of_256() {
    let headless = context();
    let least = imitated(&headless, stand_in::least_capable);
    let buffer = Buffer::zeroed::<u8>(&least, "misaligned", 1024).unwrap();
    unsafe { least.bind_buffer_range(glow::UNIFORM_BUFFER, 0, Some(buffer.handle()), 128, 16) };
    assert_eq!(REFUSED.take().len(), 1, "the limits are not imitated");
    least.take_debug_messages();

    for id in CATALOGUE.lessons().map(|lesson| lesson.id()) {
        // Its subject is a feature that GL leaves optional.
        if id == "11/forward-scene" {
            let refusal = player_on(&least, &id).start().unwrap_err().to_string();
            assert!(refusal.contains("no storage blocks in vertex shaders"), "{refusal}");
            continue;
        }
        let (picture, _) = drawn(&least, &id);
        assert_eq!(REFUSED.take(), [""; 0], "{id}");
        assert!(picture.pixels().any(|pixel| *pixel != picture[(0, 0)]), "{id} is blank");
    }
}

#[test]
fn demos_that_bind_ranges_look_the_same_at_an_alignment_of_256() {
    let headless = context();
    let coarse = imitated(&headless, stand_in::coarsely_aligned);
    for id in ["03/shared-block", "11/forward-scene"] {
        assert!(drawn(&coarse, id) == drawn(&headless.gl, id), "{id}");
        assert_eq!(REFUSED.take(), [""; 0], "{id}");
    }
}

#[test]
fn a_reset_fails_the_frame_and_names_the_demos_shaders() {
    let headless = context();
    let mut player = player_on(&imitated(&headless, stand_in::resetting), "01/triangle");
    player.draw(SHOT, Effort::Full, &mut |_| {}).unwrap();
    RESET_STATUS.set(glow::UNKNOWN_CONTEXT_RESET);
    for _ in 0..2 {
        let error = player.draw(SHOT, Effort::Full, &mut |_| {}).unwrap_err().to_string();
        assert!(error.contains("reset while it drew 01/triangle") && error.contains("triangle."), "{error}");
    }
}

#[test]
fn an_old_driver_is_explained() {
    let headless = context();
    let refusal = unsafe { check_version(&stand_in::loader(&headless, stand_in::stuck_at_4_1)) }.unwrap_err();
    for words in ["needs OpenGL 4.5", "found OpenGL 4.1", "Update the graphics driver"] {
        assert!(refusal.to_string().contains(words), "{refusal}");
    }
}
