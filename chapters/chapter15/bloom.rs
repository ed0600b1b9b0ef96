//! A lens scatters a little of all light, and around a bright lamp that shows. Halving and doubling make the wide blur cheap.

use crate::kit::prelude::*;

const NEON: ProgramSpec = ProgramSpec::new("neon", &["chapter15/bloom_neon.vert", "chapter15/bloom_neon.frag"]);
const HALVE: ProgramSpec = ProgramSpec::new("halve", &["common/fullscreen.vert", "chapter15/bloom_halve.frag"]);
const DOUBLE: ProgramSpec = ProgramSpec::new("double", &["common/fullscreen.vert", "chapter15/bloom_double.frag"]);
const COMBINE: ProgramSpec = ProgramSpec::new("combine", &["common/fullscreen.vert", "chapter15/bloom.frag"]);

const LEVELS: [&str; 6] = ["level-1", "level-2", "level-3", "level-4", "level-5", "level-6"];

params! {
    /// The share of the light that is scattered.
    strength: f32 = 0.3;
    /// The share that each level takes from the smaller ones. More makes a wider glow.
    spread: f32 = 0.75;
    /// Shows one level alone. 0 is the finished picture.
    level: i32 = 0, range(0, 6);
    /// The classic mistake, when off: an 8-bit scene cuts the lamps down to 1, and leaves nothing to glow.
    float_scene: bool = true;
    /// Shows the levels along the bottom.
    thumbnails: bool = true;
}

/// The scene, and then each level at half the size of the one before.
fn chain(gl: &Gl, size: IVec2, scene_format: u32) -> Result<Vec<Target>> {
    let attachments = [Attachment::new("scene", scene_format), Attachment::new("depth", glow::DEPTH_COMPONENT24)];
    let mut chain = vec![Target::new(gl, "scene", size, &attachments)?];
    for (level, name) in (1_i32..).zip(LEVELS) {
        chain.push(Target::color(gl, name, glow::RGBA16F, (size >> level).max(IVec2::ONE))?);
    }
    chain.iter().for_each(|target| target.texture().set_filter(glow::LINEAR, glow::LINEAR));
    Ok(chain)
}

pub struct Bloom {
    ring: Mesh,
    ball: Mesh,
    chain: Cached<(IVec2, u32), Vec<Target>>,
}

impl Demo for Bloom {
    const INFO: Info = Info::new("bloom", "Bloom", &[HALVE, DOUBLE, COMBINE, NEON, MARKS])
        .orbit(Orbit { target: vec3(0.0, -0.35, 0.0), distance: 5.4, ..Orbit::DEFAULT })
        .labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        let ring = Mesh::new(gl, "ring", &shapes::torus(1.0, 0.013, 96, 8))?;
        Ok(Self { ring, ball: Mesh::new(gl, "ball", &shapes::sphere(32, 16))?, chain: Cached::default() })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let format = if params.float_scene { glow::RGBA16F } else { glow::RGBA8 };
        let chain = self.chain.get((frame.size, format), || chain(gl, frame.size, format))?;

        frame.pass("scene");
        chain[0].bind(gl);
        draw_atom(gl, frame, &self.ring, &self.ball)?;

        frame.pass("halve");
        frame.use_program(&HALVE)?;
        for [larger, smaller] in chain.array_windows() {
            smaller.bind(gl);
            larger.texture().bind(0);
            gl.draw_fullscreen();
        }

        frame.pass("double");
        frame.use_program(&DOUBLE)?;
        unsafe {
            // A mix and not a sum, so that the total light stays the same.
            gl.enable(glow::BLEND);
            gl.blend_color(0.0, 0.0, 0.0, params.spread);
            gl.blend_func(glow::CONSTANT_ALPHA, glow::ONE_MINUS_CONSTANT_ALPHA);
        }
        for [larger, smaller] in chain[1..].array_windows().rev() {
            larger.bind(gl);
            smaller.texture().bind(0);
            gl.draw_fullscreen();
        }
        unsafe { gl.disable(glow::BLEND) };

        frame.pass("combine");
        frame.bind_picture();
        let show = |frame: &Frame, level: usize| -> Result<()> {
            frame.use_program(&COMBINE)?.set("strength", if level == 0 { params.strength } else { 1.0 });
            chain[0].texture().bind(0);
            chain[level.max(1)].texture().bind(1);
            gl.draw_fullscreen();
            Ok(())
        };
        show(frame, params.level as usize)?;
        if params.thumbnails {
            frame.pass("thumbnails");
            let captions: Vec<_> = chain[1..].iter().map(|it| format!("{}×{}", it.size.x, it.size.y)).collect();
            for (level, place) in (1..).zip(frame.strip(&captions, frame.aspect())?) {
                frame.set_viewport(place);
                show(frame, level)?;
            }
        }
        Ok(())
    }
}

fn draw_atom(gl: &Gl, frame: &Frame, ring: &Mesh, ball: &Mesh) -> Result<()> {
    let program = frame.use_program(&NEON)?.set("view_projection", frame.camera.view_projection());
    unsafe {
        gl.clear_color(0.008, 0.01, 0.02, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
        gl.enable(glow::DEPTH_TEST);
    }
    program.set("model", Mat4::from_scale(Vec3::splat(0.22))).set("light", vec3(30.0, 14.0, 3.0));
    ball.draw(gl);
    for (index, light) in [(0.0, vec3(0.4, 6.0, 16.0)), (1.0, vec3(18.0, 0.5, 4.0)), (2.0, vec3(1.0, 12.0, 3.0))] {
        let tilt = Mat4::from_rotation_z(index * 60_f32.to_radians()) * Mat4::from_rotation_x(0.4);
        let orbit =
            tilt * Mat4::from_rotation_y(frame.time() + 2.3 * index + 0.6) * Mat4::from_scale(Vec3::splat(1.35));
        program.set("model", orbit).set("light", light);
        ring.draw(gl);
        program.set("model", orbit * Mat4::from_translation(Vec3::X) * Mat4::from_scale(Vec3::splat(0.05)));
        program.set("light", 8.0 * light);
        ball.draw(gl);
    }
    unsafe { gl.disable(glow::DEPTH_TEST) };
    Ok(())
}
