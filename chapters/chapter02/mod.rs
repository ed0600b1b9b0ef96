use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 2, title: "Built-in variables", demos: &[] };
