use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 12, title: "Rendering techniques", demos: &[] };
