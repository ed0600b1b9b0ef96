//! Works out constant expressions: the conditions of `#if`, the sizes of arrays and the bounds of loops.

use super::tokens::Token;

const MAX_DEPTH: usize = 64;

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Whole(i64),
    /// It wraps around, so `~0u >> 1` is large and not -1.
    Unsigned(u32),
    Real(f64),
}

impl Number {
    pub fn real(self) -> f64 {
        match self {
            Self::Whole(value) => value as f64,
            Self::Unsigned(value) => value.into(),
            Self::Real(value) => value,
        }
    }

    pub fn whole(self) -> Option<i64> {
        match self {
            Self::Whole(value) => Some(value),
            Self::Unsigned(value) => Some(value.into()),
            Self::Real(_) => None,
        }
    }

    pub fn converted_to(self, type_name: &str) -> Option<Self> {
        // An integer keeps its bits. A float that does not fit gives what the driver likes.
        let bits_from = |least: f64| self.whole().or((least..2e9).contains(&self.real()).then(|| self.real() as i64));
        match type_name {
            "int" => Some(Self::Whole((bits_from(-2e9)? as i32).into())),
            "uint" => Some(Self::Unsigned(bits_from(0.0)? as u32)),
            "float" | "double" => Some(Self::Real(self.real())),
            _ => None,
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let digits = text.trim_end_matches(['u', 'U']);
        let whole = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
            Some(hex) => i64::from_str_radix(hex, 16),
            None => i64::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 }),
        };
        let typed = |value| if digits == text { Self::Whole(value) } else { Self::Unsigned(value as u32) };
        whole.ok().map(typed).or_else(|| text.trim_end_matches(['f', 'F', 'l', 'L']).parse().ok().map(Self::Real))
    }
}

/// `value_at` gives the value of the name at an index of `tokens`.
pub fn evaluate(tokens: &[Token], value_at: &dyn Fn(usize) -> Option<Number>) -> Option<Number> {
    let mut reader = Reader { tokens, value_at, at: 0 };
    reader.binary(0, 0).filter(|_| reader.at == tokens.len())
}

struct Reader<'a> {
    tokens: &'a [Token],
    value_at: &'a dyn Fn(usize) -> Option<Number>,
    at: usize,
}

impl Reader<'_> {
    fn binary(&mut self, loosest: usize, depth: usize) -> Option<Number> {
        let mut left = self.operand(depth)?;
        while let Some(token) = self.tokens.get(self.at)
            && let Some(rank) = OPERATORS.iter().position(|rank| rank.contains(&&*token.text))
            && rank >= loosest
        {
            self.at += 1;
            left = apply(&token.text, left, self.binary(rank + 1, depth + 1)?)?;
        }
        Some(left)
    }

    fn operand(&mut self, depth: usize) -> Option<Number> {
        let token = self.tokens.get(self.at).filter(|_| depth < MAX_DEPTH)?;
        self.at += 1;
        match &*token.text {
            "+" | "-" => apply(&token.text, Number::Whole(0), self.operand(depth + 1)?),
            "!" => apply("==", Number::Whole(0), self.operand(depth + 1)?),
            "~" => apply("^", Number::Whole(-1), self.operand(depth + 1)?),
            "(" => {
                let inside = self.binary(0, depth + 1)?;
                self.at += 1;
                self.tokens.get(self.at - 1)?.is(")").then_some(inside)
            }
            "int" | "uint" | "float" => self.operand(depth + 1)?.converted_to(&token.text),
            _ if token.is_name() => (self.value_at)(self.at - 1),
            text => Number::parse(text),
        }
    }
}

fn apply(operator: &str, left: Number, right: Number) -> Option<Number> {
    let (Some(a), Some(b)) = (left.whole(), right.whole()) else {
        let (a, b) = (left.real(), right.real());
        let results = [("+", a + b), ("-", a - b), ("*", a * b), ("/", a / b)];
        return results.into_iter().find(|(symbol, _)| *symbol == operator).map(|(_, result)| Number::Real(result));
    };
    let is_unsigned = |number| matches!(number, Number::Unsigned(_));
    if is_unsigned(left) || is_unsigned(right) && !matches!(operator, "<<" | ">>") {
        return apply_to_whole(operator, (a as u32).into(), (b as u32).into()).map(|it| Number::Unsigned(it as u32));
    }
    apply_to_whole(operator, a, b).map(Number::Whole)
}

fn apply_to_whole(operator: &str, a: i64, b: i64) -> Option<i64> {
    Some(match operator {
        "||" => (a != 0 || b != 0).into(),
        "&&" => (a != 0 && b != 0).into(),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "<" => (a < b).into(),
        ">" => (a > b).into(),
        "<=" => (a <= b).into(),
        ">=" => (a >= b).into(),
        "<<" => a.checked_shl(b.try_into().ok()?)?,
        ">>" => a.checked_shr(b.try_into().ok()?)?,
        "+" => a.checked_add(b)?,
        "-" => a.checked_sub(b)?,
        "*" => a.checked_mul(b)?,
        "/" => a.checked_div(b)?,
        _ => a.checked_rem(b)?,
    })
}
