use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter { number: 13, title: "Deferred lights and decals", demos: &[] };
