//! `playground list`

use anyhow::Result;
use serde::Serialize;

use crate::host::output::print;
use crate::host::player::{Group, Setting, Settings};
use crate::kit::params::{Param, Value};
use crate::kit::{Catalogue, Lesson};

#[derive(Serialize)]
struct JsonDemo<'a> {
    id: String,
    title: &'static str,
    section: Option<&'static str>,
    source: String,
    shaders: Vec<String>,
    params: Vec<JsonParam<'a>>,
}

#[derive(Serialize)]
struct JsonParam<'a> {
    name: &'a str,
    kind: Kind,
    default: JsonValue<'a>,
    min: Option<JsonValue<'a>>,
    max: Option<JsonValue<'a>>,
    choices: Option<&'a [String]>,
    help: &'a str,
    group: Group,
    components: usize,
    max_items: Option<usize>,
    equivalent: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Bool,
    Int,
    Float,
    Choice,
    Vector,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum JsonValue<'a> {
    Bool(bool),
    Int(i32),
    Float(f32),
    Choice(&'a str),
    Vector(&'a [f32]),
}

impl<'a> JsonValue<'a> {
    pub fn new(param: &'a Param, value: &'a Value) -> Self {
        match value {
            Value::Bool(value) => Self::Bool(*value),
            Value::Int(value) => Self::Int(*value),
            Value::Float(value) => Self::Float(*value),
            Value::Choice(index) => Self::Choice(&param.choices[*index]),
            Value::Vector(numbers) => Self::Vector(numbers),
        }
    }
}

pub fn run(catalogue: Catalogue, json: bool) -> Result<()> {
    if !json {
        let lines: Vec<String> = catalogue.lessons().map(|it| format!("{:26}{}", it.id(), it.heading())).collect();
        return print(lines.join("\n"));
    }
    let settings: Vec<Settings> = catalogue.lessons().map(Settings::new).collect();
    let demos: Vec<JsonDemo> =
        catalogue.lessons().zip(&settings).map(|(it, settings)| describe(it, settings)).collect();
    print(serde_json::to_string_pretty(&demos)?)
}

fn describe(lesson: Lesson, settings: &Settings) -> JsonDemo<'_> {
    JsonDemo {
        id: lesson.id(),
        title: lesson.info().title,
        section: lesson.info().section,
        source: lesson.source_path(),
        shaders: lesson.shader_paths(),
        params: settings.all.iter().map(describe_param).collect(),
    }
}

fn describe_param(Setting { param, group, .. }: &Setting) -> JsonParam<'_> {
    let kind = match param.default {
        Value::Bool(_) => Kind::Bool,
        Value::Int(_) => Kind::Int,
        Value::Float(_) => Kind::Float,
        Value::Choice(_) => Kind::Choice,
        Value::Vector(_) => Kind::Vector,
    };
    let bound = |bound: f32| match kind {
        Kind::Int => Some(JsonValue::Int(bound as i32)),
        Kind::Float | Kind::Vector => Some(JsonValue::Float(bound)),
        Kind::Bool | Kind::Choice => None,
    };
    JsonParam {
        name: &param.name,
        default: JsonValue::new(param, &param.default),
        min: bound(param.min),
        max: bound(param.max),
        kind,
        choices: Some(param.choices.as_slice()).filter(|choices| !choices.is_empty()),
        help: &param.help,
        group: *group,
        components: param.components,
        max_items: param.max_items,
        equivalent: param.equivalent,
    }
}
