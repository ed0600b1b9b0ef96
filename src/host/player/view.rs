//! The camera and the image view that the settings describe.

use glam::{IVec2, Vec2};

use super::view_params::{ANTIALIAS, DISTANCE, LABELS, PAN, PITCH, WIPE, YAW, ZOOM};
use super::{Group, Player, Settings};
use crate::kit::ImageView;
use crate::kit::params::ParamType;
use crate::kit::{Camera, Orbit, View};

impl Settings {
    pub(super) fn view<T: ParamType>(&self, name: &str) -> Option<T> {
        self.in_group(Group::View).find(|setting| setting.param.name == name).map(|it| T::from_value(&it.value))
    }

    pub(super) fn change_view<T: ParamType>(&mut self, name: &str, change: impl FnOnce(T) -> T) {
        if let Some(setting) = self.all.iter_mut().find(|it| it.group == Group::View && it.param.name == name) {
            setting.set(change(T::from_value(&setting.value)).to_value());
        }
    }

    pub(super) fn is_on(&self, name: &str) -> bool {
        self.view(name).unwrap_or(false)
    }

    pub(super) fn image_view(&self) -> ImageView {
        let view = || Some(ImageView { zoom: self.view(ZOOM)?, pan: self.view::<Vec2>(PAN)?, wipe: self.view(WIPE)? });
        view().unwrap_or(ImageView::FITTED)
    }

    /// Looks from where `other` does, and keeps its own antialiasing and labels.
    pub fn follow_view(&mut self, other: &Self) {
        for (own, other) in self.all.iter_mut().zip(&other.all) {
            if own.group == Group::View && ![ANTIALIAS, LABELS].contains(&own.param.name.as_str()) {
                own.value = other.value.clone();
            }
        }
    }
}

impl Player {
    pub fn is_antialiased(&self) -> bool {
        self.settings.is_on(ANTIALIAS)
    }

    pub fn camera(&self, size: IVec2) -> Camera {
        let aspect = size.x as f32 / size.y as f32;
        let View::Orbit(start) = self.lesson.info().view else { return Camera::flat(aspect) };
        let [yaw, pitch, distance] = [YAW, PITCH, DISTANCE].map(|name| self.settings.view(name).unwrap_or_default());
        Camera::orbiting(&Orbit { yaw, pitch, distance, ..start }, aspect)
    }
}
