//! The vertices that a geometry shader emits, against those that it has declared.

use super::edits::Rewrite;
use crate::kit::glsl::read::{Span, StatementKind, Unit};

/// What `layout(...) out;` says.
#[derive(Clone, Copy)]
pub struct OutputLayout {
    pub max_vertices: u32,
    /// The vertices of one primitive.
    pub corners: u32,
}

/// The report of `count_emits`, each the most of any invocation.
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Emitted {
    pub vertices: u32,
    pub in_one_strip: u32,
}

/// The value after each `max_vertices =`.
fn stated_limits(unit: &Unit) -> impl Iterator<Item = Span> {
    let layouts = (0..unit.tokens.len()).filter(|&at| unit.word(at) == "layout" && unit.word(at + 1) == "(");
    let qualifiers = layouts.flat_map(|at| unit.split(&(at + 2..unit.after(at + 1) - 1), ","));
    qualifiers.filter(|it| unit.word(it.start).eq_ignore_ascii_case("max_vertices")).map(|it| it.start + 2..it.end)
}

impl Rewrite<'_> {
    /// llvmpipe keeps room for as many strips as `max_vertices` makes whole primitives, and writes past it if strips end
    /// unfinished. This declares enough for strips of one vertex, and still emits no more than was declared.
    pub fn make_room_for_short_strips(
        &mut self,
        OutputLayout { max_vertices, corners }: OutputLayout,
        drivers_limit: u32,
    ) {
        if corners == 1 || max_vertices == 0 {
            return;
        }
        let emitted = max_vertices.min(drivers_limit + 1 - corners);
        for limit in stated_limits(self.unit) {
            self.wrap(&limit, (emitted + corners - 1).to_string(), "");
            limit.for_each(|at| self.remove(at));
        }
        self.top += &format!(
            "int pgx_room = {emitted};
            void pgx_emit() {{ if (pgx_room > 0) {{ --pgx_room; EmitVertex(); }} }}
            #define EmitVertex pgx_emit\n"
        );
    }

    /// The buffer holds one zeroed `Emitted`.
    pub fn count_emits(&mut self, binding: u32) {
        let unit = self.unit;
        self.top += &format!(
            "layout(std430, binding = {binding}) buffer pgx_Emitted {{ uint pgx_most_vertices, pgx_most_in_strip; }};
            uint pgx_vertices = 0u, pgx_in_strip = 0u, pgx_longest_strip = 0u;\n"
        );
        let statements = unit.functions.iter().flat_map(|function| function.body.all());
        for statement in statements.filter(|it| matches!(it.kind, StatementKind::Expression)) {
            let count = match unit.word(statement.span.start) {
                "EmitVertex" | "EmitStreamVertex" => {
                    "++pgx_vertices; pgx_longest_strip = max(pgx_longest_strip, ++pgx_in_strip);"
                }
                "EndPrimitive" | "EndStreamPrimitive" => "pgx_in_strip = 0u;",
                _ => continue,
            };
            self.wrap(&statement.span, format!("{{ {count}"), "}");
        }
        self.on_end += "atomicMax(pgx_most_vertices, pgx_vertices); atomicMax(pgx_most_in_strip, pgx_longest_strip);\n";
    }
}
