//! The table through which the host reaches demos.

use anyhow::Result;

use super::{AnyDemo, Assets, Demo, Info, InputKind};
use crate::kit::distinct;
use crate::kit::foreign::Canvas;
use crate::kit::gl::Gl;
use crate::kit::params::{Param, ParamSet};
use crate::kit::shader::ProgramSpec;

/// A demo's line in its chapter's `mod.rs`.
pub struct Entry {
    pub info: Info,
    pub params: fn() -> Vec<Param>,
    pub start: fn(&Gl, &Assets) -> Result<Box<dyn AnyDemo>>,
}

impl Entry {
    pub const fn of<D: Demo>() -> Self {
        Self { info: D::INFO, params: D::Params::declare, start: |gl, assets| Ok(Box::new(D::new(gl, assets)?)) }
    }
}

pub struct Chapter {
    pub number: u8,
    pub title: &'static str,
    pub demos: &'static [Entry],
}

#[derive(Clone, Copy)]
pub struct Catalogue {
    pub chapters: &'static [Chapter],
}

impl Catalogue {
    pub fn lessons(self) -> impl Iterator<Item = Lesson> {
        self.chapters.iter().flat_map(Chapter::lessons)
    }
}

impl Chapter {
    pub fn lessons(&'static self) -> impl Iterator<Item = Lesson> {
        self.demos.iter().map(move |entry| Lesson { chapter: self, entry })
    }
}

/// A demo in its place in the course.
#[derive(Clone, Copy)]
pub struct Lesson {
    pub chapter: &'static Chapter,
    pub entry: &'static Entry,
}

impl PartialEq for Lesson {
    fn eq(&self, other: &Self) -> bool {
        self.chapter.number == other.chapter.number && self.info().name == other.info().name
    }
}

impl Lesson {
    pub fn info(&self) -> &'static Info {
        &self.entry.info
    }

    /// As in `09/scissor-array`.
    pub fn id(&self) -> String {
        format!("{:02}/{}", self.chapter.number, self.info().name)
    }

    /// As in `09-scissor-array`.
    pub fn file_stem(&self) -> String {
        self.id().replace('/', "-")
    }

    /// The title, after the section number if there is one. The demo's notes stand under this heading.
    pub fn heading(&self) -> String {
        match self.info().section {
            Some(section) => format!("§{section} {}", self.info().title),
            None => self.info().title.to_owned(),
        }
    }

    /// Whether a shader of that kind can take the place of one of its own.
    pub fn takes_shader(&self, kind: InputKind) -> bool {
        let mut canvases = self.info().programs().filter_map(|spec| spec.canvas);
        canvases.any(|canvas| kind == InputKind::Shader || kind == InputKind::VertexShader && canvas == Canvas::Mesh)
    }

    pub fn source_path(&self) -> String {
        format!("chapters/chapter{:02}/{}.rs", self.chapter.number, self.info().name.replace('-', "_"))
    }

    pub fn notes_path(&self) -> String {
        format!("chapters/chapter{:02}/README.md", self.chapter.number)
    }

    /// Each stage's file once, in the order of declaration.
    pub fn shader_paths(&self) -> Vec<String> {
        distinct(self.info().programs().flat_map(ProgramSpec::paths))
    }
}
