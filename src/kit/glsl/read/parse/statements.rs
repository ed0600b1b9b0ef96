//! The body of a function.

use super::{Parsed, Parser};
use crate::kit::glsl::read::unit::{Loop, Span, Statement, StatementKind};

impl Parser {
    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        let start = self.at;
        let kind = match self.word() {
            "{" => self.scoped(Self::block)?,
            "if" | "switch" => self.scoped(Self::choice)?,
            "for" | "while" | "do" => self.scoped(Self::any_loop)?,
            "case" | "default" => self.simple(StatementKind::Inert, ":")?,
            ";" => self.simple(StatementKind::Inert, ";")?,
            "return" => self.simple(StatementKind::Return, ";")?,
            "discard" => self.simple(StatementKind::Discard, ";")?,
            "break" | "continue" => self.simple(StatementKind::Jump, ";")?,
            _ if self.is_at_declaration() => StatementKind::Declaration(self.declaration()?),
            _ => self.simple(StatementKind::Expression, ";")?,
        };
        Ok(Statement { span: start..self.at, kind })
    }

    fn simple(&mut self, kind: StatementKind, end: &str) -> Parsed<StatementKind> {
        self.expression(&[end]);
        self.expect(end).map(|()| kind)
    }

    fn block(&mut self) -> Parsed<StatementKind> {
        let mut statements = Vec::new();
        self.expect("{")?;
        while !self.accept("}") {
            statements.push(self.statement()?);
        }
        Ok(StatementKind::Block(statements))
    }

    fn choice(&mut self) -> Parsed<StatementKind> {
        let is_if = self.name()? == "if";
        let condition = self.bracketed_condition()?;
        let mut branches = vec![self.statement()?];
        if is_if && self.accept("else") {
            branches.push(self.statement()?);
        }
        Ok(StatementKind::Choice { condition, branches })
    }

    fn any_loop(&mut self) -> Parsed<StatementKind> {
        let parts = match self.name()?.as_str() {
            "for" => {
                self.expect("(")?;
                let start = Some(self.scopeless_start()?);
                let condition = self.condition();
                self.expect(";")?;
                let step = self.expression(&[]);
                self.expect(")")?;
                Loop { start, condition, step, body: self.statement()? }
            }
            "while" => {
                Loop { start: None, condition: self.bracketed_condition()?, step: 0..0, body: self.statement()? }
            }
            _ => {
                let body = self.statement()?;
                self.expect("while")?;
                let condition = self.bracketed_condition()?;
                self.expect(";")?;
                Loop { start: None, condition, step: 0..0, body }
            }
        };
        Ok(StatementKind::Loop(Box::new(parts)))
    }

    /// What a `for` starts with, whose variables the rest of it sees.
    fn scopeless_start(&mut self) -> Parsed<Statement> {
        let start = self.statement()?;
        match start.kind {
            StatementKind::Declaration(_) | StatementKind::Expression | StatementKind::Inert => Ok(start),
            _ => self.fail("the start of a loop"),
        }
    }

    fn condition(&mut self) -> Span {
        if self.is_at_declaration() {
            self.expression(&["=", ";"]);
            self.accept("=");
        }
        self.expression(&[";"])
    }

    fn bracketed_condition(&mut self) -> Parsed<Span> {
        self.expect("(")?;
        let condition = self.condition();
        self.expect(")").map(|()| condition)
    }
}
