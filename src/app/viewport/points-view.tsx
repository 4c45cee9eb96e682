import { useFrame } from '@react-three/fiber';
import { useMemo, type ReactNode } from 'react';
import { Color, Points, ShaderMaterial, Vector2, type BufferGeometry } from 'three';
import { STRAY, type DisplayCloud } from '../display/display-cloud';
import { geometryOf, useDisposed, useRedraw } from './context';
import type { Look } from './look';
import { Offscreen, type Frame } from './offscreen';
import { usePalette } from './palette';
import { pointShaders, reliefShaders } from './point-shaders';

/** One triangle that covers the view. */
const WHOLE_VIEW = new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]);

/** `drawn` lists the points to draw; without it, all are. */
function pointsGeometry(
  { positions, paint, discs }: DisplayCloud,
  chosen: Uint32Array | null,
  drawn?: Uint32Array,
): BufferGeometry {
  const highlighted = new Uint8Array(positions.length / 3);
  chosen?.forEach((point) => (highlighted[point] = 1));
  const measured = paint && { face: paint.faces, deviation: paint.deviations };
  return geometryOf({ position: positions, highlighted, ...measured, ...(discs && { disc: discs }) }, drawn);
}

function drawnPoints(
  { positions, paint, hidden }: DisplayCloud,
  all: boolean,
  strays: boolean,
): Uint32Array | undefined {
  if (paint && !all) return strays ? paint.strays : new Uint32Array();
  if (!hidden && (!paint || strays)) return undefined;
  return new Uint32Array(positions.length / 3)
    .map((_, point) => point)
    .filter((point) => !hidden?.[point] && (strays || paint?.faces[point] !== STRAY));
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
    // Beside a painted part the strays are small and faint, so that a table hides little of it.
    const faint = cloud.paint !== null && !all;
    const diameter = { value: (faint ? 0.7 : 2.4) * cloud.spacing };
    const colours = { plain: { value: new Color() }, selection: { value: new Color() } };
    const uniforms = {
      ...frame.uniforms,
      ...colours,
      diameter,
      spacing: { value: cloud.spacing },
      range: { value: new Vector2() },
      strayScale: { value: faint ? 1 : 0.3 },
    };
    const defines = { MEASURED: cloud.paint !== null, DISCS: cloud.discs !== null };
    const points = new Points(
      undefined as BufferGeometry | undefined,
      new ShaderMaterial({ ...pointShaders, uniforms, defines }),
    );
    const offscreen = new Offscreen(frame, points);
    const pictures = { colours: { value: offscreen.colours }, depths: { value: offscreen.depths } };
    const relief = new ShaderMaterial({
      ...reliefShaders,
      uniforms: { ...frame.uniforms, ...pictures, diameter, opacity: { value: faint ? 0.45 : 1 } },
      defines,
      transparent: true,
      depthWrite: !faint,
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
