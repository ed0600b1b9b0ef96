//! Indices into shared memory, and into the inputs and outputs of the stages that see several vertices at once.

use super::edits::Rewrite;
use crate::kit::glsl::read::{Span, Stage, Storage, Unit};

/// One that is not known before the shader runs.
pub struct Subscript {
    pub line: usize,
    /// As the shader spells it, up to the bracket.
    pub array: String,
    index: Span,
    /// An expression that holds outside any function.
    length: String,
}

/// The report of `check_indices` on the first index that it found outside its array.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct StrayIndex {
    /// Counts `subscripts` from 1. 0 if there is none.
    pub subscript: u32,
    pub index: i32,
    pub length: i32,
}

pub fn subscripts(unit: &Unit, stage: Stage) -> Vec<Subscript> {
    let tokens = unit.functions.iter().flat_map(|function| function.body.span.clone());
    tokens.filter(|&at| unit.word(at - 1) != ".").flat_map(|at| subscripts_after(unit, stage, at)).collect()
}

fn subscripts_after(unit: &Unit, stage: Stage, name: usize) -> Vec<Subscript> {
    let (storage, is_per_vertex) = match (unit.meaning(name).map(|index| &unit.variables[index]), unit.word(name)) {
        (Some(variable), _) if variable.is_global => (variable.storage, !unit.is_qualified(variable, "patch")),
        (None, "gl_in") => (Storage::In, true),
        (None, "gl_out") => (Storage::Out, true),
        (None, "gl_TessLevelOuter" | "gl_TessLevelInner") => (Storage::Out, false),
        _ => return Vec::new(),
    };
    if !matches!(storage, Storage::Shared | Storage::In | Storage::Out) {
        return Vec::new();
    }
    let is_in_patch = is_per_vertex && matches!(stage, Stage::TessControl | Stage::TessEvaluation);
    let (mut found, mut path, mut at) = (Vec::new(), unit.word(name).to_owned(), name + 1);
    loop {
        match unit.word(at) {
            "[" => {
                let (index, picks_vertex) = (at + 1..unit.after(at) - 1, is_in_patch && at == name + 1);
                // A control shader may write its outputs under no other spelling.
                let is_own_output = picks_vertex && storage == Storage::Out && unit.spell(&index) == "gl_InvocationID";
                if !is_own_output && unit.constant_value(&index).is_none() {
                    // Such an array is as long as the largest patch.
                    let length = match picks_vertex && storage == Storage::In {
                        true => "gl_PatchVerticesIn".to_owned(),
                        false => format!("{path}.length()"),
                    };
                    found.push(Subscript { line: unit.line(at), array: unit.spell(&(name..at)), index, length });
                }
                (path, at) = (path + "[0]", unit.after(at));
            }
            "." if unit.word(at + 2) != "(" => (path, at) = (format!("{path}.{}", unit.word(at + 1)), at + 2),
            _ => return found,
        }
    }
}

impl Rewrite<'_> {
    /// llvmpipe reads and writes wherever such an index leads.
    pub fn clamp_indices(&mut self) {
        self.filter_indices("pgx_clamped", |_| "return index < 0 ? 0 : index < size ? index : size - 1;".to_owned());
    }

    /// The buffer holds one zeroed `StrayIndex`.
    pub fn check_indices(&mut self, binding: u32) {
        self.top += &format!(
            "layout(std430, binding = {binding}) buffer pgx_Stray {{ uint pgx_subscript; int pgx_index, pgx_size; }};\n"
        );
        self.filter_indices("pgx_checked", |number| {
            format!(
                "if (uint(index) >= uint(size) && atomicCompSwap(pgx_subscript, 0u, {number}u) == 0u) {{
                    pgx_index = index;
                    pgx_size = size;
                }}
                return index;"
            )
        });
    }

    /// Passes each through a function of `index` and `size`.
    fn filter_indices(&mut self, name: &str, body: impl Fn(usize) -> String) {
        for (number, Subscript { index, length, .. }) in (1..).zip(subscripts(self.unit, self.stage)) {
            self.top += &format!("int {name}{number}(int index, int size) {{ {} }}\n", body(number));
            self.top += &format!("int {name}{number}_size();\n");
            // An array can get its length from a layout further down.
            self.bottom += &format!("\nint {name}{number}_size() {{ return {length}; }}\n");
            self.wrap(&index, format!("{name}{number}(int(("), format!(")), {name}{number}_size())"));
        }
    }
}
