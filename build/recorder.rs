//! A recording wrapper for every OpenGL 4.5 core function that changes state or draws, from the Khronos registry.

use gl_generator::{Api, Binding, Cmd, Fallbacks, Profile, Registry};

pub fn registry() -> Registry {
    Registry::new(Api::Gl, (4, 5), Profile::Core, Fallbacks::None, [])
}

pub fn wrappers(registry: &Registry) -> String {
    let is_query = |name: &str| name.starts_with("Get") || name.starts_with("Is");
    let commands: Vec<&Cmd> = registry.cmds.iter().filter(|command| !is_query(&command.proto.ident)).collect();

    let mut code = format!("const FUNCTION_COUNT: usize = {};\n", commands.len());
    code += "pub static FUNCTIONS: [Function; FUNCTION_COUNT] = [\n";
    for command in &commands {
        let name = &command.proto.ident;
        let params: Vec<String> = command
            .params
            .iter()
            .map(|param| format!("Parameter {{ name: {:?}, kind: Kind::{} }}", param.ident, c_type(param).kind))
            .collect();
        code += &format!("Function {{ name: \"gl{name}\", params: &[{}] }},\n", params.join(", "));
    }
    code += "];\nfn wrapper(index: usize) -> *const c_void { match index {\n";
    for index in 0..commands.len() {
        code += &format!("{index} => wrap_{index} as *const c_void,\n");
    }
    code += "_ => std::ptr::null() } }\n";
    for (index, command) in commands.iter().enumerate() {
        code += &wrapper(index, command);
    }
    code
}

pub fn constants(registry: &Registry) -> String {
    let mut code = String::from("&[\n");
    for constant in registry.enums.iter().filter(|constant| constant.ident != "TIMEOUT_IGNORED") {
        code += &format!("Constant {{ name: \"GL_{}\", value: {} }},\n", constant.ident, constant.value);
    }
    code + "]\n"
}

fn wrapper(index: usize, command: &Cmd) -> String {
    let list = |item: &dyn Fn(usize, &CType) -> String| {
        let items: Vec<String> = command.params.iter().enumerate().map(|(n, param)| item(n, &c_type(param))).collect();
        items.join(", ")
    };
    let declared = list(&|n, c_type| format!("a{n}: {}", c_type.rust));
    let types = list(&|_, c_type| c_type.rust.into());
    let passed = list(&|n, _| format!("a{n}"));
    let words = list(&|n, _| format!("a{n}.word()"));
    let returns = if command.proto.ty == "()" { String::new() } else { format!("-> {}", c_type(&command.proto).rust) };
    let mut call = format!(
        "unsafe {{ transmute::<*mut c_void, unsafe extern \"system\" fn({types}) {returns}>(real({index}))({passed}) }}"
    );
    if let Some(role) = role(&command.proto.ident) {
        call = format!("_after.offer(Role::{role}, &|| {call})");
    }
    format!(
        "unsafe extern \"system\" fn wrap_{index}({declared}) {returns} {{ \
         let _after = After {{ index: {index}, words: &[{words}] }}; {call} }}\n"
    )
}

/// Of the functions that an interceptor gets to see before the driver does.
fn role(name: &str) -> Option<&'static str> {
    let shape = name.trim_start_matches("Program").strip_prefix("Uniform").map(|it| it.trim_start_matches("Matrix"));
    match name {
        "BeginQuery" => Some("BeginQuery"),
        "EndQuery" => Some("EndQuery"),
        "TextureStorage2D"
        | "TextureStorage3D"
        | "TextureSubImage2D"
        | "GenerateTextureMipmap"
        | "CopyImageSubData"
        | "ClearTexImage"
        | "Clear"
        | "NamedBufferStorage" => Some("Transfer"),
        _ if name.starts_with("DispatchCompute") => Some("Dispatch"),
        _ if name.trim_start_matches("Multi").starts_with("Draw") && !name.starts_with("DrawBuffer") => Some("Draw"),
        _ => shape.filter(|shape| shape.starts_with(['1', '2', '3', '4'])).map(|_| "Uniform"),
    }
}

struct CType {
    rust: &'static str,
    kind: &'static str,
}

fn c_type(binding: &Binding) -> CType {
    let (rust, kind) = match binding.ty.replace("types::", "").as_str() {
        "GLenum" => ("u32", "Enum"),
        "GLbitfield" => ("u32", "Bits"),
        "GLboolean" => ("u8", "Bool"),
        "GLubyte" => ("u8", "Integer"),
        "GLshort" => ("i16", "Integer"),
        "GLuint" => ("u32", "Integer"),
        "GLint" | "GLsizei" => ("i32", "Integer"),
        "GLintptr" | "GLsizeiptr" => ("isize", "Integer"),
        "GLuint64" => ("u64", "Integer"),
        "GLfloat" => ("f32", "Float"),
        "GLdouble" => ("f64", "Float"),
        "*const GLfloat" => ("*const c_void", "Floats"),
        "*const GLint" | "*const GLuint" | "*mut GLuint" => ("*const c_void", "Integers"),
        "*const GLenum" => ("*const c_void", "Enums"),
        "*const GLchar" => ("*const c_void", "Text"),
        "GLsync" | "GLDEBUGPROC" => ("*const c_void", "Pointer"),
        pointer if pointer.starts_with('*') => ("*const c_void", "Pointer"),
        other => panic!("the GL registry uses the unexpected type {other}"),
    };
    CType { rust, kind }
}
