use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 1, title: "First steps", demos: &[] };
