use glow::HasContext;

pub fn draw_grid(gl: &glow::Context, array: glow::VertexArray, columns: u32, rows: u32) {
    let mut indices: Vec<u32> = Vec::new();
    for row in 0..rows - 1 {
        for column in 0..columns - 1 {
            let corner = row * columns + column;
            let above = corner + columns;
            indices.extend([corner, corner + 1, above + 1]);
            indices.extend([corner, above + 1, above]);
        }
    }
    unsafe {
        let buffer = gl.create_named_buffer().unwrap();
        gl.named_buffer_data_u8_slice(buffer, bytemuck::cast_slice(&indices), glow::STATIC_DRAW);
        gl.vertex_array_element_buffer(array, Some(buffer));
        gl.draw_elements(glow::TRIANGLES, indices.len() as i32, glow::UNSIGNED_INT, 0);
    }
}
