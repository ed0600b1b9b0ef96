//! A mesh that bends: each vertex follows a weighted mix of up to four joints.

use std::mem::offset_of;
use std::sync::Arc;

use crate::kit::media::{Alpha, Extra, Feature, Model, Part, Pose, Rig};
use crate::kit::prelude::*;
use crate::kit::scene::{Table, framed};

const SKINNED: ProgramSpec = ProgramSpec::new("skinned", &["chapter14/skinning.vert", "chapter14/skinning.frag"]);

const ORBIT: Orbit = Orbit { yaw: 15.0, pitch: 10.0, vertical_fov: 26.0, ..Orbit::DEFAULT };

params! {
    /// Which of the model's animations plays, from 1. At 0 it stands in its rest pose.
    animation: i32 = 1, range(0, 32);
    /// The joint whose weights are painted yellow. -1 paints none.
    joint: i32 = 38, range(-1, 255);
    /// Draws each joint, with a line to its parent.
    skeleton: bool = true;
    /// Off, a vertex follows only its heaviest joint, and the skin creases.
    mix_joints: bool = true;
    /// The classic mistake, when off: the vertex is not first taken into the joint's own space.
    inverse_bind: bool = true;
}

/// A model's meshes with their joints and weights, and its skins' matrices.
pub struct Skinned {
    pub meshes: Vec<Mesh>,
    _extras: Vec<Buffer>,
    skins: Vec<Table>,
    /// For a part without a skin, so that the sampler has a texture.
    no_skin: Table,
}

impl Skinned {
    pub fn new(gl: &Gl, rig: &Rig) -> Result<Self> {
        let (mut meshes, mut buffers) = (Vec::new(), Vec::new());
        for shape in &rig.shapes {
            let mesh = Mesh::new(gl, "shape", &shape.mesh)?;
            // With a stride of 0, every vertex reads the same element.
            let (extras, stride) = match shape.extras.as_slice() {
                [] => (&[Extra::PLAIN][..], 0),
                extras => (extras, size_of::<Extra>() as i32),
            };
            let (buffer, array) = (Buffer::with_data(gl, "extras", extras)?.unlisted(), mesh.vertex_array.handle());
            unsafe {
                gl.vertex_array_vertex_buffer(array, 1, Some(buffer.handle()), 0, stride);
                // `glVertexArrayAttribIFormat`: without the I, the shader would get the joints as floats.
                gl.vertex_array_attrib_format_i32(array, 5, 4, glow::UNSIGNED_SHORT, offset_of!(Extra, joints) as u32);
                gl.vertex_array_attrib_format_f32(array, 6, 4, glow::FLOAT, false, offset_of!(Extra, weights) as u32);
                for location in [5, 6] {
                    gl.vertex_array_attrib_binding_f32(array, location, 1);
                    gl.enable_vertex_array_attrib(array, location);
                }
            }
            meshes.push(mesh);
            buffers.push(buffer);
        }
        let table = |joints| Table::new(gl, "joint-matrices", glow::RGBA32F, &vec![Mat4::IDENTITY; joints]);
        let skins = rig.skins.iter().map(|skin| table(skin.joints.len())).collect::<Result<_>>()?;
        Ok(Self {
            meshes,
            _extras: buffers,
            skins,
            no_skin: Table::new(gl, "no-skin", glow::RGBA32F, &[Mat4::IDENTITY])?,
        })
    }

    pub fn write_joints(&self, rig: &Rig, pose: &Pose, with_inverse_bind: bool) {
        for (skin, table) in rig.skins.iter().zip(&self.skins) {
            let matrices = skin.joints.iter().map(|joint| {
                pose.world[joint.node] * if with_inverse_bind { joint.inverse_bind } else { Mat4::IDENTITY }
            });
            table.buffer.write(&matrices.collect::<Vec<_>>());
        }
    }

    /// Sets what `skin.glsl` declares, and draws.
    pub fn draw(&self, gl: &Gl, program: &Program, rig: &Rig, pose: &Pose, part: &Part) {
        program.set("is_skinned", part.skin.is_some()).set("model", pose.world[part.node] * part.instance);
        part.skin.map_or(&self.no_skin, |skin| &self.skins[skin]).texture.bind(5);
        let mesh = &self.meshes[part.shape];
        unsafe {
            gl.front_face(if rig.is_mirrored(pose, part) { glow::CW } else { glow::CCW });
            gl.bind_vertex_array(Some(mesh.vertex_array.handle()));
            gl.draw_elements(rig.shapes[part.shape].mode, mesh.index_count, glow::UNSIGNED_INT, 0);
        }
    }
}

/// `number` counts the animations from 1, and stops at the last.
pub fn animate(frame: &mut Frame, rig: &Rig, root: Mat4, number: i32) -> Pose {
    let playing = rig.animations.iter().take(number as usize).enumerate().next_back();
    let count = rig.animations.len();
    frame.readout("playing", playing.map_or("nothing".into(), |(at, it)| format!("{} of {count} {}", at + 1, it.name)));
    rig.pose(root, playing.map(|(_, animation)| (animation, animation.looped(frame.time()))))
}

pub struct Skinning {
    model: Arc<Model>,
    root: Mat4,
    skinned: Skinned,
}

impl Demo for Skinning {
    const INFO: Info = Info::new("skinning", "Skinning", &[SKINNED, BACKDROP, MARKS]).orbit(ORBIT).antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let model = assets.model_or("models/octopus.glb", |feature| feature == Feature::Animations)?;
        Ok(Self { root: framed(&model, &ORBIT), skinned: Skinned::new(gl, &model.rig)?, model })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("backdrop");
        frame.backdrop()?;

        frame.pass("figure");
        let rig = &self.model.rig;
        let pose = animate(frame, rig, self.root, params.animation);
        self.skinned.write_joints(rig, &pose, params.inverse_bind);
        let program = frame.use_program(&SKINNED)?.set("view", frame.camera.view);
        program.set("projection", frame.camera.projection);
        program.set("painted_joint", params.joint).set("mix_joints", params.mix_joints);
        unsafe { gl.enable(glow::DEPTH_TEST) };
        for part in rig.parts.iter().filter(|part| rig.shapes[part.shape].mode == glow::TRIANGLES) {
            let material = rig.shapes[part.shape].material.map(|index| &self.model.materials[index]);
            if material.is_none_or(|it| it.detail.alpha != Alpha::Blend || part.skin.is_some()) {
                program.set("base_color", material.map_or(Vec3::splat(0.8), |it| it.base_color.xyz()));
                self.skinned.draw(gl, program, rig, &pose, part);
            }
        }

        if params.skeleton {
            frame.pass("skeleton");
            frame.draw_marks(skeleton(frame, rig, &pose))?;
        }
        Ok(())
    }
}

fn skeleton(frame: &Frame, rig: &Rig, pose: &Pose) -> Vec<Mark> {
    let joints: std::collections::BTreeSet<_> = rig.skins.iter().flat_map(|it| &it.joints).map(|it| it.node).collect();
    let (pixel, scale) = (|node: usize| frame.project(pose.world[node].w_axis.xyz()), frame.mark_scale());
    let bones = joints.iter().filter_map(|&joint| {
        let parent = rig.nodes[joint].parent.filter(|parent| joints.contains(parent))?;
        Some(Mark::line(pixel(parent), pixel(joint), 1.5 * scale, vec4(0.75, 0.9, 1.0, 0.8)))
    });
    bones.chain(joints.iter().map(|&joint| Mark::dot(pixel(joint), 3.0 * scale, Vec4::ONE))).collect()
}
