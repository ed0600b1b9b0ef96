//! Makes chosen invocations write the values at their sites into a storage buffer, and reads that back.
//!
//! After its header the buffer holds entries: a word with the invocation's number over the site's, then the value,
//! then padding to a whole row.

use super::edits::Rewrite;
use super::sites::{Marker, Role, Site};
use crate::kit::glsl::read::Stage;
use crate::kit::glsl::shape::{Scalar, Shape};

pub const HEADER_WORDS: usize = 8;
/// An entry fills whole `uvec4`s. Software renderers compile a loop for each store, however wide.
const ROW_WORDS: usize = 4;
/// An invocation's number has 16 bits.
const MAX_INVOCATIONS: u32 = 60_000;

/// The start of the buffer.
#[derive(Clone, Copy, Default)]
pub struct LogHeader {
    /// Words of entries that were asked for, which may be more than there was room for.
    pub used: u32,
    /// The least and the greatest `gl_VertexID` of the chosen instance.
    pub vertices: Option<[u32; 2]>,
}

impl LogHeader {
    /// Which invocations write. Fragments are chosen by the scissor box instead.
    ///
    /// | stage | x | y | z |
    /// | --- | --- | --- | --- |
    /// | vertex | the first `gl_VertexID` | `gl_InstanceID` | how many more vertices |
    /// | tessellation control, geometry | the primitive | `gl_InvocationID` | 0 |
    /// | tessellation evaluation | the patch | any | 0 |
    /// | compute | `gl_GlobalInvocationID` | | |
    pub fn asking_for([x, y, z]: [u32; 3]) -> [u32; HEADER_WORDS] {
        [x, y, z, 0, 0, u32::MAX, 0, 0]
    }

    pub fn from_words([_, _, _, used, _, least, greatest, _]: [u32; HEADER_WORDS]) -> Self {
        Self { used, vertices: (least <= greatest).then_some([least, greatest]) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub site: usize,
    /// Matrices by column. Doubles have been rounded to floats.
    pub numbers: Vec<f64>,
}

/// In the order of execution.
pub type Invocation = Vec<Entry>;

impl Rewrite<'_> {
    /// `identity` lists the built-in inputs that tell one invocation from another.
    pub fn log(
        &mut self,
        binding: u32,
        capacity: usize,
        identity: &[&str],
        is_wanted: &dyn Fn(&Site) -> bool,
    ) -> Vec<Site> {
        let is_chosen = match self.stage {
            Stage::Vertex => "uint(gl_VertexID) - pgx_chosen.x <= pgx_chosen.z && uint(gl_InstanceID) == pgx_chosen.y",
            Stage::TessControl => "uvec3(gl_PrimitiveID, gl_InvocationID, 0) == pgx_chosen",
            Stage::TessEvaluation => "uvec2(gl_PrimitiveID, 0) == pgx_chosen.xz",
            Stage::Geometry => "uvec3(gl_PrimitiveIDIn, gl_InvocationID, 0) == pgx_chosen",
            Stage::Fragment => "true",
            Stage::Compute => "gl_GlobalInvocationID == pgx_chosen",
        };
        if self.stage == Stage::Vertex {
            self.on_start += "if (uint(gl_InstanceID) == pgx_chosen.y) {
                atomicMin(pgx_least, uint(gl_VertexID));
                atomicMax(pgx_greatest, uint(gl_VertexID));
            }\n";
        }
        self.on_start += &format!(
            "if ({is_chosen}) {{
                pgx_number = atomicAdd(pgx_invocations, 1u);
                pgx_is_on = pgx_number < {MAX_INVOCATIONS}u;
                pgx_number <<= 16;
            }}\n"
        );
        let marker = Marker::mark(self, identity, is_wanted);
        let (shapes, sites) = (marker.shapes(), marker.sites);

        self.top += &format!(
            "layout(std430, binding = {binding}) buffer pgx_Log {{
                uvec3 pgx_chosen; uint pgx_used, pgx_invocations, pgx_least, pgx_greatest, pgx_spare; uvec4 pgx_rows[];
            }};
            bool pgx_is_on = false; uint pgx_number = 0u;\n"
        );
        // What does not fit lands in the slack after the capacity, which is never read.
        let write = |values: Vec<String>| {
            let words = [vec!["pgx_number | site".to_owned()], values].concat();
            let store = |(index, row): (usize, &[String])| {
                let (channels, kind) = (&"xyzw"[..row.len()], Shape::vector(Scalar::Uint, row.len()));
                format!("pgx_rows[at + {index}u].{channels} = {kind}({}); ", row.join(", "))
            };
            format!(
                "if (pgx_is_on) {{ uint at = min(atomicAdd(pgx_used, {}u), {capacity}u) / {ROW_WORDS}u; {} }}",
                words.len().next_multiple_of(ROW_WORDS),
                words.chunks(ROW_WORDS).enumerate().map(store).collect::<String>()
            )
        };
        self.top += &format!("void pgx_note(uint site) {{ {} }}\n", write(Vec::new()));
        for shape in shapes {
            let word = |component: &String| match shape.scalar {
                Scalar::Float | Scalar::Double => format!("floatBitsToUint(float({component}))"),
                _ => format!("uint({component})"),
            };
            let body = write(shape.components_of("value").iter().map(word).collect());
            self.top += &format!("{shape} pgx_note(uint site, {shape} value) {{ {body} return value; }}\n");
        }
        sites
    }
}

/// `words` are the entries, up to the capacity. The invocations come in the order in which they started.
pub fn read_log(sites: &[Site], mut words: &[u32]) -> Vec<Invocation> {
    let mut invocations = std::collections::BTreeMap::<u32, Invocation>::new();
    while let Some((head, rest)) = words.split_first()
        && let Some(Site { shape, .. }) = sites.get(*head as usize & 0xffff)
        && let Some(value) = rest.get(..shape.map_or(0, |shape| shape.components()))
    {
        let number = |&word: &u32| match shape.map(|shape| shape.scalar) {
            Some(Scalar::Float | Scalar::Double) => f64::from(f32::from_bits(word)),
            Some(Scalar::Int) => f64::from(word as i32),
            _ => f64::from(word),
        };
        let entry = Entry { site: *head as usize & 0xffff, numbers: value.iter().map(number).collect() };
        invocations.entry(head >> 16).or_default().push(entry);
        words = words.get((1 + value.len()).next_multiple_of(ROW_WORDS)..).unwrap_or_default();
    }
    invocations.into_values().collect()
}

impl Role {
    /// Whether it is the value of something that the shader names.
    pub fn is_value(self) -> bool {
        matches!(self, Self::Input | Self::Uniform | Self::Computed | Self::Output)
    }
}
