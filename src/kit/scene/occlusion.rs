//! Ambient occlusion for a scene that stands still: a grid of how much geometry lies around each point. A surface
//! that looks it up a little way along its normal finds its neighbours and not itself.

use std::sync::Arc;

use anyhow::Result;
use glam::{FloatExt, Mat4, UVec3, Vec3};
use glow::{HasContext, PixelUnpackData};

use super::sets::{Role, Set};
use crate::kit::gl::{Gl, Texture};
use crate::kit::media::{Bounds, MeshData};

const CELLS: f32 = 250_000.0;
/// The grid is blurred twice along each axis with a box this wide.
const BOX: usize = 5;
/// In cells: how far that blur carries.
const REACH: f32 = BOX as f32 - 1.0;
const STRENGTH: f32 = 8.5;
/// Light bounces, so even the deepest corner keeps this share.
const DARKEST: f32 = 0.2;

pub struct Occlusion {
    /// 1 in the open, and less among geometry.
    pub grid: Texture,
    pub world_to_grid: Mat4,
    /// How far along the normal to look, in the world.
    pub offset: f32,
}

/// The grid on the CPU. Making it needs no GL, so it can run on another thread.
pub struct OcclusionCells {
    texels: Vec<u8>,
    size: UVec3,
    origin: Vec3,
    /// The side of one.
    cell: f32,
}

/// All that a grid depends on.
#[derive(Clone, PartialEq)]
pub struct Obstacles {
    bounds: Bounds,
    objects: Vec<Obstacle>,
}

#[derive(Clone)]
struct Obstacle {
    mesh: Arc<MeshData>,
    transform: Mat4,
}

impl PartialEq for Obstacle {
    fn eq(&self, other: &Self) -> bool {
        self.transform == other.transform && (Arc::ptr_eq(&self.mesh, &other.mesh) || self.mesh == other.mesh)
    }
}

impl Obstacles {
    pub fn of(set: &Set, bounds: Bounds) -> Self {
        let opaque = set.model.objects.iter().zip(&set.roles).filter(|(_, role)| **role != Role::Glass);
        let objects =
            opaque.map(|(it, _)| Obstacle { mesh: set.model.meshes[it.mesh].clone(), transform: it.transform });
        Self { bounds, objects: objects.collect() }
    }
}

impl OcclusionCells {
    pub fn new(Obstacles { bounds, objects }: &Obstacles) -> Self {
        let extent = bounds.max - bounds.min;
        let cell = (extent.element_product() / CELLS).cbrt();
        // The blur spreads only towards higher indices, so the margin lies on that side.
        let origin = bounds.min - cell;
        let size = (extent / cell + 2.0 * REACH + 4.0).as_uvec3();
        let strides = [1, size.x as usize, (size.x * size.y) as usize];

        let mut cells = vec![0_u16; size.element_product() as usize];
        for Obstacle { mesh, transform } in objects {
            let to_cells = Mat4::from_scale(Vec3::splat(1.0 / cell)) * Mat4::from_translation(-origin);
            let to_cells = to_cells * *transform;
            let points: Vec<Vec3> = mesh.vertices.iter().map(|it| to_cells.transform_point3(it.position)).collect();
            for &[a, b, c] in mesh.indices.as_chunks::<3>().0 {
                cover([points[a as usize], points[b as usize], points[c as usize]], |point| {
                    let UVec3 { x, y, z } = point.as_uvec3();
                    let index = x as usize + y as usize * strides[1] + z as usize * strides[2];
                    cells.get_mut(index).into_iter().for_each(|cell| *cell = 1);
                });
            }
        }
        for stride in strides {
            cells = box_sums(&box_sums(&cells, stride), stride);
        }
        let full = BOX.pow(6);
        let openness: Vec<u8> = (0..=full)
            .map(|sum| (255.0 * DARKEST.lerp(1.0, (-STRENGTH * sum as f32 / full as f32).exp())) as u8)
            .collect();
        Self { texels: cells.iter().map(|&sum| openness[usize::from(sum)]).collect(), size, origin, cell }
    }
}

impl Occlusion {
    pub fn new(gl: &Gl, OcclusionCells { texels, size, origin, cell }: OcclusionCells) -> Result<Self> {
        let grid = Texture::new(gl, glow::TEXTURE_3D, "occlusion")?.unlisted();
        let ([x, y, z], pixels) = (size.as_ivec3().to_array(), PixelUnpackData::Slice(Some(&texels)));
        unsafe {
            gl.texture_storage_3d(grid.handle(), 1, glow::R8, x, y, z);
            gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 1);
            gl.texture_sub_image_3d(grid.handle(), 0, 0, 0, 0, x, y, z, glow::RED, glow::UNSIGNED_BYTE, pixels);
            gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 4);
            gl.texture_parameter_i32(grid.handle(), glow::TEXTURE_WRAP_R, glow::CLAMP_TO_EDGE as i32);
        }
        grid.set_filter(glow::LINEAR, glow::LINEAR);
        grid.set_wrap(glow::CLAMP_TO_EDGE);
        let world_to_grid =
            Mat4::from_scale(1.0 / (size.as_vec3() * cell)) * Mat4::from_translation(REACH * cell - origin);
        Ok(Self { grid, world_to_grid, offset: (REACH + 1.0) * cell })
    }
}

/// Visits points all over a triangle, less than one unit apart.
fn cover([a, b, c]: [Vec3; 3], mut visit: impl FnMut(Vec3)) {
    let steps = |length: f32| (length * 1.2) as u32 + 1;
    let rows = steps(a.distance(b).max(a.distance(c)));
    for row in 0..rows {
        let share = (row as f32 + 0.5) / rows as f32;
        let (start, end) = (a.lerp(b, share), a.lerp(c, share));
        let columns = steps(start.distance(end));
        (0..columns).for_each(|column| visit(start.lerp(end, (column as f32 + 0.5) / columns as f32)));
    }
}

/// Each cell plus those before it along one axis, `BOX` in all.
fn box_sums(cells: &[u16], stride: usize) -> Vec<u16> {
    let mut sums = cells.to_vec();
    for distance in (1..BOX).map(|steps| (steps * stride).min(cells.len())) {
        // They stay below BOX to the sixth, and a check for overflow would keep the loop from being vectorised.
        sums[distance..].iter_mut().zip(cells).for_each(|(sum, cell)| *sum = sum.wrapping_add(*cell));
    }
    sums
}
