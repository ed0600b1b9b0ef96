//! Reads what `support/bench.rs` has written: a line for each input, and then one for each thing seen.

use anyhow::{Context, Result};

use crate::host::exercise::grid::{Grid, Seen, Shape};
use crate::host::inspect::texels::{Data, Texels};

pub fn read(text: &str) -> Result<Vec<Seen>> {
    let mut all: Vec<Seen> = Vec::new();
    for line in text.lines() {
        match line.strip_prefix("input\t") {
            Some(input) => all.push(Seen { input: input.to_owned(), grids: Vec::new() }),
            None => all
                .last_mut()
                .context("the harness describes no input")?
                .grids
                .push(grid(line).context("the harness wrote something unreadable")?),
        }
    }
    Ok(all)
}

/// Kind, name, width, height, channels and the words, with tabs between. A list has height 0.
fn grid(line: &str) -> Option<Grid> {
    let [kind, name, width, height, channels, words] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
    let (width, height, channels): (u32, u32, usize) =
        (width.parse().ok()?, height.parse().ok()?, channels.parse().ok()?);
    let words: Vec<u32> = words.split_whitespace().map(|word| word.parse().ok()).collect::<Option<_>>()?;
    let data = match kind {
        "bytes" => Data::Normalized(words.iter().map(|&word| word as u8).collect()),
        "floats" => Data::Float(bytemuck::cast_vec(words)),
        _ => Data::Signed(bytemuck::cast_vec(words)),
    };
    let texels = Texels::new(glam::uvec2(width, height.max(1)), channels, data).ok()?;
    let shape = match (kind, height) {
        ("truth", _) => Shape::Truth,
        (_, 0) => Shape::List,
        _ => Shape::Image,
    };
    Some(Grid { name: name.to_owned(), texels, shape, channels })
}
