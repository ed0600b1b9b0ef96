//! A glTF viewer: the three lessons before this one, and the rules for maps, sides and blending.

use std::mem::offset_of;
use std::sync::Arc;

use glam::camera::rh::proj::opengl::{orthographic, perspective};
use glam::camera::rh::view::look_to_mat4;

use super::image_based_lighting::{BRDF_TABLE, IRRADIANCE, PREFILTER, Recipe, SkyLight};
use super::skinning::{Skinned, animate};
use crate::kit::media::{Alpha, Extra, Lens, Material, Model, Part, Pose};
use crate::kit::prelude::*;
use crate::kit::scene::{FullMaterial, SKY_CUBE, framed};

const MODEL: ProgramSpec = ProgramSpec::new("model", &["chapter14/model_viewer.vert", "chapter14/model_viewer.frag"]);

const ORBIT: Orbit = Orbit { yaw: -20.0, pitch: 12.0, vertical_fov: 30.0, ..Orbit::DEFAULT };

choice!(Shown { Lit, BaseColor, Normal, Roughness, Metallic, Occlusion, Emissive });

params! {
    /// The lit model, or one input of its shading.
    show: Shown = Shown::Lit;
    /// Which of the model's animations plays, from 1. At 0 it stands in its rest pose.
    animation: i32 = 1, range(0, 32);
    /// Which of the model's cameras to look through, from 1. At 0 the mouse has the camera.
    camera: i32 = 0, range(0, 32);
    /// The point that the camera circles. Move it into a scene, and turn the wheel to follow.
    target: Vec3 = Vec3::ZERO, range(-4, 4);
    /// The classic mistake, when off: glass is drawn in the file's order and writes depth, and hides what comes later.
    sort: bool = true;
}

pub struct ModelViewer {
    model: Arc<Model>,
    root: Mat4,
    skinned: Skinned,
    /// The model's, and then the one for a mesh that names none.
    materials: Vec<FullMaterial>,
    light: SkyLight,
    last_pointer: Vec2,
}

impl Demo for ModelViewer {
    const INFO: Info =
        Info::new("model-viewer", "Model viewer", &[MODEL, IRRADIANCE, PREFILTER, BRDF_TABLE, SKY_CUBE, BACKDROP])
            .orbit(ORBIT)
            .antialiased()
            .slow_to_compile()
            .mouse(
                "Drop a model here. Drag to turn it, drag with the right button to move, and use the wheel to go in.",
            );
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let model = assets.model_or("models/octopus.glb", |_| true)?;
        let skinned = Skinned::new(gl, &model.rig)?;
        for array in skinned.meshes.iter().map(|mesh| mesh.vertex_array.handle()) {
            for (location, size, offset) in [(7, 4, offset_of!(Extra, uv_sets)), (8, 1, offset_of!(Extra, alpha))] {
                unsafe {
                    gl.vertex_array_attrib_format_f32(array, location, size, glow::FLOAT, false, offset as u32);
                    gl.vertex_array_attrib_binding_f32(array, location, 1);
                    gl.enable_vertex_array_attrib(array, location);
                }
            }
        }
        let materials =
            FullMaterial::upload(assets, model.materials.iter().cloned().chain([Material::of_bare_gltf_mesh()]))?;
        let (root, light) = (framed(&model, &ORBIT), SkyLight::new(gl, assets)?);
        Ok(Self { model, root, skinned, materials, light, last_pointer: Vec2::ZERO })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.light.bind(gl, frame, Recipe::USUAL)?;
        frame.pass("backdrop");
        frame.backdrop()?;

        let rig = &self.model.rig;
        let pose = animate(frame, rig, self.root, params.animation);
        let (view, projection) = self.camera(frame, &pose, params);
        let eye = view.inverse().w_axis.xyz();
        let is_glass = |part: &&Part| params.sort && self.material(part).material.detail.alpha == Alpha::Blend;
        let (mut glass, opaque): (Vec<&Part>, Vec<&Part>) = rig.parts.iter().partition(is_glass);
        // The farthest first. A distance is never negative, so its bits sort as it does.
        glass.sort_by_cached_key(|part| std::cmp::Reverse(rig.middle_of(&pose, part).distance(eye).to_bits()));

        frame.pass("opaque");
        self.skinned.write_joints(rig, &pose, true);
        let program = frame.use_program(&MODEL)?.set("view_projection", projection * view).set("eye", eye);
        program.set("show", params.show as i32);
        unsafe {
            gl.enable(glow::DEPTH_TEST);
            gl.blend_func_separate(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA, glow::ZERO, glow::ONE);
            gl.point_size(2.0);
        }
        opaque.into_iter().for_each(|part| self.draw_part(gl, program, &pose, part));

        frame.pass("glass");
        unsafe { gl.depth_mask(false) };
        glass.into_iter().for_each(|part| self.draw_part(gl, program, &pose, part));
        Ok(())
    }

    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        let moved = pointer.position - std::mem::replace(&mut self.last_pointer, pointer.position);
        let is_moving = matches!(pointer.action, PointerAction::Drag(Button::Right | Button::Middle));
        if is_moving {
            let Camera { view, projection, eye, .. } = pointer.camera;
            let per_pixel = 2.0 * eye.length() / projection.y_axis.y / pointer.picture_size.y as f32;
            params.target -= view.inverse().transform_vector3((moved * per_pixel).extend(0.0));
        }
        is_moving
    }
}

impl ModelViewer {
    fn material(&self, part: &Part) -> &FullMaterial {
        &self.materials[self.model.rig.shapes[part.shape].material.unwrap_or(self.materials.len() - 1)]
    }

    fn draw_part(&self, gl: &Gl, program: &Program, pose: &Pose, part: &Part) {
        let (rig, full) = (&self.model.rig, self.material(part));
        let (shape, detail) = (&rig.shapes[part.shape], &full.material.detail);
        if !shape.morph_targets.is_empty() {
            let morphed = (0..shape.mesh.vertices.len()).map(|at| shape.morphed(at, &pose.morph_weights[part.node]));
            self.skinned.meshes[part.shape].vertices.write(&morphed.collect::<Vec<_>>());
        }
        full.apply(program);
        program.set("has_normals", shape.has_normals);
        program.set("is_unlit", detail.is_unlit || shape.mode != glow::TRIANGLES && !shape.has_normals);

        // Of glass that has two sides, the far one has to come first.
        let culled: &[Option<u32>] = match (detail.is_double_sided, detail.alpha) {
            (true, Alpha::Blend) if shape.mode == glow::TRIANGLES => &[Some(glow::FRONT), Some(glow::BACK)],
            (true, _) => &[None],
            (false, _) => &[Some(glow::BACK)],
        };
        unsafe {
            if detail.alpha == Alpha::Blend {
                gl.enable(glow::BLEND)
            } else {
                gl.disable(glow::BLEND)
            }
            for side in culled {
                if side.is_some() {
                    gl.enable(glow::CULL_FACE)
                } else {
                    gl.disable(glow::CULL_FACE)
                }
                gl.cull_face(side.unwrap_or(glow::BACK));
                self.skinned.draw(gl, program, rig, pose, part);
            }
        }
    }

    /// The view and the projection.
    fn camera(&self, frame: &Frame, pose: &Pose, params: &Params) -> (Mat4, Mat4) {
        const FAR: f32 = 100.0;
        let Some(camera) = self.model.rig.cameras.iter().take(params.camera as usize).next_back() else {
            // The near plane comes closer as the camera goes in.
            let (fov, near) = (2.0 * frame.camera.projection.y_axis.y.recip().atan(), frame.camera.eye.length() / 50.0);
            return (
                frame.camera.view * Mat4::from_translation(-params.target),
                perspective(fov, frame.aspect(), near, FAR),
            );
        };
        let Mat4 { y_axis: up, z_axis: back, w_axis: eye, .. } = pose.world[camera.node];
        let view = look_to_mat4(eye.xyz(), -back.xyz().normalize_or(Vec3::Z), up.xyz().normalize_or(Vec3::Y));
        match camera.lens {
            Lens::Perspective { vertical_fov } => (view, perspective(vertical_fov, frame.aspect(), 0.01, FAR)),
            Lens::Orthographic { half_height } => {
                let half = vec2(frame.aspect(), 1.0) * half_height * self.root.x_axis.length();
                (view, orthographic(-half.x, half.x, -half.y, half.y, 0.0, FAR))
            }
        }
    }
}
