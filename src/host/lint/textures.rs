//! Samplers and images, against what is bound to their units.

use std::num::NonZeroU32;

use glow::HasContext;

use super::at_global;
use crate::host::inspect::names::{enum_name, object_name};
use crate::host::inspect::units::{KINDS, Kind, USUAL_UNITS, bound};
use crate::kit::gl::Gl;
use crate::kit::shader::{ActiveUniform, Diagnostic, Program, shape_of};
use crate::kit::{Files, Origin};

/// A sampler or an image.
struct Opaque<'a> {
    uniform: &'a ActiveUniform,
    /// Such as `GL_UNSIGNED_INT_SAMPLER_2D`.
    type_name: String,
    unit: u32,
}

fn opaques<'a>(gl: &'a Gl, program: &'a Program) -> impl Iterator<Item = Opaque<'a>> {
    let uniforms = program.uniforms().iter().filter(|it| shape_of(it.gl_type).is_none() && !it.is_double());
    uniforms.map(|it| Opaque {
        uniform: it,
        type_name: enum_name(it.gl_type),
        unit: it.read(gl, program.handle()).words[0],
    })
}

/// Two samplers of different types on one unit.
pub fn clash(gl: &Gl, program: &Program) -> Option<Diagnostic> {
    let samplers: Vec<Opaque> = opaques(gl, program).filter(|it| it.type_name.contains("SAMPLER")).collect();
    let pairs = samplers.iter().flat_map(|one| samplers.iter().map(move |other| (one, other)));
    let clashing = pairs.filter(|(one, other)| one.unit == other.unit && one.type_name != other.type_name);
    // The one to move is the one that finds no texture there.
    let (one, other) = clashing.min_by_key(|(one, _)| one.kind().and_then(|kind| bound(gl, one.unit, kind.binding)))?;
    let message = format!(
        "`{}` and `{}` are samplers of different kinds on one unit, {}. GL refuses to draw with that. Give each its \
         own with `layout(binding = N)`",
        one.uniform.name, other.uniform.name, one.unit
    );
    at_global(program, one.uniform.variable_name(), message)
}

pub fn check(gl: &Gl, program: &Program) -> Vec<Diagnostic> {
    let warn = |opaque: Opaque| {
        let fault = if opaque.type_name.contains("IMAGE") {
            opaque.image_fault(gl, program)
        } else {
            opaque.sampler_fault(gl)
        }?;
        at_global(program, opaque.uniform.variable_name(), fault)
    };
    opaques(gl, program).filter(|opaque| !opaque.is_spare(gl, program)).filter_map(warn).collect()
}

impl Opaque<'_> {
    /// A shipped shader may have a sampler for each of several modes, and get a texture only for the one in use.
    fn is_spare(&self, gl: &Gl, program: &Program) -> bool {
        let is_empty = self.kind().is_some_and(|kind| bound(gl, self.unit, kind.binding).is_none());
        let name = self.uniform.variable_name();
        let Some((stage, global)) = is_empty.then(|| program.global(|global| global.name == name)).flatten() else {
            return false;
        };
        let Diagnostic { origin: origin @ Origin::Course(_), line: Some(line), .. } =
            stage.warning(Some(global.line), "")
        else {
            return false;
        };
        let is_shipped = Files::built_in().read_text(&origin).is_ok_and(|text| text.contains(line.text.trim()));
        is_shipped && stage.unit().is_ok_and(|unit| unit.is_used_only_in_branches(name))
    }

    fn kind(&self) -> Option<&'static Kind> {
        let (_, suffix) = self.type_name.trim_end_matches("_SHADOW").split_once("SAMPLER_")?;
        KINDS.iter().find(|kind| kind.suffix == suffix)
    }

    fn sampler_fault(&self, gl: &Gl) -> Option<String> {
        let (kind, name, unit) = (self.kind()?, &self.uniform.name, self.unit);
        let named = |id: NonZeroU32| object_name(gl, glow::TEXTURE, id.get());
        let Some(id) = bound(gl, unit, kind.binding) else {
            if let Some((other, id)) = KINDS.iter().find_map(|other| Some((other, bound(gl, unit, other.binding)?))) {
                let (wanted, held) = (kind.words, other.words);
                return Some(format!(
                    "the sampler `{name}` reads a {wanted}, but unit {unit} holds the {held} {}, so it gives black. \
                     Change the sampler's type, or its binding",
                    named(id)
                ));
            }
            let held = |unit| Some(format!("{unit} ({})", named(bound(gl, unit, kind.binding)?)));
            let held: Vec<String> = (0..USUAL_UNITS).filter_map(held).collect();
            let cure = match held.is_empty() {
                true => format!("The lesson binds no {} for this draw", kind.words),
                false => format!("Set its `binding` to a unit that has one: {}", held.join(", ")),
            };
            return Some(format!(
                "the sampler `{name}` reads unit {unit}, which has no texture, so it gives black. {cure}"
            ));
        };

        let texture = glow::NativeTexture(id);
        let holds = match gl.level_parameter(texture, 0, glow::TEXTURE_RED_TYPE) as u32 {
            glow::UNSIGNED_INT => Holds::Unsigned,
            glow::INT => Holds::Signed,
            // Depth, or stencil where that is what the texture is set to give.
            glow::NONE => return self.comparison_fault(gl, texture),
            _ => Holds::Floats,
        };
        if self.type_name.ends_with("SHADOW") {
            return Some(format!(
                "`{name}` is a shadow sampler, but {} holds no depths. Use a plain sampler",
                named(id)
            ));
        }
        (holds != self.reads()).then(|| {
            let (words, prefix) = holds.words_and_prefix();
            format!(
                "{} holds {words}, so `{name}` gives rubbish. Its type must start with `{prefix}sampler`",
                named(id)
            )
        })
    }

    fn comparison_fault(&self, gl: &Gl, texture: glow::Texture) -> Option<String> {
        (gl.level_parameter(texture, 0, glow::TEXTURE_DEPTH_SIZE) > 0 && !self.type_name.contains("MULTISAMPLE"))
            .then_some(())?;
        let mode = match bound(gl, self.unit, glow::SAMPLER_BINDING) {
            Some(sampler) => unsafe {
                gl.get_sampler_parameter_i32(glow::NativeSampler(sampler), glow::TEXTURE_COMPARE_MODE)
            },
            None => gl.texture_parameter(texture, glow::TEXTURE_COMPARE_MODE),
        };
        let (name, unit) = (&self.uniform.name, self.unit);
        match (self.type_name.ends_with("SHADOW"), mode as u32 != glow::NONE) {
            (true, false) => Some(format!(
                "`{name}` is a shadow sampler, but unit {unit} is not set to compare depths, so what it gives is undefined. Use a plain sampler"
            )),
            (false, true) => Some(format!(
                "unit {unit} is set to compare depths, so what `{name}` gives is undefined. Use a shadow sampler"
            )),
            _ => None,
        }
    }

    fn reads(&self) -> Holds {
        match () {
            _ if self.type_name.starts_with("GL_UNSIGNED_INT_") => Holds::Unsigned,
            _ if self.type_name.starts_with("GL_INT_") => Holds::Signed,
            _ => Holds::Floats,
        }
    }

    fn image_fault(&self, gl: &Gl, program: &Program) -> Option<String> {
        let (name, unit) = (&self.uniform.name, self.unit);
        let ask = |what| unsafe { gl.get_parameter_indexed_i32x4(what, unit) }[0] as u32;
        if unit >= unsafe { gl.get_parameter_i32(glow::MAX_IMAGE_UNITS) } as u32 || ask(glow::IMAGE_BINDING_NAME) == 0 {
            return Some(format!(
                "the image `{name}` uses unit {unit}, which has no texture, so it reads 0 and stores nothing. Its \
                 `binding` must be the lesson's, in glBindImageTexture"
            ));
        }
        // Reading the text is left to programs that have been edited.
        program.is_edited().then_some(())?;
        let format = enum_name(ask(glow::IMAGE_BINDING_FORMAT)).trim_start_matches("GL_").to_lowercase();
        let (stage, image) = program.global(|global| global.name == self.uniform.variable_name())?;
        let text = stage.unit().ok()?;
        let is_format = |word: &&str| word.starts_with('r') && word.contains(|letter: char| letter.is_ascii_digit());
        let stated = image.qualifiers.clone().map(|at| text.word(at)).find(is_format)?;
        (stated != format)
            .then(|| format!("the image `{name}` is declared as {stated}, but is bound as {format}. Declare it so"))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Holds {
    Floats,
    Signed,
    Unsigned,
}

impl Holds {
    fn words_and_prefix(self) -> (&'static str, &'static str) {
        [("colours or floats", ""), ("signed integers", "i"), ("unsigned integers", "u")][self as usize]
    }
}
