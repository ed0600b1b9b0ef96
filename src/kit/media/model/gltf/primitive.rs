//! One glTF primitive as indexed triangles.

use anyhow::{Context, Result, ensure};
use glam::{Affine2, Vec2, Vec3};
use gltf::json::Root;
use gltf::json::mesh::{Mode, Primitive, Semantic};
use gltf::json::validation::Checked::Valid;

use super::accessor::Accessor;
use super::buffers::Buffers;
use super::get;
use crate::kit::media::model::checked_vertex;
use crate::kit::media::{MeshData, Vertex, normals};

/// Which texture coordinates a material reads, and how it transforms them.
#[derive(Default)]
pub(super) struct UvMapping {
    pub set: u32,
    pub transform: Affine2,
}

/// As declared, without reading any data. Points and lines have none.
pub(super) fn triangle_count(root: &Root, primitive: &Primitive) -> Result<usize> {
    let Some(&positions) = primitive.attributes.get(&Valid(Semantic::Positions)) else { return Ok(0) };
    let corners = get(root, primitive.indices.unwrap_or(positions), "accessor")?.count.0;
    let corners = usize::try_from(corners).unwrap_or(usize::MAX);
    Ok(match primitive.mode {
        Valid(Mode::Triangles) => corners / 3,
        Valid(Mode::TriangleStrip | Mode::TriangleFan) => corners.saturating_sub(2),
        _ => 0,
    })
}

/// The mesh has normals. Its tangents are zero unless the file has them.
pub(super) fn read(buffers: &Buffers, primitive: &Primitive, mapping: UvMapping) -> Result<MeshData> {
    let positions = attribute::<3>(buffers, primitive, Semantic::Positions)?.context("it has no positions")?;
    let normals = attribute::<3>(buffers, primitive, Semantic::Normals)?;
    let uvs = attribute::<2>(buffers, primitive, Semantic::TexCoords(mapping.set))?;
    let tangents = attribute::<4>(buffers, primitive, Semantic::Tangents)?.filter(|_| normals.is_some());
    // A colour may come with an alpha.
    let colors = primitive.attributes.get(&Valid(Semantic::Colors(0)));
    let colors = colors.map(|&index| Accessor::<3>::with_at_most(4, buffers, index)).transpose()?;
    let counts = [count(&normals), count(&uvs), count(&tangents), count(&colors)];
    ensure!(counts.into_iter().flatten().all(|count| count == positions.count), "its attributes differ in length");

    let mut indices = triangle_list(
        primitive,
        match primitive.indices {
            Some(index) => Accessor::<1>::new(buffers, index)?.integers()?,
            None => (0..positions.count as u32).collect(),
        },
    );
    let vertices = renumber(&mut indices).into_iter().map(|index| {
        let index = index as usize;
        ensure!(index < positions.count, "index {index} is out of range: there are {} vertices", positions.count);
        let uv = uvs.as_ref().map_or(Vec2::ZERO, |uvs| mapping.transform.transform_point2(uvs.floats(index).into()));
        checked_vertex(Vertex {
            position: positions.floats(index).into(),
            normal: normals.as_ref().map_or(Vec3::ZERO, |normals| normals.floats(index).into()),
            // glTF's v runs down the image, but its bitangent already points up, so the tangent stays as it is.
            uv: Vec2::new(uv.x, 1.0 - uv.y),
            tangent: tangents.as_ref().map_or([0.0; 4], |tangents| tangents.floats(index)),
            color: colors.as_ref().map_or(Vec3::ONE, |colors| colors.floats(index).into()),
        })
    });
    // The specification asks for flat shading where normals are missing.
    Ok(normals::fill_flat(MeshData { vertices: vertices.collect::<Result<_>>()?, indices }))
}

fn attribute<'a, const N: usize>(
    buffers: &'a Buffers,
    primitive: &Primitive,
    semantic: Semantic,
) -> Result<Option<Accessor<'a, N>>> {
    primitive.attributes.get(&Valid(semantic)).map(|&index| Accessor::new(buffers, index)).transpose()
}

fn count<const N: usize>(attribute: &Option<Accessor<N>>) -> Option<usize> {
    attribute.as_ref().map(|accessor| accessor.count)
}

fn triangle_list(primitive: &Primitive, mut corners: Vec<u32>) -> Vec<u32> {
    match primitive.mode {
        // Every second triangle of a strip is wound the other way.
        Valid(Mode::TriangleStrip) => {
            corners.windows(3).zip(0..).flat_map(|(at, n)| [at[0], at[1 + n % 2], at[2 - n % 2]]).collect()
        }
        Valid(Mode::TriangleFan) => corners.windows(3).flat_map(|at| [corners[0], at[1], at[2]]).collect(),
        _ => {
            corners.truncate(corners.len() / 3 * 3);
            corners
        }
    }
}

/// Returns the vertices in use, and makes the indices refer to that list. Many primitives may share one large
/// array, which would otherwise be copied for each.
fn renumber(indices: &mut [u32]) -> Vec<u32> {
    let mut used = indices.to_vec();
    used.sort_unstable();
    used.dedup();
    if used.last().is_some_and(|&last| last as usize >= used.len()) {
        indices.iter_mut().for_each(|index| *index = used.partition_point(|other| other < index) as u32);
    }
    used
}
