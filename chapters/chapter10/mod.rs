use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 10, title: "Storage buffers and compute", demos: &[] };
