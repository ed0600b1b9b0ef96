//! Asks a linked program about its uniform and storage blocks.

use super::Gl;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    Uniform,
    Storage,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub name: String,
    pub kind: BlockKind,
    pub binding: u32,
    pub size: i32,
    /// In order of offset.
    pub members: Vec<Member>,
}

#[derive(Clone, Debug)]
pub struct Member {
    /// Without the block's name in front.
    pub name: String,
    pub gl_type: u32,
    pub offset: i32,
    /// 0 for an array that runs to the end of its buffer.
    pub array_size: i32,
    pub array_stride: i32,
    pub matrix_stride: i32,
    pub row_major: bool,
    /// A storage block lists an outermost array of structs by its first element only; this leads to the next.
    pub top_level_stride: i32,
    /// That array's length, or 0 if it runs to the end of its buffer.
    pub top_level_size: i32,
}

impl Gl {
    pub fn blocks(&self, program: glow::Program) -> Vec<Block> {
        let mut blocks = self.blocks_of_kind(program, BlockKind::Uniform);
        blocks.extend(self.blocks_of_kind(program, BlockKind::Storage));
        blocks
    }

    fn blocks_of_kind(&self, program: glow::Program, kind: BlockKind) -> Vec<Block> {
        let (block_interface, member_interface) = match kind {
            BlockKind::Uniform => (glow::UNIFORM_BLOCK, glow::UNIFORM),
            BlockKind::Storage => (glow::SHADER_STORAGE_BLOCK, glow::BUFFER_VARIABLE),
        };
        let describe = |block: Resource| {
            let name = block.name();
            let mut indices = vec![0; block.property(glow::NUM_ACTIVE_VARIABLES) as usize];
            block.properties(glow::ACTIVE_VARIABLES, &mut indices);
            let member = |index| Resource { interface: member_interface, index: index as u32, ..block }.member(&name);
            let mut members: Vec<Member> = indices.into_iter().map(member).collect();
            members.sort_by_key(|member| member.offset);
            let binding = block.property(glow::BUFFER_BINDING) as u32;
            Block { name, kind, binding, size: block.property(glow::BUFFER_DATA_SIZE), members }
        };
        // The loop guard and the debugger add blocks of their own.
        self.resources(program, block_interface).filter(|it| !it.name().starts_with("pgx_")).map(describe).collect()
    }

    /// The active resources of one interface, such as `UNIFORM`.
    pub fn resources(&self, program: glow::Program, interface: u32) -> impl Iterator<Item = Resource<'_>> {
        let mut count = 0;
        unsafe {
            (self.extra().glGetProgramInterfaceiv)(program.0.get(), interface, glow::ACTIVE_RESOURCES, &mut count)
        };
        (0..count as u32).map(move |index| Resource { gl: self, program: program.0.get(), interface, index })
    }
}

#[derive(Clone, Copy)]
pub struct Resource<'a> {
    gl: &'a Gl,
    program: u32,
    interface: u32,
    index: u32,
}

impl Resource<'_> {
    pub fn name(&self) -> String {
        let mut name = vec![0u8; self.property(glow::NAME_LENGTH).max(1) as usize];
        let (capacity, mut length) = (name.len() as i32, 0);
        let get_name = self.gl.extra().glGetProgramResourceName;
        unsafe { get_name(self.program, self.interface, self.index, capacity, &mut length, name.as_mut_ptr().cast()) };
        String::from_utf8_lossy(&name[..length as usize]).into_owned()
    }

    pub fn property(&self, property: u32) -> i32 {
        let mut value = [0];
        self.properties(property, &mut value);
        value[0]
    }

    // glow's `get_program_resource_i32` asks for a length in a way that always gives 0.
    fn properties(&self, property: u32, values: &mut [i32]) {
        let (capacity, mut length) = (values.len() as i32, 0);
        let get = self.gl.extra().glGetProgramResourceiv;
        unsafe {
            get(self.program, self.interface, self.index, 1, &property, capacity, &mut length, values.as_mut_ptr())
        };
    }

    fn member(&self, block_name: &str) -> Member {
        let name = self.name();
        let in_storage_block = self.interface == glow::BUFFER_VARIABLE;
        Member {
            name: name.strip_prefix(&format!("{block_name}.")).unwrap_or(&name).to_owned(),
            gl_type: self.property(glow::TYPE) as u32,
            offset: self.property(glow::OFFSET),
            array_size: self.property(glow::ARRAY_SIZE),
            array_stride: self.property(glow::ARRAY_STRIDE),
            matrix_stride: self.property(glow::MATRIX_STRIDE),
            row_major: self.property(glow::IS_ROW_MAJOR) != 0,
            top_level_stride: if in_storage_block { self.property(glow::TOP_LEVEL_ARRAY_STRIDE) } else { 0 },
            top_level_size: if in_storage_block { self.property(glow::TOP_LEVEL_ARRAY_SIZE) } else { 1 },
        }
    }
}
