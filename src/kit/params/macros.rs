/// Declares a demo's `Params` struct. A field's doc comment is its help, `map_size` is `map-size` to the learner, and
/// the calls after the default are `Param`'s methods.
///
/// ```text
/// params! {
///     /// Texels along each side of the shadow map.
///     map_size: i32 = 1024, range(16, 4096), logarithmic();
/// }
/// ```
macro_rules! params {
    ($($(#[doc = $help:literal])+ $name:ident: $type:ty = $default:expr $(, $option:ident($($argument:expr),*))*;)*) => {
        pub struct Params {
            $($(#[doc = $help])+ pub $name: $type,)*
        }

        impl $crate::kit::params::ParamSet for Params {
            fn declare() -> Vec<$crate::kit::params::Param> {
                vec![$(
                    $crate::kit::params::Param::new::<$type>(stringify!($name), concat!($($help),+), $default)
                        $(.$option($($argument),*))*
                ),*]
            }

            fn from_values(values: &[$crate::kit::params::Value]) -> Self {
                let [$($name),*] = values else { unreachable!("one value for each declared parameter") };
                Self { $($name: $crate::kit::params::ParamType::from_value($name),)* }
            }

            fn to_values(&self) -> Vec<$crate::kit::params::Value> {
                vec![$($crate::kit::params::ParamType::to_value(&self.$name)),*]
            }
        }
    };
}
pub(crate) use params;

/// Declares an enum for a parameter. `BlinnPhong` is `blinn-phong` to the learner. `choice as u32` gives the GL
/// constant written after a variant, or else its position.
///
/// ```text
/// choice!(Convention { First = glow::FIRST_VERTEX_CONVENTION, Last = glow::LAST_VERTEX_CONVENTION });
/// ```
macro_rules! choice {
    ($(#[$meta:meta])* $name:ident { $($(#[$variant_meta:meta])* $variant:ident $(= $constant:expr)?),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u32)]
        pub enum $name {
            $($(#[$variant_meta])* $variant $(= $constant)?,)+
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.pad(&$crate::kit::params::kebab_case(&format!("{self:?}")))
            }
        }

        impl $crate::kit::params::ParamType for $name {
            fn choices() -> Vec<String> {
                [$(stringify!($variant)),+].map($crate::kit::params::kebab_case).into()
            }

            fn to_value(&self) -> $crate::kit::params::Value {
                let earlier = [$(Self::$variant),+].into_iter().take_while(|variant| variant != self);
                $crate::kit::params::Value::Choice(earlier.count())
            }

            fn from_value(value: &$crate::kit::params::Value) -> Self {
                [$(Self::$variant),+][value.number() as usize]
            }
        }
    };
}
pub(crate) use choice;
