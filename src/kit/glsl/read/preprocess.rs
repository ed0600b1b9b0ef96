//! Obeys the directives, so that what is left is the code that the driver's compiler sees.

use super::constant::{Number, evaluate};
use super::macros::Macros;
use super::tokens::{Token, Unreadable, spell, split_line, unreadable};

#[derive(Default)]
pub struct Preprocessed {
    pub tokens: Vec<Token>,
    /// What follows `#version`.
    pub version: String,
    /// Each `#extension` and `#pragma`, without the `#`.
    pub directives: Vec<String>,
    /// Those that are defined at the end.
    pub macros: Vec<std::rc::Rc<str>>,
}

struct Condition {
    line: usize,
    is_on: bool,
    /// No later branch will be taken.
    is_settled: bool,
}

struct Preprocessor<'a> {
    has_extension: &'a dyn Fn(&str) -> bool,
    macros: Macros,
    conditions: Vec<Condition>,
    /// A macro call may go on over lines, so they are expanded only when a definition changes.
    unexpanded: Vec<Token>,
    out: Preprocessed,
}

pub fn preprocess(text: &str, has_extension: &dyn Fn(&str) -> bool) -> Result<Preprocessed, Unreadable> {
    let Preprocessor { out, macros, .. } = Preprocessor::run(text, has_extension)?;
    Ok(Preprocessed { macros: macros.names(), ..out })
}

/// Puts each macro call that spans lines on its first one, and leaves the others empty. Mesa counts such a call as one
/// line, and would report every later error too early.
pub fn join_macro_calls(text: &str) -> Option<String> {
    let takes_arguments = |line: &str| line.trim_start().starts_with('#') && line.contains('(');
    let calls =
        Preprocessor::run(text.lines().any(takes_arguments).then_some(text)?, &|_| false).ok()?.macros.long_calls;
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    for call in &calls {
        let lines = &mut lines[call.start() - 1..*call.end()];
        if !lines.iter().any(|line| line.contains(['#', '\\'])) {
            lines[0] = lines.iter_mut().map(std::mem::take).collect::<Vec<_>>().join(" ");
        }
    }
    (!calls.is_empty()).then(|| lines.join("\n") + "\n")
}

impl<'a> Preprocessor<'a> {
    fn run(text: &str, has_extension: &'a dyn Fn(&str) -> bool) -> Result<Self, Unreadable> {
        let (macros, out) = Default::default();
        let mut this = Self { has_extension, macros, conditions: Vec::new(), unexpanded: Vec::new(), out };
        let mut lines = text.lines().zip(1..);
        while let Some((first, number)) = lines.next() {
            let mut code = first.to_owned();
            while code.ends_with('\\') {
                code.pop();
                code += lines.next().map_or("", |(line, _)| line);
            }
            match split_line(&code, number).as_slice() {
                [hash, name, rest @ ..] if hash.is("#") => this.obey(name, rest)?,
                [hash] if hash.is("#") => {}
                tokens if this.is_on() => this.unexpanded.extend_from_slice(tokens),
                _ => {}
            }
        }
        this.expand_so_far()?;
        this.conditions.pop().map_or(Ok(this), |open| unreadable(open.line, "this has no #endif"))
    }

    fn is_on(&self) -> bool {
        self.conditions.last().is_none_or(|condition| condition.is_on)
    }

    fn expand_so_far(&mut self) -> Result<(), Unreadable> {
        self.out.tokens.extend(self.macros.expand(std::mem::take(&mut self.unexpanded))?);
        Ok(())
    }

    fn obey(&mut self, name: &Token, rest: &[Token]) -> Result<(), Unreadable> {
        let subject = rest.first().map_or("", |token| &token.text);
        match &*name.text {
            "if" | "ifdef" | "ifndef" => {
                let is_on = self.is_on()
                    && match name.is("if") {
                        true => self.holds(rest, name.line)?,
                        false => self.is_defined(subject) == name.is("ifdef"),
                    };
                self.conditions.push(Condition { line: name.line, is_on, is_settled: is_on || !self.is_on() });
            }
            "elif" | "else" | "endif" => {
                let Some(Condition { is_settled, .. }) = self.conditions.pop() else {
                    return unreadable(name.line, format!("#{} has no #if", name.text));
                };
                if !name.is("endif") {
                    let is_on = !is_settled && (name.is("else") || self.holds(rest, name.line)?);
                    self.conditions.push(Condition { line: name.line, is_on, is_settled: is_settled || is_on });
                }
            }
            _ if !self.is_on() => {}
            "define" | "undef" => {
                self.expand_so_far()?;
                if name.is("define") { self.macros.define(rest) } else { self.macros.undefine(subject) }
            }
            "version" => {
                self.out.version = spell(rest);
                let is_es = self.out.version.ends_with("es") || subject == "100";
                let profile = if is_es { "GL_ES 1" } else { "GL_core_profile 1" };
                for definition in [&format!("__VERSION__ {subject}"), "__FILE__ 0", profile] {
                    self.macros.define(&split_line(definition, name.line));
                }
            }
            "extension" | "pragma" => self.out.directives.push(format!("{} {}", name.text, spell(rest))),
            "line" => {}
            "error" => return unreadable(name.line, format!("#error {}", spell(rest))),
            other => return unreadable(name.line, format!("there is no directive #{other}")),
        }
        Ok(())
    }

    fn is_defined(&self, name: &str) -> bool {
        self.macros.is_defined(name) || name.starts_with("GL_") && (self.has_extension)(name)
    }

    fn holds(&mut self, mut condition: &[Token], line: usize) -> Result<bool, Unreadable> {
        let mut tokens = Vec::new();
        while let [first, rest @ ..] = condition {
            let (asked, after) = match rest {
                [open, name, _, after @ ..] if first.is("defined") && open.is("(") => (Some(name), after),
                [name, after @ ..] if first.is("defined") => (Some(name), after),
                _ => (None, rest),
            };
            let answer = asked.map(|name| if self.is_defined(&name.text) { "1" } else { "0" });
            tokens.push(answer.map_or(first.clone(), |answer| Token { text: answer.into(), ..first.clone() }));
            condition = after;
        }
        let tokens = self.macros.expand(tokens)?;
        let unknown = |at: usize| Some(Number::Whole((self.has_extension)(&tokens[at].text).into()));
        match evaluate(&tokens, &unknown) {
            Some(value) => Ok(value.real() != 0.0),
            None => unreadable(line, "this condition cannot be worked out"),
        }
    }
}
