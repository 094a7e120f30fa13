// Bands: light cut into even steps.

uniform int bands_count = 4;        // [2, 8] how many flat tones
uniform float bands_ambient = 0.35; // [0, 1] the darkest band

vec3 shade(Surface s) {
    float scaled = s.lit; // TODO: from 0 to bands_count
    float band = scaled;  // TODO: a whole number
    float level = band;   // TODO: back to below 1
    vec3 color = s.base * (bands_ambient + level);
    return color;
}
