mod camera;
mod classic_calls;
mod framebuffer;
mod glsl;
mod lighting;
mod mesh_sandbox;
mod program;
mod sandbox;
mod textured_cube;
mod transforms;
mod triangle;
mod vectors;

use crate::kit::prelude::*;

pub const CHAPTER: Chapter = Chapter {
    number: 1,
    title: "First steps",
    demos: &[
        Entry::of::<triangle::Triangle>(),
        Entry::of::<program::ByHand>(),
        Entry::of::<glsl::Glsl>(),
        Entry::of::<vectors::Vectors>(),
        Entry::of::<transforms::Transforms>(),
        Entry::of::<camera::OwnCamera>(),
        Entry::of::<textured_cube::TexturedCube>(),
        Entry::of::<lighting::Lighting>(),
        Entry::of::<framebuffer::DrawToTexture>(),
        Entry::of::<classic_calls::ClassicCalls>(),
        Entry::of::<sandbox::Sandbox>(),
        Entry::of::<mesh_sandbox::MeshSandbox>(),
    ],
};
