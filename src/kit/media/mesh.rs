//! Indexed triangles, laid out as the vertex buffer holds them.

use bytemuck::{Pod, Zeroable};
use foldhash::{HashMap, HashMapExt};
use glam::{Vec2, Vec3};

#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    /// The origin is at the bottom left of the image.
    pub uv: Vec2,
    /// `xyz` points along +u, and `cross(normal, xyz) * w` along +v.
    pub tangent: [f32; 4],
    /// Linear, and multiplied by the material's colour.
    pub color: Vec3,
}

impl Default for Vertex {
    fn default() -> Self {
        Self { color: Vec3::ONE, ..Self::zeroed() }
    }
}

/// Counter-clockwise triangles.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MeshData {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
}

impl MeshData {
    /// The vertex at a place in the index list.
    #[inline]
    pub(super) fn corner(&self, corner: usize) -> &Vertex {
        &self.vertices[self.indices[corner] as usize]
    }

    /// Numbers the vertices so that those at one position share a number.
    pub(super) fn welded_points(&self) -> Vec<u32> {
        let mut points = HashMap::with_capacity(self.vertices.len());
        let bits = |vertex: &Vertex| bytemuck::cast::<Vec3, [u32; 3]>(vertex.position + Vec3::ZERO);
        (0..).zip(&self.vertices).map(|(index, vertex)| *points.entry(bits(vertex)).or_insert(index)).collect()
    }

    /// Lets each corner change its vertex, and splits the vertices whose corners then disagree.
    pub(super) fn map_corners(&self, change: impl Fn(usize, Vertex) -> Vertex) -> MeshData {
        // Looking only at a vertex's latest copies keeps the hub of a huge fan from taking quadratic time.
        const COPIES_SEARCHED: usize = 8;
        let mut latest_copy: Vec<Option<u32>> = vec![None; self.vertices.len()];
        let mut earlier_copy: Vec<Option<u32>> = Vec::new();
        let mut vertices = Vec::with_capacity(self.vertices.len());
        let indices = self.indices.iter().enumerate().map(|(corner, &original)| {
            let vertex = change(corner, *self.corner(corner));
            let latest = &mut latest_copy[original as usize];
            let copies = std::iter::successors(*latest, |&copy| earlier_copy[copy as usize]);
            copies.take(COPIES_SEARCHED).find(|&copy| vertices[copy as usize] == vertex).unwrap_or_else(|| {
                let copy = vertices.len() as u32;
                earlier_copy.push(latest.replace(copy));
                vertices.push(vertex);
                copy
            })
        });
        MeshData { indices: indices.collect(), vertices }
    }

    /// Reflects x, and mends the winding and the handedness that the reflection reverses.
    pub(super) fn mirror_x(&mut self) {
        for vertex in &mut self.vertices {
            vertex.position.x *= -1.0;
            vertex.normal.x *= -1.0;
            vertex.tangent[0] *= -1.0;
        }
        self.change_handedness();
    }

    /// After a reflection, so that front faces are counter-clockwise again and bitangents point as before.
    pub(super) fn change_handedness(&mut self) {
        self.vertices.iter_mut().for_each(|vertex| vertex.tangent[3] *= -1.0);
        self.indices.chunks_exact_mut(3).for_each(|triangle| triangle.swap(1, 2));
    }
}
