use super::{CATALOGUE, SHOT, context, player};
use crate::host::inspect::state::read_state;
use crate::kit::Effort;

/// The defaults are those of a context that nothing has touched, not a list of our own.
#[test]
fn every_demo_leaves_the_state_of_a_fresh_context() {
    let headless = context();
    let state = || {
        let groups = read_state(&headless.gl, SHOT.size).into_iter();
        let rows = groups.flat_map(|group| group.rows).filter(|row| row.name != "viewport");
        rows.map(|row| (row.name, row.value, row.differs)).collect::<Vec<_>>()
    };
    let fresh = state();
    assert!(fresh.len() > 25 && fresh.iter().all(|(_, _, differs)| !differs), "{fresh:?}");
    for lesson in CATALOGUE.lessons() {
        let mut player = player(&headless, &lesson.id());
        player.draw(SHOT, Effort::Full, &mut |_| {}).unwrap();
        assert_eq!(state(), fresh, "{}", lesson.id());
    }
}
