//! The diagram of `std140-layout`: a row for every 16 bytes, and a cell for every four.

use crate::kit::overlay::ink;
use crate::kit::prelude::*;

/// The block's members in the order of declaration, with the number of scalars in each.
pub const MEMBERS: [(&str, usize); 6] =
    [("scale", 1), ("tint", 3), ("matrix", 16), ("weights[0]", 3), ("enabled", 1), ("count", 1)];
const DECLARATIONS: [&str; 6] =
    ["float scale", "vec3  tint", "mat4  matrix", "float weights[3]", "bool  enabled", "int   count"];
const COLORS: [Vec3; 6] =
    [vec3(1.0, 0.5, 0.42), ink::GOLD, vec3(0.45, 0.68, 1.0), ink::GREEN, vec3(0.8, 0.6, 1.0), vec3(0.35, 0.88, 0.88)];
const MAX_ROWS: i32 = 32;

/// `offsets` and `values` have an entry for each scalar of the block.
pub fn draw(frame: &mut Frame, title: &str, block_size: i32, offsets: &[i32], values: &[f32]) -> Result<()> {
    frame.pass("byte map");
    frame.bind_picture();
    frame.backdrop()?;

    let page = frame.page();
    let rows = ((block_size + 15) / 16).min(MAX_ROWS);
    let step = vec2(0.26, -1.66 / rows.max(10) as f32);
    let centre = |offset: i32| vec2(-0.68, 0.7) + step * ivec2(offset % 16 / 4, offset / 16).as_vec2();
    let cell = |offset: i32, color: Vec4| {
        let [low, high] = [-0.46, 0.46].map(|side| page.pixel_at(centre(offset) + step.abs() * side).as_ivec2());
        Mark::plate(Rect { origin: low, size: high - low }, color)
    };

    let mut marks: Vec<Mark> =
        (0..block_size.min(rows * 16)).step_by(4).map(|at| cell(at, ink::GREY.extend(0.13))).collect();
    for row in 0..rows {
        let place = page.pixel_at(centre(row * 16) - Vec2::X * 0.13);
        frame.label((row * 16).to_string(), place).pivot(1.0, 0.5).color(ink::GREY).bare();
    }
    for column in [0, 4, 8, 12] {
        frame.label(format!("+{column}"), page.pixel_at(centre(column) + Vec2::Y * 0.14)).color(ink::GREY).bare();
    }

    let line = |number: usize| page.pixel_at(vec2(0.28, 0.7 - 0.15 * number as f32));
    frame.label(title, line(0)).pivot(0.0, 0.5).scale(1.2).bare();
    let mut first = 0;
    for (member, (_, scalars)) in MEMBERS.into_iter().enumerate() {
        let text = format!("{:17}{:>4}", DECLARATIONS[member], offsets[first]);
        frame.label(text, line(member + 1)).pivot(0.0, 0.5).color(COLORS[member]).bare();
        for (&offset, value) in offsets.iter().zip(values).skip(first).take(scalars) {
            marks.push(cell(offset, COLORS[member].extend(1.0)));
            let text = if *value != 0.0 && value.abs() < 1e-3 { format!("{value:.0e}") } else { format!("{value}") };
            frame.label(format!("{text:.8}"), page.pixel_at(centre(offset))).color(Vec3::splat(0.05)).bare();
        }
        first += scalars;
    }
    for (number, text) in
        [(8, format!("{block_size} bytes, of which")), (9, format!("{} are padding", block_size - 4 * first as i32))]
    {
        frame.label(text, line(number)).pivot(0.0, 0.5).color(ink::GREY).bare();
    }
    frame.draw_marks(marks)
}
