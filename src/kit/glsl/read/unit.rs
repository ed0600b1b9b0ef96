//! A shader as it has been read: its declarations, and its functions down to their statements. An expression stays a
//! run of tokens, in which each name knows its variable.

use std::collections::HashMap;

use super::constant::{Number, evaluate};
use super::tokens::{Token, spell};
use crate::kit::glsl::shape::Shape;

/// Indices of `Unit::tokens`.
pub type Span = std::ops::Range<usize>;

#[derive(Default)]
pub struct Unit {
    pub tokens: Vec<Token>,
    pub version: String,
    pub directives: Vec<String>,
    /// Those that are defined at the end.
    pub macros: Vec<std::rc::Rc<str>>,
    /// Every variable and parameter. A block without an instance name gives one for each member.
    pub variables: Vec<Variable>,
    /// The members of structs and blocks, by the type's name.
    pub records: HashMap<String, Vec<Variable>>,
    pub functions: Vec<Function>,
    /// The words of declarations such as `layout(triangles) in;`.
    pub input_layout: Vec<String>,
    /// For each bracket, the other one of its pair.
    pub(super) partners: Vec<usize>,
    /// For each token, the index in `variables` of what it names.
    pub(super) meanings: Vec<Option<usize>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub name: String,
    /// Of an array, outermost first. `None` is unsized or unknown.
    pub lengths: Vec<Option<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Storage {
    Plain,
    In,
    Out,
    InOut,
    Uniform,
    Buffer,
    Shared,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    pub storage: Storage,
    pub is_global: bool,
    /// The block that it is a member or the instance of.
    pub block: Option<String>,
    pub line: usize,
    /// What stands before the type.
    pub qualifiers: Span,
    /// The name, with any lengths after it.
    pub declarator: Span,
    pub initializer: Option<Span>,
    pub(super) constant: Option<Number>,
}

pub struct Function {
    pub name: String,
    pub line: usize,
    pub result: Type,
    /// Indices of `Unit::variables`.
    pub parameters: Vec<usize>,
    pub body: Statement,
}

pub struct Statement {
    pub span: Span,
    pub kind: StatementKind,
}

pub enum StatementKind {
    Block(Vec<Statement>),
    /// Indices of `Unit::variables`.
    Declaration(Vec<usize>),
    Expression,
    /// An `if` with one or two branches, or a `switch` with its body.
    Choice {
        condition: Span,
        branches: Vec<Statement>,
    },
    Loop(Box<Loop>),
    Return,
    Discard,
    /// `break` or `continue`.
    Jump,
    /// A `case` label, or a lone semicolon.
    Inert,
}

pub struct Loop {
    pub start: Option<Statement>,
    /// Empty if there is none. Of `while (bool b = x)`, just the `x`.
    pub condition: Span,
    pub step: Span,
    pub body: Statement,
}

impl Type {
    pub fn plain(name: impl ToString) -> Self {
        Self { name: name.to_string(), lengths: Vec::new() }
    }

    pub fn shape(&self) -> Option<Shape> {
        Shape::named(&self.name).filter(|_| self.lengths.is_empty())
    }

    /// What `[i]` gives.
    pub fn element(&self) -> Option<Self> {
        match self.lengths.split_first() {
            Some((_, inner)) => Some(Self { name: self.name.clone(), lengths: inner.to_vec() }),
            None => Some(Self::plain(self.shape()?.element())),
        }
    }
}

impl Statement {
    pub fn children(&self) -> Vec<&Self> {
        match &self.kind {
            StatementKind::Block(inner) | StatementKind::Choice { branches: inner, .. } => inner.iter().collect(),
            StatementKind::Loop(parts) => parts.start.iter().chain([&parts.body]).collect(),
            _ => Vec::new(),
        }
    }

    /// Itself and all that are inside it, in the order of the text.
    pub fn all(&self) -> Vec<&Self> {
        let (mut found, mut waiting) = (Vec::new(), vec![self]);
        while let Some(next) = waiting.pop() {
            found.push(next);
            waiting.extend(next.children().into_iter().rev());
        }
        found
    }
}

impl Unit {
    /// Empty beyond the end.
    pub fn word(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| &token.text)
    }

    pub fn line(&self, at: usize) -> usize {
        self.tokens.get(at).or(self.tokens.last()).map_or(1, |token| token.line)
    }

    pub fn spell(&self, span: &Span) -> String {
        spell(&self.tokens[span.clone()])
    }

    pub fn meaning(&self, at: usize) -> Option<usize> {
        *self.meanings.get(at)?
    }

    /// The token after this one, or after its closing bracket.
    pub fn after(&self, at: usize) -> usize {
        self.partners.get(at).map_or(at, |&partner| partner.max(at)) + 1
    }

    /// The tokens of `span` that are inside none of its brackets.
    pub fn outer_tokens(&self, span: &Span) -> impl Iterator<Item = usize> {
        let end = span.end;
        std::iter::successors(Some(span.start), |&at| Some(self.after(at))).take_while(move |&at| at < end)
    }

    /// The parts of `span` between its outer `separator`s.
    pub fn split(&self, span: &Span, separator: &str) -> Vec<Span> {
        let ends = self.outer_tokens(span).filter(|&at| self.word(at) == separator).chain([span.end]);
        ends.scan(span.start, |start, end| Some(std::mem::replace(start, end + 1)..end)).collect()
    }

    pub(super) fn constant(&self, span: &Span) -> Option<Number> {
        evaluate(self.tokens.get(span.clone())?, &|at| self.variables[self.meaning(span.start + at)?].constant)
    }

    pub fn constant_value(&self, span: &Span) -> Option<f64> {
        self.constant(span).map(Number::real)
    }

    pub fn globals(&self) -> impl Iterator<Item = &Variable> {
        self.variables.iter().filter(|variable| variable.is_global)
    }

    /// The shader's own, without built-in ones that it declares again.
    pub fn outputs(&self) -> impl Iterator<Item = &Variable> {
        self.globals().filter(|it| it.storage == Storage::Out && !it.name.starts_with("gl_"))
    }

    /// 0 if `#version` gives none.
    pub fn version_number(&self) -> u32 {
        self.version.split(' ').next().and_then(|number| number.parse().ok()).unwrap_or(0)
    }

    pub fn is_qualified(&self, variable: &Variable, qualifier: &str) -> bool {
        variable.qualifiers.clone().any(|at| self.word(at) == qualifier)
    }

    pub fn has_word(&self, word: &str) -> bool {
        self.tokens.iter().any(|token| token.is(word))
    }

    /// Whether it is used somewhere as a variable that has no declaration.
    pub fn has_loose_word(&self, word: &str) -> bool {
        let is_loose = |at: usize| self.meaning(at).is_none() && self.word(at - 1) != "." && self.word(at + 1) != "(";
        let is_declarator = |at: usize| self.variables.iter().any(|variable| variable.declarator.start == at);
        (1..self.tokens.len()).any(|at| self.word(at) == word && is_loose(at) && !is_declarator(at))
    }

    /// As a variable, a member, a function or a type.
    pub fn declares(&self, name: &str) -> bool {
        self.declares_globally(name) || self.variables.iter().any(|variable| variable.name == name)
    }

    pub fn declares_globally(&self, name: &str) -> bool {
        self.globals().any(|variable| variable.name == name)
            || self.functions.iter().any(|function| function.name == name)
            || self.records.contains_key(name)
    }

    pub fn main(&self) -> Option<&Function> {
        self.functions.iter().find(|function| function.name == "main")
    }
}
