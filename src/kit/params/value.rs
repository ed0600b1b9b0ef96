//! A parameter's value, and the Rust types that it can have.

use glam::{Vec2, Vec3, Vec4};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Int(i32),
    Float(f32),
    /// An index into `Param::choices`.
    Choice(usize),
    Vector(Vec<f32>),
}

impl Value {
    pub fn numbers(&self) -> Vec<f32> {
        match self {
            Self::Vector(numbers) => numbers.clone(),
            _ => vec![self.number()],
        }
    }

    pub fn number(&self) -> f32 {
        match self {
            Self::Bool(value) => f32::from(*value),
            Self::Int(value) => *value as f32,
            Self::Float(value) => *value,
            Self::Choice(index) => *index as f32,
            Self::Vector(numbers) => numbers.first().copied().unwrap_or_default(),
        }
    }
}

pub trait ParamType {
    const COMPONENTS: usize = 1;
    const IS_LIST: bool = false;

    fn choices() -> Vec<String> {
        Vec::new()
    }

    fn to_value(&self) -> Value;

    /// `value` has passed `Param::clamp`, so it has the right shape.
    fn from_value(value: &Value) -> Self;
}

macro_rules! scalar_types {
    ($($type:ty: $variant:ident, $convert:expr;)*) => {$(
        impl ParamType for $type {
            fn to_value(&self) -> Value {
                Value::$variant(*self)
            }

            fn from_value(value: &Value) -> Self {
                $convert(value.number())
            }
        }
    )*};
}

scalar_types! {
    bool: Bool, |number| number != 0.0;
    i32: Int, |number| number as i32;
    f32: Float, |number| number;
}

macro_rules! vector_types {
    ($($type:ty: $components:literal),*) => {$(
        impl ParamType for $type {
            const COMPONENTS: usize = $components;

            fn to_value(&self) -> Value {
                Value::Vector(self.to_array().into())
            }

            fn from_value(value: &Value) -> Self {
                Self::from_slice(&value.numbers())
            }
        }

        impl ParamType for Vec<$type> {
            const COMPONENTS: usize = $components;
            const IS_LIST: bool = true;

            fn to_value(&self) -> Value {
                Value::Vector(self.iter().flat_map(<$type>::to_array).collect())
            }

            fn from_value(value: &Value) -> Self {
                value.numbers().chunks_exact($components).map(<$type>::from_slice).collect()
            }
        }
    )*};
}

vector_types!(Vec2: 2, Vec3: 3, Vec4: 4);
