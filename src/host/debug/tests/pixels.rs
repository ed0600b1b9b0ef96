use glam::ivec2;

use super::{Lab, SHOT};
use crate::host::debug::{Outcome, Subject, counts};

const VERT: &str = "chapter01/textured_cube.vert";
const FRAG: &str = "chapter01/textured_cube.frag";

#[test]
fn the_cube_is_written_and_the_floor_behind_it_fails_with_the_two_depths() {
    let mut lab = Lab::open("01/textured-cube");
    lab.set("antialias", "false").edit(VERT, "    gl_Position =", "    world_position.z -= 0.0;\n    gl_Position =");
    let picture = lab.try_draw().unwrap();
    let seen = lab.history(80, 50);
    assert_eq!(
        seen.covering.iter().map(|it| (it.draw, it.outcome)).collect::<Vec<_>>(),
        [(0, Outcome::Written), (1, Outcome::Depth)]
    );
    assert_eq!(seen.deciding_draw(None).unwrap().draw, 0);
    assert!(lab.picture() == picture);

    let [color, depth, _] = &seen.covering[0].changes[..] else { panic!() };
    assert_eq!(color.after.bytes(0, 0)[..3], picture.get_pixel(80, 69).0);
    let (cube, to_clip) = (depth.after.get(0, 0).x, lab.player.camera(SHOT.size).view_projection());
    let [near, far] = [-1.0, 0.9].map(|z| {
        to_clip.inverse().project_point3((glam::vec2(80.5, 50.5) / SHOT.size.as_vec2() * 2.0 - 1.0).extend(z))
    });
    let floor = to_clip.project_point3(near.lerp(far, (near.y + 0.501) / (near.y - far.y))).z * 0.5 + 0.5;
    let numbers: Vec<f32> = seen.covering[1].sentence.split(' ').filter_map(|word| word.parse().ok()).collect();
    assert!(seen.covering[1].sentence.contains("is not less than") && depth.before.get(0, 0).x == 1.0);
    assert!((numbers[0] - floor).abs() < 1e-3 && (numbers[1] - cube).abs() < 1e-3, "{numbers:?}, {floor}, {cube}");
    assert_eq!([0, 1].map(|draw| counts(&mut lab.player, SHOT, draw).unwrap().primitives), [12, 2]);
}

#[test]
fn overlapping_triangles_can_each_be_traced() {
    let mut lab = Lab::open("01/textured-cube");
    lab.set("antialias", "false").set("cull", "back");
    let shown = lab.trace_pixel(0, 80, 60);
    let mut outcomes: Vec<Outcome> = shown.fragments.iter().map(|it| it.outcome).collect();
    assert_eq!(outcomes.remove(shown.fragment), Outcome::Written);
    assert_eq!(outcomes, [Outcome::Culled]);
    let hidden = lab.trace(Some(0), Subject::Pixel { pixel: ivec2(80, 60), fragment: Some(1 - shown.fragment) });
    let eye = lab.player.camera(SHOT.size).eye;
    let faces_the_eye = |trace: &super::Trace| {
        trace.all("world_normal")[0].iter().zip(eye.to_array()).map(|(a, b)| a * f64::from(b)).sum::<f64>() > 0.0
    };
    assert!(faces_the_eye(&shown) && !faces_the_eye(&hidden));
}

#[test]
fn each_way_of_being_rejected_is_told_apart() {
    let outcomes = |lab: &mut Lab| {
        lab.try_draw().unwrap();
        let spots = (0..24).map(|index| (12 + index % 6 * 27, 15 + index / 6 * 30));
        let covering = spots.flat_map(|(x, y)| lab.history(x, y).covering);
        covering.map(|it| (it.outcome, it.sentence)).collect::<Vec<_>>()
    };
    let has = |all: &[(Outcome, String)], outcome, words: &str| {
        assert!(all.iter().any(|it| it.0 == outcome && it.1.contains(words)), "no {outcome:?} in {all:?}");
    };
    has(&outcomes(Lab::open("01/textured-cube").set("cull", "front")), Outcome::Culled, "shows its front");
    let mut lab = Lab::open("01/textured-cube");
    has(
        &outcomes(lab.edit(FRAG, "440 core\n", "440 core\nvoid drop() { discard; }").edit(
            FRAG,
            "main() {",
            "main() { drop();",
        )),
        Outcome::Discarded,
        "textured_cube.frag:2",
    );
    has(&outcomes(&mut Lab::open("09/stencil")), Outcome::Stencil, "the reference 1 is not equal to the stored 0");
    has(&outcomes(&mut Lab::open("09/color-mask")), Outcome::Masked, "colour mask");
    has(&outcomes(&mut Lab::open("09/scissor-array")), Outcome::Scissored, "is outside the box");
}

#[test]
fn looking_into_a_frame_with_side_effects_or_queries_changes_nothing() {
    for id in ["13/transparency", "07/normal-lines", "02/vertex-id"] {
        let mut lab = Lab::open(id);
        let (picture, readouts) = (lab.try_draw().unwrap(), lab.player.readouts().cloned().collect::<Vec<_>>());
        let seen = lab.history(70, 55);
        assert!(lab.picture() == picture && lab.player.readouts().eq(&readouts), "{id}");
        for covering in seen.covering {
            lab.trace_pixel(covering.draw, 70, 55);
            assert!(lab.picture() == picture && lab.player.readouts().eq(&readouts), "{id}, draw {}", covering.draw);
        }
    }
}
