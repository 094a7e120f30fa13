// Dots from a blue-noise point set that can be made denser without moving a point.
//
// Each mipmap of the texture is a grid with one point in each cell: its place in R and G, and in B
// its turn to appear, which is 0 if the coarser grid has it already.

// 1 inside a dot. Shows `count` dots to a tile; to_pixels turns a step in p into one on the screen.
float dots(sampler2D points, vec2 p, mat2 to_pixels, float count, float radius) {
    float finest = floor(log2(textureSize(points, 0).x + 0.5)); // log2 may fall just short
    float level = clamp(ceil(log2(count) / 2.0), 0.0, finest);
    float cells = float(1 << int(level));
    float filled = count / (cells * cells);
    float turn = (filled - 0.25) / 0.75; // a quarter of the cells come filled from the coarser grid
    radius *= sqrt(max(filled, 1.0));    // out of points: keep the cover with larger dots

    float ink = 0.0;
    for (int i = 0; i < 16; i++) {
        vec2 cell = floor(p * cells - 1.5) + vec2(i % 4, i / 4);
        vec3 point = texelFetch(points, ivec2(mod(cell, cells)), int(finest - level)).rgb;
        vec2 centre = (cell + vec2(point.r, 1.0 - point.g)) / cells;
        float inside = clamp(radius - length(to_pixels * (p - centre)) + 0.5, 0.0, 1.0);
        ink = max(ink, inside * step(point.b, turn));
    }
    return ink;
}
