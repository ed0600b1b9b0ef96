//! Wavefront OBJ. It is parsed here so that errors have line numbers, limits apply while reading, and faces with
//! and without normals or texture coordinates can share a mesh.

use std::collections::hash_map::Entry;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use foldhash::{HashMap, HashMapExt};
use glam::{Mat4, UVec3, Vec2, Vec3};

use super::mtl::Library;
use super::wavefront::{split_keyword, words};
use super::{Model, NO_UVS, Object, check_counts, check_position, checked_vertex, polygon};
use crate::kit::media::images::decode_srgb;
use crate::kit::media::limits::{MAX_POLYGON_CORNERS, MAX_VERTICES};
use crate::kit::media::text::borrow_text;
use crate::kit::media::{MeshData, Vertex, normals, tangents};

/// The number of a texture coordinate or a normal that a corner lacks.
const ABSENT: u32 = u32::MAX;

pub(super) fn read(bytes: &[u8], folder: &Path, max_side: u32, notices: &mut Vec<String>) -> Result<Model> {
    let mut text = borrow_text(bytes);
    if text.contains("\\\n") {
        text = join_continued_lines(&text).into();
    }
    check_counts(count_triangles(&text), 0)?;
    let mut parser = Parser { text: &text, ..Parser::default() };
    for (number, line) in (1..).zip(lines(&text)) {
        parser.line(line).with_context(|| format!("line {number}"))?;
    }
    let Parser { parts, libraries, has_lines, .. } = parser;
    notices.extend(has_lines.then(|| "its lines and points are left out".to_owned()));

    let mut library = Library::read(folder, &libraries, max_side);
    let mut model = Model::default();
    let mut material_numbers = HashMap::new();
    for Part { key, mut mesh, vertex_numbers } in parts.into_iter().filter(|part| !part.mesh.indices.is_empty()) {
        let material = *material_numbers.entry(key.material).or_insert_with(|| {
            model.materials.push(library.material(key.material));
            model.materials.len() - 1
        });
        let is_textured = model.materials[material].maps().iter().any(Option::is_some);
        if is_textured && vertex_numbers.into_keys().all(|key| key.y == ABSENT) {
            notices.push(NO_UVS.to_owned());
        }
        let uv_transform = library.uv_transform(key.material);
        for vertex in &mut mesh.vertices {
            vertex.uv = uv_transform.transform_point2(vertex.uv);
            ensure!(vertex.uv.is_finite(), "`-s` or `-o` makes a texture coordinate infinite");
        }
        let transform = Mat4::IDENTITY;
        model.objects.push(Object { name: key.name.into(), mesh: model.meshes.len(), material, transform });
        let has_normal_map = model.materials[material].normal_map.is_some();
        model.meshes.push(tangents::fill(normals::fill_smooth(mesh), has_normal_map).into());
    }
    notices.extend(library.into_notices());
    Ok(model)
}

/// Quicker than `str::lines`, which looks for the CR that decoding has taken out.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_terminator('\n')
}

/// A backslash continues a line of numbers. Blank lines follow the joined one, which keeps line numbers right.
fn join_continued_lines(text: &str) -> String {
    let mut joined = String::with_capacity(text.len());
    let mut breaks_owed = 0;
    for line in text.lines() {
        let holds_numbers = breaks_owed > 0 || matches!(split_keyword(line).0, "v" | "vt" | "vn" | "f");
        breaks_owed += 1;
        if let Some(start) = line.strip_suffix('\\').filter(|_| holds_numbers) {
            joined.extend([start, " "]);
        } else {
            joined.extend([line, &"\n".repeat(std::mem::take(&mut breaks_owed))]);
        }
    }
    joined
}

fn count_triangles(text: &str) -> usize {
    let faces = lines(text).map(split_keyword).filter(|&(keyword, _)| keyword == "f");
    faces.map(|(_, corners)| words(corners).count().saturating_sub(2)).sum()
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct PartKey<'a> {
    name: &'a str,
    material: Option<&'a str>,
}

/// The faces that share an object name and a material.
#[derive(Default)]
struct Part<'a> {
    key: PartKey<'a>,
    mesh: MeshData,
    /// The mesh's vertex for each position, texture coordinate and normal number met so far.
    vertex_numbers: HashMap<UVec3, u32>,
}

#[derive(Default)]
struct Parser<'a> {
    positions: Vec<Vec3>,
    /// By position, as far as the last one that has a colour.
    colors: Vec<Vec3>,
    /// Looked for in `text` when the first colour is met.
    white: Option<f32>,
    text: &'a str,
    uvs: Vec<Vec2>,
    normals: Vec<Vec3>,
    libraries: Vec<&'a str>,
    has_lines: bool,
    key: PartKey<'a>,
    parts: Vec<Part<'a>>,
    part_numbers: HashMap<PartKey<'a>, usize>,
    /// The current face, kept to reuse its memory.
    corners: Vec<u32>,
}

impl<'a> Parser<'a> {
    fn line(&mut self, line: &'a str) -> Result<()> {
        match split_keyword(line) {
            ("v", rest) => {
                let position = numbers(rest, 3)?.into();
                check_position(position)?;
                if let Some(color) = color(rest) {
                    self.colors.resize(self.positions.len(), Vec3::ONE);
                    let white = *self.white.get_or_insert_with(|| white_of(self.text));
                    self.colors.push((color / white).map(decode_srgb));
                }
                self.positions.push(position);
            }
            ("vt", rest) => self.uvs.push(numbers(rest, 1)?.into()),
            ("vn", rest) => self.normals.push(numbers(rest, 3)?.into()),
            ("f", rest) => self.face(rest)?,
            ("l" | "p", _) => self.has_lines = true,
            ("o" | "g", name) => self.key.name = name,
            ("usemtl", name) => self.key.material = Some(name),
            ("mtllib", names) => self.libraries.push(names),
            _ => {}
        }
        let vertices = self.positions.len().max(self.uvs.len()).max(self.normals.len());
        ensure!(vertices <= MAX_VERTICES, "it has more than the limit of {MAX_VERTICES} vertices");
        Ok(())
    }

    fn face(&mut self, text: &str) -> Result<()> {
        let part_number = *self.part_numbers.entry(self.key).or_insert_with(|| {
            self.parts.push(Part { key: self.key, ..Part::default() });
            self.parts.len() - 1
        });
        check_counts(0, self.parts.len())?;
        let Part { mesh, vertex_numbers, .. } = &mut self.parts[part_number];
        self.corners.clear();
        for word in words(text) {
            ensure!(
                self.corners.len() < MAX_POLYGON_CORNERS,
                "a face is past the limit of {MAX_POLYGON_CORNERS} corners"
            );
            // For so short a text, a set of letters is searched more quickly than one letter.
            let mut fields = word.split(['/']);
            let position = index(fields.next(), self.positions.len(), "vertex")?.context("a corner has no vertex")?;
            // Some programs write these indices even when they write no such list.
            let uv = index(fields.next().filter(|_| !self.uvs.is_empty()), self.uvs.len(), "texture coordinate")?;
            let normal = index(fields.next().filter(|_| !self.normals.is_empty()), self.normals.len(), "normal")?;
            let number = |index: Option<usize>| index.map_or(ABSENT, |index| index as u32);
            let key = UVec3::new(position as u32, number(uv), number(normal));
            self.corners.push(match vertex_numbers.entry(key) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => {
                    mesh.vertices.push(checked_vertex(Vertex {
                        position: self.positions[position],
                        uv: uv.map_or(Vec2::ZERO, |index| self.uvs[index]),
                        normal: normal.map_or(Vec3::ZERO, |index| self.normals[index]),
                        color: self.colors.get(position).copied().unwrap_or(Vec3::ONE),
                        ..Vertex::default()
                    })?);
                    *new.insert(mesh.vertices.len() as u32 - 1)
                }
            });
        }
        ensure!(self.corners.len() >= 3, "a face needs 3 corners, and this one has {}", self.corners.len());
        polygon::triangulate(&self.corners, |vertex| mesh.vertices[vertex as usize].position, &mut mesh.indices);
        Ok(())
    }
}

/// The first `N` numbers, of which those after `required` default to zero.
fn numbers<const N: usize>(text: &str, required: usize) -> Result<[f32; N]> {
    let mut values = [0.0; N];
    let mut found = 0;
    for (value, word) in values.iter_mut().zip(words(text)) {
        let advice =
            || if word.contains(',') { "; write decimals with a point, and spaces between numbers" } else { "" };
        *value = word
            .parse()
            .ok()
            .or_else(|| is_windows_nan(word).then_some(f32::NAN))
            .with_context(|| format!("`{word:.40}` is not a number{}", advice()))?;
        found += 1;
    }
    ensure!(found >= required, "expected {required} numbers, found {found}");
    Ok(values)
}

/// As Microsoft's C library prints what is not a number: `-nan(ind)`, `1.#QNAN` or `-1.#IND00`.
fn is_windows_nan(word: &str) -> bool {
    ["nan(", "1.#"].iter().any(|start| word.trim_start_matches('-').starts_with(start))
}

/// Blender and scanners write an sRGB colour after a position: from 0 to 1, or in whole numbers up to 255.
fn color(vertex: &str) -> Option<Vec3> {
    let mut numbers = words(vertex).skip(3).map_while(|word| word.parse().ok());
    Some(Vec3::new(numbers.next()?, numbers.next()?, numbers.next()?))
}

/// One vertex cannot tell the scale, since `1 1 1` is white on one and all but black on the other.
fn white_of(text: &str) -> f32 {
    let vertices = text.lines().map(split_keyword).filter(|&(keyword, _)| keyword == "v");
    if vertices.filter_map(|(_, rest)| color(rest)).any(|color| color.max_element() >= 2.0) { 255.0 } else { 1.0 }
}

/// OBJ counts from 1, or back from the latest element when negative.
fn index(field: Option<&str>, count: usize, what: &str) -> Result<Option<usize>> {
    let Some(field) = field.filter(|field| !field.is_empty()) else { return Ok(None) };
    let number: isize = field.parse().ok().with_context(|| format!("`{field:.40}` is not a {what} index"))?;
    let index = if number < 0 { count.checked_add_signed(number) } else { number.unsigned_abs().checked_sub(1) };
    let index = index.filter(|&index| index < count);
    index.map(Some).with_context(|| format!("{what} index {number} is out of range: there are {count} so far"))
}
