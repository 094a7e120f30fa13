// step, floor and stripes whose edges are one pixel soft. fwidth(x) is how much x changes from
// one pixel to the next.

float soft_step(float edge, float x) {
    return clamp((x - edge) / max(fwidth(x), 1e-6) + 0.5, 0.0, 1.0);
}

float soft_floor(float x) {
    // No border is wider than a band, or it would matter which way a half is rounded.
    float nearest = floor(x + 0.5), width = clamp(fwidth(x), 1e-6, 1.0);
    return nearest - 1.0 + clamp((x - nearest) / width + 0.5, 0.0, 1.0);
}

// The area under step(duty, fract(x)), from 0 to x.
float stripe_area(float duty, float x) {
    return floor(x) * (1.0 - duty) + max(fract(x) - duty, 0.0);
}

// step(duty, fract(x)), averaged over the pixel. Stripes too fine to draw fade to their mean tone.
float soft_stripes(float duty, float x) {
    float pixel = max(length(vec2(dFdx(x), dFdy(x))), 1e-3);
    float start = fract(x - 0.5 * pixel);
    float average = (stripe_area(duty, start + pixel) - stripe_area(duty, start)) / pixel;
    return mix(average, 1.0 - duty, smoothstep(0.3, 0.5, pixel));
}
