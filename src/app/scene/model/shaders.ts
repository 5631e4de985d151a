import { RANKS } from '../../meshing/chunks.ts';
import { LOOK, LOOKS } from './looks.ts';

export const TEXTURE_WIDTH = 1024;
/** Edges fade in as their part grows from this many pixels wide, or a far building would be black. */
export const EDGES_FROM_PIXELS = 3;

export const VERTEX = `
  // For each part: its look, its grade and its rank.
  uniform highp usampler2D parts;
  uniform float opacities[${LOOKS.length}];
  // Red is negative for a part's own colour.
  uniform vec3 colours[${LOOKS.length}];
  uniform vec4 modelTint;
  uniform vec3 stage;
  uniform vec3 outline;
  uniform float paleness;
  uniform float height;
  uniform vec4 cut;
  attribute vec4 tint;
  attribute float owner;
  varying vec3 seen;
  varying float beyond;
  flat varying vec4 colour;
  flat varying int look;

  // Kept clear of both the background and the edges: white is dimmed, and dark colours are lifted.
  vec3 ownColour() {
    vec3 own = pow(tint.rgb, vec3(2.2)) + 0.012;
    own *= 0.8 * pow(max(own.r, max(own.g, own.b)), -0.42);
    own = mix(own, (modelTint.rgb * 0.9 + 0.1) * (0.75 + 0.6 * own.g), modelTint.a);
    return mix(own, stage.g < 0.5 ? vec3(0.04) : vec3(0.88), paleness);
  }

  void main() {
    int index = int(owner);
    uvec4 part = texelFetch(parts, ivec2(index % ${TEXTURE_WIDTH}, index / ${TEXTURE_WIDTH}), 0);
    look = int(part.r);
    seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
    beyond = dot(cut, vec4(seen, 1.0));
    bool isOwn = colours[look].r < 0.0;
    colour = vec4(isOwn ? ownColour() : colours[look], opacities[look]);
    // A whole model in one colour keeps its light and dark parts, or it would be a blob.
    if (look == ${LOOK.first} || look == ${LOOK.second}) colour.rgb *= 0.15 + 0.95 * tint.g * tint.g;
    float pixel = 2.0 * (isOrthographic ? 1.0 : abs(seen.z)) / (projectionMatrix[1][1] * height);
    #ifdef EDGES
      float width = exp2((float(part.g) - 128.0) / 4.0) * length(modelViewMatrix[2].xyz) / pixel;
      if (look != ${LOOK.standIn}) colour.a *= smoothstep(${EDGES_FROM_PIXELS}.0, 14.0, width);
      #ifndef THROUGH
        if (isOwn || opacities[look] == ${LOOKS[LOOK.plain]!.edges}) colour.rgb = mix(colour.rgb, outline, 0.93);
      #endif
      float lift = ${RANKS + 3}.0;
    #else
      #ifdef GLASS
        if (look == ${LOOK.plain} || look == ${LOOK.broken}) colour.a = tint.a;
      #endif
      float lift = isOwn || opacities[look] < 0.1 ? float(part.b) : ${RANKS + 1}.0;
    #endif
    // Surfaces in one plane would flicker, so each colour comes its own small step towards the camera.
    vec3 lifted = seen + (isOrthographic ? vec3(0.0, 0.0, 1.0) : normalize(-seen)) * lift * pixel * height * 7e-5;
    // A part that this pass does not draw is folded away to a point out of sight.
    gl_Position = opacities[look] == 0.0 ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * vec4(lifted, 1.0);
  }`;

export const FRAGMENT = `
  uniform vec3 hatch;
  varying vec3 seen;
  varying float beyond;
  flat varying vec4 colour;
  flat varying int look;
  void main() {
    gl_FragColor = colour;
    #ifndef EDGES
      // Lit by its slope on screen, so that no mirror or stretch can light it wrongly. Each side gets its own tone.
      vec3 facing = cross(normalize(dFdx(seen)), normalize(dFdy(seen)));
      vec3 normal = facing / max(length(facing), 1e-9) * mat3(viewMatrix);
      float light = 0.46 + 0.16 * normal.z + 0.46 * max(dot(normal, vec3(-0.2, -0.66, 0.72)), 0.0)
        + 0.2 * max(dot(normal, vec3(-0.25, 0.9, 0.35)), 0.0) + 0.03 * normal.x;
      if (look == ${LOOK.broken} && mod(gl_FragCoord.x + gl_FragCoord.y, 12.0) < 2.5)
        gl_FragColor.rgb = mix(colour.rgb, hatch, 0.7);
      // A cut is one flat tone, or in the dark theme it would pass for a shaded wall.
      if (look == ${LOOK.cut}) light = 1.0;
      // The selection has to stand out on its shaded side too.
      gl_FragColor.rgb *= look == ${LOOK.selected} || look == ${LOOK.flagged} ? 0.45 + 0.6 * light : light;
    #endif
    #ifdef CUT
      if (beyond > 0.0) discard;
    #endif
    #include <colorspace_fragment>
  }`;
