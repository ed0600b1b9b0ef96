// The five maps and the factors of a glTF material, as the kit's `FullMaterial` sets them.

const int BASE_COLOR = 0, NORMAL = 1, SURFACE = 2, OCCLUSION = 3, EMISSIVE = 4;

layout(binding = 0) uniform sampler2D base_color_map;
layout(binding = 1) uniform sampler2D normal_map;
layout(binding = 2) uniform sampler2D surface_map; // roughness in green, metallic in blue
layout(binding = 3) uniform sampler2D occlusion_map;
layout(binding = 4) uniform sampler2D emissive_map;
uniform int uv_set[5]; // for each map: one of the file's two sets, or -1 for the mesh's own coordinates
uniform mat3 uv_transform[5];

uniform vec4 base_color;
uniform vec3 emissive;
uniform float roughness;
uniform float metallic;
uniform float normal_scale;
uniform float occlusion_strength;
uniform float alpha_cutoff;
uniform bool is_blended;
