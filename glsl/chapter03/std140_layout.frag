#version 440 core
// Reports what the shader finds in the block: pixel i gets the i-th number.

#if defined(STD140)
layout(std140, binding = 0) uniform Example
#elif defined(PACKED)
layout(packed, binding = 0) uniform PackedExample
#elif defined(SHARED)
layout(shared, binding = 0) uniform SharedExample
#else
layout(std430, binding = 0) readonly buffer StoredExample
#endif
{
    float scale;
    vec3 tint;
    mat4 matrix;
    float weights[3];
    bool enabled;
    int count;
};

layout(location = 0) out float seen;

void main() {
    int i = int(gl_FragCoord.x);
    if (i < 1) seen = scale;
    else if (i < 4) seen = tint[i - 1];
    else if (i < 20) seen = matrix[(i - 4) / 4][(i - 4) % 4];
    else if (i < 23) seen = weights[i - 20];
    else if (i < 24) seen = float(enabled);
    else seen = float(count);
}
