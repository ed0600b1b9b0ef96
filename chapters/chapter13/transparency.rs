//! A G-buffer holds one surface per pixel, and glass needs all of them: keep a list for each pixel, and sort it.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const BLEND: ProgramSpec = ProgramSpec::new("blend", &["common/scene/scene.vert", "chapter13/transparency_blend.frag"]);
const COLLECT: ProgramSpec =
    ProgramSpec::new("collect", &["common/scene/scene.vert", "chapter13/transparency_collect.frag"]);
const RESOLVE: ProgramSpec = ProgramSpec::new("resolve", &["common/fullscreen.vert", "chapter13/transparency.frag"]);

/// 512 MB. No larger picture should take the machine's memory.
const MAX_NODES: usize = 1 << 25;

choice!(Method { Split, Sorted, Unsorted });
choice!(Order { Forward, Reversed, Shuffled });

params! {
    /// Per-pixel lists, plain blending in the order of drawing, or plain on the left and lists on the right.
    method: Method = Method::Split;
    /// The order in which the glass objects are drawn.
    order: Order = Order::Forward;
    /// How much a layer of glass hides when it is seen head on.
    opacity: f32 = 0.5;
    /// The size of the pool of nodes, per pixel of the picture. Fragments that find it full are lost.
    budget: f32 = 2.0, range(0.05, 8), logarithmic();
    /// Blurs along edges afterwards. The lists have only one sample per pixel.
    antialias: bool = true;
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Node {
    color: UVec2,
    depth: f32,
    next: u32,
}

struct Targets {
    light: Target,
    /// The index of each pixel's newest node. Node 0 is never used, and stands for the end of a list.
    heads: Texture,
}

impl Targets {
    fn new(gl: &Gl, size: IVec2) -> Result<Self> {
        let attachments = [Attachment::new("light", glow::RGBA16F), Attachment::new("depth", glow::DEPTH_COMPONENT32F)];
        let heads = Texture::empty_2d(gl, "heads", glow::R32UI, size, 1)?;
        Ok(Self { light: Target::new(gl, "light", size, &attachments)?, heads })
    }
}

pub struct Transparency {
    stage: Stage,
    targets: Cached<IVec2, Targets>,
    nodes: Cached<usize, Buffer>,
    counter: Buffer,
    finish: Finish,
}

/// The showpiece is glass, and stands in two rings that pass through it and through each other.
fn glassware(assets: &Assets) -> Result<Set> {
    let mut set = Set::terrace(assets)?;
    for (side, color) in [(-1.0, vec3(1.0, 0.3, 0.02)), (1.0, vec3(0.5, 0.05, 1.0))] {
        let pose = Mat4::from_translation(Vec3::Y * 1.75) * Mat4::from_rotation_z(0.5 * side);
        set.add(Role::Glass, shapes::torus(1.65, 0.13, 64, 14), glaze(color), pose * Mat4::from_rotation_x(0.3));
    }
    // The same on both sides, for comparison: a red ball inside a blue one, which is drawn first.
    for x in [-1.9, 1.9] {
        let outer = ball_at(x, 1.3, 0.55);
        set.add(Role::Glass, shapes::sphere(40, 20), glaze(vec3(0.3, 0.55, 0.9)), outer);
        let inner = outer * Mat4::from_scale(Vec3::splat(0.55));
        set.add(Role::Glass, shapes::sphere(32, 16), glaze(vec3(1.0, 0.03, 0.03)), inner);
    }
    Ok(set.with_glass_showpiece())
}

fn draw_glass(gl: &Gl, scene: &Scene, program: &Program, params: &Params) {
    let mut ids: Vec<usize> = (0..scene.objects.len()).filter(|&id| scene.objects[id].role == Role::Glass).collect();
    match params.order {
        Order::Forward => {}
        Order::Reversed => ids.reverse(),
        Order::Shuffled => fastrand::Rng::with_seed(3).shuffle(&mut ids),
    }
    program.set("opacity", params.opacity);
    // The far side of glass shows too, so nothing is culled.
    ids.into_iter().for_each(|id| scene.draw_object(gl, program, id, false));
}

impl Demo for Transparency {
    const INFO: Info = Info::new(
        "transparency",
        "Order-independent transparency",
        &[COLLECT, RESOLVE, BLEND, SUNLIT_LINEAR, SKY_LINEAR, SKY_CUBE, DEPTH_ONLY, TONE_MAP, SMOOTH_EDGES],
    )
    .orbit(TERRACE_VIEW)
    .labelled()
    .mirrors(&[mirror!(Node as "Nodes.nodes": color, depth, next)]);
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self {
            stage: Stage::new(gl, assets, &glassware(assets)?)?,
            targets: Cached::default(),
            nodes: Cached::default(),
            counter: Buffer::zeroed::<u32>(gl, "counter", 1)?,
            finish: Finish::default(),
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood { sun: vec3(0.6, 0.5, 0.42), sky: vec3(0.36, 0.38, 0.5) })?;
        let (scene, size) = (&self.stage.scene, frame.size);
        let Targets { light, heads } = self.targets.get(size, || Targets::new(gl, size))?;
        let block_limit = unsafe { gl.get_parameter_i64(glow::MAX_SHADER_STORAGE_BLOCK_SIZE) } as usize;
        let wanted = (params.budget * size.element_product() as f32).ceil() as usize;
        let capacity = wanted.min(block_limit / size_of::<Node>() - 1).min(MAX_NODES);
        let nodes = self.nodes.get(capacity, || Buffer::zeroed::<Node>(gl, "nodes", 1 + capacity))?;

        frame.pass("opaque");
        light.bind(gl);
        unsafe { gl.clear(glow::DEPTH_BUFFER_BIT) };
        scene.draw(gl, frame.use_program(&SUNLIT_LINEAR)?, Role::SETTING);
        self.stage.draw_sky(gl, frame, &SKY_LINEAR)?;

        let split = [size.x / 2, 0, size.x][params.method as usize];
        frame.pass("unsorted");
        unsafe {
            // Glass is hidden by opaque things, but hides nothing. Its colours are premultiplied by alpha.
            gl.depth_mask(false);
            gl.enable(glow::BLEND);
            gl.blend_func(glow::ONE, glow::ONE_MINUS_SRC_ALPHA);
            gl.enable(glow::SCISSOR_TEST);
            gl.scissor(0, 0, split, size.y);
        }
        draw_glass(gl, scene, frame.use_program(&BLEND)?, params);

        frame.pass("collect");
        self.counter.write(&[0_u32]);
        unsafe {
            gl.clear_tex_image(heads.handle(), 0, glow::RED_INTEGER, glow::UNSIGNED_INT, &[0; 4]);
            // The new lists must not overtake the clear, or the last frame's resolve.
            gl.memory_barrier(glow::SHADER_IMAGE_ACCESS_BARRIER_BIT | glow::SHADER_STORAGE_BARRIER_BIT);
            gl.bind_image_texture(0, Some(heads.handle()), 0, false, 0, glow::READ_WRITE, glow::R32UI);
            gl.bind_buffer_base(glow::ATOMIC_COUNTER_BUFFER, 0, Some(self.counter.handle()));
            gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(nodes.handle()));
            gl.scissor(split, 0, size.x - split, size.y);
            gl.color_mask(false, false, false, false);
        }
        draw_glass(gl, scene, frame.use_program(&COLLECT)?.set("capacity", capacity as u32), params);

        frame.pass("resolve lists");
        frame.use_program(&RESOLVE)?;
        unsafe {
            // One bit for each reader: the resolve shader's two, the read of the counter, and the next frame's clear.
            let shader_reads = glow::SHADER_IMAGE_ACCESS_BARRIER_BIT | glow::SHADER_STORAGE_BARRIER_BIT;
            gl.memory_barrier(shader_reads | glow::BUFFER_UPDATE_BARRIER_BIT | glow::TEXTURE_UPDATE_BARRIER_BIT);
            gl.color_mask(true, true, true, true);
            gl.disable(glow::DEPTH_TEST);
            gl.draw_fullscreen();
            gl.disable(glow::SCISSOR_TEST);
        }
        self.finish.draw(gl, frame, light.texture(), params.antialias)?;

        // The counter goes on counting when the pool is full, and so tells how large it should have been.
        let fragments = self.counter.read::<u32>(1)[0];
        let overflow = fragments.saturating_sub(capacity as u32);
        frame.readout("fragments", fragments);
        frame.readout("overflow", overflow);
        if overflow > 0 {
            frame.caption(format!("overflow: {overflow} fragments lost"), frame.whole()).color(vec3(1.0, 0.5, 0.4));
        }
        if params.method == Method::Split {
            let top = ivec2(split, size.y).as_vec2();
            frame.label("in drawing order", top).pivot(1.05, 1.5);
            frame.label("sorted per pixel", top).pivot(-0.05, 1.5);
        }
        Ok(())
    }
}
