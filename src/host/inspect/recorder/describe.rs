//! Writes a recorded call as C: enums by name, objects by label, uniforms by name and short arrays in full.

use std::num::NonZeroU32;

use glow::HasContext;

use super::Work;
use super::wrappers::{Function, Kind, Parameter};
use crate::host::inspect::census::exists;
use crate::host::inspect::names::{bit_names, enum_name, enum_or_none, number, object_name, primitive_name};
use crate::kit::gl::Gl;

const MAX_ARRAY_ITEMS: usize = 16;

/// Valid only during the call, while the pointers among `words` are.
pub struct Arguments<'a> {
    pub gl: &'a Gl,
    pub function: &'static Function,
    pub words: &'a [u64],
}

impl Arguments<'_> {
    pub fn describe_call(&self) -> String {
        let params = self.function.params.iter().zip(self.words);
        let arguments: Vec<String> = params.map(|(param, &word)| self.describe(param, word)).collect();
        format!("{}({})", self.function.name, arguments.join(", "))
    }

    pub fn work(&self) -> Option<Work> {
        let id = |first, second| self.word(first).or(self.word(second)).map(|id| id as u32);
        match self.function.name {
            _ if self.draws() => Some(Work::Draw),
            _ if self.is("Dispatch") => Some(Work::Dispatch),
            name if name == "glClear" || self.is("Blit") || self.is("Clear") && self.word("drawbuffer").is_some() => {
                Some(Work::Fill { framebuffer: id("drawFramebuffer", "framebuffer") })
            }
            _ if self.is("ClearTex") || self.is("Copy") || self.is("Mipmap") => {
                id("dstName", "texture").map(Work::Texture)
            }
            _ => None,
        }
    }

    pub fn sets_uniform(&self) -> bool {
        self.is("Uniform") && !self.is("Block")
    }

    fn draws(&self) -> bool {
        self.is("Draw") && !self.is("DrawBuffer")
    }

    fn is(&self, part_of_name: &str) -> bool {
        self.function.name.contains(part_of_name)
    }

    fn word(&self, name: &str) -> Option<u64> {
        self.function.params.iter().position(|param| param.name == name).map(|index| self.words[index])
    }

    /// A string argument, which runs for `length` bytes or to a zero.
    pub fn text(&self, name: &str) -> String {
        let Some(address) = self.word(name).filter(|&address| address != 0) else { return String::new() };
        let start = std::ptr::with_exposed_provenance::<u8>(address as usize);
        let bytes = match self.word("length").and_then(|length| usize::try_from(length as i64).ok()) {
            Some(length) => unsafe { std::slice::from_raw_parts(start, length) },
            None => unsafe { std::ffi::CStr::from_ptr(start.cast()) }.to_bytes(),
        };
        String::from_utf8_lossy(bytes).into_owned()
    }

    fn describe(&self, param: &Parameter, word: u64) -> String {
        match param.kind {
            Kind::Enum => self.describe_enum(param, word as u32),
            Kind::Bits => self.describe_bits(word as u32),
            Kind::Bool => if word == 0 { "GL_FALSE" } else { "GL_TRUE" }.to_owned(),
            Kind::Integer => self.describe_integer(param, word),
            Kind::Float => number(f64::from_bits(word) as f32),
            Kind::Text => format!("{:?}", self.text(param.name)),
            Kind::Enums => self.array(word, enum_or_none),
            Kind::Integers if self.is("uiv") => self.array(word, |item| item.to_string()),
            Kind::Integers => self.array(word, |item| (item as i32).to_string()),
            Kind::Floats => self.array(word, |item| number(f32::from_bits(item))),
            // Draws pass an offset into a buffer as a pointer.
            Kind::Pointer if self.draws() => word.to_string(),
            Kind::Pointer => if word == 0 { "NULL" } else { "data" }.to_owned(),
        }
    }

    fn describe_enum(&self, param: &Parameter, value: u32) -> String {
        if param.name == "primitiveMode" || param.name == "mode" && self.draws() {
            primitive_name(value)
        } else if self.is("Blend") || self.is("StencilOp") {
            enum_name(value)
        } else {
            enum_or_none(value)
        }
    }

    fn describe_bits(&self, bits: u32) -> String {
        if self.is("MemoryBarrier") {
            if bits == !0 { "GL_ALL_BARRIER_BITS".to_owned() } else { bit_names(bits, |name| name.contains("BARRIER")) }
        } else if self.is("Clear") || self.is("Blit") {
            bit_names(bits, |name| name.ends_with("_BUFFER_BIT") && !name.contains("MAP"))
        } else if self.is("Buffer") {
            bit_names(bits, |name| name.starts_with("GL_MAP_") || name.ends_with("STORAGE_BIT"))
        } else {
            format!("{bits:#x}")
        }
    }

    fn describe_integer(&self, param: &Parameter, word: u64) -> String {
        let value = word as u32;
        let namespace = match param.name {
            "texture" | "origtexture" | "srcName" | "dstName" => glow::TEXTURE,
            "buffer" | "readBuffer" | "writeBuffer" => glow::BUFFER,
            "framebuffer" | "readFramebuffer" | "drawFramebuffer" => glow::FRAMEBUFFER,
            "program" => glow::PROGRAM,
            "array" | "vaobj" => glow::VERTEX_ARRAY,
            "sampler" => glow::SAMPLER,
            "id" if self.is("Query") => glow::QUERY,
            "location" => return self.uniform_name(value as i32).unwrap_or_else(|| (value as i32).to_string()),
            "mask" => return format!("{value:#x}"),
            "internalformat" => return enum_name(value),
            "param" if self.takes_enum_parameter() => return enum_or_none(value),
            _ => return (word as i64).to_string(),
        };
        object_name(self.gl, namespace, value)
    }

    fn takes_enum_parameter(&self) -> bool {
        let name = enum_name(self.word("pname").unwrap_or_default() as u32);
        ["FILTER", "WRAP", "MODE", "FUNC", "SWIZZLE", "ORIGIN"].iter().any(|part| name.contains(part))
    }

    fn uniform_name(&self, location: i32) -> Option<String> {
        let current = || unsafe { self.gl.get_parameter_i32(glow::CURRENT_PROGRAM) } as u64;
        let id = NonZeroU32::new(self.word("program").unwrap_or_else(current) as u32)?;
        let program = exists(self.gl, glow::PROGRAM, id.get()).then_some(glow::NativeProgram(id))?;
        let mut uniforms = self.gl.resources(program, glow::UNIFORM);
        uniforms.find(|uniform| location >= 0 && uniform.property(glow::LOCATION) == location).map(|it| it.name())
    }

    fn array(&self, address: u64, describe: impl Fn(u32) -> String) -> String {
        let Some(length) = self.array_length().filter(|_| address != 0) else {
            return if address == 0 { "NULL" } else { "data" }.to_owned();
        };
        let start = std::ptr::with_exposed_provenance::<u32>(address as usize);
        let items = unsafe { std::slice::from_raw_parts(start, length.min(MAX_ARRAY_ITEMS)) };
        let mut items: Vec<String> = items.iter().map(|&item| describe(item)).collect();
        items.extend((length > MAX_ARRAY_ITEMS).then(|| "...".to_owned()));
        format!("{{{}}}", items.join(", "))
    }

    /// Only where it is certain: reading past the caller's array would be a crash.
    fn array_length(&self) -> Option<usize> {
        let count = self.word("count").or(self.word("n")).and_then(|count| usize::try_from(count as i64).ok());
        let name = self.function.name;
        if let Some((_, shape)) = name.split_once("Uniform").filter(|_| self.word("location").is_some()) {
            let sides: Vec<usize> = shape.chars().filter_map(|letter| Some(letter.to_digit(10)? as usize)).collect();
            let per_item = if self.is("Matrix") { sides.first()? * sides.last()? } else { *sides.first()? };
            Some(count? * per_item)
        } else if name.starts_with("glClearBuffer") || name.starts_with("glClearNamedFramebuffer") {
            Some(if self.word("buffer")? == u64::from(glow::COLOR) { 4 } else { 1 })
        } else if matches!(name, "glScissorArrayv" | "glViewportArrayv") {
            Some(count? * 4)
        } else if self.is("DrawBuffers") || ["glCreate", "glGen", "glDelete"].iter().any(|it| name.starts_with(it)) {
            count
        } else {
            None
        }
    }
}
