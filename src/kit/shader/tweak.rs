//! The learner's own uniforms: one with an initial value, like `uniform float glow = 0.5; // 0..2`, gets a control.
//! In a shader that was brought to a sandbox, so does one whose name has no known meaning.

use std::cell::{LazyCell, RefCell};

use glow::HasContext;

use super::expanded::Expanded;
use super::interface::{Numbers, active_uniforms, shape_of};
use crate::kit::foreign::{Feed, usual_value};
use crate::kit::gl::Gl;
use crate::kit::glsl::{Scalar, Shape, is_in_name, words};
use crate::kit::params::{Param, Style, Value};

/// Of those without an initial value. An array gives one for each element.
const MAX_UNKNOWN: usize = 128;
/// An `f32` holds every whole number up to this.
const MAX_WHOLE_FLOAT: f64 = 16_777_216.0;

pub struct Tweak {
    pub param: Param,
    /// It has no initial value.
    pub is_unknown: bool,
    scalar: Scalar,
    location: Option<glow::UniformLocation>,
    uploaded: RefCell<Option<Value>>,
}

pub fn find_tweaks(
    gl: &Gl,
    program: glow::Program,
    stages: &[Expanded],
    has_initializer: impl Fn(&str) -> bool,
) -> Vec<Tweak> {
    let active = LazyCell::new(|| active_uniforms(gl, program));
    let mut tweaks: Vec<Tweak> = Vec::new();
    for (code, original) in stages.iter().flat_map(Expanded::lines) {
        let comment = original.split_once("//").or(original.split_once("/*")).map_or("", |(_, comment)| comment);
        let comment = original.trim_start().strip_prefix("#iUniform").map_or(comment, |rest| {
            if rest.trim_start().starts_with("color3") { "colour" } else { rest.find('{').map_or("", |at| &rest[at..]) }
        });
        for declaration in code.split(';').flat_map(declarations) {
            // `#if` may hide this declaration, and another have the name.
            let shape = Shape::vector(declaration.scalar, declaration.components);
            let is_hidden = active.iter().any(|it| it.name == declaration.name && shape_of(it.gl_type) != Some(shape));
            if !is_hidden && tweaks.iter().all(|known| known.param.name != declaration.name) {
                let location = unsafe { gl.get_uniform_location(program, declaration.name) };
                let initial = declaration.initial_value(gl, program, location);
                if declaration.fits_a_control(&initial) {
                    let param = declaration.param(&initial, comment);
                    tweaks.push(Tweak {
                        param,
                        is_unknown: false,
                        scalar: declaration.scalar,
                        location,
                        uploaded: None.into(),
                    });
                }
            }
        }
    }
    let Some(canvas) = stages.iter().find_map(|stage| Some(stage.foreign.as_ref()?.canvas)) else { return tweaks };
    let unknown = active.iter().filter_map(|uniform| {
        let (name, shape) = (uniform.name.as_str(), shape_of(uniform.gl_type)?);
        let is_known = Feed::of(name, shape, canvas).is_some() || tweaks.iter().any(|known| known.param.name == name);
        // What has an initial value and no control, such as an array or a struct, keeps that value.
        let is_set = || uniform.read(gl, program).words.iter().any(|&word| word != 0);
        if is_known || is_set() || has_initializer(uniform.variable_name()) {
            return None;
        }
        let (value, is_color) = usual_value(name, shape);
        let declaration = Declaration { name, scalar: shape.scalar, components: shape.rows, initializer: "" };
        let param = declaration
            .param(&vec![value.into(); shape.rows], if is_color { "A colour of your shader's." } else { "" });
        Some(Tweak {
            param,
            is_unknown: true,
            scalar: shape.scalar,
            location: Some(uniform.location),
            uploaded: None.into(),
        })
    });
    let unknown: Vec<Tweak> = unknown.take(MAX_UNKNOWN).collect();
    tweaks.extend(unknown);
    tweaks
}

struct Declaration<'a> {
    name: &'a str,
    scalar: Scalar,
    components: usize,
    initializer: &'a str,
}

/// Reads `uniform vec2 a = vec2(1, 2), b = vec2(0)`.
fn declarations(statement: &str) -> Vec<Declaration<'_>> {
    let mut declared = words(statement).skip_while(|word| *word != "uniform");
    let Some((type_name, (scalar, components))) = declared.find_map(|word| Some((word, shape(word)?))) else {
        return Vec::new();
    };
    let after_type = type_name.as_ptr().addr() - statement.as_ptr().addr() + type_name.len();
    let mut depth = 0;
    let outer_comma = |letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ',' && depth == 0
    };
    let declarators = statement[after_type..].split(outer_comma).filter_map(|declarator| declarator.split_once('='));
    declarators
        .map(|(name, initializer)| Declaration { name: name.trim(), scalar, components, initializer })
        .filter(|declaration| !declaration.name.is_empty() && declaration.name.chars().all(is_in_name))
        .collect()
}

fn shape(type_name: &str) -> Option<(Scalar, usize)> {
    let shape = Shape::named(type_name).filter(|shape| shape.columns == 1 && shape.scalar != Scalar::Double)?;
    Some((shape.scalar, shape.rows))
}

impl Declaration<'_> {
    /// The driver has evaluated the initializer, unless the uniform is unused: then its literals will do.
    fn initial_value(&self, gl: &Gl, program: glow::Program, location: Option<glow::UniformLocation>) -> Vec<f64> {
        // Room for any type, since the name may also be an array's.
        let (mut floats, mut ints, mut uints) = ([0.0; 16], [0; 16], [0; 16]);
        let values = match (location, self.scalar) {
            (Some(location), Scalar::Int) => {
                unsafe { gl.get_uniform_i32(program, &location, &mut ints) };
                ints.map(f64::from)
            }
            (Some(location), Scalar::Uint) => {
                unsafe { gl.get_uniform_u32(program, &location, &mut uints) };
                uints.map(f64::from)
            }
            (Some(location), _) => {
                unsafe { gl.get_uniform_f32(program, &location, &mut floats) };
                floats.map(f64::from)
            }
            (None, _) => {
                let literal = |word: &str| word.replace("true", "1").trim().trim_end_matches(['f', 'u']).parse().ok();
                let literals: Vec<f32> = self.initializer.split(['(', ',', ')']).filter_map(literal).collect();
                floats.iter_mut().zip(literals.iter().cycle()).for_each(|(value, literal)| *value = *literal);
                floats.map(f64::from)
            }
        };
        values[..self.components].iter().map(|&value| if value.is_finite() { value } else { 0.0 }).collect()
    }

    /// A control holds one `i32`, or floats. It would change a number that those cannot hold, such as a hash's constant.
    fn fits_a_control(&self, initial: &[f64]) -> bool {
        match (self.scalar, initial) {
            (Scalar::Int | Scalar::Uint, &[value]) => value <= i32::MAX.into(),
            (Scalar::Int | Scalar::Uint, _) => initial.iter().all(|value| value.abs() <= MAX_WHOLE_FLOAT),
            _ => true,
        }
    }

    fn param(&self, initial: &[f64], comment: &str) -> Param {
        let floats: Vec<f32> = initial.iter().map(|&value| value as f32).collect();
        let default = match (self.scalar, initial) {
            (Scalar::Float, &[value]) => Value::Float(value as f32),
            (Scalar::Bool, &[value]) => Value::Bool(value != 0.0),
            (_, &[value]) => Value::Int(value as i32),
            _ => Value::Vector(floats.clone()),
        };
        let comment = comment.trim().trim_end_matches("*/");
        let param = Param::untyped(self.name, if comment.is_empty() { "Your own uniform." } else { comment }, default);
        let wants_color = words(&comment.to_lowercase()).any(|word| matches!(word, "color" | "colour"));
        let mut param = match range_in(comment) {
            _ if wants_color && self.scalar == Scalar::Float && self.components >= 3 => param.color(),
            Some(range) => param.range(range.start, range.end),
            None if self.scalar == Scalar::Bool => param,
            None => {
                let min = if self.scalar == Scalar::Uint { 0.0 } else { f32::MIN };
                Param { style: Style::Unbounded, ..param.range(min, f32::MAX) }
            }
        };
        for value in floats {
            (param.min, param.max) = (param.min.min(value), param.max.max(value));
        }
        param
    }
}

/// Finds `0..2`, `0 to 2`, `[0, 2]` or `range(0, 2)`.
fn range_in(comment: &str) -> Option<std::ops::Range<f32>> {
    let spaced = comment.replace("..=", " ").replace("..", " ").replace(" to ", " ");
    let words = spaced.split([' ', ',', '[', ']', '(', ')', '{', '}', ':', ';']).filter(|word| !word.is_empty());
    let numbers: Vec<Option<f32>> = words.map(|word| word.trim_end_matches('.').parse().ok()).collect();
    let range = |pair: &[Option<f32>]| Some(pair[0]?..pair[1]?);
    // Sliders cannot span more than this.
    numbers.windows(2).filter_map(range).find(|range| range.start < range.end && range.start > -1e9 && range.end < 1e9)
}

impl Tweak {
    /// `None` if the program does not use it.
    pub fn uploaded(&self) -> Option<Value> {
        self.uploaded.borrow().clone()
    }

    pub fn upload(&self, gl: &Gl, program: glow::Program, value: &Value) {
        let Some(location) = self.location else { return };
        self.uploaded.replace(Some(value.clone()));
        let whole = |number: f32| if let Value::Int(exact) = value { *exact } else { number.round() as i32 };
        let word = |number: f32| if self.scalar == Scalar::Float { number.to_bits() } else { whole(number) as u32 };
        let shape = Shape::vector(self.scalar, self.param.components);
        Numbers { shape, words: value.numbers().into_iter().map(word).collect() }.upload(gl, program, location);
    }
}
