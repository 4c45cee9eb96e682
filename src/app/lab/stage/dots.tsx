import { useMemo, type ReactNode } from 'react';
import { Color, ShaderMaterial } from 'three';
import { diagonalOf, type Bounds } from '../../../engine/geometry/bounds';
import { geometryOf, useDisposed, useMovingRig, useRedraw } from '../../viewport/context';
import { SAG } from '../../viewport/part-view';
import { useColours } from './colours';

const shaders = {
  vertexShader: /* glsl */ `
    uniform float size, lift;
    uniform int fresh;
    uniform vec3 old, recent;
    flat varying vec3 colour;
    void main() {
      // A point may lie under the drawn triangles, so it is drawn a little nearer to the eye.
      gl_Position = projectionMatrix * (modelViewMatrix * vec4(position, 1.0) + vec4(0.0, 0.0, lift, 0.0));
      gl_PointSize = size;
      colour = gl_VertexID >= fresh ? recent : old;
    }`,
  fragmentShader: /* glsl */ `
    uniform float size, opacity;
    flat varying vec3 colour;
    void main() {
      if (size > 3.0 && length(gl_PointCoord - 0.5) > 0.5) discard;
      gl_FragColor = vec4(colour, opacity);
    }`,
};

interface DotsProps {
  /** Relative to the part's origin. */
  positions: Float32Array;
  /** How many are drawn, and from which on they are marked out. */
  count: number;
  marked: number;
  /** Between a scan's points. Without it, each is a dot of its own. */
  spacing?: number;
  /** The part's. */
  bounds: Bounds;
}

/** Points on the part, which hides those behind it. */
export function Dots({ positions, count, marked, spacing, bounds }: DotsProps): ReactNode {
  const { pixelSize } = useMovingRig();
  const { selection, beam } = useColours();
  const geometry = useDisposed(useMemo(() => geometryOf({ position: positions }), [positions]));
  const material = useDisposed(
    useMemo(() => {
      const colours = { old: { value: new Color(selection) }, recent: { value: new Color(beam) } };
      return new ShaderMaterial({
        ...shaders,
        transparent: true,
        uniforms: {
          ...colours,
          size: { value: 1 },
          opacity: { value: 1 },
          lift: { value: 0 },
          fresh: { value: 0 },
        },
      });
    }, [selection, beam]),
  );
  const size = spacing ? Math.min(4, Math.max(1, (0.45 * spacing) / pixelSize)) : 5;
  useRedraw();
  return (
    <points
      geometry={geometry}
      geometry-drawRange-count={count}
      material={material}
      material-uniforms-size-value={size * devicePixelRatio}
      material-uniforms-lift-value={Math.max(2 * SAG * diagonalOf(bounds), 0.6 * size * pixelSize)}
      // The part's shading shows through a dense cloud, and gives it shape.
      material-uniforms-opacity-value={spacing ? 0.55 : 1}
      material-uniforms-fresh-value={marked}
      frustumCulled={false}
    />
  );
}
