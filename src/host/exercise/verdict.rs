use glam::IVec2;
use image::RgbImage;

#[derive(Default)]
pub struct Verdict {
    pub passed: bool,
    pub message: String,
    /// The answer could be built.
    pub was_built: bool,
    /// The known mistake that gives the same result.
    pub mistake: Option<String>,
    /// Of the answer, where the message names any.
    pub lines: Vec<usize>,
    pub wrong_pixel: Option<WrongPixel>,
    pub pictures: Option<Pictures>,
    /// Of a Rust answer: its GL calls, and what it printed.
    pub log: String,
}

impl Verdict {
    /// For an answer that could not be judged.
    pub fn of_error(error: anyhow::Error) -> Self {
        Self { message: format!("{error:#}"), ..Self::default() }
    }
}

#[derive(Clone, Copy)]
pub struct WrongPixel {
    pub input: usize,
    pub target_size: IVec2,
    pub pixel: IVec2,
}

/// Of the input that failed, or else of the first.
pub struct Pictures {
    pub yours: RgbImage,
    pub goal: RgbImage,
}
