//! Indexed triangle meshes and the ways to build them.

use glam::{Vec2, Vec3, Vec4, vec2, vec3};
use std::f32::consts::TAU;

#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    /// As in glTF, v runs down the image.
    pub uv: Vec2,
}

#[derive(Default)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u16; 3]>,
}

/// The length that one repeat of a texture covers.
pub const TEXTURE_SPAN: f32 = 2.0;

impl Mesh {
    /// Adds a sheet of quads, wound to agree with their normals. `vertex` is given a column and a row.
    pub fn sheet(&mut self, columns: usize, rows: usize, vertex: impl Fn(usize, usize) -> Vertex) {
        let first = self.vertices.len();
        for row in 0..=rows {
            self.vertices.extend((0..=columns).map(|column| vertex(column, row)));
        }
        for quad in 0..columns * rows {
            let top = first + quad + quad / columns;
            let bottom = top + columns + 1;
            for [i, j, k] in [[top, bottom, top + 1], [top + 1, bottom, bottom + 1]] {
                let [a, b, c] = [i, j, k].map(|index| self.vertices[index]);
                let facing =
                    (b.position - a.position).cross(c.position - a.position).dot(a.normal + b.normal + c.normal);
                // Where a sheet closes to a point, half of each quad has no area.
                if facing.abs() > 1e-7 {
                    let corners = if facing > 0.0 { [i, j, k] } else { [i, k, j] };
                    self.triangles.push(corners.map(|index| u16::try_from(index).expect("meshes fit 16-bit indices")));
                }
            }
        }
    }

    /// Adds a box whose textures are upright on the sides and line up with those of its neighbours.
    pub fn cuboid(&mut self, low: Vec3, high: Vec3) {
        for normal in [Vec3::X, Vec3::NEG_X, Vec3::Y, Vec3::NEG_Y, Vec3::Z, Vec3::NEG_Z] {
            let down = if normal.y == 0.0 { Vec3::NEG_Y } else { Vec3::Z };
            let right = normal.cross(down);
            self.sheet(1, 1, |column, row| {
                let corner = normal + right * (column as f32 * 2.0 - 1.0) + down * (row as f32 * 2.0 - 1.0);
                let position = Vec3::select(corner.cmpgt(Vec3::ZERO), high, low);
                Vertex { position, normal, uv: vec2(position.dot(right), position.dot(down)) / TEXTURE_SPAN }
            });
        }
    }

    /// Spins a profile of (radius, height), listed from the bottom, about y. Sharp corners stay sharp.
    pub fn lathe(sides: usize, profile: &[[f32; 2]]) -> Self {
        let points: Vec<_> = profile.iter().copied().map(Vec2::from).collect();
        let normals: Vec<_> = points.windows(2).map(|edge| (edge[0] - edge[1]).perp().normalize()).collect();
        let girth = TAU * points.iter().fold(0.0, |widest, point| point.x.max(widest));
        let mut mesh = Self::default();
        let mut climbed = 0.0;
        for (band, &own) in normals.iter().enumerate() {
            let length = points[band].distance(points[band + 1]);
            mesh.sheet(sides, 1, |side, end| {
                let neighbour = (band + 2 * end).checked_sub(1).and_then(|index| normals.get(index));
                let normal =
                    neighbour.filter(|other| other.dot(own) > 0.72).map_or(own, |other| (*other + own).normalize());
                let spin = |p: Vec2| p.extend(0.0).rotate_y((side % sides) as f32 / sides as f32 * TAU);
                let uv = vec2(side as f32 / sides as f32 * girth, -climbed - end as f32 * length) / TEXTURE_SPAN;
                Vertex { position: spin(points[band + end]), normal: spin(normal), uv }
            });
            climbed += length;
        }
        mesh
    }

    /// A sphere of diameter 1 that rests on y = 0.
    pub fn sphere(sides: usize) -> Self {
        let (mut mesh, rings) = (Self::default(), sides / 2);
        mesh.sheet(sides, rings, |side, ring| {
            let turns = vec2(side as f32, ring as f32) / sides as f32;
            let normal = Vec3::Y.rotate_x(turns.y * TAU).rotate_y(turns.x * TAU);
            Vertex { position: normal * 0.5 + vec3(0.0, 0.5, 0.0), normal, uv: turns * 2.0 }
        });
        mesh
    }

    /// Tangents along u, with the sign that makes `cross(normal, tangent) * w` point up the image.
    pub fn tangents(&self) -> Vec<Vec4> {
        let mut rights = vec![Vec3::ZERO; self.vertices.len()];
        let mut ups = rights.clone();
        for triangle in &self.triangles {
            let [a, b, c] = triangle.map(|index| self.vertices[usize::from(index)]);
            let (ab, ac, uv_ab, uv_ac) = (b.position - a.position, c.position - a.position, b.uv - a.uv, c.uv - a.uv);
            let sign = uv_ab.perp_dot(uv_ac).signum();
            for index in triangle.map(usize::from) {
                rights[index] += ((ab * uv_ac.y - ac * uv_ab.y) * sign).normalize_or_zero();
                ups[index] += ((ab * uv_ac.x - ac * uv_ab.x) * sign).normalize_or_zero();
            }
        }
        let frame = |(index, &Vertex { normal, .. }): (usize, &Vertex)| {
            let tangent = rights[index].reject_from(normal).normalize_or(normal.any_orthonormal_vector());
            tangent.extend(normal.cross(tangent).dot(ups[index]).signum())
        };
        self.vertices.iter().enumerate().map(frame).collect()
    }
}
