//! Skies that come as the six faces of a cube, in a folder or in one cross, turned into a panorama.

use std::f32::consts::{PI, TAU};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use glam::{UVec2, Vec2, Vec3, uvec2, vec2, vec3};

use super::hdr::HdrImage;
use crate::kit::media::file::{ends_in, folder_entries};
use crate::kit::media::limits::WIDEST_PANORAMA;

/// A larger face has more detail than the sky's panorama keeps.
pub(super) const LARGEST_FACE: u32 = 2048;

/// How each face's name may end, in GL's order.
const NAMES: [&[&str]; 6] = [
    &["right", "px", "posx", "xpos", "positivex", "+x"],
    &["left", "nx", "negx", "xneg", "negativex", "-x"],
    &["top", "up", "py", "posy", "ypos", "positivey", "+y"],
    &["bottom", "down", "ny", "negy", "yneg", "negativey", "-y"],
    &["front", "pz", "posz", "zpos", "positivez", "+z"],
    &["back", "nz", "negz", "zneg", "negativez", "-z"],
];
const EXTENSIONS: [&str; 11] = ["png", "jpg", "jpeg", "bmp", "tga", "webp", "gif", "tif", "tiff", "hdr", "exr"];

/// A square of an image, as seen from inside the cube.
pub(super) struct Face<'a> {
    image: &'a HdrImage,
    corner: Vec2,
    side: f32,
    is_upside_down: bool,
}

fn pictures_in(folder: &Path) -> Result<Vec<PathBuf>> {
    Ok(folder_entries(folder)?.into_iter().filter(|path| ends_in(path, &EXTENSIONS)).collect())
}

pub fn holds_a_face(folder: &Path) -> bool {
    let is_face = |path: &PathBuf| NAMES.into_iter().flatten().any(|name| ends_with_word(path, name));
    pictures_in(folder).is_ok_and(|pictures| pictures.iter().any(is_face))
}

/// In GL's order.
pub fn face_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let files = pictures_in(folder)?;
    let find = |names: &[&str]| {
        let mut found = files.iter().filter(|path| names.iter().any(|name| ends_with_word(path, name)));
        let first = found.next().with_context(|| {
            let usual = "right, left, top, bottom, front and back, or px, nx, py, ny, pz and nz";
            format!("it is a folder with no {} face; a sky's six pictures are named {usual}", names[0])
        })?;
        let other = found.find(|other| other.file_stem() != first.file_stem());
        ensure!(other.is_none(), "it has more than one {} face; keep one sky in a folder", names[0]);
        Ok(first.clone())
    };
    NAMES.into_iter().map(find).collect()
}

/// `Sky_Pos-X.png` and `skyPosX.png` end with `posx`, but `sunny.png` does not end with `ny`.
fn ends_with_word(path: &Path, word: &str) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let letters: Vec<char> = stem.chars().collect();
    if word.starts_with(['+', '-']) {
        let before = stem.to_lowercase().strip_suffix(word).map(str::to_owned);
        return before.is_some_and(|it| !["pos", "positive"].iter().any(|sign| it.ends_with(sign)));
    }
    let starts_word = |at: usize| {
        at == 0 || !letters[at - 1].is_alphabetic() || letters[at - 1].is_lowercase() && letters[at].is_uppercase()
    };
    let ending = |at: usize| letters[at..].iter().filter(|it| !"-_ ".contains(**it)).collect::<String>().to_lowercase();
    (0..letters.len()).any(|at| starts_word(at) && ending(at) == word)
}

impl<'a> Face<'a> {
    pub fn whole(image: &'a HdrImage) -> Self {
        Self { image, corner: Vec2::ZERO, side: image.size.x as f32, is_upside_down: false }
    }

    /// `point` runs from -1 to 1, rightwards and upwards.
    fn light_at(&self, point: Vec2) -> Vec3 {
        let point = if self.is_upside_down { -point } else { point };
        // Filtering stops at the face's edge, where a cross has its background.
        let (low, high) = (self.corner.ceil(), (self.corner + self.side).floor() - 1.0);
        let at = (self.corner + (point * 0.5 + 0.5) * self.side - 0.5).min(high).max(low);
        let texel = |step: Vec2| {
            let UVec2 { x, y } = (at.floor() + step).min(high).as_uvec2();
            Vec3::from(self.image.pixels[(y * self.image.size.x + x) as usize])
        };
        let row = |y: f32| texel(vec2(0.0, y)).lerp(texel(vec2(1.0, y)), at.x.fract());
        row(0.0).lerp(row(1.0), at.y.fract())
    }

    fn samples(&self) -> impl Iterator<Item = Vec3> {
        (0..25).map(|index| self.light_at(vec2((index % 5) as f32, (index / 5) as f32) * 0.4 - 0.8))
    }
}

/// The faces of a lying or a standing cross. A photo has the same proportions, but not the blank corners.
pub(super) fn cross_faces(image: &HdrImage) -> Option<[Face<'_>; 6]> {
    let is_lying = image.size.x > image.size.y;
    let cells = if is_lying { vec2(4.0, 3.0) } else { vec2(3.0, 4.0) };
    let sides = image.size.as_vec2() / cells;
    let side = sides.min_element();
    if side < 2.0 || sides.max_element() - side > 0.5 {
        return None;
    }
    let cell = |(column, from_top): (u8, u8)| Face {
        image,
        corner: vec2(column.into(), cells.y - 1.0 - f32::from(from_top)) * side,
        side,
        is_upside_down: from_top == 3,
    };
    let faces = [(2, 1), (0, 1), (1, 0), (1, 2), (1, 1), if is_lying { (3, 1) } else { (1, 3) }].map(cell);
    let blank = cell((0, 0)).light_at(Vec2::ZERO);
    let is_blank = |face: &Face| face.samples().all(|light| light.abs_diff_eq(blank, 0.02));
    ([(0, 0), (2, 0), (0, 2), (2, 2)].map(cell).iter().all(is_blank) && !faces.iter().all(is_blank)).then_some(faces)
}

/// The front face lies towards -z, where the cameras look, and nothing is mirrored.
pub(super) fn panorama(faces: &[Face], max_side: u32) -> HdrImage {
    let height = (2 * faces[0].side as u32).max(32).min(WIDEST_PANORAMA.min(max_side) / 2).max(1);
    let size = uvec2(2 * height, height);
    let light = |index: u32| {
        let angles = ((uvec2(index % size.x, index / size.x).as_vec2() + 0.5) / size.as_vec2() - 0.5) * vec2(TAU, PI);
        let toward = vec3(angles.x.sin() * angles.y.cos(), angles.y.sin(), angles.x.cos() * angles.y.cos());
        let axis = toward.abs().max_position();
        let Vec3 { x: right, y: up, z: ahead } = toward / toward[axis].abs();
        let face = 2 * axis + usize::from(toward[axis] < 0.0);
        let points = [(-ahead, up), (ahead, up), (right, -ahead), (right, ahead), (right, up), (-right, up)];
        faces[face].light_at(points[face].into()).to_array()
    };
    HdrImage { size, pixels: (0..size.element_product()).map(light).collect() }
}
