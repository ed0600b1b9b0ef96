//! 12.2.1: the amount of light is not shown as it is, but looked up in a 1D texture of a few colours.

use crate::kit::prelude::*;
use crate::kit::scene::*;

const CEL: ProgramSpec = ProgramSpec::new("cel", &["common/scene/scene.vert", "chapter12/cel_shading.frag"]);
const INK: ProgramSpec = ProgramSpec::new("ink", &["chapter12/cel_shading_ink.vert", "chapter12/cel_shading_ink.frag"]);

/// From shadow to full light, in sRGB.
const FOUR_BANDS: [[u8; 3]; 4] = [[84, 76, 140], [146, 128, 178], [232, 190, 170], [255, 244, 220]];
const SEVEN_BANDS: [[u8; 3]; 7] = [
    [66, 60, 122],
    [100, 88, 152],
    [140, 120, 174],
    [188, 152, 176],
    [226, 186, 168],
    [246, 218, 188],
    [255, 248, 228],
];

choice!(Bands { Four, Seven });
choice!(Ramp { Color, Multiply });
choice!(Filter { Nearest = glow::NEAREST, Linear = glow::LINEAR });

params! {
    /// The number of texels in the ramp.
    bands: Bands = Bands::Four;
    /// The ramp's texel is the pixel's colour, or is multiplied into Phong's diffuse term.
    ramp: Ramp = Ramp::Multiply;
    /// The classic mistake is `linear`, which blends the bands away.
    filter: Filter = Filter::Nearest;
    /// The width of the ink lines, in 600ths of the picture's height.
    outline: f32 = 2.5, range(0, 8);
    /// N·L is raised to this before the lookup. Higher crowds the bright bands around the spot that faces the sun.
    exponent: f32 = 1.0, range(0.2, 8), logarithmic();
    /// Spreads the ramp around to the side that faces away. Off, it is looked up at N·L itself.
    wrap: bool = true;
}

pub struct CelShading {
    stage: Stage,
    four: Texture,
    seven: Texture,
}

fn ramp_texture(gl: &Gl, name: &str, bands: &[[u8; 3]]) -> Result<Texture> {
    let texture = Texture::new(gl, glow::TEXTURE_1D, name)?;
    let (handle, width) = (texture.handle(), bands.len() as i32);
    unsafe {
        gl.texture_storage_1d(handle, 1, glow::RGB8, width);
        gl.texture_sub_image_1d(handle, width, glow::RGB, glow::UNSIGNED_BYTE, bands.as_flattened());
        // With the default, GL_REPEAT, full light would wrap around to the darkest band.
        gl.texture_parameter_i32(handle, glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE as i32);
    }
    Ok(texture)
}

impl Demo for CelShading {
    const INFO: Info = Info::new("cel-shading", "Cel shading", &[CEL, INK, SKY, SKY_CUBE, DEPTH_ONLY])
        .section("12.2.1")
        .orbit(Orbit { yaw: 8.0, ..TERRACE_VIEW })
        .antialiased();
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let set = Set::terrace(assets)?.with_balls(glaze(vec3(0.9, 0.5, 0.04)), glaze(vec3(0.8, 0.06, 0.08)));
        Ok(Self {
            stage: Stage::new(gl, assets, &set)?,
            four: ramp_texture(gl, "ramp-4", &FOUR_BANDS)?,
            seven: ramp_texture(gl, "ramp-7", &SEVEN_BANDS)?,
        })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        self.stage.begin(gl, frame, Mood::DAY)?;
        let scene = &self.stage.scene;

        frame.pass("bands");
        let ramp = if params.bands == Bands::Four { &self.four } else { &self.seven };
        ramp.set_filter(params.filter as u32, params.filter as u32);
        ramp.bind(2);
        let program = frame.use_program(&CEL)?.set("multiply", params.ramp == Ramp::Multiply);
        scene.draw(gl, program.set("exponent", params.exponent).set("wrap", params.wrap), Role::ALL);

        if params.outline > 0.0 {
            // The back faces of a slightly swollen copy show only around the edge of the real thing.
            frame.pass("ink");
            let width = params.outline / 300.0 * vec2(1.0 / frame.aspect(), 1.0);
            let program = frame.use_program(&INK)?.set("width", width);
            unsafe {
                gl.cull_face(glow::FRONT);
                // An open model shows back faces of its own, and the ink has to stay behind those. So it goes back by
                // the depth that a face gains over the line's width, which along a diagonal is nearly 1.5 times as much.
                let width_in_pixels = params.outline / 600.0 * frame.size.y as f32;
                gl.polygon_offset(1.0 + 1.5 * width_in_pixels, 2.0);
                for (id, object) in scene.objects.iter().enumerate().filter(|(_, it)| it.role != Role::Floor) {
                    if !object.is_closed {
                        gl.enable(glow::POLYGON_OFFSET_FILL);
                    }
                    scene.draw_object(gl, program, id, true);
                    gl.disable(glow::POLYGON_OFFSET_FILL);
                }
                gl.cull_face(glow::BACK);
            }
        }
        frame.pass("sky");
        self.stage.draw_sky(gl, frame, &SKY)
    }
}
