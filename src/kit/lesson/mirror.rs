//! Says which Rust struct mirrors which GLSL block, so that its offsets can be checked against the driver's.

pub struct Mirror {
    #[cfg_attr(not(test), expect(dead_code, reason = "a test finds by it the structs that have no mirror"))]
    pub rust_name: &'static str,
    pub size: usize,
    /// A block's name, or `Block.member` when the struct mirrors a struct (or each struct of an array) inside it.
    pub glsl_name: &'static str,
    pub fields: &'static [MirroredField],
}

pub struct MirroredField {
    pub name: &'static str,
    pub offset: usize,
    pub type_name: fn() -> &'static str,
}

impl MirroredField {
    pub fn name_of_type<S, F>(_field: fn(&S) -> &F) -> &'static str {
        std::any::type_name::<F>()
    }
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
                type_name: || $crate::kit::MirroredField::name_of_type(|it: &$type| &it.$field),
            }),+],
        }
    };
}
pub(crate) use mirror;
