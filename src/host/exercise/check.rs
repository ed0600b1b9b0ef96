//! The `## Check` of an exercise: where the answer runs, on what inputs, and what is compared.

use std::collections::BTreeMap;

use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Write,
    Mend,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Check {
    /// The demo whose notes end with the exercise.
    pub demo: String,
    pub kind: Kind,
    /// Among the exercises of that demo.
    #[serde(default)]
    pub order: u32,
    /// Another demo to run a GLSL answer in.
    pub runs_on: Option<String>,
    /// The file under `glsl/` that a GLSL answer stands in for.
    pub replaces: Option<String>,
    /// Controls and uniforms, as `--set` takes them, for every input.
    #[serde(default)]
    pub set: Assignments,
    /// Those that differ from one seeded input to the next.
    #[serde(default)]
    pub vary: BTreeMap<String, Variation>,
    /// Further inputs, for corners that chance would miss.
    #[serde(default)]
    pub also: Vec<Assignments>,
    /// Empty is the picture.
    #[serde(default)]
    pub compare: Vec<Compared>,
    #[serde(default)]
    pub tolerance: Tolerance,
}

pub type Assignments = BTreeMap<String, String>;

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
pub enum Variation {
    /// Of a number, or of each component of a vector.
    Range([f32; 2]),
    /// Taken in turn.
    Choices(Vec<String>),
}

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged, deny_unknown_fields)]
pub enum Compared {
    Target {
        target: String,
        #[serde(default)]
        level: i32,
        #[serde(default)]
        layer: i32,
        #[serde(default)]
        stencil: bool,
    },
    Buffer {
        buffer: String,
        /// Its words are floats rather than unsigned integers.
        #[serde(default)]
        floats: bool,
        /// They are signed integers.
        #[serde(default)]
        signed: bool,
    },
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tolerance {
    /// Of an 8-bit channel.
    pub steps: f64,
    /// Of a float up to 1, and in proportion above that.
    pub floats: f64,
    pub integers: f64,
    /// The share of an image's pixels that may be further off: another formula can move an edge by a pixel.
    pub outliers: f64,
}

impl Default for Tolerance {
    fn default() -> Self {
        Self { steps: 2.0, floats: 0.004, integers: 0.0, outliers: 0.002 }
    }
}
