use glam::{UVec2, Vec3};

/// An equirectangular environment in linear light that fits half floats, with the bottom row first.
#[derive(Clone, Debug, PartialEq)]
pub struct HdrImage {
    pub size: UVec2,
    pub pixels: Vec<[f32; 3]>,
}

impl HdrImage {
    /// Each new pixel is the mean of the old ones under it, or the nearest one.
    pub fn resized(&self, size: UVec2) -> Self {
        let under = |index: u32, old: u32, new: u32| {
            let edge = |index: u32| index as usize * old as usize / new as usize;
            edge(index)..edge(index + 1).max(edge(index) + 1)
        };
        let mut pixels = Vec::with_capacity(size.element_product() as usize);
        for y in 0..size.y {
            let rows = under(y, self.size.y, size.y);
            for x in 0..size.x {
                let columns = under(x, self.size.x, size.x);
                let mut sum = Vec3::ZERO;
                for row in rows.clone() {
                    for &pixel in &self.pixels[row * self.size.x as usize..][columns.clone()] {
                        sum += Vec3::from(pixel);
                    }
                }
                pixels.push((sum / (rows.len() * columns.len()) as f32).to_array());
            }
        }
        Self { size, pixels }
    }
}
