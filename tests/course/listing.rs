//! The catalogue as `playground list --json` gives it, so that a new demo is covered without a new test.

use std::process::Command;

use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
pub struct Listing {
    pub id: String,
    pub title: String,
    pub section: Option<String>,
    pub source: String,
    pub shaders: Vec<String>,
    pub params: Vec<Param>,
}

#[derive(Deserialize)]
pub struct Param {
    pub name: String,
    pub kind: String,
    pub default: Value,
    pub min: Option<f32>,
    pub max: Option<f32>,
    pub choices: Option<Vec<String>>,
    pub help: String,
    pub components: usize,
    pub max_items: Option<usize>,
    pub equivalent: bool,
}

pub fn all_demos() -> Vec<Listing> {
    let output = Command::new(env!("CARGO_BIN_EXE_playground")).args(["list", "--json"]).output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap()
}

/// All demos, or with `DEMOS=04,12/fog` those whose ids start so.
pub fn demos() -> Vec<Listing> {
    let wanted = std::env::var("DEMOS").unwrap_or_default();
    let mut demos = all_demos();
    demos.retain(|demo| wanted.split(',').any(|start| demo.id.starts_with(start)));
    assert!(!demos.is_empty(), "DEMOS={wanted} names no demo");
    demos
}

impl Listing {
    pub fn folder(&self) -> String {
        format!("{}/chapters/chapter{}", crate::support::ROOT, &self.id[..2])
    }

    /// From the chapter's folder.
    pub fn picture(&self) -> String {
        format!("pictures/{}.jpg", self.id[3..].replace('-', "_"))
    }
}

impl Param {
    pub fn default_text(&self) -> String {
        self.default.to_string().replace(['"', '[', ']'], "")
    }

    /// Every choice, or both ends of the range. A list is also tried empty and full.
    pub fn extremes(&self) -> Vec<String> {
        let repeat = |number: Option<f32>, items| vec![number.unwrap().to_string(); self.components * items].join(",");
        match (self.kind.as_str(), self.max_items) {
            ("bool", _) => vec!["false".into(), "true".into()],
            ("choice", _) => self.choices.clone().unwrap(),
            (_, Some(items)) => vec![String::new(), repeat(self.min, 1), repeat(self.max, items)],
            _ => vec![repeat(self.min, 1), repeat(self.max, 1)],
        }
    }

    /// The extremes, and for a number a value between them, since the ends of an angle's range can be alike.
    pub fn samples(&self) -> Vec<String> {
        let mut samples = self.extremes();
        if let (Some(min), Some(max)) = (self.min, self.max) {
            let between = min + 0.37 * (max - min);
            let between = if self.kind == "int" { between.round() } else { between };
            samples.insert(0, vec![between.to_string(); self.components].join(","));
        }
        samples
    }
}
