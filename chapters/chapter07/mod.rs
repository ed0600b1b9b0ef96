use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 7, title: "Geometry shaders", demos: &[] };
