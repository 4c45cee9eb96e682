import { Line } from '@react-three/drei';
import { useFrame, useThree } from '@react-three/fiber';
import { useMemo, type ReactNode } from 'react';
import { Color, DoubleSide, ShaderMaterial, Vector2, type BufferGeometry } from 'three';
import type { Figure, FigureSolid, Magnifiable } from '../../../engine/tolerance/figure';
import { subtract, type Vec3 } from '../../../engine/math/vec3';
import { recentre } from '../../display/recentre';
import { geometryOf, useDisposed, useRedraw, useViewport } from '../../viewport/context';
import { Markers } from '../../viewport/markers';
import { usePalette } from '../../viewport/palette';
import { DEVIATION_COLOUR, IN_FRONT } from '../../viewport/shaders';
import { magnified } from './figure-geometry';

const OPACITY: Record<FigureSolid['role'], number> = { allowed: 0.11, measured: 0.08, datum: 0.07 };
/** In pixels. */
const LINE_WIDTH: Record<FigureSolid['role'], number> = { allowed: 1.7, measured: 1.2, datum: 1 };
/** An axis has no glass about it, and is drawn so much bolder than an outline. */
const BOLDER: Record<FigureSolid['role'], number> = { allowed: 1, measured: 3, datum: 1.7 };
const POINT_SIZE = { least: 1.5, bead: 5, most: 5 };
const FEW_POINTS = 600;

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
    uniform float size, middle;
    flat varying vec3 colour;
    ${PLACE}
    ${DEVIATION_COLOUR}
    void main() {
      colour = deviationColour(residual - middle);
      gl_Position = place();
      gl_PointSize = size;
    }`,
  fragmentShader: /* glsl */ `
    uniform float rim;
    flat varying vec3 colour;
    void main() {
      float radius = 2.0 * length(gl_PointCoord - 0.5);
      if (radius > 1.0) discard;
      gl_FragColor = vec4(colour * (1.0 - rim * radius * radius), 1.0);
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

interface FigureProps extends Magnified {
  figure: Figure;
  /** Of the faces that its points lie on. */
  area: number;
}

/** A characteristic's zones, datum simulators, points and contacts, drawn in front of the part. */
export function FigureView({ figure, magnification, area }: FigureProps): ReactNode {
  const contacts = useMemo(() => magnified(figure.contacts, magnification), [figure, magnification]);
  return (
    <>
      {figure.solids.map((solid, index) => (
        <SolidView key={index} solid={solid} magnification={magnification} />
      ))}
      {figure.points.base.length > 0 && (
        <PointsView figure={figure} magnification={magnification} area={area} />
      )}
      <Markers points={contacts} size={contacts.length > 12 ? 8 : 11} />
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
  const isBareLine = solid.triangles.length === 0;
  const outline = useMemo(() => {
    const vertices = magnified(solid, magnification);
    return Array.from(solid.lines, (vertex) => subtract(vertices[vertex], origin));
  }, [solid, magnification, origin]);
  return (
    <>
      <mesh
        geometry={faces}
        material={useTint(colour, OPACITY[solid.role], magnification)}
        frustumCulled={false}
        renderOrder={1}
      />
      {outline.length > 0 && (
        <Line
          points={outline}
          segments
          color={colour}
          lineWidth={(isBareLine ? BOLDER[solid.role] : 1) * LINE_WIDTH[solid.role]}
          transparent
          opacity={solid.role === 'datum' && !isBareLine ? 0.65 : 1}
          depthTest={false}
          depthWrite={false}
          renderOrder={solid.role === 'datum' ? 1 : 3}
        />
      )}
    </>
  );
}

/** Drawn over the zones' glass, so that their colours stay true. */
function PointsView({ figure: { points, scale }, magnification, area }: FigureProps): ReactNode {
  const { origin, rig } = useViewport();
  const density = useThree((state) => state.viewport.dpr);
  const geometry = useDisposed(
    useMemo(() => magnifiableGeometry(points, origin, undefined, points.residuals), [points, origin]),
  );
  const material = useDisposed(
    useMemo(() => {
      const reach = 1.001 * ((scale[1] - scale[0]) / 2) || 1;
      const uniforms = {
        range: { value: new Vector2(-reach, reach) },
        middle: { value: (scale[0] + scale[1]) / 2 },
        size: { value: 1 },
        // A few points are beads; many read as a surface.
        rim: { value: points.residuals.length < FEW_POINTS ? 0.45 : 0.08 },
        magnification: { value: 1 },
      };
      return new ShaderMaterial({ ...pointShaders, uniforms, transparent: true });
    }, [scale, points]),
  );
  useRedraw();
  useFrame(() => {
    const spacing = Math.sqrt(area / points.residuals.length) / rig.pixelSize;
    const size = points.residuals.length < FEW_POINTS ? POINT_SIZE.bead : 1.35 * spacing;
    material.uniforms.size.value = density * Math.max(POINT_SIZE.least, Math.min(POINT_SIZE.most, size));
    material.uniforms.magnification.value = magnification;
  });
  return <points geometry={geometry} material={material} frustumCulled={false} renderOrder={2} />;
}
