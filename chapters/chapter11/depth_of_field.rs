//! A lens is many pinholes. Draw the scene from each, keep one plane still, and average the pictures.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const SCENE: ProgramSpec = ProgramSpec::new("scene", &["chapter11/depth_of_field.vert", "common/scene/sunlit.frag"])
    .defines(&["LINEAR_OUTPUT"]);
const FAR_SKY: ProgramSpec =
    ProgramSpec::new("far-sky", &["chapter11/depth_of_field_sky.vert", "common/scene/sky.frag"])
        .defines(&["LINEAR_OUTPUT"]);
const ADD: ProgramSpec = ProgramSpec::new("add", &["common/fullscreen.vert", "chapter11/depth_of_field_add.frag"]);
const AVERAGE: ProgramSpec = ProgramSpec::new("average", &["common/fullscreen.vert", "chapter11/depth_of_field.frag"]);

const ORBIT: Orbit =
    Orbit { target: vec3(0.0, 1.25, 0.0), yaw: -17.0, pitch: 0.5, distance: 7.2, vertical_fov: 36.0, ..Orbit::DEFAULT };
const FARTHEST_FOCUS: f32 = 40.0;
const GOLDEN_ANGLE: f32 = 2.399_963;

params! {
    /// How many points of the lens the scene is drawn from.
    samples: i32 = 32, range(1, 128), logarithmic();
    /// The radius of the lens. 0 is a pinhole.
    aperture: f32 = 0.14, range(0, 0.5);
    /// The distance ahead of the eye that stays sharp. Click the picture to set it.
    focus: f32 = 7.0, range(0.5, FARTHEST_FOCUS), logarithmic();
    /// The classic mistake, when off: moving the eye without shearing the view blurs everything but the horizon.
    shear: bool = true;
    /// With an open lens, also shifts each picture by part of a pixel, which smooths the sharp edges for free.
    antialias: bool = true;
}

struct Targets {
    /// One picture, from one point of the lens.
    view: Target,
    /// The sum of the pictures, with their count in alpha.
    accumulation: Target,
    /// As seen through the middle of the lens, for clicks.
    pinhole_depth: Texture,
}

impl Targets {
    fn new(gl: &Gl, size: IVec2) -> Result<Self> {
        let view = [Attachment::new("view", glow::RGBA16F), Attachment::new("view-depth", glow::DEPTH_COMPONENT32F)];
        Ok(Self {
            view: Target::new(gl, "view", size, &view)?,
            // Half floats would round away the later samples.
            accumulation: Target::color(gl, "accumulation", glow::RGBA32F, size)?,
            pinhole_depth: Texture::empty_2d(gl, "pinhole-depth", glow::DEPTH_COMPONENT32F, size, 1)?,
        })
    }
}

pub struct DepthOfField {
    stage: Stage,
    targets: Cached<IVec2, Targets>,
    samples_done: i32,
}

/// A sunflower's spiral covers the unit disc evenly, and starts in its middle.
fn lens_point(index: i32, samples: i32) -> Vec2 {
    Vec2::from_angle(index as f32 * GOLDEN_ANGLE) * (index as f32 / (samples as f32 - 0.5)).sqrt()
}

/// Shifts clip space by up to half a pixel.
fn jitter(index: i32, size: IVec2) -> Mat4 {
    let pixels = (0.5 + index as f32 * vec2(0.754_877_7, 0.569_840_3)).fract() - 0.5;
    Mat4::from_translation((2.0 * pixels / size.as_vec2()).extend(0.0))
}

impl Demo for DepthOfField {
    const INFO: Info =
        Info::new("depth-of-field", "Depth of field", &[ADD, AVERAGE, SCENE, FAR_SKY, SKY_CUBE, DEPTH_ONLY])
            .orbit(ORBIT)
            .mouse("Click to focus; drag to orbit.");
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let stage = Stage::new(gl, assets, &Set::courtyard(assets)?)?;
        Ok(Self { stage, targets: Cached::default(), samples_done: 0 })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood::DAY)?;
        let Targets { view, accumulation, pinhole_depth } =
            self.targets.get(frame.size, || Targets::new(gl, frame.size))?;

        frame.pass("lens samples");
        if frame.changed() {
            self.samples_done = 0;
            accumulation.bind(gl);
            unsafe { gl.clear(glow::COLOR_BUFFER_BIT) };
        }
        // The window adds one sample a frame, and so stays quick.
        let goal = if frame.may_refine() { params.samples.min(self.samples_done + 1) } else { params.samples };
        for index in self.samples_done..goal {
            let offset = params.aperture * lens_point(index, params.samples);
            let shift = jitter(if params.antialias && params.aperture > 0.0 { index } else { 0 }, frame.size);
            let (moved, projection) =
                (Mat4::from_translation(offset.extend(0.0)) * frame.camera.view, shift * frame.camera.projection);
            self.stage.look_through(frame, moved, projection);
            // The shear is a line of lens.glsl, which both vertex shaders include.
            for spec in [SCENE, FAR_SKY] {
                let program = frame.program(&spec)?.set("projection", projection);
                program.set("offset", offset).set("focus", params.focus).set("shear", params.shear);
            }
            view.bind(gl);
            unsafe { gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT) };
            self.stage.scene.draw(gl, frame.use_program(&SCENE)?, Role::ALL);
            self.stage.draw_sky(gl, frame, &FAR_SKY)?;
            if index == 0 {
                view.textures[1].copy_to(pinhole_depth);
            }

            accumulation.bind(gl);
            frame.use_program(&ADD)?;
            view.texture().bind(0);
            unsafe {
                gl.enable(glow::BLEND);
                gl.blend_func(glow::ONE, glow::ONE);
                gl.draw_fullscreen();
                gl.disable(glow::BLEND);
            }
        }
        self.samples_done = goal;
        frame.readout("samples-done", goal);
        if goal < params.samples {
            frame.refine_later();
        }

        frame.pass("average");
        frame.bind_picture();
        frame.use_program(&AVERAGE)?;
        accumulation.texture().bind(0);
        gl.draw_fullscreen();
        Ok(())
    }

    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        let (PointerAction::Click(Button::Left), Some(targets)) = (pointer.action, self.targets.last()) else {
            return false;
        };
        let depth: f32 = targets.pinhole_depth.texel(pointer.position, glow::DEPTH_COMPONENT, glow::FLOAT);
        let Camera { near, far, .. } = pointer.camera;
        params.focus = (near * far / (far - depth * (far - near))).clamp(0.5, FARTHEST_FOCUS);
        true
    }
}
