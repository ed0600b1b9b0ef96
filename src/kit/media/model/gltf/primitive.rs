//! One glTF primitive as an indexed list of triangles, lines or points.

use anyhow::{Context, Result, ensure};
use glam::{Vec2, Vec3, Vec4};
use gltf::json::mesh::{Mode, MorphTarget, Primitive, Semantic};
use gltf::json::validation::Checked::Valid;
use gltf::json::{self, Index, Root};

use super::accessor::Accessor;
use super::buffers::Buffers;
use super::get;
use crate::kit::media::model::checked_vertex;
use crate::kit::media::model::material::{Material, UvMapping, within};
use crate::kit::media::model::rig::{Extra, Offset, Shape};
use crate::kit::media::{MeshData, Vertex, normals, tangents};

pub(super) const TOO_MANY_MORPHS: &str = "its morph targets are past the limit; export it with fewer shape keys";

/// Its triangles, lines or points as declared, without reading any data.
pub(super) fn element_count(root: &Root, primitive: &Primitive) -> Result<usize> {
    let Some(positions) = attribute(primitive, Semantic::Positions) else { return Ok(0) };
    let corners = get(root, primitive.indices.unwrap_or(positions), "accessor")?.count.0;
    let corners = usize::try_from(corners).unwrap_or(usize::MAX);
    Ok(match primitive.mode {
        Valid(Mode::Triangles) => corners / 3,
        Valid(Mode::TriangleStrip | Mode::TriangleFan) => corners.saturating_sub(2),
        Valid(_) => corners,
        _ => 0,
    })
}

pub(super) fn target_count(mesh: Option<&json::Mesh>) -> usize {
    mesh.and_then(|mesh| mesh.primitives.first()?.targets.as_ref()).map_or(0, Vec::len)
}

/// Reads a primitive's attributes.
pub(super) struct Reader<'a> {
    buffers: &'a Buffers<'a>,
    primitive: &'a Primitive,
    positions: Accessor<'a, 3>,
}

impl<'a> Reader<'a> {
    pub fn new(buffers: &'a Buffers, primitive: &'a Primitive) -> Result<Self> {
        let positions = attribute(primitive, Semantic::Positions).context("it has no positions")?;
        Ok(Self { buffers, primitive, positions: Accessor::new(buffers, positions)? })
    }

    /// `mapping` gives `Vertex::uv`. `offsets_left` is what the model's morph targets may still take.
    pub fn shape(&self, material: &Material, mapping: UvMapping, offsets_left: &mut usize) -> Result<Shape> {
        let corners = match self.primitive.indices {
            Some(index) => Accessor::<1>::new(self.buffers, index)?.integers()?,
            None => (0..self.positions.count as u32).collect(),
        };
        let (mode, corners) = plain_list(self.primitive, corners);
        let mut mesh = self.mesh(corners.clone(), mapping)?;
        if mode == glow::TRIANGLES {
            // The specification asks for flat shading where normals are missing.
            mesh = tangents::fill(normals::fill_flat(mesh), material.normal_map.is_some());
        }
        // Vertices have been dropped and split, but the corners are still in the file's order.
        let mut sources = vec![0; mesh.vertices.len()];
        mesh.indices.iter().zip(corners).for_each(|(&vertex, source)| sources[vertex as usize] = source as usize);

        let targets = self.primitive.targets.as_deref().unwrap_or_default();
        let left = offsets_left.checked_sub(targets.len().saturating_mul(sources.len()));
        *offsets_left = left.context(TOO_MANY_MORPHS)?;
        Ok(Shape {
            mesh: mesh.into(),
            mode,
            has_normals: attribute(self.primitive, Semantic::Normals).is_some(),
            material: None,
            extras: self.extras(&sources, material.maps().iter().flatten().any(|map| map.own_uv.is_some()))?,
            morph_targets: targets.iter().map(|target| self.offsets(target, &sources)).collect::<Result<_>>()?,
        })
    }

    fn mesh(&self, mut indices: Vec<u32>, mapping: UvMapping) -> Result<MeshData> {
        let (normals, uvs) = (self.read::<3>(Semantic::Normals)?, self.read::<2>(Semantic::TexCoords(mapping.set))?);
        let tangents = self.read::<4>(Semantic::Tangents)?.filter(|_| normals.is_some());
        // A colour may come with an alpha.
        let colors = attribute(self.primitive, Semantic::Colors(0));
        let colors = colors.map(|index| Accessor::<3>::with_at_most(4, self.buffers, index)).transpose()?;
        let count = self.positions.count;
        ensure!(colors.as_ref().is_none_or(|colors| colors.count == count), "its attributes differ in length");

        let vertices = renumber(&mut indices).into_iter().map(|index| {
            let index = index as usize;
            ensure!(index < count, "index {index} is out of range: there are {count} vertices");
            checked_vertex(Vertex {
                position: self.positions.floats(index).into(),
                normal: normals.as_ref().map_or(Vec3::ZERO, |normals| normals.floats(index).into()),
                uv: mapping.transform.transform_point2(uvs.as_ref().map_or(Vec2::ZERO, |it| it.floats(index).into())),
                // glTF's v runs down the image, but its bitangent already points up, so the tangent stays as it is.
                tangent: tangents.as_ref().map_or([0.0; 4], |tangents| tangents.floats(index)),
                color: colors.as_ref().map_or(Vec3::ONE, |colors| colors.floats(index).into()),
            })
        });
        Ok(MeshData { vertices: vertices.collect::<Result<_>>()?, indices })
    }

    fn extras(&self, sources: &[usize], needs_uv_sets: bool) -> Result<Vec<Extra>> {
        let skinning = self.read::<4>(Semantic::Joints(0))?.zip(self.read::<4>(Semantic::Weights(0))?);
        let alphas = self.read::<4>(Semantic::Colors(0)).ok().flatten();
        if skinning.is_none() && alphas.is_none() && !needs_uv_sets {
            return Ok(Vec::new());
        }
        let uv_sets = [self.read::<2>(Semantic::TexCoords(0))?, self.read::<2>(Semantic::TexCoords(1))?];
        let extra = |&at: &usize| {
            let mut extra = Extra {
                uv_sets: uv_sets.each_ref().map(|set| set.as_ref().map_or(Vec2::ZERO, |it| it.floats(at).into())),
                alpha: alphas.as_ref().map_or(1.0, |colors| within(colors.floats(at)[3], 1.0)),
                ..Extra::PLAIN
            };
            if let Some((joints, weights)) = &skinning {
                let weights = Vec4::from(weights.floats(at)).map(|weight| within(weight, 65535.0));
                extra.weights = if weights == Vec4::ZERO { Vec4::X } else { weights / weights.element_sum() }.into();
                // A joint with no weight may be any number.
                let joints = joints.floats(at);
                extra.joints = std::array::from_fn(|it| if extra.weights[it] > 0.0 { joints[it] as u16 } else { 0 });
            }
            extra
        };
        Ok(sources.iter().map(extra).collect())
    }

    fn offsets(&self, target: &MorphTarget, sources: &[usize]) -> Result<Vec<Offset>> {
        let read = |index| Accessor::<3>::optional(self.buffers, index, self.positions.count);
        let lists = [read(target.positions)?, read(target.normals)?, read(target.tangents)?];
        let offset = |&at: &usize| {
            let [position, normal, tangent] =
                lists.each_ref().map(|list| list.as_ref().map_or(Vec3::ZERO, |it| it.floats(at).into()));
            ensure!((position + normal + tangent).is_finite(), "a morph target is NaN or infinite");
            Ok(Offset { position, normal, tangent })
        };
        sources.iter().map(offset).collect()
    }

    fn read<const N: usize>(&self, semantic: Semantic) -> Result<Option<Accessor<'a, N>>> {
        Accessor::optional(self.buffers, attribute(self.primitive, semantic), self.positions.count)
    }
}

pub(super) fn attribute(primitive: &Primitive, semantic: Semantic) -> Option<Index<json::Accessor>> {
    primitive.attributes.get(&Valid(semantic)).copied()
}

/// GL's mode, and corners for it: strips, fans and loops become lists.
fn plain_list(primitive: &Primitive, mut corners: Vec<u32>) -> (u32, Vec<u32>) {
    match primitive.mode {
        Valid(Mode::Points) => (glow::POINTS, corners),
        Valid(Mode::Lines) => (glow::LINES, corners),
        Valid(mode @ (Mode::LineStrip | Mode::LineLoop)) => {
            corners.extend(corners.first().copied().filter(|_| mode == Mode::LineLoop));
            (glow::LINES, corners.windows(2).flatten().copied().collect())
        }
        _ => (glow::TRIANGLES, triangle_list(primitive, corners)),
    }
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
