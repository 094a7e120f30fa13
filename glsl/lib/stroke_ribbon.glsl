// What `#pragma strokes` gives a fragment shader: a point of the ribbon that lies over one stroke.

struct Ribbon {
    float across;   // pixels from the stroke's middle, to either side
    vec2 to_ends;   // pixels along it to its start and to its end; below 0 beyond them
    vec2 is_loose;  // 1 for an end that meets no other stroke
    float strength; // 1 is just worth drawing, and 3 is beyond doubt
    float is_outline;
    float is_hidden;
};
