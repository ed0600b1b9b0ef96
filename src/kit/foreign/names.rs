//! What the usual names of uniforms and attributes stand for.

use crate::kit::glsl::{Scalar, Shape};

/// What a learner's shader is drawn on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Canvas {
    Picture,
    Mesh,
}

/// A value that a sandbox supplies.
#[derive(Clone, Debug, PartialEq)]
pub enum Feed {
    Resolution,
    Time,
    TimeStep,
    Frame,
    FrameRate,
    /// In pixels.
    Mouse,
    /// From 0 to 1.
    MouseShare,
    Date,
    SampleRate,
    Silence,
    /// Of the texture that the sampler of this name reads.
    SizeOf(String),
    Model,
    View,
    Projection,
    ModelView,
    ViewProjection,
    ModelViewProjection,
    NormalMatrix,
    /// A matrix that has no other meaning.
    Identity,
    Eye,
    LightPosition,
    ToLight,
    FromLight,
}

const EVERYWHERE: [(Feed, &str); 9] = [
    (
        Feed::Resolution,
        "resolution res screensize screenresolution viewport viewportsize windowsize rendersize canvassize",
    ),
    (Feed::Time, "time globaltime elapsedtime seconds currenttime"),
    (Feed::TimeStep, "timedelta delta deltatime frametime dt"),
    (Feed::Frame, "frame framecount frameindex framenumber"),
    (Feed::FrameRate, "framerate fps"),
    (Feed::Mouse, "mouse mousepos mouseposition"),
    (Feed::Date, "date"),
    (Feed::SampleRate, "samplerate"),
    (Feed::Silence, "spectrum"),
];

/// With any `matrix` or `mat` left out.
const MATRICES: [(Feed, &str); 7] = [
    (Feed::Model, "model m world objecttoworld"),
    (Feed::View, "view v camera worldtoview"),
    (Feed::Projection, "projection p proj perspective"),
    (Feed::ModelView, "modelview mv worldview viewmodel"),
    (Feed::ViewProjection, "viewprojection vp pv viewproj projview projectionview cam"),
    (Feed::ModelViewProjection, "mvp pvm wvp modelviewprojection modelviewproj worldviewprojection worldviewproj"),
    (Feed::NormalMatrix, "normal n worldinversetranspose inversetranspose"),
];

const EYE: &str =
    "eye eyepos eyeposition viewpos viewposition camera campos camerapos cameraposition viewworldposition";

/// A name without its prefix, index, case and punctuation: `u_lightPos` and `uLightPos` give `lightpos`.
pub fn stem(name: &str) -> String {
    let prefixes = ["playground", "vertex", "vert", "frag", "in", "v2", "u", "i", "a", "v", "f", "g"];
    let is_word_start = |rest: &&str| rest.starts_with(|it: char| it == '_' || it.is_ascii_uppercase());
    let rest = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix).filter(is_word_start)).unwrap_or(name);
    let unindexed = rest.split(['[', ']']).step_by(2).flat_map(str::chars);
    unindexed.filter(char::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase()).collect()
}

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|other| other == word)
}

pub fn contains_any(stem: &str, words: &str) -> bool {
    words.split(' ').any(|word| stem.contains(word))
}

fn look_up<T: Clone>(table: &[(T, &str)], word: &str) -> Option<T> {
    table.iter().find(|(_, words)| is_among(word, words)).map(|(meaning, _)| meaning.clone())
}

/// The N of `iChannelN`, `u_texN`, `textureN` and their kin, which `--channel` goes by.
pub fn channel_number(sampler: &str) -> Option<u32> {
    let stem = stem(sampler);
    let word = stem.trim_end_matches(|letter: char| letter.is_ascii_digit());
    match &stem[word.len()..] {
        _ if !is_among(word, "channel tex texture textex sampler image ourtexture maintex") => None,
        "" => Some(0),
        digits => digits.parse().ok(),
    }
}

impl Feed {
    /// `None` is a uniform of the learner's own.
    pub fn of(name: &str, shape: Shape, canvas: Canvas) -> Option<Self> {
        let whole = Self::of_whole(name, shape, canvas);
        match (&whole, name.rsplit_once('.')) {
            // As in `ubo.view`. One letter alone says too little.
            (None | Some(Self::Identity), Some((_, member))) if member.len() > 1 => {
                Self::of_whole(member, shape, canvas)
            }
            _ => whole,
        }
    }

    fn of_whole(name: &str, shape: Shape, canvas: Canvas) -> Option<Self> {
        let stem = stem(name);
        if shape.columns > 1 {
            let known = match stem.as_str() {
                "matrix" => Some(Self::ModelViewProjection),
                _ => look_up(&MATRICES, &stem.replace("matrix", "").replace("mat", "")),
            };
            return Some(known.filter(|_| canvas == Canvas::Mesh).unwrap_or(Self::Identity));
        }
        if let Some(index) = name.strip_prefix("iChannelResolution[") {
            return Some(Self::SizeOf(format!("iChannel{}", index.trim_end_matches(']'))));
        }
        let sampler = name.strip_suffix("Resolution").filter(|it| it.len() > 2 && channel_number(it).is_some());
        let feed = match (name, shape.rows) {
            _ if shape.scalar == Scalar::Bool => None,
            _ if sampler.is_some() => sampler.map(|sampler| Self::SizeOf(sampler.to_owned())),
            _ if stem == "channeltime" => Some(Self::Time),
            ("mouse" | "m", 2) => Some(Self::MouseShare),
            ("r", 2) => Some(Self::Resolution),
            ("t", 1) => Some(Self::Time),
            (_, 3 | 4) if canvas == Canvas::Mesh => Self::in_scene(&stem).or(look_up(&EVERYWHERE, &stem)),
            _ => look_up(&EVERYWHERE, &stem),
        };
        // A lone number called `resolution` is a level of detail.
        feed.filter(|feed| *feed != Self::Resolution || shape.rows > 1)
    }

    fn in_scene(stem: &str) -> Option<Self> {
        let stem = stem.replace("worldspace", "");
        let ends = |endings: &str| stem.contains("light") && endings.split(' ').any(|it| stem.ends_with(it));
        match () {
            _ if is_among(&stem, EYE) => Some(Self::Eye),
            _ if ends("pos position positions") || stem == "light" => Some(Self::LightPosition),
            _ if ends("dir reverselightdirection tolight") => Some(Self::ToLight),
            _ if ends("direction") => Some(Self::FromLight),
            _ => None,
        }
    }
}

/// Where the control of a uniform with no initial value starts, and whether it is a colour. Many would give black at 0.
pub fn usual_value(name: &str, shape: Shape) -> (f32, bool) {
    let stem = stem(name);
    let values = [
        ("ambient", 0.2),
        ("shininess", 32.0),
        ("outercutoff", 0.9),
        ("cutoff", 0.95),
        ("linear", 0.09),
        ("quadratic", 0.032),
        ("gamma", 2.2),
        ("roughness", 0.5),
        ("far", 100.0),
        ("near", 0.1),
    ];
    let has = |words| contains_any(&stem, words);
    let is_color = has("color colour ambient diffuse specular albedo tint");
    let is_factor =
        is_color || has("constant scale intensity strength exposure opacity alpha zoom speed") || stem == "ao";
    let value = values.iter().find(|(word, _)| stem.contains(word)).map_or(f32::from(is_factor), |&(_, value)| value);
    match shape.scalar {
        Scalar::Float => (value, is_color && shape.rows >= 3),
        _ => (0.0, false),
    }
}

/// What a vertex has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attribute {
    Position,
    Normal,
    Uv,
    Tangent,
    Bitangent,
    Color,
}

impl Attribute {
    /// Also for the inputs of a fragment shader.
    pub fn named(name: &str) -> Option<Self> {
        let stem = stem(name);
        let parts = [
            (Self::Bitangent, "bitangent binormal"),
            (Self::Tangent, "tangent"),
            (Self::Normal, "norm"),
            (Self::Color, "col"),
            (Self::Position, "pos"),
            (Self::Uv, "uv tex"),
        ];
        let whole = [(Self::Position, "vertex vert vertices p"), (Self::Normal, "n nor"), (Self::Uv, "st tc")];
        look_up(&whole, &stem).or(parts.into_iter().find(|(_, words)| contains_any(&stem, words)).map(|(it, _)| it))
    }
}
