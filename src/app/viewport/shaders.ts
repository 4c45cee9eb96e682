import { ABOVE_SCALE, BELOW_SCALE, SCALE, type Rgb } from './colour-scale';

// Pieces of GLSL that several materials share.

const vec3 = (colour: Rgb): string =>
  `vec3(${colour.map((channel) => (channel / 255).toFixed(4)).join(', ')})`;
const LAST = SCALE.length - 1;

export const DEVIATION_COLOUR = /* glsl */ `
  uniform vec2 range;
  const vec3 SCALE[${SCALE.length}] = vec3[](${SCALE.map(vec3).join(', ')});
  vec3 deviationColour(float deviation) {
    float share = deviation / (deviation < 0.0 ? -range.x : range.y);
    if (abs(share) > 1.0) return share < 0.0 ? ${vec3(BELOW_SCALE)} : ${vec3(ABOVE_SCALE)};
    float place = (share + 1.0) * ${(LAST / 2).toFixed(1)};
    return mix(SCALE[int(place)], SCALE[min(int(place) + 1, ${LAST})], fract(place));
  }`;

/** For vertex shaders. `pixels` is the drawing buffer's size. */
export const PIXEL_LENGTH = /* glsl */ `
  uniform vec2 pixels;
  float pixelLength(vec4 clip) { return 2.0 * clip.w / (projectionMatrix[1][1] * pixels.y); }`;

/** The camera-space position of what a depth texture holds at a pixel. */
export const UNPROJECT = /* glsl */ `
  uniform mat4 unprojection;
  vec3 unproject(sampler2D depths, ivec2 pixel) {
    vec2 place = (vec2(pixel) + 0.5) / vec2(textureSize(depths, 0));
    vec4 seen = unprojection * vec4(2.0 * vec3(place, texelFetch(depths, pixel, 0).r) - 1.0, 1.0);
    return seen.xyz / seen.w;
  }`;

/** Squeezes depths into the nearest hundredth: in front of the part, and still in order among themselves. */
export const IN_FRONT = /* glsl */ `
  vec4 inFront(vec4 clip) { return vec4(clip.xy, mix(-clip.w, clip.z, 0.01), clip.w); }`;

/** From 0 to 1, for a unit normal in camera space, of either sign. The lamp is over the viewer's left shoulder. */
export const LIGHT = /* glsl */ `
  float lightOn(vec3 normal) {
    return 0.5 + 0.5 * dot(normal.z < 0.0 ? -normal : normal, normalize(vec3(-0.35, 0.65, 0.68)));
  }`;
