//! Says which Rust struct mirrors which GLSL block, so that a test can check its offsets against the driver's.

#[cfg_attr(not(test), expect(dead_code, reason = "a test checks these against the driver"))]
pub struct Mirror {
    pub rust_name: &'static str,
    pub size: usize,
    /// A block's name, or `Block.member` when the struct mirrors a struct (or each struct of an array) inside it.
    pub glsl_name: &'static str,
    pub fields: &'static [MirroredField],
}

#[cfg_attr(not(test), expect(dead_code, reason = "a test checks these against the driver"))]
pub struct MirroredField {
    pub name: &'static str,
    pub offset: usize,
}

/// `mirror!(Light as "Lights.lights": position, radius)`: the fields have the same names in Rust and in GLSL.
/// Padding fields are left out.
macro_rules! mirror {
    ($type:ident as $glsl_name:literal: $($field:ident),+ $(,)?) => {
        $crate::kit::Mirror {
            rust_name: stringify!($type),
            size: size_of::<$type>(),
            glsl_name: $glsl_name,
            fields: &[$($crate::kit::MirroredField {
                name: stringify!($field),
                offset: std::mem::offset_of!($type, $field),
            }),+],
        }
    };
}
pub(crate) use mirror;
