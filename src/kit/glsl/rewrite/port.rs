//! Changes a shader word by word and keeps each word on its line, so that the driver's errors still point at it.

use crate::kit::glsl::read::{Span, StatementKind, Storage, Type, Unit, Variable};

/// A variable with more parts than this is left as it is: drivers take long over a huge initializer.
const MAX_ZEROED_PARTS: usize = 4096;

/// Whether it is one that a port brings in, and that the author never wrote.
pub fn is_added_name(name: &str) -> bool {
    name.starts_with("playground_")
}

pub struct Port<'a> {
    pub unit: &'a Unit,
    /// What is written for each token.
    words: Vec<String>,
}

impl<'a> Port<'a> {
    pub fn new(unit: &'a Unit) -> Self {
        Self { unit, words: unit.tokens.iter().map(|token| token.text.to_string()).collect() }
    }

    pub fn is_changed(&self) -> bool {
        self.words.iter().enumerate().any(|(at, word)| word != self.unit.word(at))
    }

    /// Leaves alone the words that have been changed already.
    pub fn rename(&mut self, old: &str, new: &str) {
        for (token, word) in self.unit.tokens.iter().zip(&mut self.words) {
            if token.is(old) && word == old {
                new.clone_into(word);
            }
        }
    }

    /// A global's initial value may have to be a constant expression, which a call of our own function is not.
    pub fn rename_outside_constants(&mut self, old: &str, new: &str) {
        let constants =
            self.unit.globals().filter(|it| self.unit.is_qualified(it, "const") || it.storage == Storage::Uniform);
        let constants: Vec<&Span> = constants.filter_map(|it| it.initializer.as_ref()).collect();
        for (at, word) in self.words.iter_mut().enumerate() {
            if word == old && !constants.iter().any(|span| span.contains(&at)) {
                new.clone_into(word);
            }
        }
    }

    /// Like `name`, and not in the text.
    pub fn free_name(&self, name: &str) -> String {
        let mut names = (0..).map(|zeros| format!("{name}_{}", "0".repeat(zeros)));
        names.find(|it| !self.unit.has_word(it)).unwrap_or_default()
    }

    /// Browsers let a function leave a parameter nameless, and Mesa does not.
    pub fn name_parameters(&mut self) {
        let unit = self.unit;
        let parameters = unit.functions.iter().flat_map(|it| &it.parameters).map(|&index| &unit.variables[index]);
        for at in parameters.filter(|it| it.name.is_empty()).map(|it| it.declarator.start) {
            self.words[at].insert_str(0, &format!(" playground_unused{at}"));
        }
    }

    /// Writes `text` in place of the whole span.
    pub fn replace(&mut self, span: &Span, text: &str) {
        for at in span.clone() {
            self.words[at] = if at == span.start { text.to_owned() } else { String::new() };
        }
    }

    /// Comes after any renaming.
    pub fn initialize(&mut self, variable: &Variable, value: &str) {
        self.words[variable.declarator.end - 1] += &format!(" = {value}");
    }

    /// As WebGL does: for variables, and for a fragment shader's outputs.
    pub fn start_at_zero(&mut self) {
        let unit = self.unit;
        let statements = unit.functions.iter().flat_map(|function| function.body.all());
        let locals = statements.flat_map(|statement| match &statement.kind {
            StatementKind::Declaration(indices) => indices.as_slice(),
            _ => &[],
        });
        for variable in locals.map(|&index| &unit.variables[index]).chain(unit.globals()) {
            let is_varying = unit.is_qualified(variable, "varying");
            let Some(zero) = zero(unit, &variable.ty, &mut { MAX_ZEROED_PARTS }) else { continue };
            match variable.storage {
                Storage::Plain if variable.initializer.is_none() && !is_varying => self.initialize(variable, &zero),
                Storage::Out if variable.ty.shape().is_some() && variable.block.is_none() => {
                    let name = self.words[variable.declarator.start].clone();
                    self.start_main_with(&format!("{name} = {zero};"));
                }
                _ => {}
            }
        }
    }

    /// As browsers do, for a function that can reach its end with no `return`.
    pub fn return_zero_at_ends(&mut self) {
        for function in &self.unit.functions {
            let last = function.body.children().pop();
            let has_return = last.is_some_and(|last| matches!(last.kind, StatementKind::Return));
            let Some(zero) = zero(self.unit, &function.result, &mut { MAX_ZEROED_PARTS }) else { continue };
            if !has_return && function.result.lengths.is_empty() {
                let ending =
                    format!("{} playground_nothing = {zero}; return playground_nothing; ", function.result.name);
                self.words[function.body.span.end - 1].insert_str(0, &ending);
            }
        }
    }

    /// Makes the members of each uniform block plain uniforms, or one struct if the block has an instance name.
    pub fn open_uniform_blocks(&mut self) {
        let unit = self.unit;
        let mut start = 0;
        for at in unit.outer_tokens(&(0..unit.tokens.len())) {
            if unit.word(at) == "{" && at >= start + 2 && (start..at).any(|it| unit.word(it) == "uniform") {
                let is_block =
                    !(start..at).any(|it| unit.word(it) == "struct") && unit.records.contains_key(unit.word(at - 1));
                if is_block {
                    self.open_block(start, at);
                }
            }
            if matches!(unit.word(at), ";" | "{") {
                start = unit.after(at);
            }
        }
    }

    fn open_block(&mut self, start: usize, open: usize) {
        let (unit, close) = (self.unit, self.unit.after(open) - 1);
        let has_instance = unit.word(close + 1) != ";";
        for member in unit.split(&(open + 1..close), ";").into_iter().filter(|member| !member.is_empty()) {
            for at in member.clone() {
                match unit.word(at) {
                    "layout" => self.replace(&(at..unit.after(at + 1)), ""),
                    "uniform" => self.words[at].clear(),
                    _ => {}
                }
            }
            if !has_instance {
                self.words[member.start].insert_str(0, "uniform ");
            }
        }
        if has_instance {
            self.replace(&(start..open - 1), "struct");
            self.words[close] = format!("}}; uniform {}", self.words[open - 1]);
        } else {
            self.replace(&(start..open + 1), "");
            self.replace(&(close..close + 2), "");
        }
    }

    pub fn start_main_with(&mut self, statement: &str) {
        if let Some(main) = self.unit.main() {
            self.words[main.body.span.start] += &format!(" {statement}");
        }
    }

    /// Makes each `out` parameter `inout`, so that one that is not assigned leaves its argument as it was.
    pub fn keep_out_arguments(&mut self) {
        let mut depth = 0;
        for at in 0..self.words.len() {
            match self.unit.word(at) {
                "(" => depth += 1,
                ")" => depth -= 1,
                "out" if depth > 0 => {
                    self.replace(&(at - usize::from(self.unit.word(at - 1) == "in")..at + 1), "inout")
                }
                _ => {}
            }
        }
    }

    /// The code of each of the text's `count` lines, with no directives or macros left.
    pub fn finish(self, count: usize) -> Vec<String> {
        let (mut lines, mut line) = (vec![String::new(); count], 1);
        for (at, word) in self.words.iter().enumerate() {
            // A macro's arguments may come from lines below its body's.
            line = self.unit.line(at).clamp(line, count);
            // Messages and the debugger quote names such as `hit.at[1]` as they stand here.
            let next = self.unit.word(at + 1);
            let is_number = |word: &str| word.starts_with(|it: char| it.is_ascii_digit());
            let is_dotted = word == "." && !is_number(next) || next == "." && !is_number(word.trim_start_matches('.'));
            let is_joined = is_dotted || word == "[" || next == "[" || next == "]";
            lines[line - 1].extend([word.as_str(), if is_joined { "" } else { " " }]);
        }
        lines
    }
}

/// `None` for a sampler, an array of unknown length, or more parts than are `left`.
fn zero(unit: &Unit, ty: &Type, left: &mut usize) -> Option<String> {
    *left = left.checked_sub(1)?;
    if let Some(shape) = ty.shape() {
        return Some(format!("{shape}(0)"));
    }
    let parts: Option<Vec<String>> = match ty.lengths.first() {
        Some(&length) => (0..length?).map(|_| zero(unit, &ty.element()?, left)).collect(),
        None => {
            // A struct that claims to hold itself must not use up the stack.
            *left = left.checked_sub(8)?;
            unit.records.get(&ty.name)?.iter().map(|member| zero(unit, &member.ty, left)).collect()
        }
    };
    Some(format!("{{{}}}", parts?.join(", ")))
}
