use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 6, title: "Hole filling", demos: &[] };
