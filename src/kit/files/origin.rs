//! Where a text comes from.

use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// A path inside the course, with forward slashes, such as `glsl/common/color.glsl`.
    Course(String),
    /// One of the learner's own files.
    Disk(PathBuf),
    /// A tab of a Shadertoy export.
    Tab { file: PathBuf, name: &'static str },
}

impl Origin {
    /// Without the course's folder in front.
    pub fn short_name(&self) -> String {
        match self {
            Self::Course(path) => path.clone(),
            Self::Disk(path) => path.display().to_string(),
            Self::Tab { file, name } => format!("{}[{name}]", file.display()),
        }
    }

    /// Whether it is GLSL that the lessons share.
    pub fn is_common(&self) -> bool {
        matches!(self, Self::Course(path) if path.starts_with("glsl/common/"))
    }

    /// Whether it is Rust of the course's, as an answer to an exercise is not.
    pub fn is_course_rust(&self) -> bool {
        matches!(self, Self::Course(path) if path.ends_with(".rs"))
    }

    /// What `name` means when this file says it.
    pub fn sibling(&self, name: &str) -> Self {
        match self {
            _ if Path::new(name).is_absolute() => Self::Disk(name.into()),
            Self::Course(path) => Self::Course(normalize(&format!("{path}/../{name}"))),
            Self::Disk(path) | Self::Tab { file: path, .. } => {
                let path = path.parent().unwrap_or(path).join(name);
                Self::Disk(dunce::canonicalize(&path).unwrap_or(path))
            }
        }
    }
}

fn normalize(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|last| *last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
