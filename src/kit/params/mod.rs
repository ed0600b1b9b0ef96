//! A demo declares each parameter once. Its control, `--set`, `list --json` and the tests all come from that.

mod macros;
mod value;

pub(crate) use macros::{choice, params};
pub use value::{ParamType, Value};

use anyhow::{Context, Result, bail, ensure};

/// Implemented by `params!`.
pub trait ParamSet {
    fn declare() -> Vec<Param>;
    fn from_values(values: &[Value]) -> Self;
    fn to_values(&self) -> Vec<Value>;
}

#[derive(Clone, Debug, PartialEq)]
pub struct Param {
    pub name: String,
    pub help: String,
    pub default: Value,
    /// Of a number, or of each component of a vector.
    pub min: f32,
    pub max: f32,
    pub choices: Vec<String>,
    /// Numbers in a vector, or in each item of a list.
    pub components: usize,
    /// Set for a list of vectors.
    pub max_items: Option<usize>,
    pub style: Style,
    pub equivalent: bool,
    pub measure: Option<Measure>,
}

/// What a whole number counts in an image.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Pixels,
    Halvings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Slider,
    Logarithmic,
    Color,
    /// No range is known, so the control is dragged rather than slid.
    Unbounded,
}

impl Param {
    pub fn new<T: ParamType>(name: &str, help: &str, default: T) -> Self {
        Self {
            choices: T::choices(),
            components: T::COMPONENTS,
            max_items: T::IS_LIST.then_some(16),
            ..Self::untyped(&name.replace('_', "-"), help, default.to_value())
        }
    }

    pub fn untyped(name: &str, help: &str, default: Value) -> Self {
        Self {
            name: name.to_owned(),
            help: help.trim().to_owned(),
            components: default.numbers().len(),
            default,
            min: 0.0,
            max: 1.0,
            choices: Vec::new(),
            max_items: None,
            style: Style::Slider,
            equivalent: false,
            measure: None,
        }
    }

    /// Without this, numbers run from 0 to 1.
    pub fn range(self, min: impl Into<f64>, max: impl Into<f64>) -> Self {
        Self { min: min.into() as f32, max: max.into() as f32, ..self }
    }

    pub fn logarithmic(self) -> Self {
        Self { style: Style::Logarithmic, ..self }
    }

    pub fn color(self) -> Self {
        Self { style: Style::Color, ..self }
    }

    /// The longest that a list may get.
    pub fn at_most(self, items: usize) -> Self {
        Self { max_items: Some(items), ..self }
    }

    /// Chooses between methods that should give the same picture, which excuses it from having to change it.
    pub fn equivalent(self) -> Self {
        Self { equivalent: true, ..self }
    }

    /// A length in an image demo's image, which a draft on a smaller image has to shorten.
    pub fn in_pixels(self) -> Self {
        Self { measure: Some(Measure::Pixels), ..self }
    }

    /// The same for a level of the image's pyramid.
    pub fn in_levels(self) -> Self {
        Self { measure: Some(Measure::Halvings), ..self }
    }

    /// What gives the look of `value` when the image's sides are halved so many times.
    pub fn for_image_at_level(&self, value: &Value, halvings: u32) -> Value {
        match (self.measure, value) {
            (Some(Measure::Pixels), &Value::Int(length)) => Value::Int((length + (1 << halvings) / 2) >> halvings),
            (Some(Measure::Halvings), &Value::Int(level)) => Value::Int(level - halvings as i32),
            _ => value.clone(),
        }
    }

    /// How far along its slider a number lies, from 0 to 1.
    pub fn share_of_range(&self, number: f32) -> f32 {
        // imgui starts a logarithmic slider from 0 at its last decimal.
        let place = |it: f32| if self.style == Style::Logarithmic { it.max(self.min.max(1e-3)).ln() } else { it };
        (place(number) - place(self.min)) / (place(self.max) - place(self.min))
    }

    pub fn parse(&self, text: &str) -> Result<Value> {
        let text = text.trim();
        let value = self.parse_unchecked(text).ok().filter(|value| self.clamp(value.clone()) == *value);
        value.with_context(|| format!("{} cannot be `{text}`: it takes {}", self.name, self.describe_values()))
    }

    fn parse_unchecked(&self, text: &str) -> Result<Value> {
        Ok(match self.default {
            Value::Bool(_) => Value::Bool(text.parse()?),
            Value::Int(_) => Value::Int(text.parse()?),
            Value::Float(_) => Value::Float(text.parse()?),
            Value::Choice(_) => match self.choices.iter().position(|choice| choice == text) {
                Some(index) => Value::Choice(index),
                None => bail!("no such choice"),
            },
            Value::Vector(_) => {
                let items = text.split(',').filter(|_| !text.is_empty());
                let numbers = items.map(|item| item.trim().parse()).collect::<Result<Vec<f32>, _>>()?;
                ensure!(self.max_items.is_some() || numbers.len() == self.components);
                Value::Vector(numbers)
            }
        })
    }

    pub fn fits(&self, value: &Value) -> bool {
        match (&self.default, value) {
            (Value::Vector(_), Value::Vector(numbers)) => self.max_items.is_some() || numbers.len() == self.components,
            (Value::Choice(_), Value::Choice(index)) => *index < self.choices.len(),
            (default, value) => std::mem::discriminant(default) == std::mem::discriminant(value),
        }
    }

    /// The nearest value that the parameter can take.
    pub fn clamp(&self, value: Value) -> Value {
        let clamp = |number: f32| if number.is_nan() { self.min } else { number.clamp(self.min, self.max) };
        match value {
            Value::Int(number) => Value::Int(number.clamp(self.min as i32, self.max as i32)),
            Value::Float(number) => Value::Float(clamp(number)),
            Value::Vector(numbers) => {
                let items = (numbers.len() / self.components).min(self.max_items.unwrap_or(1));
                Value::Vector(numbers.into_iter().take(items * self.components).map(clamp).collect())
            }
            Value::Bool(_) | Value::Choice(_) => value,
        }
    }

    pub fn describe_values(&self) -> String {
        let range = match self.style {
            Style::Unbounded => String::new(),
            _ => format!(" from {} to {}", self.min, self.max),
        };
        let components = self.components;
        match (&self.default, self.max_items) {
            (Value::Bool(_), _) => "true or false".to_owned(),
            (Value::Int(_), _) => format!("a whole number{range}"),
            (Value::Float(_), _) => format!("a number{range}"),
            (Value::Choice(_), _) => format!("one of {}", self.choices.join(", ")),
            (Value::Vector(_), None) => format!("{components} numbers{range}, with commas"),
            (Value::Vector(_), Some(items)) => {
                format!("up to {items} groups of {components} numbers{range}, with commas")
            }
        }
    }

    /// As `parse` reads it.
    pub fn format(&self, value: &Value) -> String {
        match value {
            Value::Bool(value) => value.to_string(),
            Value::Int(value) => value.to_string(),
            Value::Choice(index) => self.choices[*index].clone(),
            _ => value.numbers().iter().map(f32::to_string).collect::<Vec<_>>().join(","),
        }
    }
}

/// `OneMinusSrc1Color` becomes `one-minus-src1-color`.
pub fn kebab_case(variant: &str) -> String {
    let mut name = String::new();
    for letter in variant.chars() {
        if letter.is_uppercase() && !name.is_empty() {
            name.push('-');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}
