//! The round holes that both lessons use. Each is x and y in widths and heights of the image, from its bottom left,
//! and a radius in lengths of its shorter side.

use crate::kit::overlay::ink;
use crate::kit::prelude::*;

/// As long as the array in `holes.frag`.
pub const MAX_HOLES: usize = 64;
pub const MOUSE_HELP: &str = "Click adds a hole; drag moves it; wheel resizes; right-click removes.";

/// Over three balloons of the shipped picture, its shore and its mountains.
pub const DEFAULT: [Vec3; 5] = [
    vec3(0.105, 0.695, 0.075),
    vec3(0.5, 0.73, 0.105),
    vec3(0.9, 0.782, 0.062),
    vec3(0.66, 0.33, 0.05),
    vec3(0.12, 0.45, 0.04),
];

const NEW_RADIUS: f32 = 0.06;

/// Centres and radii in pixels of the image.
pub fn in_pixels(circles: &[Vec3], image_size: IVec2) -> Vec<Vec3> {
    let scale = image_size.extend(image_size.min_element()).as_vec3();
    circles.iter().map(|circle| circle * scale).collect()
}

/// Returns whether the event changed a hole.
pub fn edit(circles: &mut Vec<Vec3>, handles: &mut Handles, pointer: &Pointer, image_size: IVec2) -> bool {
    let handle = |circle: &Vec3| Handle { place: circle.xy(), radius: circle.z * image_size.min_element() as f32 };
    match handles.edit(pointer, &circles.iter().map(handle).collect::<Vec<_>>()) {
        Some(Edit::Move { index, to }) => circles[index] = to.extend(circles[index].z),
        Some(Edit::Turn { index, notches }) => circles[index].z = (circles[index].z * 1.1f32.powf(notches)).max(0.002),
        Some(Edit::Add(place)) if circles.len() < MAX_HOLES => circles.push(place.extend(NEW_RADIUS)),
        Some(Edit::Remove(index)) => drop(circles.remove(index)),
        _ => return false,
    }
    true
}

pub fn draw_rims(frame: &mut Frame, circles: &[Vec3], image_size: IVec2) -> Result<()> {
    frame.pass("rims");
    let (placement, width) = (frame.image_placement(image_size), frame.mark_scale());
    let gold = ink::GOLD.extend(1.0);
    let rim = |hole: Vec3| {
        let (centre, radius) = (placement.to_picture(hole.xy()), hole.z * placement.scale);
        [Mark::ring(centre, radius, 4.5 * width, Vec4::W * 0.6), Mark::ring(centre, radius, 2.0 * width, gold)]
    };
    frame.draw_marks(in_pixels(circles, image_size).into_iter().flat_map(rim))
}
