//! A Rust struct against the block that it mirrors, as the driver has laid that out.

use std::fmt;

use crate::kit::gl::introspect::{Block, Member};
use crate::kit::glsl::Scalar;
use crate::kit::shader::shape_of;
use crate::kit::{Mirror, MirroredField};

#[derive(Debug, PartialEq)]
pub enum Fault {
    Moved { member: &'static str, in_rust: usize, in_glsl: usize },
    OtherNumbers { member: &'static str, is_float_in_rust: bool },
    Stride { in_rust: usize, in_glsl: usize },
    // A learner may rename a member, leave one out or put one in the padding. Only the course itself may not.
    Missing { member: &'static str },
    Unlisted,
    Larger,
}

impl Fault {
    pub fn is_harmful(&self) -> bool {
        !matches!(self, Self::Missing { .. } | Self::Unlisted | Self::Larger)
    }

    pub fn member(&self) -> &str {
        match self {
            Self::Moved { member, .. } | Self::OtherNumbers { member, .. } | Self::Missing { member } => member,
            _ => "",
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let cure = "The layout must match, member by member: put the order and types back, or change the struct too";
        match self {
            Self::Moved { member, in_rust, in_glsl } => {
                write!(f, "`{member}` is at offset {in_glsl} here, and at {in_rust} in the struct. {cure}")
            }
            Self::OtherNumbers { member, is_float_in_rust } => {
                let [there, here] = if *is_float_in_rust { ["floats", "integers"] } else { ["integers", "floats"] };
                write!(f, "`{member}` holds {there} in the struct, and its bits are read as {here} here. {cure}")
            }
            Self::Stride { in_rust, in_glsl } => {
                write!(f, "an element takes {in_glsl} bytes here, and {in_rust} in the struct. {cure}")
            }
            Self::Missing { member } => write!(f, "there is no `{member}` here"),
            Self::Unlisted => f.write_str("there are members here that the mirror does not list"),
            Self::Larger => f.write_str("it is larger than the struct"),
        }
    }
}

/// `None` if this block is not the one that the mirror names.
pub fn faults(mirror: &Mirror, block: &Block) -> Option<Vec<Fault>> {
    let (block_name, inner) = mirror.glsl_name.split_once('.').unwrap_or((mirror.glsl_name, ""));
    let under = |prefix: &str| -> Vec<&Member> {
        let is_under = |it: &&Member| {
            it.name.strip_prefix(prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
        };
        block.members.iter().filter(is_under).collect()
    };
    if block.name != block_name {
        return None;
    }
    let is_array = !under(&format!("{inner}[0]")).is_empty();
    let prefix = match inner {
        "" => String::new(),
        _ if is_array => format!("{inner}[0]."),
        _ => format!("{inner}."),
    };
    let members: Vec<&Member> = block.members.iter().filter(|member| member.name.starts_with(&prefix)).collect();
    let first = members.first()?;
    let start = if inner.is_empty() { 0 } else { first.offset };

    let mut faults = Vec::new();
    let mut covered = 0;
    for field in mirror.fields {
        let found = under(&format!("{prefix}{}", field.name));
        covered += found.len();
        faults.extend(field_fault(field, found.first().copied(), start));
    }
    let second = under(&format!("{inner}[1]")).first().map(|member| member.offset - start);
    let stride = second.or(Some(first.top_level_stride).filter(|&stride| is_array && stride > 0));
    let stride = stride.map(|stride| stride as usize).filter(|&stride| stride != mirror.size);
    faults.extend(stride.map(|in_glsl| Fault::Stride { in_rust: mirror.size, in_glsl }));
    faults.extend((covered != members.len()).then_some(Fault::Unlisted));
    let ends_in_open_array = members.iter().any(|member| member.array_size == 0 || member.top_level_size == 0);
    let is_larger = inner.is_empty() && !ends_in_open_array && mirror.size.next_multiple_of(16) < block.size as usize;
    faults.extend(is_larger.then_some(Fault::Larger));
    Some(faults)
}

fn field_fault(field: &MirroredField, twin: Option<&Member>, start: i32) -> Option<Fault> {
    let (member, in_rust) = (field.name, field.offset);
    let Some(twin) = twin else { return Some(Fault::Missing { member }) };
    let in_glsl = (twin.offset - start) as usize;
    if in_glsl != in_rust {
        return Some(Fault::Moved { member, in_rust, in_glsl });
    }
    // glam's types have their kind of number in their path. A struct's has none, and is left to its own mirror.
    let type_name = (field.type_name)();
    let is_float_in_rust = type_name.contains("f32");
    let is_known = is_float_in_rust || type_name.contains("u32") || type_name.contains("i32");
    let is_float_here = shape_of(twin.gl_type)?.scalar == Scalar::Float;
    (is_known && is_float_here != is_float_in_rust).then_some(Fault::OtherNumbers { member, is_float_in_rust })
}
