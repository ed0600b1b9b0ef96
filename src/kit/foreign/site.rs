//! Media on Shadertoy's site are never fetched. This picks something of ours that a shader can use in the same way.

use super::channel::{Channel, Medium, Texels};
use crate::kit::media::{TabInput, TabKind};

/// The media whose contents shaders count on: how the site's file names start, now and formerly.
const DATA: [([&str; 2], Texels); 10] = [
    (["f735bee5", "tex16"], Texels::NOISE),
    (["0c7bf5fe", "tex12"], Texels::Noise { side: 256, is_grey: true }),
    (["3083c722", "tex11"], Texels::Noise { side: 64, is_grey: false }),
    (["0a405623", "tex10"], Texels::Noise { side: 64, is_grey: true }),
    (["cb49c003", "blue"], Texels::Noise { side: 1024, is_grey: false }),
    (["85a6d686", "tex15"], Texels::Dither),
    (["08b42b43", "tex21"], Texels::Font),
    (["8de3a392", "tex04"], Texels::Picture),
    (["e81e818a", "vid02"], Texels::GreenScreen),
    (["35c87bcb", "vid03"], Texels::GreenScreen),
];

/// `None` if it reads a cube-map pass.
pub fn channel_for(input: &TabInput) -> Option<Channel> {
    let mut channel = match (input.drawn_by, input.kind.as_str()) {
        (Some(TabKind::Buffer(index)), _) => Channel::new(Medium::Buffer(index)),
        (Some(_), _) => return None,
        (_, "keyboard") => Channel::new(Medium::Keyboard),
        (_, "buffer") => Channel::stand_in(Texels::BLACK, "a buffer that the file lacks"),
        (_, "music" | "musicstream" | "mic") => Channel::stand_in(Texels::Silence, "audio"),
        (_, "cubemap") => Channel::stand_in(Texels::Sky, "a cube map on the site"),
        (_, "volume") => Channel::stand_in(Texels::VolumeNoise, "a volume on the site"),
        (_, "video") => Channel::stand_in(texture_like(&input.path).unwrap_or(Texels::Picture), "a video on the site"),
        (_, "webcam") => Channel::stand_in(Texels::Picture, "the webcam"),
        _ => Channel::stand_in(texture_like(&input.path).unwrap_or(Texels::Paving), "a texture on the site"),
    };
    channel.set_filter(&input.setting("filter"));
    channel.set_wrap(&input.setting("wrap"));
    channel.is_upright = input.setting("vflip") != "false";
    channel.is_srgb = input.setting("srgb") == "true";
    Some(channel)
}

pub fn texture_like(address: &str) -> Option<Texels> {
    let file = address.rsplit('/').next()?;
    DATA.into_iter().find(|(starts, _)| starts.iter().any(|start| file.starts_with(start))).map(|(_, texels)| texels)
}
