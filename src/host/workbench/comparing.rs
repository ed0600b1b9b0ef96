//! Drawing A of a comparison. It can be slow however quick B is, so it is a job of its own.

use std::time::Duration;

use anyhow::Result;

use super::Workbench;
use super::job::{Outcome, Purpose};
use crate::host::player::Player;
use crate::kit::Effort;

impl Workbench {
    /// After B's picture, at its time, size and camera.
    pub(super) fn draw_pinned_if_due(&mut self) {
        let (shot, compare) = (self.shot(), &mut self.inspector.compare);
        // One that ended between two of the window's frames is shown before the next begins.
        let is_unseen = std::mem::take(&mut self.drawing.is_pinned_unseen);
        let Some(mut twin) = (!is_unseen).then(|| compare.lend_if_stale(&self.player, shot)).flatten() else {
            return compare.update_difference(&self.player, self.inspector.generation);
        };
        let may_pause = !compare.is_quick(shot);
        self.start(Purpose::Pinned, may_pause, move || {
            let outcome = twin.draw(shot, Effort::Interactive, &mut |_| {});
            Outcome::Pinned { twin, outcome }
        });
        self.drawing.is_pinned_unseen = false;
    }

    pub(super) fn take_pinned_picture(&mut self, twin: Player, outcome: Result<()>, took: Duration) {
        let (compare, drawing) = (&mut self.inspector.compare, &mut self.drawing);
        let kept = twin.picture().map(|picture| drawing.pinned_backdrop.keep(twin.gl(), picture));
        compare.has_picture = matches!(kept, Some(Ok(())));
        compare.take_back(twin, outcome, took);
        compare.update_difference(&self.player, self.inspector.generation);
        (drawing.has_news, drawing.is_pinned_unseen) = (true, true);
    }
}
