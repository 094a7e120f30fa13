// Bands: light cut into even steps.

uniform int bands_count = 4;        // [2, 8] how many flat tones
uniform float bands_ambient = 0.35; // [0, 1] the darkest band

vec3 shade(Surface s) {
    float scaled = s.lit * bands_count;
    float band = min(floor(scaled), bands_count - 1.0);
    float level = band / bands_count;
    vec3 color = s.base * (bands_ambient + level);
    return color;
}
