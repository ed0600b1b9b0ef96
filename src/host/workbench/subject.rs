//! What a picture is of, to tell whether it is still the one that is wanted.

use super::speed::is_leap;
use crate::host::player::{Group, Player, Shot};
use crate::kit::params::Value;

#[derive(Clone)]
pub struct Subject {
    pub shot: Shot,
    params: Vec<Value>,
    view: Vec<Value>,
}

impl Subject {
    pub fn of(player: &Player, shot: Shot) -> Self {
        let [params, view] = [false, true].map(|is_view| player.settings.values(|it| (it == Group::View) == is_view));
        Self { shot, params, view }
    }

    pub fn has_params_of(&self, other: &Self) -> bool {
        self.params == other.params
    }

    /// Whether a control of the player is now far from where it was for this.
    pub fn is_a_leap_from(&self, player: &Player) -> bool {
        let settings = |is_view| player.settings.all.iter().filter(move |it| (it.group == Group::View) == is_view);
        settings(false)
            .zip(&self.params)
            .chain(settings(true).zip(&self.view))
            .any(|(now, before)| is_leap(&now.param, before, &now.value))
    }

    /// At whatever time.
    pub fn looks_like(&self, other: &Self) -> bool {
        self.has_params_of(other) && self.view == other.view && self.shot.size == other.shot.size
    }
}
