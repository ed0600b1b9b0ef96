//! Reads what the driver has accepted, so it checks only what it needs to find its way.

mod declarations;
mod statements;

use std::collections::HashMap;

use super::preprocess::preprocess;
use super::tokens::{Token, Unreadable, unreadable};
use super::unit::{Span, Unit, Variable};

/// Of statements in statements, and of structs in structs.
const MAX_DEPTH: usize = 200;

type Parsed<T = ()> = Result<T, Unreadable>;

#[derive(Default)]
struct Parser {
    unit: Unit,
    at: usize,
    depth: usize,
    /// The variables of each name that are in scope, innermost last.
    visible: HashMap<String, Vec<usize>>,
    /// All that are in scope, in the order of declaration.
    declared: Vec<usize>,
}

impl Unit {
    pub fn read(text: &str, has_extension: &dyn Fn(&str) -> bool) -> Result<Self, Unreadable> {
        let mut parser = Parser::new(text, has_extension)?;
        parser.declarations()?;
        match parser.unit.main() {
            Some(_) => Ok(parser.unit),
            None => unreadable(1, "it has no `main`"),
        }
    }

    /// For text that no driver has seen yet: all its tokens, and the declarations up to the first slip.
    pub fn skim(text: &str, has_extension: &dyn Fn(&str) -> bool) -> Result<Self, Unreadable> {
        let mut parser = Parser::new(text, has_extension)?;
        parser.declarations().ok();
        Ok(parser.unit)
    }
}

fn pair_brackets(tokens: &[Token]) -> Parsed<Vec<usize>> {
    let mut partners: Vec<usize> = (0..tokens.len()).collect();
    let mut open = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if matches!(&*token.text, "(" | "[" | "{") {
            open.push(at);
        } else if let Some(pair) = ["()", "[]", "{}"].into_iter().find(|pair| token.is(&pair[1..])) {
            match open.pop().filter(|&first| tokens[first].is(&pair[..1])) {
                Some(first) => partners.swap(first, at),
                None => return unreadable(token.line, format!("this `{}` closes nothing", token.text)),
            }
        }
    }
    open.pop().map_or(Ok(partners), |at| unreadable(tokens[at].line, "this bracket is never closed"))
}

impl Parser {
    fn new(text: &str, has_extension: &dyn Fn(&str) -> bool) -> Parsed<Self> {
        let source = preprocess(text, has_extension)?;
        let unit = Unit {
            partners: pair_brackets(&source.tokens)?,
            meanings: vec![None; source.tokens.len()],
            tokens: source.tokens,
            version: source.version,
            directives: source.directives,
            macros: source.macros,
            ..Unit::default()
        };
        Ok(Self { unit, ..Self::default() })
    }

    fn declarations(&mut self) -> Parsed {
        while self.at < self.unit.tokens.len() {
            self.declaration()?;
        }
        Ok(())
    }

    fn word(&self) -> &str {
        self.unit.word(self.at)
    }

    fn is_at_name(&self) -> bool {
        self.unit.tokens.get(self.at).is_some_and(Token::is_name)
    }

    fn fail<T>(&self, expected: &str) -> Parsed<T> {
        unreadable(self.unit.line(self.at), format!("expected {expected} and found `{}`", self.word()))
    }

    fn accept(&mut self, word: &str) -> bool {
        let is_there = self.word() == word;
        self.at += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, word: &str) -> Parsed {
        if self.accept(word) { Ok(()) } else { self.fail(&format!("`{word}`")) }
    }

    fn name(&mut self) -> Parsed<String> {
        if !self.is_at_name() {
            return self.fail("a name");
        }
        self.at += 1;
        Ok(self.unit.word(self.at - 1).to_owned())
    }

    /// Up to one of `ends`, or to the bracket that closes around it.
    fn expression(&mut self, ends: &[&str]) -> Span {
        let start = self.at;
        while !ends.contains(&self.word()) && !matches!(self.word(), "" | ")" | "]" | "}") {
            self.at = self.unit.after(self.at);
        }
        for at in start..self.at {
            if self.unit.word(at.wrapping_sub(1)) != "." {
                self.unit.meanings[at] = self.visible.get(self.unit.word(at)).and_then(|all| all.last().copied());
            }
        }
        start..self.at
    }

    fn declare(&mut self, variable: Variable) -> usize {
        let index = self.unit.variables.len();
        self.visible.entry(variable.name.clone()).or_default().push(index);
        self.declared.push(index);
        self.unit.variables.push(variable);
        index
    }

    /// What `read` declares is forgotten afterwards.
    fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            return unreadable(self.unit.line(self.at), format!("it is nested more than {MAX_DEPTH} deep"));
        }
        let outer = self.declared.len();
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        for index in self.declared.drain(outer..) {
            self.visible.get_mut(&self.unit.variables[index].name).and_then(Vec::pop);
        }
        result
    }
}
