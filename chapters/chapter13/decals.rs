//! A decal is a box that paints whatever lies inside it. It changes the G-buffer, so lighting treats it as the surface.

use glow::{COLOR_ATTACHMENT0, COLOR_ATTACHMENT1};

use super::gbuffer::{AMBIENT, DeferredScene, GEOMETRY};
use crate::kit::prelude::*;
use crate::kit::scene::*;

const DECAL: ProgramSpec = ProgramSpec::new("decal", &["chapter13/volume.vert", "chapter13/decals.frag"]);
const EDGES: ProgramSpec = ProgramSpec::new("edges", &["chapter13/decals_edges.vert", "chapter13/outline.frag"]);

const MAX_DECALS: usize = 32;

/// Decals take these in turn.
const KINDS: [Kind; 3] = [
    Kind { file: "sprites/decal_rune.png", size: 2.6, glow: 3.0 },
    Kind { file: "sprites/decal_splat.png", size: 2.3, glow: 0.0 },
    Kind { file: "sprites/decal_arrow.png", size: 2.0, glow: 0.0 },
];

struct Kind {
    file: &'static str,
    size: f32,
    glow: f32,
}

params! {
    /// The centre of each box. Click to add one, and right-click to take the last away.
    decals: Vec<Vec3> = vec![
        vec3(0.9, 0.0, 2.9), vec3(-0.5, 0.25, 1.05), vec3(-1.1, 0.0, 3.6),
        vec3(2.4, 0.0, -1.0),
    ], range(-10, 10), at_most(MAX_DECALS);
    /// The direction that each box faces; up, where the list has none.
    facings: Vec<Vec3> = vec![Vec3::Y, vec3(-0.2, 0.75, 0.6)], range(-1, 1), at_most(MAX_DECALS);
    /// A factor on the width of each box.
    size: f32 = 1.0, range(0.2, 3);
    /// How thick each box is, along its projection.
    thickness: f32 = 0.9, range(0.05, 3);
    /// The classic mistake, when off: surfaces that run along the projection get long streaks.
    fade_steep: bool = true;
    /// The light of the sun and the sky. At 0 only what glows is left.
    daylight: f32 = 0.55;
    /// Draws the edges of each box.
    outlines: bool = false;
    /// Blurs along edges afterwards. A G-buffer has only one sample per pixel.
    antialias: bool = true;
}

pub struct Decals {
    scene: DeferredScene,
    cube: Mesh,
    sprites: Vec<Texture>,
}

/// From the unit cube to the world. The picture lies in x and y, and is projected along z.
fn decal_box(index: usize, params: &Params) -> Mat4 {
    let z = params.facings.get(index).map_or(Vec3::Y, |facing| facing.normalize_or(Vec3::Y));
    let x = if z.y.abs() > 0.9 { Vec3::X.reject_from(z) } else { Vec3::Y.cross(z) }.normalize();
    let width = KINDS[index % KINDS.len()].size * params.size;
    let axes = Mat3::from_cols(x * width, z.cross(x) * width, z * params.thickness);
    Mat4::from_translation(params.decals[index]) * Mat4::from_mat3(axes)
}

impl Demo for Decals {
    const INFO: Info = Info::new(
        "decals",
        "Decals",
        &[DECAL, EDGES, GEOMETRY, AMBIENT, SKY_LINEAR, SKY_CUBE, DEPTH_ONLY, TONE_MAP, SMOOTH_EDGES],
    )
    .orbit(Orbit { target: vec3(0.0, 0.6, 0.6), yaw: 10.0, pitch: 23.0, distance: 8.0, ..COURTYARD_VIEW })
    .mouse("Click to place a decal. Right-click to remove the last one.");
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let sprite = |kind: &Kind| -> Result<Texture> {
            let texture = Texture::for_surface(gl, kind.file, &assets.load_image(kind.file)?, glow::SRGB8_ALPHA8)?;
            texture.set_wrap(glow::CLAMP_TO_EDGE);
            Ok(texture)
        };
        Ok(Self {
            scene: DeferredScene::new(gl, assets)?,
            cube: Mesh::new(gl, "box", &shapes::cube())?,
            sprites: KINDS.iter().map(sprite).collect::<Result<_>>()?,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        let mood = Mood { sun: vec3(1.0, 0.8, 0.62) * params.daylight, sky: vec3(0.85, 0.9, 1.2) * params.daylight };
        let framebuffer = self.scene.geometry(gl, frame, mood)?.paintable.handle();
        let boxes: Vec<Mat4> = (0..params.decals.len()).map(|index| decal_box(index, params)).collect();

        frame.pass("decals");
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
            gl.draw_buffers(&[COLOR_ATTACHMENT0, COLOR_ATTACHMENT1]);
            // Back faces without a depth test cover the box's pixels once, with the camera inside it or outside.
            gl.disable(glow::DEPTH_TEST);
            gl.enable(glow::CULL_FACE);
            gl.cull_face(glow::FRONT);
            // Albedo's alpha says how metallic the surface is, and paint is not.
            gl.enable(glow::BLEND);
            gl.blend_func_separate(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA, glow::ZERO, glow::ONE_MINUS_SRC_ALPHA);
        }
        let program = frame.use_program(&DECAL)?.set("fade_steep", params.fade_steep);
        for (model, (kind, sprite)) in boxes.iter().zip(KINDS.iter().zip(&self.sprites).cycle()) {
            sprite.bind(0);
            program.set("model", *model).set("world_to_box", model.inverse()).set("glow", kind.glow);
            self.cube.draw(gl);
        }

        self.scene.ambient(gl, frame, &AMBIENT)?;
        if params.outlines {
            frame.pass("outlines");
            let program = frame.use_program(&EDGES)?.set("paint", Vec3::splat(2.0));
            gl.bind_empty_vertex_array();
            for model in boxes {
                program.set("model", model);
                unsafe { gl.draw_arrays(glow::LINES, 0, 24) };
            }
        }
        self.scene.finish(gl, frame, params.antialias)
    }

    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        let (PointerAction::Click(button), Some(gbuffer)) = (pointer.action, self.scene.gbuffer()) else {
            return false;
        };
        params.facings.resize(params.decals.len(), Vec3::Y);
        let ahead: f32 = gbuffer.linear_depth().texel(pointer.position, glow::RED, glow::FLOAT);
        if button == Button::Right {
            params.decals.pop();
            params.facings.pop();
        } else if button == Button::Left && ahead > 0.0 {
            if params.decals.len() == MAX_DECALS {
                // One of each kind goes, so that the others keep theirs.
                params.decals.drain(..KINDS.len());
                params.facings.drain(..KINDS.len());
            }
            let device = (pointer.position.floor() + 0.5) / pointer.picture_size.as_vec2() * 2.0 - 1.0;
            let ray = pointer.camera.projection.inverse().project_point3(device.extend(0.0));
            params.decals.push(pointer.camera.view.inverse().transform_point3(ray * ahead / -ray.z));
            params.facings.push(gbuffer.normal().texel(pointer.position, glow::RGB, glow::FLOAT));
        }
        true
    }
}
