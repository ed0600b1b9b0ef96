//! Expands `#include`, and remembers the file and line behind each line of the result. `#line` would be simpler, but
//! drivers disagree on how they report it.

use super::diagnostic::Diagnostic;
use super::expanded::{Expanded, Place, Source};
use super::spec::{ProgramSpec, stage_of};
use crate::kit::foreign::{Directive, assumed_version, prelude, uniform_declaration};
use crate::kit::glsl::{Stage, code_lines, is_in_name, words};
use crate::kit::media::limits::{MAX_EXPANDED_BYTES, MAX_INCLUDE_DEPTH};
use crate::kit::{Files, Origin};

pub const VERSION: &str = "#version 440 core";
const NO_CODE: &str = "the file holds no code";
const KEYBOARD_FUNCTIONS: &str = "glsl/common/keyboard.glsl";

pub fn expand_program(files: &Files, spec: &ProgramSpec) -> Step<Vec<Expanded>> {
    spec.paths().map(|path| expand_listed(files, path, spec.defines)).collect()
}

/// One of a `ProgramSpec`'s paths.
pub fn expand_listed(files: &Files, path: String, defines: &[&str]) -> Step<Expanded> {
    let (stage, origin) = (stage_of(&path), Origin::Course(path));
    let Some(stage) = stage else {
        let message = "error: the extension names no stage".to_owned();
        return Err(Box::new(Diagnostic { path: files.display_name(&origin), origin, line: None, message }));
    };
    expand(files, origin, stage, defines)
}

pub fn expand(files: &Files, origin: Origin, stage: Stage, defines: &[&str]) -> Step<Expanded> {
    let mut expander = Expander::open(files, origin, stage, false)?;
    let Some((top, version)) = expander.first_line() else { return expander.fail(None, NO_CODE.to_owned()) };
    let Some(version) = version else {
        return expander.fail(Some(top), format!("a shader must start with `{VERSION}`"));
    };
    expander.emit(&version, top)?;
    for define in defines {
        expander.emit(&format!("#define {define}"), top)?;
    }
    expander.emit_source(0)?;
    Ok(expander.out.with_macro_calls_joined())
}

/// A file that was written for another program, ready to be translated. `common` goes in front of it.
pub fn expand_foreign(
    files: &Files,
    origin: &Origin,
    common: Option<&Origin>,
    stage: Stage,
    define: Option<&str>,
) -> Step<Expanded> {
    let mut expander = Expander::open(files, origin.clone(), stage, true)?;
    let blank = common.map(|_| (Place { source: 0, line: 1 }, None));
    let Some((top, version)) = expander.first_line().or(blank) else { return expander.fail(None, NO_CODE.to_owned()) };
    expander.emit(version.as_deref().unwrap_or(""), top)?;
    for define in ["HW_PERFORMANCE"].into_iter().chain(define) {
        expander.emit(&format!("#define {define} 1"), top)?;
    }
    // A learner who has added to the course's prelude counts on finding that here too.
    let prelude = Origin::Course(prelude::PATH.to_owned());
    let has = |name| expander.code[0].iter().any(|line| mentions(line, name));
    let needs_prelude = has("mainImage") && !has("main") && matches!(origin, Origin::Disk(_)) && common.is_none();
    if needs_prelude && files.is_edited(&prelude) {
        expander.include_prelude(prelude, top)?;
    }
    common.cloned().into_iter().try_for_each(|origin| expander.include(origin, top))?;
    expander.emit_source(0)?;
    let text = &mut expander.out.text;
    if version.is_none() {
        text.insert_str(0, &format!("#version {}", assumed_version(|name| mentions(text, name))));
    }
    Ok(expander.out)
}

pub fn mentions(code: &str, name: &str) -> bool {
    words(code).any(|word| word == name)
}

struct Expander<'a> {
    files: &'a Files,
    out: Expanded,
    /// For each source, its lines without comments.
    code: Vec<std::rc::Rc<[String]>>,
    /// The chain of sources being expanded.
    open: Vec<usize>,
    /// Sources already included outside any `#if`.
    settled: Vec<usize>,
    conditions: usize,
    is_foreign: bool,
}

type Step<T = ()> = Result<T, Box<Diagnostic>>;

impl<'a> Expander<'a> {
    fn open(files: &'a Files, origin: Origin, stage: Stage, is_foreign: bool) -> Step<Self> {
        let out = Expanded { stage, text: String::new(), sources: Vec::new(), foreign: None, places: Vec::new() };
        let (code, open, settled) = Default::default();
        let mut expander = Self { files, out, code, open, settled, conditions: 0, is_foreign };
        expander.load(origin, None)?;
        Ok(expander)
    }

    /// The first that has code, and the line itself if it gives the version.
    fn first_line(&self) -> Option<(Place, Option<String>)> {
        let (line, code) = (1..).zip(self.code[0].iter()).find(|(_, code)| !code.trim().is_empty())?;
        let stated = matches!(directive(code), Some(("version", _))).then(|| code.trim().to_owned());
        Some((Place { source: 0, line }, stated))
    }

    fn fail<T>(&self, place: Option<Place>, message: String) -> Step<T> {
        Err(Box::new(self.out.diagnostic_at(place, format!("error: {message}"))))
    }

    fn load(&mut self, origin: Origin, included_at: Option<Place>) -> Step<usize> {
        let origin = self.files.replacement_for(origin);
        if let Some(known) = self.out.sources.iter().position(|source| source.origin == origin) {
            return Ok(known);
        }
        let source = self.out.sources.len();
        let text = self.files.read_text(&origin);
        let mut lines: Vec<String> = text.iter().flat_map(|text| text.lines()).map(str::to_owned).collect();
        if lines.is_empty() {
            lines.push(String::new());
        }
        let (path, is_edited) = (self.files.display_name(&origin), self.files.is_edited(&origin));
        self.out.sources.push(Source { path, origin, lines, is_edited });
        match text.map(|text| code_lines(&text)) {
            Ok(Ok(code)) => self.code.push(code.into()),
            Ok(Err(comment)) => {
                return self
                    .fail(Some(Place { source, line: comment.line }), "this comment is never closed".to_owned());
            }
            Err(error) => return self.fail(included_at, format!("{error:#}")),
        }
        Ok(source)
    }

    fn emit(&mut self, code: &str, place: Place) -> Step {
        if let Some(letter) = code.chars().find(|letter| !letter.is_ascii() || letter.is_control()) {
            return self
                .fail(Some(place), format!("GLSL allows {letter:?} (U+{:04X}) only in comments", letter as u32));
        }
        if self.out.text.len() + code.len() > MAX_EXPANDED_BYTES {
            let limit = MAX_EXPANDED_BYTES >> 20;
            return self.fail(Some(place), format!("with its includes, the shader is larger than {limit} MiB"));
        }
        self.out.text.extend([code, "\n"]);
        self.out.places.push(place);
        Ok(())
    }

    fn emit_source(&mut self, source: usize) -> Step {
        self.open.push(source);
        for (index, code) in self.code[source].clone().iter().enumerate() {
            let place = Place { source, line: index + 1 };
            if let Some(directive) = Directive::read(code).filter(|_| self.is_foreign) {
                match directive {
                    Directive::Uniform(text) => self.emit(&uniform_declaration(text), place)?,
                    Directive::Keyboard => self.include(Origin::Course(KEYBOARD_FUNCTIONS.to_owned()), place)?,
                    Directive::Channel { .. } | Directive::Idle => self.emit("", place)?,
                }
                continue;
            }
            match directive(code) {
                Some(("include", argument)) => {
                    let origin = self.resolve(argument, place)?;
                    self.include(origin, place)?;
                }
                // The version has been written; `#line` would shift the numbers that errors are looked up by.
                Some(("version" | "line", _)) => self.emit("", place)?,
                Some(("extension", name)) if name.starts_with("GL_GOOGLE_include_directive") => self.emit("", place)?,
                other => {
                    match other {
                        Some(("if" | "ifdef" | "ifndef", _)) => self.conditions += 1,
                        Some(("endif", _)) => self.conditions = self.conditions.saturating_sub(1),
                        _ => {}
                    }
                    self.emit(code.trim_end(), place)?;
                }
            }
        }
        self.open.pop();
        Ok(())
    }

    /// Looks beside the including file, then in `glsl/`.
    fn resolve(&self, argument: &str, place: Place) -> Step<Origin> {
        let between = |open, close| argument.strip_prefix(open)?.strip_suffix(close);
        let Some(name) = between('"', '"').or(between('<', '>')).filter(|name| !name.is_empty()) else {
            return self.fail(Some(place), "write an include as #include \"file.glsl\"".to_owned());
        };
        let name = name.replace('\\', "/");
        let beside = self.out.sources[place.source].origin.sibling(&name);
        let in_glsl = Origin::Course("glsl/any".to_owned()).sibling(name.trim_start_matches("../"));
        match [&beside, &in_glsl].into_iter().find(|origin| self.files.exists(origin)) {
            Some(origin) => Ok(origin.clone()),
            None => {
                let looked_for = self.files.display_name(&beside);
                self.fail(Some(place), format!("cannot include \"{name}\": there is no {looked_for}"))
            }
        }
    }

    /// Each file counts once. Only the driver knows whether an include under `#if` is taken, so each gets a guard.
    fn include(&mut self, origin: Origin, place: Place) -> Step {
        let source = self.load(origin, Some(place))?;
        if let Some(start) = self.open.iter().position(|&open| open == source) {
            let chain = self.open[start..].iter().chain([&source]).map(|&link| self.out.sources[link].path.as_str());
            return self.fail(Some(place), format!("cyclic include: {}", chain.collect::<Vec<_>>().join(" -> ")));
        }
        if self.open.len() > MAX_INCLUDE_DEPTH {
            return self.fail(Some(place), format!("includes are nested more than {MAX_INCLUDE_DEPTH} deep"));
        }
        if self.settled.contains(&source) {
            return self.emit("", place);
        }
        if self.conditions == 0 {
            self.settled.push(source);
        }
        self.emit(&format!("#ifndef PLAYGROUND_INCLUDED_{source}"), place)?;
        self.emit(&format!("#define PLAYGROUND_INCLUDED_{source}"), place)?;
        self.emit_source(source)?;
        self.emit("#endif", place)
    }

    fn include_prelude(&mut self, origin: Origin, place: Place) -> Step {
        let source = self.load(origin.clone(), Some(place))?;
        self.code[source] = prelude::without_released_declarations(&self.code[source], &self.code[0]).into();

        let mut renamed = vec![("main", prelude::MAIN)];
        let mut directives = self.code[0].iter().filter_map(|code| directive(code));
        if directives.any(|(name, rest)| name == "define" && words(rest).next() == Some("mainImage")) {
            renamed.push(("mainImage", prelude::IMAGE));
        }
        renamed.iter().try_for_each(|(name, new)| self.emit(&format!("#define {name} {new}"), place))?;
        self.include(origin, place)?;
        renamed.iter().try_for_each(|(name, _)| self.emit(&format!("#undef {name}"), place))
    }
}

/// Splits `#name argument`.
fn directive(code: &str) -> Option<(&str, &str)> {
    let rest = code.trim().strip_prefix('#')?.trim_start();
    let (name, argument) = rest.split_at(rest.find(|letter| !is_in_name(letter)).unwrap_or(rest.len()));
    Some((name, argument.trim()))
}
