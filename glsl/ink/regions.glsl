// Regions: ink where one object or material meets another, even in one plane.

#include "lib/region_map.glsl"

uniform float regions_width = 2.0;   // [0, 64] in pixels
uniform bool regions_outline = true; // the background counts as a region too

const vec2 NEIGHBOURS[4] = vec2[](vec2(-1, 0), vec2(1, 0), vec2(0, -1), vec2(0, 1));

float ink(vec2 pixel) {
    int own = region_at(pixel);
    bool differs = false;
    for (int i = 0; i < 4; i++) {
        int other = region_at(pixel + NEIGHBOURS[i]);
        bool counts = regions_outline || min(own, other) > 0;
        differs = differs || (other != own && counts);
    }
    return float(differs);
}
