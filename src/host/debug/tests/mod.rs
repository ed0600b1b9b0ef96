//! The warnings and the debugger, against slips made on purpose and values worked out by hand.

mod course;
mod loops;
mod pixels;
mod straying;
mod values;
mod warnings;

use std::fs;

use glam::{IVec2, ivec2};

use super::{History, Probes, Spot, Subject, Trace, all_warnings, history, trace};
use crate::chapters::CATALOGUE;
use crate::host::context::Headless;
use crate::host::inspect::recorder::UnknownFunctions;
use crate::host::lookup::find_lesson;
use crate::host::player::{Assignment, Player, Shot};
use crate::kit::shader::Diagnostic;
use crate::kit::{Effort, Files, Inputs, Lesson};

const SHOT: Shot = Shot::new(IVec2::new(160, 120), 0.5);
const SANDBOX: &str = "chapter01/sandbox.frag";

/// A demo on a course folder of its own, which holds only what has been edited.
struct Lab {
    player: Player,
    probes: Probes,
    folder: tempfile::TempDir,
    headless: Headless,
}

impl Lab {
    fn open(id: &str) -> Self {
        Self::with(find_lesson(CATALOGUE, id).unwrap())
    }

    fn with(lesson: Lesson) -> Self {
        let (folder, headless) = (tempfile::tempdir().unwrap(), Headless::new(UnknownFunctions::Withhold).unwrap());
        fs::create_dir(folder.path().join("glsl")).unwrap();
        let player = Player::new(&headless.gl, &Files::locate(Some(folder.path())).unwrap(), lesson, Inputs::default());
        Self { player, probes: Probes::default(), folder, headless }
    }

    fn switch_to(&mut self, lesson: Lesson) {
        let files = Files::locate(Some(self.folder.path())).unwrap();
        self.player = Player::new(&self.headless.gl, &files, lesson, Inputs::default());
    }

    /// The sandbox, with `code` from line 3 on.
    fn sandbox(code: &str) -> Self {
        let mut lab = Self::open("01/sandbox");
        lab.write(SANDBOX, &format!("#version 440 core\nlayout(location = 0) out vec4 color;\n{code}"));
        lab
    }

    fn read(&self, file: &str) -> String {
        let shipped =
            || String::from_utf8(Files::originals().read_bytes(&format!("glsl/{file}")).unwrap().into()).unwrap();
        fs::read_to_string(self.folder.path().join("glsl").join(file)).unwrap_or_else(|_| shipped())
    }

    fn write(&mut self, file: &str, text: &str) {
        self.save(file, text);
        self.player.reload();
    }

    fn save(&self, file: &str, text: &str) {
        let path = self.folder.path().join("glsl").join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    #[track_caller]
    fn edit(&mut self, file: &str, from: &str, to: &str) -> &mut Self {
        let text = self.read(file);
        assert!(text.contains(from), "{file} has no {from}");
        self.write(file, &text.replace(from, to));
        self
    }

    fn set(&mut self, name: &str, value: &str) -> &mut Self {
        self.player.settings.assign(&Assignment { name: name.into(), value: value.into() }).unwrap();
        self
    }

    fn try_draw(&mut self) -> anyhow::Result<image::RgbImage> {
        self.player.check_shaders()?;
        self.player.draw(SHOT, Effort::Full, &mut |_| {})?;
        let errors: Vec<_> = self.player.gl().take_debug_messages().into_iter().filter(|it| it.is_error).collect();
        assert!(errors.is_empty(), "{errors:?}");
        Ok(self.picture())
    }

    fn picture(&self) -> image::RgbImage {
        self.player.picture_image().unwrap()
    }

    #[track_caller]
    fn warnings(&mut self) -> Vec<Diagnostic> {
        self.try_draw().unwrap();
        all_warnings(&self.player, SHOT)
    }

    fn history(&mut self, x: i32, y: i32) -> History {
        history(&mut self.probes, &mut self.player, SHOT, &[Spot { target_size: SHOT.size, pixel: ivec2(x, y) }])
            .unwrap()
    }

    #[track_caller]
    fn trace(&mut self, draw: Option<usize>, subject: Subject) -> Trace {
        self.try_draw().unwrap();
        trace(&mut self.probes, &mut self.player, SHOT, draw, subject).unwrap().unwrap()
    }

    #[track_caller]
    fn trace_pixel(&mut self, draw: usize, x: i32, y: i32) -> Trace {
        self.trace(Some(draw), Subject::Pixel { pixel: ivec2(x, y), fragment: None })
    }
}

impl Trace {
    /// Each value that goes by that name, in order.
    fn all(&self, name: &str) -> Vec<Vec<f64>> {
        self.steps.iter().filter(|it| it.role.is_value() && it.name == name).map(|it| it.numbers.clone()).collect()
    }

    fn lines_of(&self, name: &str) -> Vec<usize> {
        self.steps.iter().filter(|it| it.role.is_value() && it.name == name).map(|it| it.place.line).collect()
    }
}
