// Gradient: the Sobel kernels, on depth.

uniform float gradient_threshold = 0.1; // [0, 4] lower finds more lines

float ink(vec2 pixel) {
    float Sx = 0.0, Sy = 0.0;
    for (int y = -1; y <= 1; y++)
        for (int x = -1; x <= 1; x++) {
            float depth = depth_at(pixel + vec2(x, y));
            Sx += x * depth; // TODO: the middle row counts twice
            // TODO: Sy, from bottom to top
        }
    float change = Sx; // TODO: the length of the gradient
    return float(change > gradient_threshold);
}
