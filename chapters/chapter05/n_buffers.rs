//! The least or greatest luma in a window around every pixel, from four fetches however large the window is.

use crate::kit::prelude::*;

const LUMA: ProgramSpec = ProgramSpec::new("luma", &["common/fullscreen.vert", "chapter05/n_buffers_luma.frag"]);
const DOUBLE: ProgramSpec = ProgramSpec::new("double", &["common/fullscreen.vert", "chapter05/n_buffers_double.frag"]);
const QUERY: ProgramSpec = ProgramSpec::new("query", &["common/fullscreen.vert", "chapter05/n_buffers_query.frag"]);
const BRUTE: ProgramSpec = ProgramSpec::new("brute", &["common/fullscreen.vert", "chapter05/n_buffers_brute.frag"]);

const MAX_RADIUS: i32 = 64;

choice!(Op { Min, Max });
choice!(Method { Brute, NBuffer, YMap });

params! {
    /// Dark things grow under `min`, and bright ones under `max`.
    op: Op = Op::Max;
    /// The window's side is 2·radius + 1.
    radius: i32 = 6, range(0, MAX_RADIUS), in_pixels();
    /// `brute` reads the whole window. `n-buffer` reads four squares. `y-map` does so at half the resolution.
    method: Method = Method::NBuffer;
    /// Shows the layers over the picture.
    overlay: bool = true;
}

/// Layer k holds, for every cell, the extreme of the 2^k × 2^k cells around it.
struct Stack {
    layers: Texture,
    /// `views[k]` sees layers 0 to k, and so can be read while layer k + 1 is drawn.
    views: Vec<Texture>,
    size: IVec2,
    /// Pixels along a cell: 1 in an N-buffer and 2 in a Y-map.
    cell: i32,
}

pub struct NBuffers {
    source: Texture,
    stack: Cached<i32, Stack>,
    framebuffer: Framebuffer,
    result: Target,
}

impl Demo for NBuffers {
    const INFO: Info =
        Info::new("n-buffers", "N-buffers", &[LUMA, DOUBLE, QUERY, BRUTE, THUMBNAIL, MARKS]).image().labelled();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        let result = Target::color(gl, "result", glow::RGBA8, source.size())?;
        Ok(Self { source, stack: Cached::default(), framebuffer: Framebuffer::new(gl, "layer")?, result })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let cell = if params.method == Method::YMap { 2 } else { 1 };
        let stack = &*self.stack.get(cell, || Stack::new(gl, self.result.size, cell))?;
        let is_max = params.op == Op::Max;
        let draw_layer = |layer: i32| unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.framebuffer.handle()));
            gl.framebuffer_texture_layer(
                glow::FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                Some(stack.layers.handle()),
                0,
                layer,
            );
            gl.viewport(0, 0, stack.size.x, stack.size.y);
            gl.draw_fullscreen();
        };

        frame.pass("luma");
        frame.use_program(&LUMA)?.set("is_max", is_max).set("cell", cell);
        self.source.bind(0);
        draw_layer(0);

        // The stack does not depend on the radius: once built, it answers any window.
        frame.pass("build");
        let double = frame.use_program(&DOUBLE)?.set("is_max", is_max);
        for (layer, layers_below) in (1..).zip(&stack.views) {
            double.set("layer", layer);
            layers_below.bind(0);
            draw_layer(layer);
        }

        frame.pass("query");
        self.result.bind(gl);
        stack.layers.bind(0);
        let fetches = if params.method == Method::Brute {
            frame.use_program(&BRUTE)?.set("is_max", is_max).set("radius", params.radius);
            (2 * params.radius + 1).pow(2)
        } else {
            let layer = largest_layer_within(params.radius, cell);
            frame
                .use_program(&QUERY)?
                .set("is_max", is_max)
                .set("radius", params.radius)
                .set("layer", layer)
                .set("cell", cell);
            4
        };
        gl.draw_fullscreen_in_bands(self.result.size, fetches);

        frame.readout("fetches-per-pixel", fetches);
        frame.readout("stack-megabytes", stack.size.as_vec2().element_product() * (stack.views.len() + 1) as f32 / 1e6);
        Ok(())
    }

    fn draw(&mut self, _: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.show_image(&self.source, self.result.texture())?;
        let Some(stack) = self.stack.last().filter(|_| params.overlay) else { return Ok(()) };
        let captions = (0..=stack.views.len()).map(|layer| format!("{0}×{0}", stack.cell << layer));
        frame.show_layers(&stack.layers, Thumbnail::Grey, &captions.collect::<Vec<_>>())
    }
}

/// The layer with the largest squares that fit in the window. Two of them always span it.
fn largest_layer_within(radius: i32, cell: i32) -> i32 {
    let cells_across = 2 * radius / cell + 1;
    cells_across.ilog2() as i32
}

impl Stack {
    fn new(gl: &Gl, image_size: IVec2, cell: i32) -> Result<Self> {
        let size = (image_size + cell - 1) / cell;
        let count = largest_layer_within(MAX_RADIUS, cell) + 1;
        let layers = Texture::new(gl, glow::TEXTURE_2D_ARRAY, "stack")?;
        // A byte is enough: the result has 8 bits, and the greatest rounded value is the rounded greatest value.
        unsafe { gl.texture_storage_3d(layers.handle(), 1, glow::R8, size.x, size.y, count) };
        anyhow::ensure!(layers.size() == size, "the driver cannot make {count} layers of {}x{}", size.x, size.y);
        layers.set_filter(glow::NEAREST, glow::NEAREST);
        let view = |end: u32| {
            Texture::for_view(gl, &format!("layers-below-{end}"), |view| unsafe {
                gl.texture_view(view, glow::TEXTURE_2D_ARRAY, layers.handle(), glow::R8, 0..1, 0..end)
            })
        };
        let views = (1..count as u32).map(view).collect::<Result<_>>()?;
        Ok(Self { layers, views, size, cell })
    }
}
