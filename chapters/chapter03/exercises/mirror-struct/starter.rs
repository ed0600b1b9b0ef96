use bytemuck::{Pod, Zeroable};
use glam::{Mat3, Vec2, Vec3};

pub struct Lamp {
    pub power: f32,
    pub color: Vec3,
    pub radius: f32,
    pub center: Vec2,
    pub rings: [f32; 3],
    pub turn: Mat3,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Block {
    power: f32,
    // TODO: the other members, and the gaps between them.
}

pub fn block_bytes(lamp: &Lamp) -> Vec<u8> {
    let block = Block { power: lamp.power };
    bytemuck::bytes_of(&block).to_vec()
}
