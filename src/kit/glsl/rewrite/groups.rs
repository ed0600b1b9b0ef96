//! Lets a compute shader run a part of its work groups as if all of them were running.

use super::edits::Rewrite;

/// Uniforms of type `uvec3`.
pub const FIRST_GROUP: &str = "pgx_first_group";
pub const ALL_GROUPS: &str = "pgx_all_groups";

impl Rewrite<'_> {
    pub fn shift_groups(&mut self) {
        self.top += &format!("uniform uvec3 {FIRST_GROUP}, {ALL_GROUPS};\n");
        for at in 0..self.unit.tokens.len() {
            let added = match self.unit.word(at) {
                "gl_WorkGroupID" => format!("+ {FIRST_GROUP})"),
                "gl_GlobalInvocationID" => format!("+ {FIRST_GROUP} * gl_WorkGroupSize)"),
                "gl_NumWorkGroups" => format!("* 0u + {ALL_GROUPS})"),
                _ => continue,
            };
            self.wrap(&(at..at + 1), "(", added);
        }
    }
}
