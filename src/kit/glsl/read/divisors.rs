//! Divisors that are 0 whatever the shader is given. A driver may make any number of such a quotient, and not infinity.

use std::cell::LazyCell;
use std::collections::HashSet;

use super::constant::Number;
use super::unit::{Span, Storage, Unit};
use crate::kit::glsl::shape::Shape;

/// Brackets, constructors and copies, from a divisor to its value.
const MOST_STEPS: usize = 16;

pub struct ZeroDivisor {
    pub line: usize,
    pub spelling: String,
    pub cause: ZeroCause,
}

#[derive(Debug, PartialEq)]
pub enum ZeroCause {
    Constant,
    /// As in `1 / 2`.
    WholeQuotient,
    /// The variable starts at 0, and nothing writes it.
    Unchanged(String),
}

impl Unit {
    /// `1.0 / 0.0` is left out, since that is how an infinity is written.
    pub fn zero_divisors(&self) -> Vec<ZeroDivisor> {
        let written = LazyCell::new(|| self.written_variables());
        self.reachable_code()
            .flatten()
            .filter_map(|at| {
                let divisor = self.divisor_after(at).filter(|_| !self.is_written_infinity(at))?;
                let cause = self.why_zero(divisor.clone(), &|variable| written.contains(&variable))?;
                Some(ZeroDivisor { line: self.line(at), spelling: self.spell(&divisor), cause })
            })
            .collect()
    }

    fn written_variables(&self) -> HashSet<usize> {
        let writes = self.functions.iter().flat_map(|function| self.writes_in(&function.body.span));
        writes.filter_map(|write| self.meaning(self.root(&write.target)?)).collect()
    }

    fn divisor_after(&self, operator: usize) -> Option<Span> {
        let start = operator + 1;
        match self.word(operator) {
            "/=" | "%=" => Some(start..self.end_of_value(start, self.tokens.len())),
            "/" | "%" => {
                let operand = start + usize::from(self.word(start) == "-");
                let is_call = self.tokens.get(operand)?.is_name() && self.word(operand + 1) == "(";
                let end = self.target_from(operand + usize::from(is_call))?.end;
                // Not `x.length()`.
                (self.word(end) != "(").then_some(start..end)
            }
            _ => None,
        }
    }

    fn is_written_infinity(&self, operator: usize) -> bool {
        let literal = |at: usize| self.constant(&(at..at + 1)).filter(|_| self.meaning(at).is_none());
        let stands_alone = !matches!(self.word(operator.wrapping_sub(2)), "*" | "/");
        matches!((literal(operator - 1), literal(operator + 1)), (Some(Number::Real(_)), Some(_))) && stands_alone
    }

    fn why_zero(&self, mut value: Span, is_written: &dyn Fn(usize) -> bool) -> Option<ZeroCause> {
        let mut cause = ZeroCause::Constant;
        for _ in 0..MOST_STEPS {
            // Any part of a vector that is 0 throughout is 0.
            let named = self.meaning(value.start).filter(|_| self.target_from(value.start) == Some(value.clone()));
            if let Some(index) = named {
                let variable = &self.variables[index];
                let is_fixed = variable.storage == Storage::Plain && !is_written(index);
                value = variable.initializer.clone().filter(|_| is_fixed)?;
                if !self.is_qualified(variable, "const") {
                    cause = ZeroCause::Unchanged(variable.name.clone());
                }
            } else if let Some(number) = self.constant_value(&value) {
                let vanishes =
                    |at| self.word(at) == "/" && self.constant(&(at - 1..at + 2)).and_then(Number::whole) == Some(0);
                return (number == 0.0).then(|| if value.any(vanishes) { ZeroCause::WholeQuotient } else { cause });
            } else {
                let open = value.start + usize::from(Shape::named(self.word(value.start)).is_some());
                value = (self.word(open) == "(" && self.after(open) == value.end).then(|| open + 1..value.end - 1)?;
            }
        }
        None
    }
}
