//! Bends an image around control points: every pixel fits its own transformation to the points that are near it.

use crate::kit::overlay::ink;
use crate::kit::prelude::*;

const WARP: ProgramSpec = ProgramSpec::new("warp", &["common/fullscreen.vert", "chapter08/moving_least_squares.frag"]);

const MAX_POINTS: usize = 32;

/// On the shipped picture, the lighthouse leans and the large balloon rises. The rest hold the edges.
const DEFAULT_POINTS: [Vec4; 8] = [
    vec4(0.29, 0.76, 0.39, 0.76),
    vec4(0.29, 0.27, 0.29, 0.27),
    vec4(0.725, 0.45, 0.76, 0.37),
    vec4(0.725, 0.86, 0.7, 0.92),
    vec4(0.03, 0.04, 0.03, 0.04),
    vec4(0.97, 0.04, 0.97, 0.04),
    vec4(0.97, 0.96, 0.97, 0.96),
    vec4(0.03, 0.96, 0.03, 0.96),
];

choice!(Fit { Affine, Similarity, Rigid });

params! {
    /// `rigid` may only turn and move, `similarity` may also scale, and `affine` may also shear and stretch.
    fit: Fit = Fit::Rigid;
    /// For each point, x and y in the source and then x and y of its handle, from 0 to 1 across the image.
    points: Vec<Vec4> = DEFAULT_POINTS.into(), at_most(MAX_POINTS);
    /// A point's weight is 1 / distance^(2·alpha). The higher it is, the more local each handle's pull.
    alpha: f32 = 1.0, range(0.5, 2);
    /// The strength of a grid that is drawn on the source and warped with it.
    grid: f32 = 0.0;
    /// Draws the handles, each with a line from its source point.
    overlay: bool = true;
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Point {
    source: Vec2,
    handle: Vec2,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Controls {
    points: [Point; MAX_POINTS],
    count: i32,
    padding: [i32; 3],
}

pub struct MovingLeastSquares {
    source: Texture,
    controls: Buffer,
    result: Target,
    handles: Handles,
}

impl Demo for MovingLeastSquares {
    const INFO: Info = Info::new("moving-least-squares", "Moving least squares", &[WARP, MARKS])
        .image()
        .mouse("Click adds a point; drag its handle to warp; right-click removes.")
        .mirrors(&[
            mirror!(Controls as "Controls": points, count),
            mirror!(Point as "Controls.points": source, handle),
        ]);
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        source.set_filter(glow::LINEAR, glow::LINEAR);
        let result = Target::color(gl, "result", glow::RGBA8, source.size())?;
        let controls = Buffer::zeroed::<Controls>(gl, "controls", 1)?;
        Ok(Self { source, controls, handles: Handles::new(result.size), result })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("warp");
        // In pixels: across a picture that is not square, a turn in 0..1 coordinates would be a shear.
        let size = self.result.size.as_vec2();
        let mut controls = Controls { count: params.points.len() as i32, ..Controls::zeroed() };
        for (slot, point) in controls.points.iter_mut().zip(&params.points) {
            *slot = Point { source: point.xy() * size, handle: point.zw() * size };
        }
        self.controls.write(&[controls]);

        // Handles on one line say nothing about the direction across it, which an affine fit needs.
        let is_underdetermined = params.fit == Fit::Affine && are_on_one_line(&params.points);
        let fit = if is_underdetermined { Fit::Similarity } else { params.fit };
        frame.readout("fit-used", fit.to_string());

        frame.use_program(&WARP)?.set("fit", fit as i32).set("alpha", params.alpha).set("grid", params.grid);
        unsafe { gl.bind_buffer_base(glow::UNIFORM_BUFFER, 0, Some(self.controls.handle())) };
        self.source.bind(0);
        self.result.bind(gl);
        gl.draw_fullscreen_in_bands(self.result.size, 4 * controls.count + 1);
        Ok(())
    }

    fn draw(&mut self, _: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.show_image(&self.source, self.result.texture())?;
        if !params.overlay {
            return Ok(());
        }
        frame.pass("handles");
        let (scale, dark, gold) = (frame.mark_scale(), vec4(0.08, 0.08, 0.08, 0.9), ink::GOLD.extend(1.0));
        frame.draw_marks(params.points.iter().flat_map(|point| {
            let [source, handle] = [point.xy(), point.zw()].map(|place| self.handles.pixel(frame, place));
            [
                Mark::line(source, handle, 4.5 * scale, dark),
                Mark::dot(source, 5.0 * scale, dark),
                Mark::line(source, handle, 2.0 * scale, Vec4::ONE),
                Mark::dot(source, 3.5 * scale, Vec4::ONE),
                Mark::dot(handle, 9.0 * scale, dark),
                Mark::dot(handle, 7.0 * scale, gold),
            ]
        }))
    }

    fn pointer(&mut self, _: &Gl, pointer: &Pointer, Params { points, .. }: &mut Params) -> bool {
        let handles: Vec<Handle> = points.iter().map(|point| Handle::point(point.zw())).collect();
        match self.handles.edit(pointer, &handles) {
            Some(Edit::Move { index, to }) => points[index] = Vec4::from((points[index].xy(), to)),
            Some(Edit::Add(place)) => points.push(place.xyxy()),
            Some(Edit::Remove(index)) => drop(points.remove(index)),
            Some(Edit::Turn { .. }) | None => return false,
        }
        true
    }
}

/// True also of fewer than three.
fn are_on_one_line(points: &[Vec4]) -> bool {
    let Some(first) = points.first() else { return true };
    let spokes = || points.iter().map(|point| point.zw() - first.zw());
    let longest = spokes().max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default();
    spokes().all(|spoke| spoke.perp_dot(longest).abs() <= 0.01 * longest.length_squared())
}
