use glam::IVec2;

use super::{SHOT, context, player};
use crate::host::player::{Player, Shot};
use crate::kit::Effort;

/// The passes that the window would run.
fn passes(player: &mut Player, shot: Shot) -> Vec<String> {
    let mut passes = Vec::new();
    if player.is_stale(shot) {
        player.draw(shot, Effort::Interactive, &mut |pass| passes.push(pass.to_owned())).unwrap();
    }
    passes
}

#[test]
fn an_image_is_computed_again_only_when_its_result_could_change() {
    let headless = context();
    let mut player = player(&headless, "04/box-blur");
    let all = passes(&mut player, SHOT);
    assert_eq!(all.len(), 3, "{all:?}");
    assert!(passes(&mut player, Shot { time: 9.0, ..SHOT }).is_empty());
    assert_eq!(passes(&mut player, Shot { size: IVec2::splat(50), ..SHOT }), ["show"]);
    player.settings.assign(&"zoom=3".parse().unwrap()).unwrap();
    assert_eq!(passes(&mut player, SHOT), ["show"]);
    player.settings.assign(&"radius=2".parse().unwrap()).unwrap();
    assert_eq!(passes(&mut player, SHOT), all);
    player.set_inputs(player.inputs().clone());
    assert_eq!(passes(&mut player, SHOT), all);
}
