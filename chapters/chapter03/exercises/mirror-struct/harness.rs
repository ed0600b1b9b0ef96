use glam::{Mat3, vec2, vec3};
use glow::HasContext;

use crate::answer::{Lamp, block_bytes};
use crate::bench::Bench;

const BLOCK: &str = "layout(std140, binding = 0) uniform Lamp {
    float power; vec3 color; float radius; vec2 center; float rings[3]; mat3 turn; };";
const BLOCK_BYTES: usize = 144;
const READ_BACK: &str = "layout(local_size_x = 1) in;
    layout(std430, binding = 0) buffer Read { float read[19]; };
    void main() {
        read = float[](power, color.r, color.g, color.b, radius, center.x, center.y, rings[0], rings[1], rings[2],
            turn[0].x, turn[0].y, turn[0].z, turn[1].x, turn[1].y, turn[1].z, turn[2].x, turn[2].y, turn[2].z);
    }";
const PICTURE: &str = "in vec2 uv; out vec4 pixel;
    void main() {
        vec2 place = abs((turn * vec3(uv - center, 0.0)).xy);
        float reach = max(place.x, place.y) / max(radius, 0.001);
        pixel = vec4(reach < 1.0 ? power * color * rings[int(reach * 3.0)] : vec3(0.08, 0.1, 0.16), 1.0);
    }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let from = |least: f32, span: f32| least + span * bench.random();
    let lamp = Lamp {
        power: from(0.9, 0.2),
        color: vec3(from(0.9, 0.1), from(0.6, 0.2), from(0.2, 0.2)),
        radius: from(0.25, 0.1),
        center: vec2(from(0.45, 0.1), from(0.45, 0.1)),
        rings: [from(0.9, 0.1), from(0.6, 0.1), from(0.3, 0.1)],
        turn: Mat3::from_rotation_z(from(0.3, 0.3)) * Mat3::from_rotation_x(from(0.1, 0.2)),
    };
    bench.describe(format_args!("a lamp of power {:.3} and radius {:.3}", lamp.power, lamp.radius));
    let mut bytes = bench.yours(|| block_bytes(&lamp));
    let is_long_enough = bytes.len() >= BLOCK_BYTES;
    bytes.resize(BLOCK_BYTES, 0);
    let mut read = [0.0f32; 19];
    let canvas = bench.canvas(160, 160);
    unsafe {
        for target in [glow::UNIFORM_BUFFER, glow::SHADER_STORAGE_BUFFER] {
            gl.bind_buffer_base(target, 0, gl.create_named_buffer().ok());
            gl.buffer_data_u8_slice(target, &bytes, glow::STATIC_DRAW);
        }
        bench.program(&[(glow::COMPUTE_SHADER, &format!("{BLOCK}{READ_BACK}"))]);
        gl.dispatch_compute(1, 1, 1);
        gl.memory_barrier(glow::BUFFER_UPDATE_BARRIER_BIT);
        gl.get_buffer_sub_data(glow::SHADER_STORAGE_BUFFER, 0, bytemuck::cast_slice_mut(&mut read));
        bench.fullscreen(&format!("{BLOCK}{PICTURE}"));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
    }
    let members =
        [("power", 0..1), ("color", 1..4), ("radius", 4..5), ("center", 5..7), ("rings", 7..10), ("turn", 10..19)];
    for (name, floats) in members {
        bench.see_floats(&format!("`{name}` as the shader reads it"), &read[floats]);
    }
    bench.see_picture(&canvas);
    bench.see_truth("the bytes fill the whole block", is_long_enough);
}
