//! 9.3.1: result = source · source factor (equation) destination · destination factor.

use crate::kit::prelude::*;

const STRIPES: ProgramSpec =
    ProgramSpec::new("stripes", &["common/fullscreen.vert", "chapter09/blending_stripes.frag"]);
const DISC: ProgramSpec = ProgramSpec::new("disc", &["chapter09/disc.vert", "chapter09/blending.frag"]);

choice!(Factor {
    Zero = glow::ZERO,
    One = glow::ONE,
    SrcColor = glow::SRC_COLOR,
    OneMinusSrcColor = glow::ONE_MINUS_SRC_COLOR,
    DstColor = glow::DST_COLOR,
    OneMinusDstColor = glow::ONE_MINUS_DST_COLOR,
    SrcAlpha = glow::SRC_ALPHA,
    OneMinusSrcAlpha = glow::ONE_MINUS_SRC_ALPHA,
    DstAlpha = glow::DST_ALPHA,
    OneMinusDstAlpha = glow::ONE_MINUS_DST_ALPHA,
    ConstantColor = glow::CONSTANT_COLOR,
    OneMinusConstantColor = glow::ONE_MINUS_CONSTANT_COLOR,
    ConstantAlpha = glow::CONSTANT_ALPHA,
    OneMinusConstantAlpha = glow::ONE_MINUS_CONSTANT_ALPHA,
    SrcAlphaSaturate = glow::SRC_ALPHA_SATURATE,
    Src1Color = glow::SRC1_COLOR,
    OneMinusSrc1Color = glow::ONE_MINUS_SRC1_COLOR,
    Src1Alpha = glow::SRC1_ALPHA,
    OneMinusSrc1Alpha = glow::ONE_MINUS_SRC1_ALPHA,
});

choice!(Equation {
    Add = glow::FUNC_ADD,
    Subtract = glow::FUNC_SUBTRACT,
    ReverseSubtract = glow::FUNC_REVERSE_SUBTRACT,
    Min = glow::MIN,
    Max = glow::MAX,
});

params! {
    /// Multiplies the colour that the fragment shader wrote.
    source_factor: Factor = Factor::SrcAlpha;
    /// Multiplies the colour that is already in the framebuffer.
    destination_factor: Factor = Factor::OneMinusSrcAlpha;
    /// Combines the two products. `min` and `max` ignore the factors.
    equation: Equation = Equation::Add;
    /// The right disc, which is blended.
    source: Vec4 = vec4(1.0, 0.4, 0.2, 0.6), color();
    /// The left disc, which is drawn first.
    destination: Vec4 = vec4(0.2, 0.6, 1.0, 0.8), color();
    /// `glBlendColor`, for the `constant` factors.
    constant: Vec4 = vec4(0.9, 0.8, 0.1, 0.3), color();
    /// The shader's second output, for the `src1` factors.
    source1: Vec4 = vec4(0.3, 0.9, 0.5, 0.7), color();
    /// Gives alpha the three settings below, rather than those of red, green and blue.
    separate: bool = false;
    /// Multiplies the source's alpha.
    source_alpha_factor: Factor = Factor::One;
    /// Multiplies the destination's alpha.
    destination_alpha_factor: Factor = Factor::OneMinusSrcAlpha;
    /// Combines the two alpha products.
    alpha_equation: Equation = Equation::Add;
}

/// Both discs cover this point.
const OVERLAP: Vec3 = vec3(0.0, 0.22, 0.0);

pub struct Blending {
    probe: Probe,
}

impl Demo for Blending {
    const INFO: Info = Info::new("blending", "Blending", &[STRIPES, DISC]).section("9.3.1").antialiased().labelled();
    type Params = Params;

    fn new(gl: &Gl, _: &Assets) -> Result<Self> {
        Ok(Self { probe: Probe::new(gl)? })
    }

    fn draw(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("destination");
        frame.use_program(&STRIPES)?.set("to_scene", frame.camera.projection.inverse());
        gl.draw_fullscreen();
        let disc = frame.use_program(&DISC)?.set("projection", frame.camera.projection).set("radius", 0.62);
        let draw_disc = |x: f32, color: Vec4| {
            disc.set("centre", vec2(x, OVERLAP.y)).set("color", color).set("second_color", params.source1);
            unsafe { gl.draw_arrays(glow::TRIANGLE_FAN, 0, 128) };
        };
        draw_disc(-0.36, params.destination);

        frame.pass("source");
        let (source_factor, destination_factor) = (params.source_factor as u32, params.destination_factor as u32);
        unsafe {
            gl.enable(glow::BLEND);
            gl.blend_color(params.constant.x, params.constant.y, params.constant.z, params.constant.w);
            if params.separate {
                let (source_alpha, destination_alpha) = (params.source_alpha_factor, params.destination_alpha_factor);
                gl.blend_func_separate(
                    source_factor,
                    destination_factor,
                    source_alpha as u32,
                    destination_alpha as u32,
                );
                gl.blend_equation_separate(params.equation as u32, params.alpha_equation as u32);
            } else {
                gl.blend_func(source_factor, destination_factor);
                gl.blend_equation(params.equation as u32);
            }
        }
        draw_disc(0.36, params.source);

        frame.pass("read back");
        let result = self.probe.color(frame, frame.project(OVERLAP));
        frame.readout("result", result);
        show_formula(frame, params, result);
        Ok(())
    }
}

/// What a factor stands for where the discs overlap.
fn factor_value(factor: Factor, &Params { source, destination, constant, source1, .. }: &Params) -> Vec4 {
    match factor {
        Factor::Zero => Vec4::ZERO,
        Factor::One => Vec4::ONE,
        Factor::SrcColor => source,
        Factor::OneMinusSrcColor => 1.0 - source,
        Factor::DstColor => destination,
        Factor::OneMinusDstColor => 1.0 - destination,
        Factor::SrcAlpha => source.wwww(),
        Factor::OneMinusSrcAlpha => 1.0 - source.wwww(),
        Factor::DstAlpha => destination.wwww(),
        Factor::OneMinusDstAlpha => 1.0 - destination.wwww(),
        Factor::ConstantColor => constant,
        Factor::OneMinusConstantColor => 1.0 - constant,
        Factor::ConstantAlpha => constant.wwww(),
        Factor::OneMinusConstantAlpha => 1.0 - constant.wwww(),
        Factor::SrcAlphaSaturate => Vec3::splat(source.w.min(1.0 - destination.w)).extend(1.0),
        Factor::Src1Color => source1,
        Factor::OneMinusSrc1Color => 1.0 - source1,
        Factor::Src1Alpha => source1.wwww(),
        Factor::OneMinusSrc1Alpha => 1.0 - source1.wwww(),
    }
}

/// One line for each channel. The left side is worked out here; the right side is what GL stored.
fn show_formula(frame: &mut Frame, params: &Params, result: Vec4) {
    for (channel, name) in ["R", "G", "B", "A"].into_iter().enumerate() {
        let (source_factor, destination_factor, equation) = match name {
            "A" if params.separate => {
                (params.source_alpha_factor, params.destination_alpha_factor, params.alpha_equation)
            }
            _ => (params.source_factor, params.destination_factor, params.equation),
        };
        let (source, destination) = (params.source[channel], params.destination[channel]);
        let source_term = format!("{source:.2} × {:.2}", factor_value(source_factor, params)[channel]);
        let destination_term = format!("{destination:.2} × {:.2}", factor_value(destination_factor, params)[channel]);
        let formula = match equation {
            Equation::Add => format!("{source_term} + {destination_term}"),
            Equation::Subtract => format!("{source_term} − {destination_term}"),
            Equation::ReverseSubtract => format!("{destination_term} − {source_term}"),
            Equation::Min | Equation::Max => format!("{equation}({source:.2}, {destination:.2})"),
        };
        let place = frame.project(vec3(0.0, -0.6 - 0.1 * channel as f32, 0.0));
        frame.label(format!("{name}: {formula} → {:.2}", result[channel]), place).bare().scale(1.15);
    }
    for (x, name) in [(-0.62, "destination"), (0.0, "result"), (0.62, "source")] {
        frame.label(name, frame.project(OVERLAP.with_x(x)));
    }
}
