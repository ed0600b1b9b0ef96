use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 5, title: "Image pyramids", demos: &[] };
