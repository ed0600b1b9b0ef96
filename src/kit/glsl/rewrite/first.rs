//! Makes a fragment shader report the first of its values that is NaN or infinite.
//!
//! A log would show that too. But this adds no branch and only one store, and for a ray marcher whose scene is inlined
//! many times over, that is the difference between a second in the driver's compiler and many minutes.

use super::edits::Rewrite;
use super::outputs::Fault;
use super::port::is_added_name;
use super::sites::{Marker, Site};
use crate::kit::glsl::shape::Scalar;

impl Rewrite<'_> {
    /// The buffer holds one word. It starts as 0, and becomes 1 more than the index of the site.
    pub fn find_first(&mut self, binding: u32, fault: Fault) -> Vec<Site> {
        let is_real = |site: &Site| site.shape.is_some_and(|it| matches!(it.scalar, Scalar::Float | Scalar::Double));
        let is_wanted = |site: &Site| is_real(site) && !is_added_name(&site.name);
        let marker = Marker::mark(self, &[], &is_wanted);
        let (shapes, sites) = (marker.shapes(), marker.sites);

        self.top += &format!("layout(std430, binding = {binding}) buffer pgx_First {{ uint pgx_found; }};\n");
        self.top += "uint pgx_first = 0u;\n";
        let comparison = if fault == Fault::Nan { ">" } else { "==" };
        for shape in shapes {
            // By their bits, since a compiler may take `isnan` for false.
            let test =
                |it: &String| format!("uint((floatBitsToUint(float({it})) & 0x7fffffffu) {comparison} 0x7f800000u)");
            let is_it = shape.components_of("value").iter().map(test).collect::<Vec<_>>().join(" | ");
            self.top += &format!(
                "{shape} pgx_note(uint site, {shape} value) {{
                    pgx_first += (site + 1u) * (uint(pgx_first == 0u) & ({is_it}));
                    return value;
                }}\n"
            );
        }
        self.on_end += "atomicCompSwap(pgx_found, 0u, pgx_first);\n";
        sites
    }
}
