//! Length, dot, cross and reflect. The shader does the sums, and the arrows are drawn from its answers.

use crate::kit::overlay::{Paper, ink, numbers, page};
use crate::kit::prelude::*;

const SUMS: ProgramSpec = ProgramSpec::new("sums", &["common/fullscreen.vert", "chapter01/vectors.frag"]);

params! {
    /// The gold arrow.
    a: Vec2 = vec2(0.5, 1.2), range(-2, 2);
    /// The blue arrow.
    b: Vec2 = vec2(1.6, 0.4), range(-2, 2);
    /// The classic mistake, when off: `dot` and `reflect` take `b` as it is, though its length is not 1.
    normalize: bool = true;
}

/// One for each pixel that the shader draws.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Answers {
    length: Vec3,
    normalized: Vec3,
    dot: Vec3,
    cross: Vec3,
    reflected: Vec3,
}

const PIXELS: usize = size_of::<Answers>() / size_of::<Vec3>();

pub struct Vectors {
    answers: Target,
    is_holding_a: bool,
}

impl Demo for Vectors {
    const INFO: Info =
        Info::new("vectors", "Vectors", &[SUMS, BACKDROP, MARKS]).labelled().mouse("Drag the tip of a or b.");
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        // A tiny picture whose pixels hold any floats, where the screen's hold only 0 to 1.
        let answers = Target::color(gl, "answers", glow::RGBA32F, ivec2(PIXELS as i32, 1))?;
        Ok(Self { answers, is_holding_a: true })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("sums");
        let program = frame.use_program(&SUMS)?.set("a", params.a.extend(0.0)).set("b", params.b.extend(0.0));
        program.set("normalize_b", params.normalize);
        self.answers.bind(gl);
        gl.draw_fullscreen();
        let floats = self.answers.texture().read_floats(0, glow::RGB, 3 * PIXELS);
        let answers: Answers = bytemuck::pod_read_unaligned(bytemuck::cast_slice(&floats));

        frame.readout("length", answers.length.x);
        frame.readout("normalized", answers.normalized);
        frame.readout("dot", answers.dot.x);
        frame.readout("cross", answers.cross);
        frame.readout("reflected", answers.reflected);

        frame.pass("arrows");
        frame.bind_picture();
        frame.backdrop()?;
        draw_arrows(frame, params, &answers)
    }

    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        let Some(at) = papers(pointer.picture_size).iter().find_map(|paper| paper.point(pointer.position)) else {
            return false;
        };
        match pointer.action {
            PointerAction::Press(Button::Left) => self.is_holding_a = at.distance(params.a) < at.distance(params.b),
            PointerAction::Drag(Button::Left) => {}
            _ => return false,
        }
        *(if self.is_holding_a { &mut params.a } else { &mut params.b }) = at;
        true
    }
}

/// The quarters of the picture, in reading order.
fn papers(picture_size: IVec2) -> [Paper; 4] {
    let page = page(picture_size);
    let size = page.size / 2;
    [[0, 1], [1, 1], [0, 0], [1, 0]]
        .map(|at| Paper::new(Rect { origin: page.origin + size * IVec2::from(at), size }, 1.875))
}

fn draw_arrows(frame: &mut Frame, &Params { a, b, normalize }: &Params, answers: &Answers) -> Result<()> {
    let papers = papers(frame.size);
    let [lengths, dots, crosses, mirrors] = papers;
    let (origin, n) = (Vec2::ZERO, if normalize { b.normalize_or_zero() } else { b });
    let (foot, mirror) = (answers.dot.x * n, 1.3 * b.normalize_or_zero().perp());

    let mut marks: Vec<Mark> = papers.iter().flat_map(Paper::grid).collect();
    marks.extend([
        lengths.circle(1.0, ink::GREY),
        dots.line(a, foot, ink::GREY),
        mirrors.line(-mirror, mirror, ink::WHITE),
    ]);
    marks.extend((1..=12).map(|step| b * step as f32 / 12.0).map(|at| crosses.line(at, at + a, 0.7 * ink::GREEN)));
    marks.push(crosses.line(a, a + b, 0.7 * ink::GREEN));
    for (index, paper) in papers.iter().enumerate() {
        // What strikes the mirror is -a.
        let (tail, tip) = if index == 3 { (a, origin) } else { (origin, a) };
        marks.extend(paper.arrow(origin, b, ink::BLUE).into_iter().chain(paper.arrow(tail, tip, ink::GOLD)));
        for (name, end, color) in [("a", a, ink::GOLD), ("b", b, ink::BLUE)] {
            frame.label(name, paper.pixel(end + 0.22 * end.normalize_or_zero())).color(color).bare();
        }
    }
    for (paper, tip) in [(lengths, answers.normalized.xy()), (dots, foot), (mirrors, answers.reflected.xy())] {
        marks.extend(paper.arrow(origin, tip, ink::GREEN));
    }

    let lines = [
        (lengths, -1.3, format!("length(a) ={}", numbers(&[answers.length.x]))),
        (lengths, -1.6, format!("normalize(a) ={}", numbers(&answers.normalized.to_array()))),
        (dots, -1.3, format!("n = {}", if normalize { "normalize(b)" } else { "b" })),
        (dots, -1.6, format!("dot(a, n) ={}", numbers(&[answers.dot.x]))),
        (crosses, -1.6, format!("cross(a, b) ={}", numbers(&answers.cross.to_array()))),
        (mirrors, -1.6, format!("reflect(-a, n) ={}", numbers(&answers.reflected.to_array()))),
    ];
    for (paper, height, text) in lines {
        frame.label(text, paper.pixel(Vec2::Y * height)).color(ink::GREEN).scale(0.95);
    }
    frame.draw_marks(marks)
}
