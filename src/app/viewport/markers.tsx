import { useThree } from '@react-three/fiber';
import { useMemo, type ReactNode } from 'react';
import { Color, ShaderMaterial } from 'three';
import type { Vec3 } from '../../engine/math/vec3';
import { recentre } from '../display/recentre';
import { geometryOf, useDisposed, useMovingRig, useViewport } from './context';
import { usePalette } from './palette';

const shaders = {
  vertexShader: /* glsl */ `
    uniform float size;
    void main() {
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
      gl_PointSize = size;
    }`,
  fragmentShader: /* glsl */ `
    uniform vec3 colour, rim;
    void main() {
      float radius = 2.0 * length(gl_PointCoord - 0.5);
      gl_FragColor = vec4(mix(colour, rim, smoothstep(0.55, 0.7, radius)), 1.0 - smoothstep(0.88, 1.0, radius));
    }`,
};

interface MarkersProps {
  points: readonly Vec3[];
  colour?: string;
  /** In pixels. */
  size?: number;
}

/** Rimmed dots in the 3D view, in front of everything. */
export function Markers({ points, colour, size = 13 }: MarkersProps): ReactNode {
  const { origin } = useViewport();
  const palette = usePalette();
  const density = useThree((state) => state.viewport.dpr);
  const geometry = useDisposed(
    useMemo(() => geometryOf({ position: recentre(points.flat(), origin) }), [points, origin]),
  );
  const material = useDisposed(
    useMemo(() => {
      const uniforms = {
        size: { value: size * density },
        colour: { value: new Color(colour ?? palette.contact) },
        rim: { value: new Color(palette.stage) },
      };
      return new ShaderMaterial({ ...shaders, uniforms, transparent: true, depthTest: false });
    }, [colour, size, density, palette]),
  );
  return <points geometry={geometry} material={material} frustumCulled={false} renderOrder={10} />;
}

export interface Pin {
  at: Vec3;
  text: string;
  /** A pin `aside` stands beside its point, and leaves what is there in sight. A `flag` stands on a pole. */
  look?: 'round' | 'aside' | 'flag';
}

/** Short labels that follow points of the scene. They belong in a viewport's overlay. */
export function Pins({ pins }: { pins: readonly Pin[] }): ReactNode {
  const rig = useMovingRig();
  return pins.map(({ at, text, look = 'round' }, index) => {
    const { x, y, inSight } = rig.project(at);
    return (
      inSight && (
        <span key={index} className={`pin ${look}`} style={{ left: x, top: y }}>
          {text}
        </span>
      )
    );
  });
}
