//! Tells the learner what was made of their shader.

use glam::IVec2;

use super::feeding::{feeds, is_fed, lights_in_eye_space, reads_mouse};
use super::model::inputs;
use crate::kit::distinct;
use crate::kit::foreign::{Canvas, Feed, Medium, Texels, channel_number};
use crate::kit::gl::Gl;
use crate::kit::media::TabKind;
use crate::kit::params::kebab_case;
use crate::kit::shader::{Library, Program};
use crate::kit::{Frame, Origin};

/// Of the picture that a shader from the web was written for, at the least.
const USUAL_WIDTH: i32 = 640;

/// `None` if the learner has brought no shader.
pub fn dialects(frame: &Frame) -> Option<String> {
    let found = frame.setup.library.foreign_stages().map(|(_, foreign)| foreign.dialect.to_string());
    Some(distinct(found).join(", ")).filter(|text| !text.is_empty())
}

/// A line for each attribute, uniform and sampler of a program that draws a mesh.
pub fn matches(gl: &Gl, frame: &Frame, program: &Program) -> String {
    let words = |meaning: &dyn std::fmt::Debug| kebab_case(&format!("{meaning:?}")).replace('-', " ");
    let attributes = inputs(gl, program).into_iter().map(|input| {
        format!(
            "{}: {}",
            input.name,
            input.attribute.map_or("nothing".to_owned(), |it| format!("vertex {}", words(&it)))
        )
    });
    let uniforms = feeds(program, Canvas::Mesh).map(|(uniform, feed)| format!("{}: {}", uniform.name, words(&feed)));
    let samplers = frame.setup.library.samplers().iter().map(|it| format!("{}: {}", it.name, it.channel.medium));
    let space = lights_in_eye_space(program).then(|| "the light and the normals are in eye space".to_owned());
    attributes.chain(uniforms).chain(samplers).chain(space).collect::<Vec<_>>().join("\n")
}

/// The dialect of each file, and everything that is not what its author had.
pub fn notices(library: &Library) -> Vec<String> {
    let mut notices = Vec::new();
    for (stage, foreign) in library.foreign_stages() {
        let file = stage.sources[0].path.as_str();
        let whole = match &stage.sources[0].origin {
            Origin::Tab { name, .. } => file.trim_end_matches(&format!("[{name}]")),
            _ => file,
        };
        notices.push(format!("{whole} is read as {}", foreign.dialect));
        if !foreign.guessed_inputs.is_empty() {
            notices.push(format!(
                "{file} reads {} from a vertex shader, so made-up values stand in. Bring both to 01/mesh-sandbox, \
                 with --vertex FILE --shader FILE",
                foreign.guessed_inputs.join(", ")
            ));
        }
    }
    if notices.is_empty() {
        return notices;
    }
    let (toy, mut stand_ins) = (library.toy(), Vec::new());
    notices.extend(toy.notices.iter().cloned());
    for sampler in library.samplers() {
        let has_tabs = toy.passes().count() > 1;
        let name =
            if has_tabs { format!("{} of {}", sampler.name, TabKind::name(sampler.tab)) } else { sampler.name.clone() };
        match (&sampler.channel.medium, &sampler.channel.in_place_of) {
            (Medium::Keyboard, _) => notices.push(
                "the shader reads the keyboard, so in the window it gets the letters, digits, arrows and space"
                    .to_owned(),
            ),
            (Medium::Still(Texels::Silence | Texels::SilentLine), _) => {
                stand_ins.push(format!("{name} reads silence in place of audio"))
            }
            (Medium::Still(Texels::BLACK), None) => {
                stand_ins.push(format!("{name} reads black, since the export has nothing there"))
            }
            (medium, Some(wanted)) => stand_ins.push(format!("{name} reads {medium} in place of {wanted}")),
            (_, None) => {}
        }
    }
    if !stand_ins.is_empty() {
        notices.push(format!("{}. Bring your own with --image FILE or --channel N=FILE", stand_ins.join("; ")));
    }
    let is_read = |number: u32| library.samplers().iter().any(|it| channel_number(&it.name) == Some(number));
    notices.extend(toy.wished.iter().filter(|&&number| library.is_usable() && !is_read(number)).map(|n| {
        format!("--channel {n} has no effect: the shader reads no sampler named iChannel{n}, u_tex{n} or texture{n}")
    }));
    let unknown = distinct(library.programs().flat_map(Program::unknown_uniforms));
    if !unknown.is_empty() {
        notices.push(format!("these uniforms have no known meaning, so each has a control: {}", unknown.join(", ")));
    }
    distinct(notices.into_iter())
}

/// For a picture that shows next to nothing: what the shader reads that may be the cause, if the learner brought it.
pub fn why_blank(library: &Library, size: IVec2) -> Option<String> {
    library.foreign_stages().next()?;
    let reads = |wanted: &[Medium]| library.reads(|medium| wanted.contains(medium));
    let has_history = library.has_history();
    let causes = [
        (
            reads(&[Texels::Silence, Texels::SilentLine].map(Medium::Still)) || is_fed(library, &[Feed::Silence]),
            "it follows audio, which is silent here",
        ),
        (reads(&[Medium::Still(Texels::BLACK)]), "it reads an empty channel (try --channel N=FILE)"),
        (reads_mouse(library), "it reads the mouse, which rests in a corner (try --set mouse=0.5,0.5,0.5,0.5)"),
        (reads(&[Medium::Keyboard]), "it reads the keyboard, and no key is down"),
        (library.programs().any(|it| it.unknown_uniforms().next().is_some()), "it has uniforms to --set"),
        (has_history, "it builds on its earlier frames (try a later --time)"),
        (!has_history && is_fed(library, &[Feed::Time, Feed::Frame]), "it changes with time (try another --time)"),
        (is_fed(library, &[Feed::Date]), "it reads the date, which starts at midnight outside the window"),
        (size.x < USUAL_WIDTH, "it counts on more pixels (try a larger --size)"),
    ];
    let causes: Vec<&str> = causes.into_iter().filter_map(|(holds, cause)| holds.then_some(cause)).collect();
    let notice = format!("the picture is nearly all one colour. The shader may mean that, or: {}", causes.join("; "));
    (!causes.is_empty()).then_some(notice)
}
