//! Seeded images for the proofs of the image demos.

use gl_playground::Texels;
use glam::{IVec2, UVec2, Vec2, Vec3, Vec4, uvec2, vec2, vec3};

use crate::support::{Demo, ROOT};

/// Bottom row first.
#[derive(Clone)]
pub struct Image {
    pub size: UVec2,
    pub pixels: Vec<[u8; 4]>,
}

/// The awkward sizes, and a few more at random.
pub fn sizes() -> Vec<UVec2> {
    let awkward = [(1, 1), (1, 37), (41, 1), (3, 3), (16, 32), (255, 257), (1000, 681)].map(UVec2::from);
    let mut random = fastrand::Rng::with_seed(4);
    awkward.into_iter().chain((0..4).map(|_| uvec2(random.u32(2..70), random.u32(2..70)))).collect()
}

/// Noise at each size, twice: with near black on the last row and near white on the last column, and the reverse.
pub fn awkward_images() -> impl Iterator<Item = Image> {
    sizes().into_iter().flat_map(|size| {
        let (dark, bright) = ([3, 5, 2, 255], [250, 253, 251, 255]);
        [(dark, bright), (bright, dark)].map(|(on_last_row, in_last_pixel)| {
            let mut image = Image::noise(size, u64::from(size.x) + u64::from(on_last_row[0]));
            image.put(uvec2(size.x / 3, size.y - 1), on_last_row);
            image.put(size - 1, in_last_pixel);
            image
        })
    })
}

impl Image {
    pub fn from_fn(size: UVec2, pixel: impl FnMut(UVec2) -> [u8; 4]) -> Self {
        Self { size, pixels: coordinates(size).map(pixel).collect() }
    }

    /// Opaque, and well away from black and white.
    pub fn noise(size: UVec2, seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        Self::from_fn(size, |_| [random.u8(40..220), random.u8(30..200), random.u8(60..230), 255])
    }

    /// Red is x and green is y, so a warped pixel tells where it came from.
    pub fn ramp(size: UVec2) -> Self {
        Self::from_fn(size, |at| [at.x as u8, at.y as u8, 0, 255])
    }

    pub fn asset(path: &str) -> Self {
        let image = image::open(format!("{ROOT}/assets/{path}")).unwrap().flipv().into_rgba8();
        Self::from_fn(image.dimensions().into(), |at| image[(at.x, at.y)].0)
    }

    pub fn bytes(&self, at: UVec2) -> [u8; 4] {
        self.pixels[(at.y * self.size.x + at.x) as usize]
    }

    pub fn put(&mut self, at: UVec2, pixel: [u8; 4]) {
        self.pixels[(at.y * self.size.x + at.x) as usize] = pixel;
    }

    pub fn at(&self, at: UVec2) -> Vec4 {
        Vec4::from(self.bytes(at).map(f32::from)) / 255.0
    }

    pub fn clamped(&self, at: IVec2) -> Vec4 {
        self.at(at.clamp(IVec2::ZERO, self.size.as_ivec2() - 1).as_uvec2())
    }

    /// The texel that a texture coordinate falls in.
    pub fn nearest(&self, uv: Vec2) -> Vec3 {
        self.clamped((uv * self.size.as_vec2()).floor().as_ivec2()).truncate()
    }

    /// The four nearest texels, mixed. The image repeats.
    pub fn linear(&self, uv: Vec2) -> Vec3 {
        self.linear_after(uv, |stored| stored)
    }

    /// The same, with each texel decoded before it is mixed.
    pub fn linear_after(&self, uv: Vec2, decode: fn(Vec3) -> Vec3) -> Vec3 {
        let place = uv * self.size.as_vec2() - 0.5;
        let (first, part) = (place.floor().as_ivec2(), place - place.floor());
        let texel =
            |x, y| decode(self.at((first + IVec2::new(x, y)).rem_euclid(self.size.as_ivec2()).as_uvec2()).truncate());
        texel(0, 0).lerp(texel(1, 0), part.x).lerp(texel(0, 1).lerp(texel(1, 1), part.x), part.y)
    }

    pub fn luma(&self, at: UVec2) -> f32 {
        self.at(at).truncate().dot(vec3(0.299, 0.587, 0.114))
    }

    /// The least and the greatest luma of the pixels from `first` up to `end`.
    pub fn luma_range(&self, first: UVec2, end: UVec2) -> Vec2 {
        let lumas = coordinates(end.min(self.size).saturating_sub(first)).map(|at| self.luma(first + at));
        lumas.fold(vec2(1.0, 0.0), |range, luma| vec2(range.x.min(luma), range.y.max(luma)))
    }

    /// Every pixel of a small image; of a large one, the edges and a scattering.
    pub fn probes(&self) -> impl Iterator<Item = UVec2> + use<> {
        let size = self.size;
        let stride = (size.element_product() / 3000) | 1;
        let is_probe = move |at: &UVec2| {
            at.min_element() == 0 || at.cmpeq(size - 1).any() || (at.y * 31 + at.x).is_multiple_of(stride)
        };
        coordinates(size).filter(is_probe)
    }
}

pub fn coordinates(size: UVec2) -> impl Iterator<Item = UVec2> + Clone {
    (0..size.y).flat_map(move |y| (0..size.x).map(move |x| uvec2(x, y)))
}

impl Demo {
    /// Runs the demo on an image, and returns its `result`.
    #[track_caller]
    pub fn process(&mut self, image: &Image) -> Texels {
        self.set_image(image.size, image.pixels.clone()).unwrap();
        self.render();
        let result = self.target("result");
        assert_eq!(result.size(), image.size);
        result
    }

    #[track_caller]
    pub fn numbers(&self, parameter: &str) -> Vec<f32> {
        self.get(parameter).unwrap().split_terminator(',').map(|number| number.parse().unwrap()).collect()
    }

    /// The pixel of the picture that shows a place given from 0 to 1 across the image, under today's pan and zoom.
    pub fn showing(&self, place: Vec2, image: &Image) -> Vec2 {
        let (picture, image) = (self.size.as_vec2(), image.size.as_vec2());
        let scale = (picture / image).min_element() * self.numbers("zoom")[0];
        picture / 2.0 + (place - 0.5 - Vec2::from_slice(&self.numbers("pan"))) * image * scale
    }

    /// The readouts `min` and `max` are the image's range of luma, and `result` is stretched by them.
    pub fn assert_stretches_contrast(&mut self, image: &Image) {
        use crate::support::{ROUNDING, TexelsExt, assert_near};
        let result = self.process(image);
        let (range, what) = (image.luma_range(UVec2::ZERO, image.size), image.size.to_string());
        assert_near(Vec2::from(["min", "max"].map(|name| self.readout(name)[0] as f32)), range, 1e-5, &what);
        for at in image.probes() {
            let color = image.at(at).truncate();
            let stretched = if range.x < range.y { (color - range.x) / (range.y - range.x) } else { color };
            assert_near(result.rgb(at), stretched.clamp(Vec3::ZERO, Vec3::ONE), ROUNDING, &what);
        }
    }
}
