//! Named numbers that a demo publishes.

use std::fmt;

use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Readout {
    Integer(i64),
    Float(f32),
    Integers(Vec<i64>),
    Floats(Vec<f32>),
    Text(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct NamedReadout {
    pub name: &'static str,
    pub value: Readout,
}

macro_rules! readout_from {
    ($($type:ty: $value:ident => $readout:expr;)*) => {$(
        impl From<$type> for Readout {
            fn from($value: $type) -> Self {
                $readout
            }
        }
    )*};
}

readout_from! {
    i32: value => Self::Integer(value.into());
    u32: value => Self::Integer(value.into());
    f32: value => Self::Float(value);
    &[i32]: values => Self::Integers(values.iter().map(|&value| value.into()).collect());
    &[u32]: values => Self::Integers(values.iter().map(|&value| value.into()).collect());
    &[f32]: values => Self::Floats(values.to_vec());
    glam::Vec2: vector => Self::Floats(vector.to_array().into());
    glam::Vec3: vector => Self::Floats(vector.to_array().into());
    glam::Vec4: vector => Self::Floats(vector.to_array().into());
    String: text => Self::Text(text);
    &str: text => Self::Text(text.to_owned());
}

impl Readout {
    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

impl fmt::Display for Readout {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let join = |items: Vec<String>| items.join(", ");
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Float(value) => write!(f, "{value:.4}"),
            Self::Integers(values) => f.write_str(&join(values.iter().map(i64::to_string).collect())),
            Self::Floats(values) => {
                f.write_str(&join(values.iter().map(|value| format!("{value:.3}").replace(".000", "")).collect()))
            }
            Self::Text(text) => f.write_str(text),
        }
    }
}
