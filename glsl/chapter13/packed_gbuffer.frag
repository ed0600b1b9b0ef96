#version 440 core
#include "packed_gbuffer_phong.glsl"

layout(location = 0) out vec4 color;

void main() {
    Fields fields = unpack_fields(texelFetch(gbuffer, ivec2(gl_FragCoord.xy), 0));
    if (fields.id == 0u) discard; // the sky is drawn afterwards
    color = vec4(with_outline(phong(fields), fields.id), 1.0);
}
