/// The files of one program. The host builds it, rebuilds it on a save, and lists it without running the demo.
#[derive(Clone, Copy, Debug)]
pub struct ProgramSpec {
    /// Unique within a demo; also the program's debug label.
    pub name: &'static str,
    /// Under `glsl/`. The extension gives the stage.
    pub files: &'static [&'static str],
    pub defines: &'static [&'static str],
    pub may_fail_to_link: bool,
    pub takes_learners_shader: bool,
}

impl ProgramSpec {
    pub const fn new(name: &'static str, files: &'static [&'static str]) -> Self {
        Self { name, files, defines: &[], may_fail_to_link: false, takes_learners_shader: false }
    }

    /// Each becomes a `#define` line after `#version`, in every stage: `"LAYOUT std140"`.
    pub const fn defines(self, defines: &'static [&'static str]) -> Self {
        Self { defines, ..self }
    }

    /// For a lesson about a link error: the error goes to `Frame::link_error` rather than stopping the demo.
    pub const fn may_fail_to_link(self) -> Self {
        Self { may_fail_to_link: true, ..self }
    }

    /// `--shader FILE` replaces the fragment stage. The file may leave out `#version`, and one with `mainImage` and no
    /// `main` gets `common/shadertoy.glsl` in front.
    pub const fn takes_learners_shader(self) -> Self {
        Self { takes_learners_shader: true, ..self }
    }

    pub fn paths(&self) -> impl Iterator<Item = String> {
        self.files.iter().map(|file| format!("glsl/{file}"))
    }
}

pub fn stage_of(path: &str) -> Option<u32> {
    match path.rsplit('.').next()? {
        "vert" => Some(glow::VERTEX_SHADER),
        "tesc" => Some(glow::TESS_CONTROL_SHADER),
        "tese" => Some(glow::TESS_EVALUATION_SHADER),
        "geom" => Some(glow::GEOMETRY_SHADER),
        "frag" => Some(glow::FRAGMENT_SHADER),
        "comp" => Some(glow::COMPUTE_SHADER),
        _ => None,
    }
}
