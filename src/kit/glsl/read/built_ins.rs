//! The stages, and the variables that GLSL gives each.

use std::fmt;

use super::unit::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Stage {
    Vertex,
    TessControl,
    TessEvaluation,
    Geometry,
    Fragment,
    Compute,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let names = ["vertex", "tessellation control", "tessellation evaluation", "geometry", "fragment", "compute"];
        f.write_str(names[*self as usize])
    }
}

pub fn built_in_inputs(stage: Stage) -> impl Iterator<Item = &'static str> {
    let names = match stage {
        Stage::Vertex => "gl_VertexID gl_InstanceID",
        Stage::TessControl => "gl_PrimitiveID gl_InvocationID gl_PatchVerticesIn gl_in",
        Stage::TessEvaluation => "gl_PrimitiveID gl_TessCoord gl_PatchVerticesIn gl_in",
        Stage::Geometry => "gl_PrimitiveIDIn gl_InvocationID gl_in",
        Stage::Fragment => {
            "gl_FragCoord gl_FrontFacing gl_PointCoord gl_PrimitiveID gl_Layer gl_ViewportIndex gl_SampleID \
             gl_SamplePosition"
        }
        Stage::Compute => {
            "gl_GlobalInvocationID gl_WorkGroupID gl_LocalInvocationID gl_LocalInvocationIndex gl_NumWorkGroups"
        }
    };
    names.split(' ')
}

/// Those that hold the stage's result when `main` ends.
pub fn built_in_outputs(stage: Stage) -> &'static [&'static str] {
    match stage {
        Stage::Vertex | Stage::TessEvaluation => &["gl_Position", "gl_PointSize"],
        Stage::Fragment => &["gl_FragDepth"],
        Stage::TessControl | Stage::Geometry | Stage::Compute => &[],
    }
}

/// Also of the members of `gl_in` and `gl_out`.
pub fn built_in_type(name: &str) -> Option<Type> {
    let array = |name: &str| Type { name: name.to_owned(), lengths: vec![None] };
    Some(match name.strip_prefix("gl_")? {
        "Position" | "FragCoord" | "FragColor" => Type::plain("vec4"),
        "TessCoord" => Type::plain("vec3"),
        "PointCoord" | "SamplePosition" => Type::plain("vec2"),
        "PointSize" | "FragDepth" => Type::plain("float"),
        "VertexID" | "InstanceID" | "PrimitiveID" | "PrimitiveIDIn" | "InvocationID" | "PatchVerticesIn" | "Layer"
        | "ViewportIndex" | "SampleID" => Type::plain("int"),
        "FrontFacing" => Type::plain("bool"),
        "GlobalInvocationID" | "WorkGroupID" | "LocalInvocationID" | "NumWorkGroups" => Type::plain("uvec3"),
        "LocalInvocationIndex" => Type::plain("uint"),
        "ClipDistance" | "CullDistance" | "TessLevelOuter" | "TessLevelInner" => array("float"),
        "SampleMask" | "SampleMaskIn" => array("int"),
        "in" | "out" => array("gl_PerVertex"),
        _ => return None,
    })
}
