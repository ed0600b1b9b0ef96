// The vertex attributes of the kit's meshes.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texcoord;
layout(location = 3) in vec4 tangent; // w is the handedness: bitangent = cross(normal, tangent.xyz) * w
layout(location = 4) in vec3 vertex_color; // white, unless a model has been painted
