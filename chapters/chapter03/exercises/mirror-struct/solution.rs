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
    gap_before_color: [f32; 3],
    color: Vec3,
    radius: f32,
    center: Vec2,
    gap_before_rings: [f32; 2],
    rings: [[f32; 4]; 3],
    turn: [[f32; 4]; 3],
}

pub fn block_bytes(lamp: &Lamp) -> Vec<u8> {
    let block = Block {
        power: lamp.power,
        color: lamp.color,
        radius: lamp.radius,
        center: lamp.center,
        rings: lamp.rings.map(|ring| [ring, 0.0, 0.0, 0.0]),
        turn: lamp.turn.to_cols_array_2d().map(|[x, y, z]| [x, y, z, 0.0]),
        ..Block::zeroed()
    };
    bytemuck::bytes_of(&block).to_vec()
}
