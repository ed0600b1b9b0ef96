use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 4, title: "Image filters", demos: &[] };
