//! The parameters that say how a demo is looked at. Being parameters, they are reset, listed and `--set` like any other.

use crate::kit::params::Param;
use crate::kit::{ImageView, Info, View};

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
