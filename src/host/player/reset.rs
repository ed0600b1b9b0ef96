//! Who is to blame for a reset of the GPU.

use anyhow::{Result, bail};

use super::Player;
use crate::kit::gl::Reset;

impl Player {
    /// The GPU works behind the program, so ask after waiting for it.
    pub fn check_reset(&self) -> Result<()> {
        match self.gl.reset() {
            None => Ok(()),
            Some(Reset::Innocent) => bail!("the GPU was reset through no fault of this program"),
            Some(Reset::OurFault) => bail!(
                "the GPU was reset while it drew {}. Look for a loop that runs too long in {}",
                self.lesson.id(),
                self.suspects().join(", ")
            ),
        }
    }

    /// GL does not say which draw hung. The learner's own shaders are the likely ones, and else the demo's.
    pub fn suspects(&self) -> Vec<String> {
        let (edited, mut others): (Vec<_>, Vec<_>) =
            self.library.origins().into_iter().partition(|origin| self.files.is_edited(origin));
        others.retain(|origin| !origin.is_common());
        let suspects = if edited.is_empty() { others } else { edited };
        suspects.iter().map(|origin| self.files.display_name(origin)).collect()
    }
}
