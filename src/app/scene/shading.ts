/**
 * GLSL that lights a face by its own slope on screen. No normal is stored or transformed, so a mirrored,
 * stretched or flattened solid cannot be lit wrongly.
 */
export const SHADE = `
  vec3 shade(vec3 colour, vec3 seen) {
    vec3 facing = cross(normalize(dFdx(seen)), normalize(dFdy(seen)));
    vec3 normal = transpose(mat3(viewMatrix)) * facing / max(length(facing), 1e-9);
    float light = 0.56 + 0.17 * normal.z + 0.38 * max(dot(normal, normalize(vec3(0.35, -0.6, 0.72))), 0.0)
      + 0.12 * max(dot(normal, normalize(vec3(-0.7, 0.5, 0.2))), 0.0);
    return colour * light;
  }`;
