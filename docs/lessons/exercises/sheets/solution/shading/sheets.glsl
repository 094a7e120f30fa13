// Sheets: hatching that fades from each sheet of strokes into the next.

#include "lib/screen.glsl"

uniform int sheets_count = 4; // [2, 6] how many sheets there are, before bare paper

// Sheet 0 is black, and each keeps some of the strokes of the one before. 1 is paper.
float tone(float i) {
    vec2 p = screen_pixel();
    float stroke = mod(floor((p.x + p.y + 0.25) / 5.0), sheets_count);
    return float(stroke < i);
}

vec3 shade(Surface s) {
    float scaled = s.lit * sheets_count;
    float i = floor(scaled);
    float blend = scaled - i;
    float paper = mix(tone(i), tone(i + 1.0), blend);
    return vec3(paper);
}
