use crate::kit::foreign::Canvas;
use crate::kit::glsl::Stage;

/// The files of one program. The host builds it, rebuilds it on a save, and lists it without running the demo.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ProgramSpec {
    /// Unique within a demo; also the program's debug label.
    pub name: &'static str,
    /// Under `glsl/`. The extension gives the stage.
    pub files: &'static [&'static str],
    pub defines: &'static [&'static str],
    pub may_fail_to_link: bool,
    /// Set if the learner's shaders may take the place of its files.
    pub canvas: Option<Canvas>,
}

impl ProgramSpec {
    pub const fn new(name: &'static str, files: &'static [&'static str]) -> Self {
        Self { name, files, defines: &[], may_fail_to_link: false, canvas: None }
    }

    /// Each becomes a `#define` line after `#version`, in every stage: `"LAYOUT std140"`.
    pub const fn defines(self, defines: &'static [&'static str]) -> Self {
        Self { defines, ..self }
    }

    /// For a lesson about a link error: the error goes to `Frame::link_error` rather than stopping the demo.
    pub const fn may_fail_to_link(self) -> Self {
        Self { may_fail_to_link: true, ..self }
    }

    /// `--shader` replaces the fragment stage with a file of any dialect, and may add `BUFFERS`.
    pub const fn takes_learners_shader(self) -> Self {
        Self { canvas: Some(Canvas::Picture), ..self }
    }

    /// `--vertex` and `--shader` replace the two stages.
    pub const fn takes_learners_pair(self) -> Self {
        Self { canvas: Some(Canvas::Mesh), ..self }
    }

    pub fn paths(&self) -> impl Iterator<Item = String> {
        self.files.iter().map(|file| format!("glsl/{file}"))
    }
}

pub fn stage_of(path: &str) -> Option<Stage> {
    match path.rsplit('.').next()? {
        "vert" => Some(Stage::Vertex),
        "tesc" => Some(Stage::TessControl),
        "tese" => Some(Stage::TessEvaluation),
        "geom" => Some(Stage::Geometry),
        "frag" => Some(Stage::Fragment),
        "comp" => Some(Stage::Compute),
        _ => None,
    }
}
