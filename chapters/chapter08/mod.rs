use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 8, title: "Image warping", demos: &[] };
