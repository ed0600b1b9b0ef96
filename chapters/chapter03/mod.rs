use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 3, title: "Uniform buffers", demos: &[] };
