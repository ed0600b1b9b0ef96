pub fn indices(triangles: &[[u32; 3]]) -> Vec<u32> {
    triangles.iter().flat_map(|&[a, b, c]| [a, b, c]).collect()
}
