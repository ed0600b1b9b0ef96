//! Many objects in few calls: the GPU reads the draws from one buffer, and each draw finds its transform in another.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const FORWARD: ProgramSpec =
    ProgramSpec::new("forward", &["chapter11/forward_scene.vert", "chapter11/forward_scene.frag"]);

/// As in the shaders.
const DRAW_ID_ATTRIBUTE: u32 = 5;
const LAMPS: usize = 4;

choice!(Shown { Lit, Normals, DrawId, LinearDepth, StoredDepth });

params! {
    /// The lit scene, or one of the things that it is made from.
    show: Shown = Shown::Lit;
    /// Draws the cube map behind the scene, and lets it light the scene.
    sky: bool = true;
    /// A factor on the sun's light.
    sun: f32 = 1.0, range(0, 2);
    /// The brightness of the four point lights.
    lamps: f32 = 2.0, range(0, 20);
    /// A factor on the slopes in the bump maps.
    bump: f32 = 1.0, range(0, 4);
    /// The classic mistake, when off: with a base instance of 0, every draw finds the first object's transform.
    base_instance: bool = true;
}

/// One draw, as `glMultiDrawElementsIndirect` reads it.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Command {
    index_count: u32,
    instance_count: u32,
    first_index: u32,
    base_vertex: i32,
    base_instance: u32,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Transform {
    model: Mat4,
    normal_matrix: Mat4,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Material {
    base_color: Vec3,
    roughness: f32,
    emissive: Vec3,
    metallic: f32,
    alpha_cutoff: f32,
    _padding: Vec3,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Lamp {
    position: Vec3,
    radius: f32,
    color: Vec3,
    _padding: f32,
}

pub struct ForwardScene {
    stage: Stage,
    commands: Buffer,
    transforms: Buffer,
    materials: Buffer,
    material_stride: usize,
    lights: Buffer,
    _draw_ids: Buffer,
}

impl Demo for ForwardScene {
    const INFO: Info = Info::new("forward-scene", "A forward-shaded scene", &[FORWARD, SKY, SKY_CUBE, DEPTH_ONLY])
        .orbit(COURTYARD_VIEW)
        .antialiased()
        .mirrors(&[
            mirror!(Transform as "Transforms.transforms": model, normal_matrix),
            mirror!(Material as "Material": base_color, roughness, emissive, metallic, alpha_cutoff),
            mirror!(Lamp as "Lights.lamps": position, radius, color),
            CAMERA_MIRROR,
            STAGE_MIRROR,
        ]);
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let vertex_blocks = unsafe { gl.get_parameter_i32(glow::MAX_VERTEX_SHADER_STORAGE_BLOCKS) };
        anyhow::ensure!(
            vertex_blocks > 0,
            "this driver has no storage blocks in vertex shaders, which GL leaves optional"
        );
        let mut stage = Stage::new(gl, assets, &Set::courtyard(assets)?)?;
        // Textures cannot change within a call, so objects that share a material must be neighbours.
        stage.scene.objects.sort_by_key(|object| (object.role, object.material));
        let Scene { pool, materials, objects } = &stage.scene;
        let transforms: Vec<_> = objects
            .iter()
            .map(|it| Transform { model: it.transform, normal_matrix: Mat4::from_mat3(it.normal_matrix()) })
            .collect();

        // A bound range must start at a multiple of the driver's alignment.
        let alignment = unsafe { gl.get_parameter_i32(glow::UNIFORM_BUFFER_OFFSET_ALIGNMENT) } as usize;
        let material_stride = size_of::<Material>().next_multiple_of(alignment);
        let mut material_bytes = vec![0; material_stride * materials.len()];
        for (slot, it) in material_bytes.chunks_exact_mut(material_stride).zip(materials) {
            let SceneMaterial { base_color, roughness, emissive, metallic, alpha_cutoff, .. } = *it;
            let material = Material { base_color, roughness, emissive, metallic, alpha_cutoff, _padding: Vec3::ZERO };
            slot[..size_of::<Material>()].copy_from_slice(bytemuck::bytes_of(&material));
        }

        // 0, 1, 2... as an attribute that advances once per instance. A draw's base instance says where it starts.
        let draw_ids = Buffer::with_data(gl, "draw-ids", &(0..objects.len() as u32).collect::<Vec<_>>())?;
        let array = pool.vertex_array.handle();
        unsafe {
            gl.enable_vertex_array_attrib(array, DRAW_ID_ATTRIBUTE);
            gl.vertex_array_attrib_format_i32(array, DRAW_ID_ATTRIBUTE, 1, glow::UNSIGNED_INT, 0);
            gl.vertex_array_attrib_binding_f32(array, DRAW_ID_ATTRIBUTE, 1);
            gl.vertex_array_vertex_buffer(array, 1, Some(draw_ids.handle()), 0, 4);
            // glow has no glVertexArrayBindingDivisor, so the array is bound.
            gl.bind_vertex_array(Some(array));
            gl.vertex_binding_divisor(1, 1);
        }
        Ok(Self {
            commands: Buffer::zeroed::<Command>(gl, "commands", objects.len())?,
            transforms: Buffer::with_data(gl, "transforms", &transforms)?,
            materials: Buffer::with_data(gl, "materials", &material_bytes)?,
            material_stride,
            lights: Buffer::zeroed::<Lamp>(gl, "lights", LAMPS)?,
            _draw_ids: draw_ids,
            stage,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood { sun: Vec3::splat(params.sun), sky: Vec3::splat(params.sky.into()) })?;
        let Scene { pool, materials, objects } = &self.stage.scene;
        let commands = (0..).zip(objects).map(|(draw_id, object)| Command {
            index_count: object.span.index_count,
            instance_count: 1,
            first_index: object.span.first_index,
            base_vertex: object.span.base_vertex,
            base_instance: if params.base_instance { draw_id } else { 0 },
        });
        self.commands.write(&commands.collect::<Vec<_>>());
        let color = vec3(1.0, 0.55, 0.2) * params.lamps;
        let lamp = |(x, z)| Lamp { position: vec3(x, 1.64, z), radius: 9.0, color, _padding: 0.0 };
        self.lights.write(&[(-6.5, 4.6), (6.5, 4.6), (-5.2, -7.0), (5.2, -7.0)].map(lamp));

        frame.pass("objects");
        frame.use_program(&FORWARD)?.set("show", params.show as i32).set("bump", params.bump);
        let (mut first, mut calls) = (0, 0);
        unsafe {
            gl.bind_vertex_array(Some(pool.vertex_array.handle()));
            gl.bind_buffer(glow::DRAW_INDIRECT_BUFFER, Some(self.commands.handle()));
            gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(self.transforms.handle()));
            gl.bind_buffer_base(glow::UNIFORM_BUFFER, 1, Some(self.lights.handle()));
            for batch in objects.chunk_by(|a, b| a.material == b.material) {
                let (offset, size) = ((batch[0].material * self.material_stride) as i32, size_of::<Material>() as i32);
                gl.bind_buffer_range(glow::UNIFORM_BUFFER, 0, Some(self.materials.handle()), offset, size);
                materials[batch[0].material].bind_maps();
                if batch[0].is_closed {
                    gl.enable(glow::CULL_FACE)
                } else {
                    gl.disable(glow::CULL_FACE)
                }
                let offset = first * size_of::<Command>();
                gl.multi_draw_elements_indirect(glow::TRIANGLES, glow::UNSIGNED_INT, offset, batch.len() as i32);
                first += batch.len();
                calls += 1;
            }
        }
        frame.readout("objects", objects.len() as u32);
        frame.readout("draw-calls", calls);

        if params.sky && params.show == Shown::Lit {
            frame.pass("sky");
            self.stage.draw_sky(gl, frame, &SKY)?;
        }
        Ok(())
    }
}
