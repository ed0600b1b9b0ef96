//! The current value of everything that `--set` and the controls can change.

use std::str::FromStr;

use anyhow::Result;

use super::view_params::view_params;
use crate::host::lookup::UsageError;
use crate::kit::Lesson;
use crate::kit::params::{Param, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Group {
    /// Declared by the demo.
    Demo,
    /// Camera, zoom, labels and the like, which the player adds.
    View,
    /// Found in the shaders.
    Uniform,
}

#[derive(Clone)]
pub struct Setting {
    pub param: Param,
    pub value: Value,
    pub group: Group,
}

/// `NAME=VALUE`
#[derive(Clone, Debug)]
pub struct Assignment {
    pub name: String,
    pub value: String,
}

impl FromStr for Assignment {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
        Ok(Self { name: name.trim().to_owned(), value: value.to_owned() })
    }
}

#[derive(Clone)]
pub struct Settings {
    pub all: Vec<Setting>,
}

impl Setting {
    fn new(param: Param, group: Group) -> Self {
        Self { value: param.default.clone(), param, group }
    }

    /// A value that was meant for another kind of control changes nothing.
    pub fn set(&mut self, value: Value) {
        if self.param.fits(&value) {
            self.value = self.param.clamp(value);
        }
    }
}

impl Settings {
    pub fn new(lesson: Lesson) -> Self {
        let own = (lesson.entry.params)().into_iter().map(|param| Setting::new(param, Group::Demo));
        let view = view_params(lesson.info()).into_iter().map(|param| Setting::new(param, Group::View));
        Self { all: own.chain(view).collect() }
    }

    pub fn in_group(&self, group: Group) -> impl Iterator<Item = &Setting> {
        self.all.iter().filter(move |setting| setting.group == group)
    }

    pub fn values(&self, wanted: impl Fn(Group) -> bool) -> Vec<Value> {
        self.all.iter().filter(|setting| wanted(setting.group)).map(|setting| setting.value.clone()).collect()
    }

    pub fn set_group(&mut self, group: Group, values: Vec<Value>) {
        let settings = self.all.iter_mut().filter(|setting| setting.group == group);
        settings.zip(values).for_each(|(setting, value)| setting.set(value));
    }

    pub fn find(&self, name: &str) -> Option<&Setting> {
        self.all.iter().find(|setting| setting.param.name == name)
    }

    /// A learner's uniform may share its name with a parameter; then both are set.
    pub fn assign(&mut self, Assignment { name, value }: &Assignment) -> Result<()> {
        let Some(first) = self.find(name) else {
            let describe = |it: &Setting| format!("\n  {}: {}", it.param.name, it.param.describe_values());
            let valid: String = self.all.iter().map(describe).collect();
            return Err(UsageError(format!("there is no parameter `{name}`. Choose from:{valid}")).into());
        };
        first.param.parse(value).map_err(|error| UsageError(error.to_string()))?;
        for setting in self.all.iter_mut().filter(|setting| setting.param.name == *name) {
            if let Ok(value) = setting.param.parse(value) {
                setting.value = value;
            }
        }
        Ok(())
    }

    pub fn reset(&mut self) {
        self.all.iter_mut().for_each(|setting| setting.value = setting.param.default.clone());
    }

    /// A uniform keeps its value over a reload, unless the edit was to its initial value.
    pub fn replace_uniforms(&mut self, params: Vec<Param>) {
        let old: Vec<Setting> = self.all.extract_if(.., |setting| setting.group == Group::Uniform).collect();
        for param in params {
            let kept = old.iter().find(|old| old.param.name == param.name && old.param.default == param.default);
            let mut setting = Setting::new(param, Group::Uniform);
            if let Some(kept) = kept {
                setting.set(kept.value.clone());
            }
            self.all.push(setting);
        }
    }
}
