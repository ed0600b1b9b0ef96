use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 9, title: "Fragment processing and the framebuffer", demos: &[] };
