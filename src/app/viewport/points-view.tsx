import { useFrame } from '@react-three/fiber';
import { useMemo, type ReactNode } from 'react';
import { Color, Points, ShaderMaterial, Vector2, type BufferGeometry } from 'three';
import { STRAY, type DisplayCloud } from '../display/display-cloud';
import { geometryOf, useDisposed, useRedraw } from './context';
import type { Look } from './look';
import { Offscreen, type Frame } from './offscreen';
import { usePalette } from './palette';
import { DEVIATION_COLOUR, PIXEL_LENGTH, UNPROJECT } from './shaders';

const pointShaders = {
  vertexShader: /* glsl */ `
    attribute float highlighted;
    #ifdef MEASURED
      attribute float face, deviation;
    #endif
    uniform float diameter;
    uniform vec3 plain, selection;
    flat varying vec3 colour;
    ${PIXEL_LENGTH}
    ${DEVIATION_COLOUR}
    void main() {
      colour = plain;
      #ifdef MEASURED
        if (face > ${STRAY + 0.5}) colour = deviationColour(deviation);
      #endif
      colour = mix(colour, selection, 0.7 * highlighted);
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
      gl_PointSize = clamp(diameter / pixelLength(gl_Position), 1.5, 16.0);
    }`,
  fragmentShader: /* glsl */ `
    flat varying vec3 colour;
    void main() {
      if (length(gl_PointCoord - 0.5) > 0.55) discard;
      gl_FragColor = vec4(colour, 1.0);
    }`,
};

/** Points have no normals, so the picture's own depths shade it: by their slope, and darker behind a step. */
const reliefShaders = {
  vertexShader: /* glsl */ `void main() { gl_Position = vec4(position.xy, 0.0, 1.0); }`,
  fragmentShader: /* glsl */ `
    uniform sampler2D colours, depths;
    uniform float diameter;
    ${UNPROJECT}
    void main() {
      ivec2 pixel = ivec2(gl_FragCoord.xy);
      vec4 colour = texelFetch(colours, pixel, 0);
      if (colour.a == 0.0) discard;
      vec3 here = unproject(depths, pixel);
      float pixelLength = 2.0 * unprojection[1][1] / float(textureSize(depths, 0).y) * (isOrthographic ? 1.0 : -here.z);
      float reach = clamp(diameter / pixelLength, 2.0, 16.0);
      vec2 slope = vec2(0.0);
      float behind = 0.0;
      for (int i = 0; i < 8; i++) {
        vec2 way = vec2(cos(float(i) * 0.7854), sin(float(i) * 0.7854));
        ivec2 other = clamp(pixel + ivec2(round(reach * way)), ivec2(0), textureSize(depths, 0) - 1);
        if (texelFetch(depths, other, 0).r == 1.0) continue;
        float rise = (unproject(depths, other).z - here.z) / (reach * pixelLength);
        if (abs(rise) < 4.0) slope += way * rise / 4.0;
        else if (rise > 0.0) behind += 0.125;
      }
      float light = 0.5 + 0.5 * dot(normalize(vec3(-slope, 1.0)), normalize(vec3(-0.35, 0.65, 0.68)));
      gl_FragColor = vec4(colour.rgb * (0.45 + 0.62 * light) * (1.0 - 0.45 * behind), 1.0);
      gl_FragDepth = texelFetch(depths, pixel, 0).r;
    }`,
};

/** One triangle that covers the view. */
const WHOLE_VIEW = new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]);

/** `drawn` lists the points to draw; without it, all are. */
function pointsGeometry(
  { positions, paint }: DisplayCloud,
  chosen: Uint32Array | null,
  drawn?: Uint32Array,
): BufferGeometry {
  const highlighted = new Uint8Array(positions.length / 3);
  chosen?.forEach((point) => (highlighted[point] = 1));
  const measured = paint && { face: paint.faces, deviation: paint.deviations };
  return geometryOf({ position: positions, highlighted, ...measured }, drawn);
}

function drawnPoints({ paint }: DisplayCloud, all: boolean, strays: boolean): Uint32Array | undefined {
  if (!paint || (all && strays)) return undefined;
  if (!all) return strays ? paint.strays : new Uint32Array();
  return Uint32Array.from(paint.faces.keys()).filter((point) => paint.faces[point] !== STRAY);
}

/** The points that are not shown as paint on the part. */
export function PointsView({
  frame,
  cloud,
  look,
}: {
  frame: Frame;
  cloud: DisplayCloud;
  look: Look;
}): ReactNode {
  const palette = usePalette();
  const { showStrays, highlightedPoints, range } = look;
  const all = look.paint === 'points';
  const drawn = useMemo(() => drawnPoints(cloud, all, showStrays), [cloud, all, showStrays]);
  const geometry = useDisposed(
    useMemo(() => pointsGeometry(cloud, highlightedPoints, drawn), [cloud, highlightedPoints, drawn]),
  );
  const [points, offscreen, relief] = useMemo(() => {
    // Strays are drawn small, so that a table hides less of the part.
    const diameter = { value: (cloud.paint && !all ? 1 : 2.4) * cloud.spacing };
    const colours = { plain: { value: new Color() }, selection: { value: new Color() } };
    const uniforms = { ...frame.uniforms, ...colours, diameter, range: { value: new Vector2() } };
    const defines = cloud.paint ? { MEASURED: 1 } : {};
    const points = new Points(
      undefined as BufferGeometry | undefined,
      new ShaderMaterial({ ...pointShaders, uniforms, defines }),
    );
    const offscreen = new Offscreen(frame, points);
    const pictures = { colours: { value: offscreen.colours }, depths: { value: offscreen.depths } };
    const relief = new ShaderMaterial({
      ...reliefShaders,
      uniforms: { ...frame.uniforms, ...pictures, diameter },
    });
    return [points, offscreen, relief] as const;
  }, [frame, cloud, all]);
  const wholeView = useDisposed(useMemo(() => geometryOf({ position: WHOLE_VIEW }), []));
  useDisposed(offscreen);
  useDisposed(relief);
  const visible = drawn?.length !== 0 && !(look.faded && cloud.paint);

  useRedraw();
  useFrame(() => {
    if (!visible) return;
    const { uniforms } = points.material;
    points.geometry = geometry;
    uniforms.plain.value.set(palette.points);
    uniforms.selection.value.set(palette.selection);
    uniforms.range.value.set(range.lower, range.upper);
    offscreen.draw(geometry, palette, all && range);
  });
  return <mesh geometry={wholeView} material={relief} visible={visible} frustumCulled={false} />;
}
