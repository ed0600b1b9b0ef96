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
    /// Slow for a long array of structs: Mesa searches the whole list for each member.
    pub fn blocks(&self, program: glow::Program) -> Vec<Block> {
        let describe = |(kind, block): (BlockKind, Resource)| {
            let interface = if kind == BlockKind::Uniform { glow::UNIFORM } else { glow::BUFFER_VARIABLE };
            let name = block.name();
            let mut indices = vec![0; block.property(glow::NUM_ACTIVE_VARIABLES) as usize];
            block.ask(&[glow::ACTIVE_VARIABLES], &mut indices);
            let member = |index| Resource { interface, index: index as u32, ..block }.member(&name);
            let mut members: Vec<Member> = indices.into_iter().map(member).collect();
            members.sort_by_key(|member| member.offset);
            let [binding, size] = block.properties([glow::BUFFER_BINDING, glow::BUFFER_DATA_SIZE]);
            Block { name, kind, binding: binding as u32, size, members }
        };
        self.block_resources(program).map(describe).collect()
    }

    /// The same blocks in the same order, without their members.
    pub(crate) fn block_resources(&self, program: glow::Program) -> impl Iterator<Item = (BlockKind, Resource<'_>)> {
        [(BlockKind::Uniform, glow::UNIFORM_BLOCK), (BlockKind::Storage, glow::SHADER_STORAGE_BLOCK)]
            .into_iter()
            .flat_map(move |(kind, interface)| self.resources(program, interface).map(move |block| (kind, block)))
            .filter(|(_, block)| !block.is_added())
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
        self.name_within(self.property(glow::NAME_LENGTH))
    }

    fn name_within(&self, capacity: i32) -> String {
        let mut name = vec![0u8; capacity.max(1) as usize];
        let (capacity, mut length) = (name.len() as i32, 0);
        let get_name = self.gl.extra().glGetProgramResourceName;
        unsafe { get_name(self.program, self.interface, self.index, capacity, &mut length, name.as_mut_ptr().cast()) };
        String::from_utf8_lossy(&name[..length as usize]).into_owned()
    }

    /// By the loop guard or the debugger.
    pub fn is_added(&self) -> bool {
        self.name().starts_with("pgx_")
    }

    pub fn property(&self, property: u32) -> i32 {
        self.properties([property])[0]
    }

    fn properties<const N: usize>(&self, properties: [u32; N]) -> [i32; N] {
        let mut values = [0; N];
        self.ask(&properties, &mut values);
        values
    }

    // glow's `get_program_resource_i32` asks for a length in a way that always gives 0.
    fn ask(&self, properties: &[u32], values: &mut [i32]) {
        let Self { gl, program, interface, index } = *self;
        let (count, capacity, mut length) = (properties.len() as i32, values.len() as i32, 0);
        let get = gl.extra().glGetProgramResourceiv;
        unsafe {
            get(program, interface, index, count, properties.as_ptr(), capacity, &mut length, values.as_mut_ptr())
        };
    }

    fn member(&self, block_name: &str) -> Member {
        use glow::*;
        let [name_length, gl_type, offset, array_size, array_stride, matrix_stride, row_major] =
            self.properties([NAME_LENGTH, TYPE, OFFSET, ARRAY_SIZE, ARRAY_STRIDE, MATRIX_STRIDE, IS_ROW_MAJOR]);
        let [top_level_stride, top_level_size] = match self.interface {
            BUFFER_VARIABLE => self.properties([TOP_LEVEL_ARRAY_STRIDE, TOP_LEVEL_ARRAY_SIZE]),
            _ => [0, 1],
        };
        let name = self.name_within(name_length);
        Member {
            name: name.strip_prefix(&format!("{block_name}.")).unwrap_or(&name).to_owned(),
            gl_type: gl_type as u32,
            offset,
            array_size,
            array_stride,
            matrix_stride,
            row_major: row_major != 0,
            top_level_stride,
            top_level_size,
        }
    }
}
