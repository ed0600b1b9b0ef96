use glow::HasContext;

use crate::answer::paint;
use crate::bench::Bench;

const COMPUTE: &str = "layout(local_size_x = 16, local_size_y = 8) in;
    layout(binding = 2, rgba8) writeonly uniform image2D picture;
    layout(std430, binding = 0) buffer Groups { uvec3 groups; };
    void main() {
        ivec2 texel = ivec2(gl_GlobalInvocationID.xy), size = imageSize(picture);
        if (gl_GlobalInvocationID == uvec3(0)) groups = gl_NumWorkGroups;
        if (any(greaterThanEqual(texel, size))) return;
        float tile = float((gl_WorkGroupID.x + gl_WorkGroupID.y) % 2u);
        imageStore(picture, texel, vec4(0.25 + 0.7 * vec2(texel) / vec2(size), 0.4 + 0.4 * tile, 1.0));
    }";

pub unsafe fn run(gl: &glow::Context, bench: &Bench) {
    let (width, height) = [(90, 70), (64, 32), (17, 9), (5, 3), (130, 41)][bench.input as usize];
    bench.describe(format_args!("an image of {width} by {height}"));
    let canvas = bench.canvas(width, height);
    let mut groups = [0i32; 4];
    bench.program(&[(glow::COMPUTE_SHADER, COMPUTE)]);
    let waits_for_fetches = unsafe {
        gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, gl.create_named_buffer().ok());
        gl.buffer_data_u8_slice(glow::SHADER_STORAGE_BUFFER, bytemuck::cast_slice(&groups), glow::DYNAMIC_READ);
        bench.yours(|| paint(gl, canvas.color, width as u32, height as u32));
        let bits = bench.barrier_bits();
        gl.memory_barrier(glow::ALL_BARRIER_BITS);
        gl.get_buffer_sub_data(glow::SHADER_STORAGE_BUFFER, 0, bytemuck::cast_slice_mut(&mut groups));
        bits & glow::TEXTURE_FETCH_BARRIER_BIT != 0
    };
    bench.see_picture(&canvas);
    bench.see_integers("the number of work groups", &groups[..3]);
    bench.see_truth("a barrier after the dispatch covers samplers", waits_for_fetches);
}
