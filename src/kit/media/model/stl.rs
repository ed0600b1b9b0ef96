//! STL: bare triangles, as text or binary.

use std::io::{Cursor, Read};

use anyhow::{Context, Result, ensure};

use super::{Model, check_counts, checked_vertex};
use crate::kit::media::text::borrow_text;
use crate::kit::media::{MeshData, Vertex};

const DAMAGED: &str = "the STL is damaged or cut short";
const HEADER: usize = 80;

/// The length that a binary file must have. Its header may start with `solid` like a text file, so this tells them apart.
pub(super) fn binary_length(head: &[u8]) -> Option<u64> {
    Some(HEADER as u64 + 4 + 50 * u64::from(declared_triangles(head)?))
}

fn declared_triangles(head: &[u8]) -> Option<u32> {
    Some(u32::from_le_bytes(*head.get(HEADER..)?.first_chunk()?))
}

pub(super) fn read(bytes: &[u8]) -> Result<Model> {
    let mut vertices = Vec::new();
    let is_binary = binary_length(bytes) == Some(bytes.len() as u64) || bytes.iter().take(512).any(|&byte| byte == 0);
    if is_binary {
        check_counts(declared_triangles(bytes).context(DAMAGED)? as usize, 1)?;
        ensure!(binary_length(bytes) <= Some(bytes.len() as u64), DAMAGED);
        // With a blank header, which the crate cannot mistake for text.
        append([0; HEADER].chain(&bytes[HEADER..]), &mut vertices)?;
    } else {
        let text = borrow_text(bytes).to_ascii_lowercase();
        check_counts(text.matches("endfacet").count(), 1)?;
        ensure!(text.contains("endsolid"), DAMAGED);
        // As one solid, and without the normals, which are often missing or not numbers.
        let lines = text.lines().map(str::trim).filter(|it| !it.starts_with("solid") && !it.starts_with("endsolid"));
        let lines = lines.map(|line| if line.starts_with("facet") { "facet normal 0 0 0" } else { line });
        let lines: Vec<&str> = ["solid all"].into_iter().chain(lines).chain(["endsolid"]).collect();
        append(lines.join("\n").as_bytes(), &mut vertices)?;
    }
    Ok(Model::of_mesh(MeshData { indices: (0..vertices.len() as u32).collect(), vertices }))
}

fn append(mut file: impl Read, vertices: &mut Vec<Vertex>) -> Result<()> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    let damaged = |cause: std::io::Error| anyhow::anyhow!("{DAMAGED}: {:.120}", cause.to_string());
    for triangle in stl_io::create_stl_reader(&mut Cursor::new(bytes)).map_err(damaged)? {
        for corner in triangle.map_err(damaged)?.vertices {
            vertices.push(checked_vertex(Vertex { position: corner.0.into(), ..Vertex::default() })?);
        }
    }
    Ok(())
}
