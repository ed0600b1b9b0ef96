#version 440 core
// The same formula on fields that were never packed.
#include "packed_gbuffer_fields.glsl"
#include "packed_gbuffer_phong.glsl"

layout(location = 0) out vec4 color;

void main() {
    Fields fields = fragment_fields();
    color = vec4(with_outline(phong(fields), fields.id), 1.0);
}
