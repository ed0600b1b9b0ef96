//! The types that hold plain numbers: scalars, vectors and matrices.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scalar {
    Float,
    Double,
    Int,
    Uint,
    Bool,
}

/// A vector has one column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    pub scalar: Scalar,
    pub columns: usize,
    pub rows: usize,
}

impl Scalar {
    const ALL: [Self; 5] = [Self::Float, Self::Double, Self::Int, Self::Uint, Self::Bool];

    fn name(self) -> &'static str {
        ["float", "double", "int", "uint", "bool"][self as usize]
    }

    fn prefix(self) -> &'static str {
        ["", "d", "i", "u", "b"][self as usize]
    }
}

impl Shape {
    pub const fn vector(scalar: Scalar, rows: usize) -> Self {
        Self { scalar, columns: 1, rows }
    }

    pub fn named(name: &str) -> Option<Self> {
        let side = |digit: &str| digit.parse().ok().filter(|side| digit.len() == 1 && (2..=4).contains(side));
        Scalar::ALL.into_iter().find_map(|scalar| {
            if name == scalar.name() {
                return Some(Self::vector(scalar, 1));
            }
            match name.strip_prefix(scalar.prefix())?.split_at_checked(3)? {
                ("vec", rows) => Some(Self::vector(scalar, side(rows)?)),
                ("mat", sides) if matches!(scalar, Scalar::Float | Scalar::Double) => {
                    let (columns, rows) = sides.split_once('x').unwrap_or((sides, sides));
                    Some(Self { scalar, columns: side(columns)?, rows: side(rows)? })
                }
                _ => None,
            }
        })
    }

    pub fn components(self) -> usize {
        self.columns * self.rows
    }

    /// What `[i]` gives.
    pub fn element(self) -> Self {
        Self::vector(self.scalar, if self.columns > 1 { self.rows } else { 1 })
    }

    /// GLSL for each component of `name`, by column.
    pub fn components_of(self, name: &str) -> Vec<String> {
        let component = |index| match (self.columns, self.rows) {
            (1, 1) => name.to_owned(),
            (1, _) => format!("{name}[{index}]"),
            (_, rows) => format!("{name}[{}][{}]", index / rows, index % rows),
        };
        (0..self.components()).map(component).collect()
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let prefix = self.scalar.prefix();
        match (self.columns, self.rows) {
            (1, 1) => f.write_str(self.scalar.name()),
            (1, rows) => write!(f, "{prefix}vec{rows}"),
            (columns, rows) if columns == rows => write!(f, "{prefix}mat{rows}"),
            (columns, rows) => write!(f, "{prefix}mat{columns}x{rows}"),
        }
    }
}
