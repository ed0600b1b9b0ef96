#version 440 core

uniform vec2 picture_size;
uniform vec4 pose;  // the centre, and the direction of the width
uniform vec4 shape; // half the width and height, the corners' radius, and the outline's width

out vec2 from_centre;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    from_centre = corner * (shape.xy + shape.w + 1.0);
    vec2 pixel = pose.xy + from_centre.x * pose.zw + from_centre.y * vec2(-pose.w, pose.z);
    gl_Position = vec4(pixel / picture_size * 2.0 - 1.0, 0.0, 1.0);
}
