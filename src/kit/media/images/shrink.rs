//! Scaling down by averaging over each new pixel's area. The `image` crate's filters would clip light above 1,
//! and keep a second copy of the picture in floats.

use glam::{UVec2, Vec4};

/// The size to scale down to, with a notice, if a side is longer than `max_side`.
pub(super) fn size_within(size: UVec2, max_side: u32, notices: &mut Vec<String>) -> Option<UVec2> {
    let scale = f64::from(max_side) / f64::from(size.max_element());
    (scale < 1.0).then(|| {
        let new = size.map(|side| ((f64::from(side) * scale).round() as u32).max(1));
        notices.push(format!("scaled down from {}x{} to {}x{} to fit in a texture", size.x, size.y, new.x, new.y));
        new
    })
}

/// `read` gives the old pixel at an index, and `store` turns a mean into a new pixel.
pub(super) fn shrink<P>(old: UVec2, new: UVec2, read: impl Fn(usize) -> Vec4, store: impl Fn(Vec4) -> P) -> Vec<P> {
    let mut pixels = Vec::with_capacity(new.element_product() as usize);
    let columns: Vec<Footprint> = (0..new.x).map(|x| Footprint::new(x, old.x, new.x)).collect();
    for y in 0..new.y {
        let rows = Footprint::new(y, old.y, new.y);
        for column in &columns {
            pixels.push(store(rows.mean(|row| column.mean(|x| read(row * old.x as usize + x)))));
        }
    }
    pixels
}

/// The old pixels under one new pixel, along one axis.
struct Footprint {
    first: usize,
    weights: Vec<f32>,
}

impl Footprint {
    fn new(index: u32, old_length: u32, new_length: u32) -> Footprint {
        // On a line of old_length * new_length units, the edges of both kinds of pixel are whole numbers.
        let (new_width, old_width) = (u64::from(old_length), u64::from(new_length));
        let start = u64::from(index) * new_width;
        let end = start + new_width;
        let covered = start / old_width..end.div_ceil(old_width);
        let share = |old: u64| (end.min((old + 1) * old_width) - start.max(old * old_width)) as f32 / new_width as f32;
        Footprint { first: covered.start as usize, weights: covered.map(share).collect() }
    }

    fn mean(&self, read: impl Fn(usize) -> Vec4) -> Vec4 {
        let mut sum = Vec4::ZERO;
        for (offset, &weight) in self.weights.iter().enumerate() {
            sum += read(self.first + offset) * weight;
        }
        sum
    }
}
