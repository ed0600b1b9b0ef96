//! Makes a fragment shader report outputs that are NaN, infinite or left unwritten, and otherwise draw as before.

use super::edits::Rewrite;
use crate::kit::glsl::read::{Unit, Variable};
use crate::kit::glsl::shape::Scalar;

/// What an output holds until it is written. It is finite, and so small that adding to it leaves no trace.
const UNWRITTEN: u32 = 0x0d5e_a5ed;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fault {
    Nan,
    Infinity,
    Unwritten,
}

/// How one of `float_outputs` is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OutputCheck {
    /// The channels that are stored.
    pub stored: [bool; 4],
    /// Those of them that must be written.
    pub needed: [bool; 4],
    /// The target holds half floats, which end at 65504.
    pub is_half: bool,
}

/// The report on one output: for each `Fault`, the fragments that have it and the place of one.
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct OutputFaults([[u32; 2]; 3]);

impl OutputFaults {
    pub fn count(&self, fault: Fault) -> u32 {
        self.0[fault as usize][0]
    }

    /// After `check_stores`.
    pub fn line(&self, fault: Fault) -> usize {
        self.0[fault as usize][1] as usize
    }

    /// As `gl_FragCoord` counts.
    pub fn pixel(&self, fault: Fault) -> [u32; 2] {
        let packed = self.0[fault as usize][1];
        [packed & 0xffff, packed >> 16]
    }
}

pub fn float_outputs(unit: &Unit) -> Vec<&Variable> {
    let is_float = |it: &Variable| it.ty.shape().is_some_and(|shape| shape.scalar == Scalar::Float);
    unit.outputs().filter(|it| is_float(it)).collect()
}

impl Rewrite<'_> {
    /// For a compute shader: checks what it gives `imageStore`. The buffer holds one zeroed `OutputFaults`.
    pub fn check_stores(&mut self, binding: u32) {
        let unit = self.unit;
        self.top += &format!(
            "layout(std430, binding = {binding}) buffer pgx_Faults {{ uint pgx_faults[]; }};
            ivec4 pgx_check(uint line, ivec4 value) {{ return value; }}
            uvec4 pgx_check(uint line, uvec4 value) {{ return value; }}
            vec4 pgx_check(uint line, vec4 value) {{
                uvec4 bits = floatBitsToUint(value) & 0x7fffffffu;
                uint most = max(max(bits.x, bits.y), max(bits.z, bits.w)), at = most > 0x7f800000u ? 0u : 2u;
                if (most >= 0x7f800000u) {{ atomicAdd(pgx_faults[at], 1u); atomicMax(pgx_faults[at + 1u], line); }}
                return value;
            }}\n"
        );
        for at in (0..unit.tokens.len()).filter(|&at| unit.word(at) == "imageStore" && unit.word(at + 1) == "(") {
            if let Some(value) = unit.split(&(at + 2..unit.after(at + 1) - 1), ",").pop() {
                self.wrap(&value, format!("pgx_check({}u,", unit.line(at)), ")");
            }
        }
    }

    /// The buffer holds one zeroed `OutputFaults` for each check. `may_test_early` keeps hidden fragments out of it.
    pub fn check_outputs(&mut self, binding: u32, checks: &[OutputCheck], may_test_early: bool) {
        let unit = self.unit;
        if may_test_early {
            self.test_early_if_harmless();
        }
        self.top += &format!("layout(std430, binding = {binding}) buffer pgx_Faults {{ uint pgx_faults[]; }};\n");
        self.on_end += "uint pgx_place = uint(gl_FragCoord.y) << 16 | uint(gl_FragCoord.x);\n";
        for (index, (output, check)) in float_outputs(unit).into_iter().zip(checks).enumerate() {
            let Some(shape) = output.ty.shape() else { continue };
            let components = shape.components_of(&output.name);
            let any = |channels: [bool; 4], test: &dyn Fn(String) -> String| {
                let checked = components.iter().zip(channels).filter(|(_, is_on)| *is_on);
                checked.map(|(it, _)| format!(" || {}", test(format!("floatBitsToUint({it})")))).collect::<String>()
            };
            // By their bits, since a compiler may take `isnan` for false.
            let greatest = if check.is_half { 65520f32.to_bits() } else { f32::INFINITY.to_bits() };
            let tests = [
                any(check.stored, &|bits| format!("({bits} & 0x7fffffffu) > 0x7f800000u")),
                any(check.stored, &|bits| format!("({bits} & 0x7fffffffu) - {greatest}u <= 0x7f800000u - {greatest}u")),
                any(check.needed, &|bits| format!("{bits} == {UNWRITTEN}u")),
            ];
            self.on_start += &format!("{} = {shape}(uintBitsToFloat({UNWRITTEN}u));\n", output.name);
            for (fault, test) in tests.iter().enumerate() {
                let at = 6 * index + 2 * fault;
                self.on_end += &format!(
                    "if (false{test}) {{ atomicAdd(pgx_faults[{at}], 1u); atomicMax(pgx_faults[{}], pgx_place); }}\n",
                    at + 1
                );
            }
        }
    }
}
