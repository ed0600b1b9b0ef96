#version 440 core
#include "../common/studio.glsl"

#if defined(OTHER_INSTANCE_NAME)
in Facet { vec3 paint; vec3 normal; } anything;
#define facet anything
#elif defined(OTHER_BLOCK_NAME)
in Face { vec3 paint; vec3 normal; } facet;
#elif defined(OTHER_MEMBER_TYPE)
in Facet { vec4 paint; vec3 normal; } facet;
#else
in Facet { vec3 paint; vec3 normal; } facet;
#endif

layout(location = 0) out vec4 color;

void main() {
    color = vec4(studio_light(facet.paint.rgb, facet.normal), 1.0);
}
