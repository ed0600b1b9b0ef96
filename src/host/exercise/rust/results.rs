//! Reads what `support/bench.rs` has written: a line for each input, and then a line and the bytes of each thing seen.

use std::io::BufRead;

use anyhow::{Context, Result};

use crate::host::exercise::grid::{Grid, Seen, Shape};
use crate::host::inspect::texels::{Data, Texels};

pub fn read(mut rest: &[u8]) -> Result<Vec<Seen>> {
    let mut all: Vec<Seen> = Vec::new();
    while let Some(line) = (&mut rest).lines().next().transpose()? {
        match line.strip_prefix("input\t") {
            Some(input) => all.push(Seen { input: input.to_owned(), grids: Vec::new() }),
            None => all
                .last_mut()
                .context("the harness describes no input")?
                .grids
                .push(grid(&line, &mut rest).context("the harness wrote something unreadable")?),
        }
    }
    Ok(all)
}

/// Kind, name, width, height, channels and the number of bytes, with tabs between. A list has height 0.
fn grid(line: &str, rest: &mut &[u8]) -> Option<Grid> {
    let [kind, name, width, height, channels, length] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
    let (width, height, channels): (u32, u32, usize) =
        (width.parse().ok()?, height.parse().ok()?, channels.parse().ok()?);
    let bytes = rest.split_off(..length.parse().ok()?)?;
    let data = match kind {
        "bytes" => Data::Normalized(bytes.to_vec()),
        "floats" => Data::Float(bytemuck::pod_collect_to_vec(bytes)),
        _ => Data::Signed(bytemuck::pod_collect_to_vec(bytes)),
    };
    let texels = Texels::new(glam::uvec2(width, height.max(1)), channels, data).ok()?;
    let shape = match (kind, height) {
        ("truth", _) => Shape::Truth,
        (_, 0) => Shape::List,
        _ => Shape::Image,
    };
    Some(Grid { name: name.to_owned(), texels, shape, channels })
}
