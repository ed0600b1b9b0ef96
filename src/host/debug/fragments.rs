//! What becomes of each fragment of a pixel, in words and numbers, worked out from the state and what the shader logged.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use super::aside::Aside;
use super::memory::read_pixel;
use super::outcome::{Outcome, is_masked};
use super::probes::noted;
use crate::host::inspect::scissors::Scissors;
use crate::host::inspect::state::{StencilSide, VIEWPORTS};
use crate::host::inspect::written::{Point, attachments, bound_framebuffer};
use crate::kit::Rect;
use crate::kit::gl::Gl;
use crate::kit::glsl::Stage;
use crate::kit::glsl::rewrite::{Invocation, Role, Site};

#[derive(Clone, Debug)]
pub struct Fragment {
    pub outcome: Outcome,
    /// Such as "failed the depth test: 0.73 is not less than 0.41".
    pub sentence: String,
    pub depth: f32,
    pub primitive: Option<u32>,
    pub layer: i32,
    /// Of a multisampled pixel, how many samples it covers.
    pub samples: u32,
}

/// Before the draw is made. `truth` is its `outcome`. The result is in the order of `invocations`.
pub fn judge(
    aside: &Aside,
    pixel: IVec2,
    truth: Outcome,
    sites: &[Site],
    invocations: &[Invocation],
) -> Result<Vec<Fragment>> {
    let mut judged = Vec::new();
    let mut layers: Vec<(i32, Vec<Sample>)> = Vec::new();
    for invocation in invocations {
        let facts = Facts::of(aside, sites, invocation);
        if layers.iter().all(|(layer, _)| *layer != facts.layer) {
            layers.push((facts.layer, vec![Sample::read(aside.gl, pixel, facts.layer)?; 32]));
        }
        let samples = layers.iter_mut().filter(|(layer, _)| *layer == facts.layer).flat_map(|(_, samples)| samples);
        let covered = samples.zip(0..).filter(|(_, index)| facts.mask.max(1) >> index & 1 != 0);
        let fates = covered
            .map(|(sample, _)| facts.early_fate(aside.gl, pixel).unwrap_or_else(|| facts.test(aside.gl, sample)));
        let (outcome, sentence) = fates.max_by_key(|(outcome, _)| *outcome).unwrap_or((truth, String::new()));
        let Facts { depth, primitive, layer, mask, .. } = facts;
        judged.push(Fragment { outcome, sentence, depth, primitive, layer, samples: mask.count_ones() });
    }
    // At a multisampled edge, or by the last bit of a depth, the driver can see otherwise. It is right.
    let luckiest = judged.iter().map(|fragment| fragment.outcome).max();
    for fragment in
        judged.iter_mut().filter(|it| it.outcome > truth || Some(it.outcome) == luckiest && it.outcome != truth)
    {
        (fragment.outcome, fragment.sentence) = (truth, truth.sentence().to_owned());
    }
    Ok(judged)
}

/// The fragment that the pixel shows, or else the one that came closest.
pub fn most_telling(fragments: &[Fragment]) -> Option<usize> {
    let luckiest = fragments.iter().map(|fragment| fragment.outcome).max()?;
    let candidates = (0..fragments.len()).filter(|&index| fragments[index].outcome == luckiest);
    candidates.max_by_key(|&index| (fragments[index].layer == 0, fragments[index].samples))
}

/// What the depth and stencil buffers hold, where there are any.
#[derive(Clone, Copy)]
struct Sample {
    depth: Option<f32>,
    stencil: Option<u32>,
}

impl Sample {
    fn read(gl: &Gl, pixel: IVec2, layer: i32) -> Result<Self> {
        let attached = attachments(gl, bound_framebuffer(gl));
        let read = |point, switch| {
            let target = attached.iter().find(|it| it.point == point && unsafe { gl.is_enabled(switch) });
            target.map(|target| read_pixel(gl, target, pixel, layer).map(|texels| texels.get(0, 0).x)).transpose()
        };
        let stencil = read(Point::Stencil, glow::STENCIL_TEST)?.map(|value| value as u32);
        Ok(Self { depth: read(Point::Depth, glow::DEPTH_TEST)?, stencil })
    }
}

struct Facts {
    depth: f32,
    is_front: bool,
    primitive: Option<u32>,
    layer: i32,
    viewport: u32,
    mask: u32,
    /// The file and line.
    discarded_at: Option<String>,
}

impl Facts {
    fn of(aside: &Aside, sites: &[Site], invocation: &Invocation) -> Self {
        let stage = aside.call.program.and_then(|program| program.stage(Stage::Fragment));
        let tests_early = stage
            .and_then(|it| it.unit().ok())
            .is_some_and(|it| it.input_layout.iter().any(|word| word == "early_fragment_tests"));
        let known = |name| noted(sites, invocation, Role::Identity, name);
        let own_depth = noted(sites, invocation, Role::Output, "gl_FragDepth")
            .filter(|_| !tests_early)
            .map(|it| it[0].clamp(0.0, 1.0));
        let discard = invocation.iter().map(|entry| &sites[entry.site]).find(|site| site.role == Role::Discard);
        let place = discard.zip(stage).map(|(site, stage)| stage.expanded.diagnostic(Some(site.line), String::new()));
        Self {
            depth: own_depth.or(known("gl_FragCoord").map(|it| it[2])).unwrap_or_default() as f32,
            is_front: known("gl_FrontFacing").is_none_or(|it| it[0] != 0.0),
            primitive: known("gl_PrimitiveID").map(|it| it[0] as u32),
            layer: known("gl_Layer").map_or(0, |it| it[0] as i32),
            viewport: known("gl_ViewportIndex").map_or(0, |it| (it[0] as u32).min(VIEWPORTS - 1)),
            mask: known("gl_SampleMaskIn[0]").map_or(1, |it| it[0] as i32 as u32),
            discarded_at: place.map(|it| format!("{}:{}", it.path, it.line_number().unwrap_or(0))),
        }
    }

    fn early_fate(&self, gl: &Gl, pixel: IVec2) -> Option<(Outcome, String)> {
        let culled_side =
            unsafe { gl.is_enabled(glow::CULL_FACE).then(|| gl.get_parameter_i32(glow::CULL_FACE_MODE) as u32) };
        let (side, words) = if self.is_front { (glow::FRONT, "front") } else { (glow::BACK, "back") };
        if culled_side.is_some_and(|culled| culled == side || culled == glow::FRONT_AND_BACK) {
            return Some((
                Outcome::Culled,
                format!("culled: the triangle shows its {words}, and glCullFace drops those"),
            ));
        }
        if let Some(Rect { origin, size }) = Scissors::read(gl).excluding(self.viewport, pixel) {
            let place = format!("{}×{} pixels from ({}, {})", size.x, size.y, origin.x, origin.y);
            return Some((
                Outcome::Scissored,
                format!("scissored: ({}, {}) is outside the box of {place}", pixel.x, pixel.y),
            ));
        }
        self.discarded_at.as_ref().map(|place| (Outcome::Discarded, format!("discarded at {place}")))
    }

    /// Also changes `sample` as the draw will, for the fragments that follow.
    fn test(&self, gl: &Gl, sample: &mut Sample) -> (Outcome, String) {
        use glow::*;
        let integer = |name| unsafe { gl.get_parameter_i32(name) } as u32;
        let side = if self.is_front { StencilSide::FRONT } else { StencilSide::BACK };
        let [function, reference, mask, write_mask] = side.test.map(integer);
        let [if_failed, if_hidden, if_passed] = side.operations.map(integer);
        let reference = (reference as i32).clamp(0, 255) as u32;
        let stencil_failure = sample.stencil.and_then(|stored| {
            let words = failure(function, f64::from(reference & mask), f64::from(stored & mask))?;
            Some(format!(
                "failed the stencil test: the reference {} {words} the stored {}",
                reference & mask,
                stored & mask
            ))
        });
        // As a 24-bit buffer would hold it.
        let stepped = |depth: f32| (f64::from(depth) * 16_777_215.0).round();
        let depth_failure = sample.depth.and_then(|stored| {
            let words = failure(integer(DEPTH_FUNC), stepped(self.depth), stepped(stored))?;
            // Enough to show two digits of the difference.
            let gap = (self.depth - stored).abs();
            let digits = if gap > 0.0 { (1.0 - gap.log10().floor()).clamp(2.0, 8.0) as usize } else { 4 };
            Some(format!("failed the depth test: {:.digits$} {words} {stored:.digits$}", self.depth))
        });
        let (operation, fate) = match (stencil_failure, depth_failure) {
            (Some(sentence), _) => (if_failed, (Outcome::Stencil, sentence)),
            (_, Some(sentence)) => (if_hidden, (Outcome::Depth, sentence)),
            _ => {
                sample.depth =
                    sample.depth.map(|stored| if integer(DEPTH_WRITEMASK) != 0 { self.depth } else { stored });
                let outcome = if is_masked(gl) { Outcome::Masked } else { Outcome::Written };
                (if_passed, (outcome, outcome.sentence().to_owned()))
            }
        };
        sample.stencil =
            sample.stencil.map(|old| stencil_after(operation, old, reference) & write_mask & 255 | old & !write_mask);
        fate
    }
}

/// `None` if the test passes.
fn failure(function: u32, incoming: f64, stored: f64) -> Option<&'static str> {
    let (passes, words) = match function {
        glow::NEVER => (false, "never passes, under GL_NEVER, against"),
        glow::LESS => (incoming < stored, "is not less than"),
        glow::EQUAL => (incoming == stored, "is not equal to"),
        glow::LEQUAL => (incoming <= stored, "is not less than or equal to"),
        glow::GREATER => (incoming > stored, "is not greater than"),
        glow::NOTEQUAL => (incoming != stored, "does not differ from"),
        glow::GEQUAL => (incoming >= stored, "is not greater than or equal to"),
        _ => (true, ""),
    };
    (!passes).then_some(words)
}

fn stencil_after(operation: u32, stored: u32, reference: u32) -> u32 {
    match operation {
        glow::ZERO => 0,
        glow::REPLACE => reference,
        glow::INCR => (stored + 1).min(255),
        glow::INCR_WRAP => stored + 1,
        glow::DECR => stored.saturating_sub(1),
        glow::DECR_WRAP => stored.wrapping_sub(1),
        glow::INVERT => !stored,
        _ => stored,
    }
}
