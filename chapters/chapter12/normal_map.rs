//! 12.1.4: a texture of normals in tangent space gives flat triangles the look of relief.

use crate::kit::media::{Image, MeshData};
use crate::kit::prelude::*;
use crate::kit::scene::*;

const BUMPY: ProgramSpec = ProgramSpec::new("bumpy", &["common/scene/scene.vert", "chapter12/normal_map.frag"]);
const IN_TANGENT_SPACE: ProgramSpec =
    ProgramSpec::new("in-tangent-space", &["chapter12/normal_map_tangent.vert", "chapter12/normal_map.frag"])
        .defines(&["TANGENT_SPACE"]);

const WALL_SIZE: Vec2 = vec2(3.4, 3.3);
const WALL_Z: f32 = -1.6;
const LAMP_COLOR: Vec3 = vec3(1.0, 0.72, 0.45);

choice!(Map { Own, Flat, Tilted });
choice!(Space { World, Tangent });
choice!(Shown { Lit, Normals });

params! {
    /// Each material's own normal map, or one texel for all: (128, 128, 255), or (192, 166, 231) for `tilted`.
    map: Map = Map::Own;
    /// A factor on the map's slopes.
    strength: f32 = 2.0, range(0, 4);
    /// Left of this share of the picture, the map is not used.
    split: f32 = 0.3;
    /// The lit scene, or the normals in the world.
    show: Shown = Shown::Lit;
    /// The classic mistake, when off: without the tangent's w, the mirrored right half of the wall is lit upside down.
    handedness: bool = true;
    /// For maps that were made with green pointing down, as for Direct3D. These were not.
    flip_green: bool = false;
    /// Where the lamp's light is worked out: the normal goes to the world, or L and V go to tangent space.
    space: Space = Space::World, equivalent();
}

pub struct NormalMap {
    stage: Stage,
    flat: Texture,
    tilted: Texture,
}

/// One half of the wall. The right half mirrors the left one's texture, as the halves of a character often do.
fn half_wall(side: f32) -> MeshData {
    let mut mesh = shapes::quad();
    for vertex in &mut mesh.vertices {
        let place = (vertex.position.xy() + vec2(0.5 * side, 0.5)) * WALL_SIZE;
        vertex.position = place.extend(WALL_Z);
        vertex.uv = vec2(-place.x.abs(), place.y) / 2.9;
        // The tangent follows u. Where u runs backwards, w = -1 turns the bitangent the right way up again.
        vertex.tangent = [-side, 0.0, 0.0, -side];
    }
    mesh
}

impl Demo for NormalMap {
    const INFO: Info =
        Info::new("normal-map", "Normal mapping", &[BUMPY, IN_TANGENT_SPACE, SKY, SKY_CUBE, DEPTH_ONLY, BULBS])
            .section("12.1.4")
            .orbit(TERRACE_VIEW)
            .antialiased()
            .labelled();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let set = Set::terrace(assets)?;
        let (brick, paving, stone) = (set.material("brick")?, set.material("paving")?, set.material("limestone")?);
        let mut set = set.with_balls(brick.clone(), brick.clone());
        for material in set.showpiece_materials().iter_mut().filter(|material| material.normal_map.is_none()) {
            material.normal_map = paving.normal_map.clone();
        }
        for side in [-1.0, 1.0] {
            set.add(Role::Sample, half_wall(side), brick.clone(), Mat4::IDENTITY);
        }
        let block = |size: Vec3, centre: Vec3| Mat4::from_scale_rotation_translation(size, Quat::IDENTITY, centre);
        let Vec2 { x: width, y: height } = WALL_SIZE * vec2(2.0, 1.0);
        let body = block(vec3(width, height, 0.3), vec3(0.0, height / 2.0, WALL_Z - 0.16));
        let coping = block(vec3(width + 0.2, 0.12, 0.5), vec3(0.0, height + 0.06, WALL_Z - 0.16));
        for transform in [body, coping] {
            set.add(Role::Prop, shapes::cube(), stone.clone(), transform);
        }

        let texel = |name, texel| Texture::from_image(gl, name, &Image { size: UVec2::ONE, pixels: vec![texel] });
        Ok(Self {
            stage: Stage::new(gl, assets, &set)?,
            flat: texel("flat", [128, 128, 255, 255])?.unlisted(),
            tilted: texel("tilted", [192, 166, 231, 255])?.unlisted(),
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood::DUSK)?;
        let angle = 0.6 * frame.time() + 0.85;
        let lamp = PointLight {
            position: vec3(2.3 * angle.sin(), 2.5 + 0.5 * (2.0 * angle).cos(), 0.3 - angle.sin().powi(2)),
            color: LAMP_COLOR,
        };
        let split = (params.split * frame.size.x as f32).round();

        frame.pass("scene");
        let program = frame.use_program(if params.space == Space::World { &BUMPY } else { &IN_TANGENT_SPACE })?;
        program.set("lamp_position", lamp.position).set("lamp_color", lamp.color * 5.5);
        program.set("strength", params.strength).set("split", split).set("show_normals", params.show == Shown::Normals);
        program.set("handedness", params.handedness).set("flip_green", params.flip_green);
        // A sampler uniform holds the number of a texture unit. The materials' own maps go to unit 1.
        program.set("normal_map", if params.map == Map::Own { 1 } else { 2 });
        if params.map == Map::Flat { &self.flat } else { &self.tilted }.bind(2);
        self.stage.scene.draw(gl, program, Role::ALL);

        frame.pass("sky");
        self.stage.draw_sky(gl, frame, &SKY)?;
        draw_bulbs(gl, frame, &[lamp], 0.4)?;
        if params.split > 0.0 {
            let top = vec2(split, frame.size.y as f32);
            frame.label("mesh normals", top).pivot(1.05, 1.5);
            frame.label("normal map", top).pivot(-0.06, 1.5);
        }
        Ok(())
    }
}
