//! Stands just before the driver while a task runs: it picks the draws to cut up, and pauses when time is up.

use std::collections::HashMap;
use std::rc::Rc;
use std::time::{Duration, Instant};

use glam::IVec2;
use glow::HasContext;

use super::allocator::{Allocator, LargeStorage};
use super::cutting::{Cutter, Part, SCOUTS};
use super::divisible::{grain, vertices, writes_before_fragments};
use super::status::{PHASE, Phase, REPEATS, TIME_PAUSED, is_skipping};
use crate::host::inspect::recorder::{Intercepted, Role};
use crate::host::inspect::scissors::Scissors;
use crate::host::inspect::state::{current_program, is_capturing};
use crate::host::inspect::written::{bound_framebuffer, target_size};
use crate::kit::Rect;
use crate::kit::gl::Gl;
use crate::kit::shader::note_progress;

/// Every part runs all of the vertices again.
const MOST_VERTICES: u64 = 300_000;
/// Up to this many, a draw is a pass over the whole target.
const QUAD_VERTICES: u64 = 6;
/// Up to this many, it is a box or a floor, which can fill the picture however small the last one was.
const BOX_VERTICES: u64 = 36;
/// Once this has gone on cutting up a learner's draws that were quick, only the first of each program is tried. Boxes
/// and meshes each have so much.
const MOST_WASTE: Duration = Duration::from_millis(8);
const MOST_UNWAITED_DRAWS: u32 = 64;

#[derive(Clone, Copy)]
pub enum Order {
    WorkUntil(Instant),
    Abandon,
}

impl Order {
    fn phase(self) -> Phase {
        if matches!(self, Self::Abandon) { Phase::Abandoned } else { Phase::Working }
    }
}

#[derive(Default)]
pub struct Care {
    /// How long a part should take.
    pub part: Duration,
    /// Their passes are known to cost much the same at every pixel, and their meshes to be quick to shade as a rule.
    pub shipped_programs: Vec<glow::Program>,
    /// A control at its most, or a huge window, can make those meshes slow too.
    pub doubts_meshes: bool,
    pub allocator: Option<Rc<Allocator>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Known {
    Untried,
    /// In a target of so many pixels.
    Quick(i32),
    Slow,
    /// A stage before the fragment shader may write to memory, so a draw must be made only once.
    Indivisible,
}

pub struct Pacer<'a> {
    gl: &'a Gl,
    care: Care,
    order: Order,
    pause: &'a dyn Fn(Duration) -> Order,
    programs: HashMap<glow::Program, Known>,
    is_counting_primitives: bool,
    is_counting_samples: bool,
    waste_on_boxes: Duration,
    waste_on_meshes: Duration,
    /// Waiting for every draw would slow a frame of thousands.
    unwaited_draws: u32,
    draws_per_wait: u32,
    /// What those draws were. That they were quick says nothing of another pass.
    pass: Option<Pass>,
}

#[derive(Clone, Copy, PartialEq)]
struct Pass {
    program: glow::Program,
    framebuffer: u32,
}

impl<'a> Pacer<'a> {
    pub fn new(gl: &'a Gl, care: Care, order: Order, pause: &'a dyn Fn(Duration) -> Order) -> Self {
        PHASE.set(order.phase());
        Self {
            gl,
            care,
            order,
            pause,
            programs: HashMap::new(),
            is_counting_primitives: false,
            is_counting_samples: false,
            waste_on_boxes: Duration::ZERO,
            waste_on_meshes: Duration::ZERO,
            unwaited_draws: 0,
            draws_per_wait: 1,
            pass: None,
        }
    }

    pub fn see(&mut self, call: &Intercepted) {
        match call.role {
            Role::Draw | Role::Dispatch if is_skipping() => {}
            Role::Draw => {
                let vertices = vertices(self.gl, call);
                match current_program(self.gl).filter(|&program| self.should_cut(vertices, program)) {
                    Some(program) => self.draw_in_parts(call, vertices, program),
                    None => self.make_whole(call),
                }
            }
            Role::Dispatch => self.make_whole(call),
            Role::BeginQuery | Role::EndQuery => {
                match call.words[0] as u32 {
                    glow::PRIMITIVES_GENERATED => self.is_counting_primitives = call.role == Role::BeginQuery,
                    glow::SAMPLES_PASSED => self.is_counting_samples = call.role == Role::BeginQuery,
                    _ => {}
                }
                (call.proceed)();
            }
            Role::Transfer => self.transfer(call),
            Role::Uniform => (call.proceed)(),
        }
    }

    fn transfer(&mut self, call: &Intercepted) {
        if let Some((allocator, storage)) = self.care.allocator.clone().zip(LargeStorage::of(call)) {
            unsafe { self.gl.finish() };
            if is_skipping() || allocator.make(storage, self.care.part, || self.pause_if_due(Duration::ZERO)) {
                return;
            }
        }
        (call.proceed)();
        if self.is_due() {
            unsafe { self.gl.finish() };
            self.pause_if_due(Duration::ZERO);
        }
    }

    fn should_cut(&mut self, vertices: u64, program: glow::Program) -> bool {
        let gl = self.gl;
        let first_look = || if writes_before_fragments(gl, program) { Known::Indivisible } else { Known::Untried };
        let known = *self.programs.entry(program).or_insert_with(first_look);
        let is_shipped = self.care.shipped_programs.contains(&program);
        let most_vertices = if is_shipped && !self.care.doubts_meshes { QUAD_VERTICES } else { MOST_VERTICES };
        let waste = if vertices <= BOX_VERTICES { self.waste_on_boxes } else { self.waste_on_meshes };
        let is_worth_it = match known {
            Known::Indivisible => false,
            Known::Slow => vertices <= MOST_VERTICES,
            Known::Untried => vertices <= most_vertices,
            Known::Quick(pixels) => {
                vertices <= most_vertices
                    && (!is_shipped && waste < MOST_WASTE || target_size(gl).element_product() / 2 > pixels)
            }
        };
        is_worth_it && (!self.is_counting_primitives || REPEATS.get().is_some())
    }

    fn make_whole(&mut self, call: &Intercepted) {
        let pass = current_program(self.gl).map(|program| Pass { program, framebuffer: bound_framebuffer(self.gl) });
        if std::mem::replace(&mut self.pass, pass) != pass {
            self.draws_per_wait = 1;
        }
        let started = Instant::now();
        (call.proceed)();
        self.unwaited_draws += 1;
        if self.unwaited_draws >= self.draws_per_wait || call.role == Role::Dispatch || self.is_due() {
            unsafe { self.gl.finish() };
            let is_quick = started.elapsed() < self.care.part;
            self.draws_per_wait = if is_quick { (2 * self.draws_per_wait).min(MOST_UNWAITED_DRAWS) } else { 1 };
            self.unwaited_draws = 0;
            let known = pass.and_then(|pass| self.programs.get_mut(&pass.program));
            if let Some(known @ Known::Quick(_)) = known.filter(|_| !is_quick) {
                *known = Known::Slow;
            }
            self.pause_if_due(Duration::ZERO);
        }
    }

    fn draw_in_parts(&mut self, call: &Intercepted, vertices: u64, program: glow::Program) {
        let (gl, scissors, size) = (self.gl, Scissors::read(self.gl), target_size(self.gl));
        let area = scissors.bounds(Rect { origin: IVec2::ZERO, size });
        let is_shipped = self.care.shipped_programs.contains(&program);
        // A tile of a shipped mesh is quick enough, so it need not lose a sample.
        let grain = grain(gl, program, self.is_counting_samples || is_shipped && vertices > QUAD_VERTICES);
        let Some(cutter) = Cutter::new(area, self.care.part, grain) else { return self.make_whole(call) };
        let scouts = if is_shipped { 1 } else { SCOUTS };
        let (mut with_overheads, mut has_paused_feedback) = (Duration::ZERO, false);
        let spent = cutter.cover(scouts, &mut |Part { rects, forecast }| {
            if is_skipping() {
                return None;
            }
            let started = Instant::now();
            for &rect in rects {
                scissors.narrow(gl, rect);
                (call.proceed)();
                REPEATS.set(REPEATS.get().map(|repeats| repeats + 1));
            }
            // Transform feedback comes before the scissor test, so the first part has given it everything.
            if is_capturing(gl) {
                unsafe { gl.pause_transform_feedback() };
                has_paused_feedback = true;
            }
            unsafe { gl.finish() };
            let took = started.elapsed();
            // The empty parts come first, and include the driver's compiling.
            with_overheads += if rects[0].size == IVec2::ZERO { Duration::ZERO } else { took };
            note_progress();
            self.pause_if_due(forecast);
            Some(took)
        });
        scissors.restore(gl);
        if has_paused_feedback {
            unsafe { gl.resume_transform_feedback() };
        }
        let is_slow = spent >= self.care.part;
        if is_slow || self.programs.get(&program) != Some(&Known::Slow) {
            self.programs.insert(program, if is_slow { Known::Slow } else { Known::Quick(size.element_product()) });
        }
        if !is_slow && vertices <= BOX_VERTICES {
            // Pixels that outweigh the cutting show a costly shader, even on a small box.
            self.waste_on_boxes += with_overheads.saturating_sub(spent * 3 / 2);
        } else if !is_slow {
            self.waste_on_meshes += with_overheads;
        }
    }

    fn is_due(&self) -> bool {
        matches!(self.order, Order::WorkUntil(deadline) if deadline <= Instant::now())
    }

    fn pause_if_due(&mut self, forecast: Duration) {
        if self.is_due() {
            let now = Instant::now();
            PHASE.set(Phase::Paused);
            self.order = (self.pause)(forecast);
            TIME_PAUSED.set(TIME_PAUSED.get() + now.elapsed());
            PHASE.set(self.order.phase());
        }
    }
}

impl Drop for Pacer<'_> {
    fn drop(&mut self) {
        PHASE.set(Phase::NoTask);
    }
}
