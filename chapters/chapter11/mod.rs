use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 11, title: "Scenes and cameras", demos: &[] };
