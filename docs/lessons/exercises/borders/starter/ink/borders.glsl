// Borders: ink where one region meets another.

#include "lib/region_map.glsl" // int region_at(vec2 pixel)

uniform float borders_reach = 3.0; // [1, 16] how far away the neighbours are, in pixels

const vec2 WAYS[4] = vec2[](vec2(-1, 0), vec2(1, 0), vec2(0, -1), vec2(0, 1));

float ink(vec2 pixel) {
    int own = region_at(pixel);
    bool differs = false;
    for (int i = 0; i < 4; i++) {
        int other = own; // TODO: that of the neighbour
        // TODO: compare the two
    }
    return float(differs);
}
