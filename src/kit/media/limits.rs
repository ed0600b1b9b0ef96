//! How large an input may be. `docs/files.md` lists the same figures.

const MIB: u64 = 1 << 20;

/// Room for a 108-megapixel photo or a 16384x8192 panorama.
pub const MAX_IMAGE_PIXELS: u64 = 150_000_000;
/// Over all the textures that one model keeps: room for 35 of 4096x4096.
pub const MAX_MODEL_TEXTURE_PIXELS: u64 = 600_000_000;
/// Counted as drawn, so once for each instance of a mesh.
pub const MAX_TRIANGLES: usize = 10_000_000;
pub const MAX_VERTICES: usize = 3 * MAX_TRIANGLES;
pub const MAX_POLYGON_CORNERS: usize = 10_000;
/// Areas and volumes of anything larger would overflow `f32`.
pub const MAX_COORDINATE: f32 = 1e12;
/// Each object is a draw call.
pub const MAX_OBJECTS: usize = 100_000;
/// In one skin: as many matrices as any buffer texture holds.
pub const MAX_JOINTS: usize = 16_384;
/// Vertices times morph targets, over the whole model.
pub const MAX_MORPH_OFFSETS: usize = 30_000_000;
/// Times and values, over all animations.
pub const MAX_KEYFRAME_NUMBERS: usize = 100_000_000;
/// Searched for the faces of a sky, or a shader's tabs.
pub const MAX_FOLDER_ENTRIES: usize = 10_000;

pub const MAX_IMAGE_BYTES: u64 = 1024 * MIB;
pub const MAX_MODEL_BYTES: u64 = 1024 * MIB;
pub const MAX_MTL_BYTES: u64 = 16 * MIB;

pub const MAX_SHADER_BYTES: u64 = MIB;
/// A Shadertoy export may hold all of an author's shaders.
pub const MAX_EXPORT_BYTES: u64 = 64 * MIB;
pub const MAX_BUFFERS: usize = 4;
pub const MAX_CHANNELS: u32 = 10;
pub const MAX_INCLUDE_DEPTH: usize = 32;
pub const MAX_EXPANDED_BYTES: usize = 4 * MIB as usize;

/// The longest side that `--size` takes.
pub const MAX_PICTURE_SIDE: u32 = 8192;
/// A wider sky is scaled down for the GPU.
pub const WIDEST_PANORAMA: u32 = 4096;
