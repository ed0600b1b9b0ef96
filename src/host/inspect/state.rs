//! The state in force, read from the driver, with what differs from GL's defaults marked.

use std::num::NonZeroU32;

use glam::IVec2;
use glow::HasContext;

use super::names::{enum_name, enum_or_none, number, object_name};
use super::units::{KINDS, Kind, USUAL_UNITS};
use crate::kit::gl::Gl;

/// Every driver has at least this many draw buffers, image units and block bindings, and no lesson needs more.
pub const BINDING_POINTS: u32 = 8;
pub const VIEWPORTS: u32 = 16;

/// What to ask for a binding point's buffer, start and size.
pub const UNIFORM_RANGE: [u32; 3] =
    [glow::UNIFORM_BUFFER_BINDING, glow::UNIFORM_BUFFER_START, glow::UNIFORM_BUFFER_SIZE];
pub const STORAGE_RANGE: [u32; 3] =
    [glow::SHADER_STORAGE_BUFFER_BINDING, glow::SHADER_STORAGE_BUFFER_START, glow::SHADER_STORAGE_BUFFER_SIZE];

/// What to ask for the stencil state of one side of a triangle.
pub struct StencilSide {
    /// The function, the reference, and the masks for reading and writing.
    pub test: [u32; 4],
    /// If the stencil test fails, if the depth test fails, and if both pass.
    pub operations: [u32; 3],
}

impl StencilSide {
    pub const FRONT: Self = Self {
        test: [glow::STENCIL_FUNC, glow::STENCIL_REF, glow::STENCIL_VALUE_MASK, glow::STENCIL_WRITEMASK],
        operations: [glow::STENCIL_FAIL, glow::STENCIL_PASS_DEPTH_FAIL, glow::STENCIL_PASS_DEPTH_PASS],
    };
    pub const BACK: Self = Self {
        test: [
            glow::STENCIL_BACK_FUNC,
            glow::STENCIL_BACK_REF,
            glow::STENCIL_BACK_VALUE_MASK,
            glow::STENCIL_BACK_WRITEMASK,
        ],
        operations: [glow::STENCIL_BACK_FAIL, glow::STENCIL_BACK_PASS_DEPTH_FAIL, glow::STENCIL_BACK_PASS_DEPTH_PASS],
    };
}

#[derive(Clone, Debug)]
pub struct StateGroup {
    pub title: &'static str,
    pub rows: Vec<StateRow>,
}

#[derive(Clone, Debug)]
pub struct StateRow {
    pub name: String,
    pub value: String,
    pub differs: bool,
}

/// `target_size` is what a viewport that covers everything would be.
pub fn read_state(gl: &Gl, target_size: IVec2) -> Vec<StateGroup> {
    let group = |title, fill: &dyn Fn(&mut Reader)| {
        let mut reader = Reader { gl, rows: Vec::new() };
        fill(&mut reader);
        StateGroup { title, rows: reader.rows }
    };
    vec![
        group("Viewports and scissors", &|reader| reader.viewports(target_size)),
        group("Rasteriser", &|reader| reader.rasteriser()),
        group("Depth", &|reader| reader.depth()),
        group("Stencil", &|reader| reader.stencil()),
        group("Blending and masks", &|reader| reader.blending()),
        group("Textures and images", &|reader| reader.textures()),
        group("Buffers", &|reader| reader.buffers()),
    ]
}

/// Whether transform feedback is recording.
pub fn is_capturing(gl: &Gl) -> bool {
    let is_set = |name| unsafe { gl.get_parameter_i32(name) != 0 };
    is_set(glow::TRANSFORM_FEEDBACK_ACTIVE) && !is_set(glow::TRANSFORM_FEEDBACK_PAUSED)
}

pub fn current_program(gl: &Gl) -> Option<glow::Program> {
    NonZeroU32::new(unsafe { gl.get_parameter_i32(glow::CURRENT_PROGRAM) } as u32).map(glow::NativeProgram)
}

struct Reader<'a> {
    gl: &'a Gl,
    rows: Vec<StateRow>,
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

impl Reader<'_> {
    fn row(&mut self, name: impl Into<String>, value: String, default: &str) {
        self.rows.push(StateRow { name: name.into(), differs: value != default, value });
    }

    fn integer(&self, name: u32) -> u32 {
        unsafe { self.gl.get_parameter_i32(name) as u32 }
    }

    fn indexed(&self, name: u32, index: u32) -> [i32; 4] {
        unsafe { self.gl.get_parameter_indexed_i32x4(name, index) }
    }

    fn floats<const N: usize>(&self, name: u32) -> String {
        let mut values = [0.0; N];
        unsafe { self.gl.get_parameter_f32_slice(name, &mut values) };
        list(values.map(number))
    }

    fn switches(&mut self, switches: &[u32]) {
        for &switch in switches {
            let state = if unsafe { self.gl.is_enabled(switch) } { "on" } else { "off" };
            self.row(enum_name(switch), state.to_owned(), "off");
        }
    }

    fn enums(&mut self, name: impl Into<String>, parameters: &[u32], default: &str) {
        self.row(name, list(parameters.iter().map(|&parameter| enum_name(self.integer(parameter)))), default);
    }

    /// One row for entry 0 of an indexed state, and one for each entry that differs from it.
    fn per_index(&mut self, name: &str, count: u32, default: &str, read: impl Fn(&Self, u32) -> String) {
        let values: Vec<String> = (0..count).map(|index| read(self, index)).collect();
        if values.iter().all(|value| *value == values[0]) {
            return self.row(name, values[0].clone(), default);
        }
        // Entries that nobody has set are all alike, at the end.
        let used = values.iter().rposition(|value| Some(value) != values.last()).map_or(0, |last| last + 1);
        for (index, value) in values.into_iter().enumerate().take(used + 1) {
            self.row(format!("{name} {index}{}", if index == used { " and up" } else { "" }), value, default);
        }
    }

    fn viewports(&mut self, size: IVec2) {
        let whole = format!("0, 0, {}, {}", size.x, size.y);
        self.per_index("viewport", VIEWPORTS, &whole, |reader, index| {
            list(unsafe { reader.gl.get_parameter_indexed_f32x4(glow::VIEWPORT, index) }.map(number))
        });
        self.switches(&[glow::SCISSOR_TEST]);
        if unsafe { self.gl.is_enabled(glow::SCISSOR_TEST) } {
            self.per_index("scissor", VIEWPORTS, &whole, |reader, index| {
                list(reader.indexed(glow::SCISSOR_BOX, index).map(|value| value.to_string()))
            });
        }
    }

    fn rasteriser(&mut self) {
        self.switches(&[glow::CULL_FACE]);
        self.enums("cull face", &[glow::CULL_FACE_MODE], "GL_BACK");
        self.enums("front face", &[glow::FRONT_FACE], "GL_CCW");
        // Some drivers still write two values, for front and back.
        let mut modes = [0; 2];
        unsafe { self.gl.get_parameter_i32_slice(glow::POLYGON_MODE, &mut modes) };
        self.row("polygon mode", enum_name(modes[0] as u32), "GL_FILL");
        self.enums("provoking vertex", &[glow::PROVOKING_VERTEX], "GL_LAST_VERTEX_CONVENTION");
        self.switches(&[glow::PROGRAM_POINT_SIZE, glow::RASTERIZER_DISCARD, glow::POLYGON_OFFSET_FILL]);
        let offset = [glow::POLYGON_OFFSET_FACTOR, glow::POLYGON_OFFSET_UNITS].map(|name| self.floats::<1>(name));
        self.row("polygon offset", list(offset), "0, 0");
    }

    fn depth(&mut self) {
        self.switches(&[glow::DEPTH_TEST]);
        self.enums("function", &[glow::DEPTH_FUNC], "GL_LESS");
        self.row("writes", if self.integer(glow::DEPTH_WRITEMASK) != 0 { "on" } else { "off" }.to_owned(), "on");
        self.row("range", self.floats::<2>(glow::DEPTH_RANGE), "0, 1");
        self.switches(&[glow::DEPTH_CLAMP]);
    }

    fn stencil(&mut self) {
        self.switches(&[glow::STENCIL_TEST]);
        for (side, StencilSide { test, operations }) in [("front", StencilSide::FRONT), ("back", StencilSide::BACK)] {
            let [function, reference, read_mask, write_mask] = test.map(|name| self.integer(name));
            let test = format!("{}, {reference}, {:#04x}", enum_name(function), read_mask as u8);
            self.row(format!("{side} function"), test, "GL_ALWAYS, 0, 0xff");
            self.enums(format!("{side} operations"), &operations, "GL_KEEP, GL_KEEP, GL_KEEP");
            self.row(format!("{side} write mask"), format!("{:#04x}", write_mask as u8), "0xff");
        }
    }

    fn blending(&mut self) {
        use glow::*;
        let enums = |names: &'static [u32]| {
            move |reader: &Self, index| list(names.iter().map(|&name| enum_name(reader.indexed(name, index)[0] as u32)))
        };
        self.per_index("GL_BLEND", BINDING_POINTS, "off", |reader, index| {
            if unsafe { reader.gl.is_enabled_indexed(BLEND, index) } { "on" } else { "off" }.to_owned()
        });
        self.per_index("colour factors", BINDING_POINTS, "GL_ONE, GL_ZERO", enums(&[BLEND_SRC_RGB, BLEND_DST_RGB]));
        self.per_index("alpha factors", BINDING_POINTS, "GL_ONE, GL_ZERO", enums(&[BLEND_SRC_ALPHA, BLEND_DST_ALPHA]));
        let equations = enums(&[BLEND_EQUATION_RGB, BLEND_EQUATION_ALPHA]);
        self.per_index("equations", BINDING_POINTS, "GL_FUNC_ADD, GL_FUNC_ADD", equations);
        self.row("constant colour", self.floats::<4>(BLEND_COLOR), "0, 0, 0, 0");
        self.per_index("colour mask", BINDING_POINTS, "RGBA", |reader, index| {
            let mask = reader.indexed(COLOR_WRITEMASK, index);
            "RGBA".chars().zip(mask).map(|(letter, on)| if on != 0 { letter } else { '-' }).collect()
        });
        self.switches(&[FRAMEBUFFER_SRGB]);
    }

    fn textures(&mut self) {
        use glow::*;
        let active = self.integer(ACTIVE_TEXTURE);
        for unit in 0..USUAL_UNITS {
            unsafe { self.gl.active_texture(TEXTURE0 + unit) };
            for &Kind { binding, words, .. } in &KINDS {
                let kind = words.trim_end_matches(" texture");
                self.bound(format!("unit {unit}, {kind}"), TEXTURE, self.integer(binding), "");
            }
            self.bound(format!("unit {unit}, sampler"), SAMPLER, self.integer(SAMPLER_BINDING), "");
        }
        unsafe { self.gl.active_texture(active) };
        for unit in 0..BINDING_POINTS {
            let [texture, level, access] = [IMAGE_BINDING_NAME, IMAGE_BINDING_LEVEL, IMAGE_BINDING_ACCESS]
                .map(|it| self.indexed(it, unit)[0] as u32);
            self.bound(
                format!("image {unit}"),
                TEXTURE,
                texture,
                &format!(", level {level}, {}", enum_or_none(access)),
            );
        }
        self.switches(&[TEXTURE_CUBE_MAP_SEAMLESS]);
    }

    fn buffers(&mut self) {
        use glow::*;
        self.bound("vertex array".to_owned(), VERTEX_ARRAY, self.integer(VERTEX_ARRAY_BINDING), "");
        // The index buffer is the vertex array's state, and asking for it without one is an error.
        if self.integer(VERTEX_ARRAY_BINDING) != 0 {
            self.bound("indices".to_owned(), BUFFER, self.integer(ELEMENT_ARRAY_BUFFER_BINDING), "");
        }
        self.bound("indirect draws".to_owned(), BUFFER, self.integer(DRAW_INDIRECT_BUFFER_BINDING), "");
        let counters = self.integer(MAX_ATOMIC_COUNTER_BUFFER_BINDINGS).min(BINDING_POINTS);
        for (kind, count, names) in [
            ("uniform", BINDING_POINTS, UNIFORM_RANGE),
            ("storage", BINDING_POINTS, STORAGE_RANGE),
            (
                "atomic counter",
                counters,
                [ATOMIC_COUNTER_BUFFER_BINDING, ATOMIC_COUNTER_BUFFER_START, ATOMIC_COUNTER_BUFFER_SIZE],
            ),
        ] {
            for index in 0..count {
                let [buffer, start, size] = names.map(|name| self.indexed(name, index)[0]);
                let range = if size > 0 { format!(", bytes {start}..{}", start + size) } else { String::new() };
                self.bound(format!("{kind} {index}"), BUFFER, buffer as u32, &range);
            }
        }
    }

    fn bound(&mut self, name: String, namespace: u32, id: u32, detail: &str) {
        if id != 0 {
            self.row(name, object_name(self.gl, namespace, id) + detail, "");
        }
    }
}
