//! The parameters that say how a demo is looked at. Being parameters, they are reset, listed and `--set` like any other.

use glam::{IVec2, Vec2};

use super::{Group, Player, Settings};
use crate::kit::ImageView;
use crate::kit::params::{Param, ParamType};
use crate::kit::{Camera, Info, Orbit, View};

pub const YAW: &str = "camera-yaw";
pub const PITCH: &str = "camera-pitch";
pub const DISTANCE: &str = "camera-distance";
pub const ZOOM: &str = "zoom";
pub const PAN: &str = "pan";
pub const WIPE: &str = "wipe";
pub const ANTIALIAS: &str = "antialias";
pub const LABELS: &str = "labels";

pub fn view_params(info: &Info) -> Vec<Param> {
    let fitted = ImageView::FITTED;
    let mut params = match info.view {
        View::Flat => Vec::new(),
        View::Orbit(orbit) => vec![
            Param::new(YAW, "Degrees around the scene. Drag the picture sideways.", orbit.yaw).range(-180, 180),
            Param::new(PITCH, "Degrees above the horizon. Drag the picture up or down.", orbit.pitch).range(-89, 89),
            Param::new(DISTANCE, "From the point looked at. Turn the wheel over the picture.", orbit.distance)
                .range(orbit.distance / 20.0, orbit.distance * 4.0)
                .logarithmic(),
        ],
        View::Image => vec![
            Param::new(ZOOM, "1 fits the image. Turn the wheel over it.", fitted.zoom).range(0.25, 512).logarithmic(),
            Param::new(PAN, "The point shown in the middle, from the image's centre. Drag it.", fitted.pan)
                .range(-0.5, 0.5),
            Param::new(WIPE, "Left of this line is the image as it was before. Drag the line.", fitted.wipe),
        ],
    };
    params.extend(info.antialiased.then(|| Param::new(ANTIALIAS, "Four samples per pixel, for smooth edges.", true)));
    params.extend(info.labelled.then(|| Param::new(LABELS, "Captions in the picture.", true)));
    params
}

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
    pub fn camera(&self, size: IVec2) -> Camera {
        let aspect = size.x as f32 / size.y as f32;
        let View::Orbit(start) = self.lesson.info().view else { return Camera::flat(aspect) };
        let [yaw, pitch, distance] = [YAW, PITCH, DISTANCE].map(|name| self.settings.view(name).unwrap_or_default());
        Camera::orbiting(&Orbit { yaw, pitch, distance, ..start }, aspect)
    }
}
