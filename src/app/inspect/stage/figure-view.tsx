import { useMemo, type ReactNode } from 'react';
import { Color, DoubleSide, ShaderMaterial, Vector2, type BufferGeometry } from 'three';
import type { Figure, FigureSolid, Magnifiable } from '../../../engine/tolerance/figure';
import type { Vec3 } from '../../../engine/math/vec3';
import { recentre } from '../../display/recentre';
import { geometryOf, useDisposed, useRedraw, useViewport } from '../../viewport/context';
import { Markers } from '../../viewport/markers';
import { usePalette } from '../../viewport/palette';
import { DEVIATION_COLOUR, IN_FRONT } from '../../viewport/shaders';
import { largestOf, magnified } from './figure-geometry';

const OPACITY: Record<FigureSolid['role'], number> = { allowed: 0.1, measured: 0.14, datum: 0.09 };

const PLACE = /* glsl */ `
  attribute vec3 offset;
  uniform float magnification;
  ${IN_FRONT}
  vec4 place() { return inFront(projectionMatrix * modelViewMatrix * vec4(position + magnification * offset, 1.0)); }`;

const tintShaders = {
  vertexShader: `${PLACE} void main() { gl_Position = place(); }`,
  fragmentShader:
    'uniform vec3 colour; uniform float opacity; void main() { gl_FragColor = vec4(colour, opacity); }',
};

const pointShaders = {
  vertexShader: /* glsl */ `
    attribute float residual;
    uniform float size;
    flat varying vec3 colour;
    ${PLACE}
    ${DEVIATION_COLOUR}
    void main() {
      colour = deviationColour(residual);
      gl_Position = place();
      gl_PointSize = size;
    }`,
  fragmentShader: /* glsl */ `
    flat varying vec3 colour;
    void main() {
      float radius = 2.0 * length(gl_PointCoord - 0.5);
      if (radius > 1.0) discard;
      gl_FragColor = vec4(colour * (1.0 - 0.4 * radius * radius), 1.0);
    }`,
};

function magnifiableGeometry(
  { base, offset }: Magnifiable,
  origin: Vec3,
  index?: Uint32Array,
  residual?: Float32Array,
): BufferGeometry {
  return geometryOf({ position: recentre(base, origin), offset, ...(residual && { residual }) }, index);
}

interface Magnified {
  magnification: number;
}

/** A characteristic's zones, datum simulators, points and contacts, drawn in front of the part. */
export function FigureView({ figure, magnification }: { figure: Figure } & Magnified): ReactNode {
  const contacts = useMemo(() => magnified(figure.contacts, magnification), [figure, magnification]);
  return (
    <>
      {figure.solids.map((solid, index) => (
        <SolidView key={index} solid={solid} magnification={magnification} />
      ))}
      {figure.points.base.length > 0 && <PointsView points={figure.points} magnification={magnification} />}
      <Markers points={contacts} />
    </>
  );
}

function useTint(colour: string, opacity: number, magnification: number): ShaderMaterial {
  const material = useDisposed(
    useMemo(() => {
      const uniforms = {
        colour: { value: new Color(colour) },
        opacity: { value: opacity },
        magnification: { value: 1 },
      };
      const glass = {
        transparent: true,
        depthTest: false,
        depthWrite: false,
        side: DoubleSide,
        forceSinglePass: true,
      };
      return new ShaderMaterial({ ...tintShaders, ...glass, uniforms });
    }, [colour, opacity]),
  );
  material.uniforms.magnification.value = magnification;
  useRedraw();
  return material;
}

function SolidView({ solid, magnification }: { solid: FigureSolid } & Magnified): ReactNode {
  const { origin } = useViewport();
  const colour = usePalette()[solid.role];
  const faces = useDisposed(
    useMemo(() => magnifiableGeometry(solid, origin, solid.triangles), [solid, origin]),
  );
  const lines = useDisposed(useMemo(() => magnifiableGeometry(solid, origin, solid.lines), [solid, origin]));
  return (
    <>
      <mesh
        geometry={faces}
        material={useTint(colour, OPACITY[solid.role], magnification)}
        frustumCulled={false}
        renderOrder={1}
      />
      <lineSegments
        geometry={lines}
        material={useTint(colour, 1, magnification)}
        frustumCulled={false}
        renderOrder={2}
      />
    </>
  );
}

function PointsView({ points, magnification }: { points: Figure['points'] } & Magnified): ReactNode {
  const { origin } = useViewport();
  const geometry = useDisposed(
    useMemo(() => magnifiableGeometry(points, origin, undefined, points.residuals), [points, origin]),
  );
  const material = useDisposed(
    useMemo(() => {
      const largest = largestOf(points.residuals) || 1;
      const size = (points.residuals.length < 500 ? 6 : 4) * devicePixelRatio;
      const uniforms = {
        range: { value: new Vector2(-largest, largest) },
        size: { value: size },
        magnification: { value: 1 },
      };
      return new ShaderMaterial({ ...pointShaders, uniforms });
    }, [points]),
  );
  material.uniforms.magnification.value = magnification;
  useRedraw();
  return <points geometry={geometry} material={material} frustumCulled={false} />;
}
