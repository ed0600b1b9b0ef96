//! PLY, which scanners write: vertices with any properties, and faces.

use anyhow::{Context, Result, anyhow, ensure};
use ply_rs_bw::parser::{ParseError, Parser, Reader};
use ply_rs_bw::ply::{Property, PropertyAccess, PropertyAccessResult};

use super::{Model, check_counts, checked_vertex, polygon};
use crate::kit::media::images::decode_srgb;
use crate::kit::media::limits::{MAX_POLYGON_CORNERS, MAX_VERTICES};
use crate::kit::media::{MeshData, Vertex};

struct Point(Vertex);

/// `None` if an index is negative or no integer.
struct Face(Option<Vec<u32>>);

struct Skipped;

pub(super) fn read(bytes: &[u8], notices: &mut Vec<String>) -> Result<Model> {
    let damaged = |cause: ParseError| {
        anyhow!("the PLY is damaged or cut short: {:.120}", cause.to_string().replace(char::is_control, " "))
    };
    let mut reader = Reader::new(bytes);
    let header = Parser::<Skipped>::new().read_header(&mut reader).map_err(damaged)?;
    let count = |name: &str| header.elements.get(name).map_or(0, |element| element.count);
    ensure!(count("face") > 0, "it is a cloud of points with no faces; make a mesh of it first (in MeshLab, say)");
    ensure!(count("vertex") <= MAX_VERTICES, "it has more than the limit of {MAX_VERTICES} vertices");
    check_counts(count("face"), 1)?;
    if header.comments.iter().any(|comment| comment.contains("TextureFile")) {
        notices.push("its texture is left out; export the model as GLB to keep it".into());
    }

    if header.elements.get("face").is_some_and(|faces| faces.properties.contains_key("red")) {
        notices.push("the colours of its faces are left out; only those of vertices are read".into());
    }

    let (mut points, mut faces) = (Vec::new(), Vec::new());
    for element in header.elements.values().filter(|element| !element.properties.is_empty()) {
        ensure!(element.count <= bytes.len(), "the PLY is cut short: it promises {} elements", element.count);
        match element.name.as_str() {
            "vertex" => {
                ensure!(["x", "y", "z"].iter().all(|&it| element.properties.contains_key(it)), "it has no positions");
                points =
                    Parser::<Point>::new().read_payload_for_element(&mut reader, element, &header).map_err(damaged)?
            }
            "face" => {
                faces =
                    Parser::<Face>::new().read_payload_for_element(&mut reader, element, &header).map_err(damaged)?
            }
            _ => drop(
                Parser::<Skipped>::new().read_payload_for_element(&mut reader, element, &header).map_err(damaged)?,
            ),
        }
    }

    let vertices: Vec<Vertex> =
        points.into_iter().map(|Point(vertex)| checked_vertex(vertex)).collect::<Result<_>>()?;
    let mut indices = Vec::new();
    for (number, Face(corners)) in faces.into_iter().enumerate() {
        let corners = corners.filter(|corners| corners.iter().all(|&corner| (corner as usize) < vertices.len()));
        let corners = corners.with_context(|| format!("face {number} has no indices, or one that is out of range"))?;
        ensure!(corners.len() <= MAX_POLYGON_CORNERS, "a face is past the limit of {MAX_POLYGON_CORNERS} corners");
        if corners.len() >= 3 {
            check_counts(indices.len() / 3 + corners.len() - 2, 1)?;
            polygon::triangulate(&corners, |corner| vertices[corner as usize].position, &mut indices);
        }
    }
    Ok(Model::of_mesh(MeshData { vertices, indices }))
}

impl PropertyAccess for Point {
    fn new() -> Self {
        Self(Vertex::default())
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        let Some(number) = property.to_f32_lossy() else { return PropertyAccessResult::Ignored };
        let white = match property {
            Property::Float(_) | Property::Double(_) => 1.0,
            Property::UShort(_) => 65535.0,
            _ => 255.0,
        };
        let Vertex { position, normal, uv, color, .. } = &mut self.0;
        match name.trim_start_matches("diffuse_").trim_start_matches("texture_") {
            "x" => position.x = number,
            "y" => position.y = number,
            "z" => position.z = number,
            "nx" => normal.x = number,
            "ny" => normal.y = number,
            "nz" => normal.z = number,
            "s" | "u" => uv.x = number,
            "t" | "v" => uv.y = number,
            "red" => color.x = decode_srgb(number / white),
            "green" => color.y = decode_srgb(number / white),
            "blue" => color.z = decode_srgb(number / white),
            _ => return PropertyAccessResult::Ignored,
        }
        PropertyAccessResult::Set
    }
}

impl PropertyAccess for Face {
    fn new() -> Self {
        Self(None)
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        if !matches!(name, "vertex_indices" | "vertex_index") {
            return PropertyAccessResult::Ignored;
        }
        self.0 = property.to_u32_list();
        PropertyAccessResult::Set
    }
}

impl PropertyAccess for Skipped {
    fn new() -> Self {
        Self
    }
}
