//! The workbench, the inspector against known truth, and the checks over the whole course that need the library's insides.

mod bands;
mod controls;
mod copying;
mod desk;
mod drivers;
mod editing;
mod inspector;
mod jobs;
mod mirrors;
mod notes;
mod pacing;
mod practising;
mod recovery;
mod redrawing;
mod uploads;
mod workbench;

use glam::IVec2;

use super::context::Headless;
use super::inspect::capture::{Capture, Request, capture};
use super::inspect::recorder::UnknownFunctions;
use super::lookup::find_lesson;
use super::player::{Player, Shot};
use crate::chapters::CATALOGUE;
use crate::kit::gl::Gl;
use crate::kit::media::Image;
use crate::kit::{Effort, Files, Inputs};

const FULLSCREEN_VERTEX: &str = include_str!("../debug/fullscreen.vert");
const SHOT: Shot = Shot::new(IVec2::new(160, 120), 0.5);

fn context() -> Headless {
    Headless::new(UnknownFunctions::Withhold).unwrap()
}

fn player(headless: &Headless, id: &str) -> Player {
    player_on(&headless.gl, id)
}

fn player_on(gl: &Gl, id: &str) -> Player {
    let files = Files::locate(Some(env!("CARGO_MANIFEST_DIR").as_ref())).unwrap();
    let pixels = (0..35 * 27).map(|index| [index as u8, (index / 3) as u8, 90, 255]).collect();
    let image = Some(Image { size: glam::uvec2(35, 27), pixels }.into());
    Player::new(gl, &files, find_lesson(CATALOGUE, id).unwrap(), Inputs { image, ..Inputs::default() })
}

fn captured(player: &mut Player, request: Request) -> Capture {
    let gl = player.gl().clone();
    let (outcome, capture) =
        capture(&gl, player.library().clone(), request, || player.draw(SHOT, Effort::Full, &mut |_| {}));
    outcome.unwrap();
    assert_no_gl_error(player);
    capture
}

#[track_caller]
fn assert_no_gl_error(player: &Player) {
    let errors: Vec<_> = player.gl().take_debug_messages().into_iter().filter(|message| message.is_error).collect();
    assert!(errors.is_empty(), "{}: {errors:?}", player.lesson.id());
}
