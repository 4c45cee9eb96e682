import { gatherPoints } from '../geometry/cloud';
import { Hit } from '../geometry/hit';
import { projectOnPrimitive } from '../geometry/primitive-distance';
import { sampleIndices, seededRandom } from '../math/random';
import { summarise } from '../math/statistics';
import { dot, pointAt } from '../math/vec3';
import type { CloudRegion } from './divide-cloud';
import { distancesTo, underlyingPrimitive } from './divide-fit';
import type { PointGraph } from './divide-graph';
import { UNCLAIMED, type Limits, type Region } from './divide-grow';

/** The cosines of 25° and 60°: between the normals at a smooth border, and from a patch's plane. */
const [SMOOTH, STEEPEST] = [0.9, 0.5];
/** The cosine of 3°. A piece that leans less than this from its neighbour's surface is a swelling of it. */
const LEVEL = 0.9986;
const FEWEST_FOR_A_PATCH = 100;

/**
 * On free form, each primitive grows until it fills its band, and the next takes over smoothly. Such pieces, and smooth
 * stretches that no primitive took, are joined into patches, as long as each still stands over one plane.
 */
export function freeForm(
  graph: PointGraph,
  labels: Int32Array,
  found: Region[],
  { band, noise }: Limits,
): CloudRegion[] {
  const sampleOf = (members: number[]): Uint32Array =>
    sampleIndices(members.length, 300, seededRandom(1)).map((i) => members[i]);
  const baseOf = (members: number[]): Region['surface'] => {
    const picks = sampleOf(members);
    return underlyingPrimitive(gatherPoints(graph.points, picks), gatherPoints(graph.normals, picks));
  };
  const regions = found.map((region): CloudRegion => ({ ...region, isFreeForm: false }));
  const isRough = regions.map(
    ({ surface, members }) =>
      members.length > 0 &&
      summarise(distancesTo(surface, gatherPoints(graph.points, sampleOf(members)))).rms >
        Math.max(band / 6, 1.3 * noise),
  );
  const isLeft = (index: number): boolean => labels[index] === UNCLAIMED && graph.roughness[index] < 0.3;
  for (let seed = 0; seed < graph.count; seed++) {
    if (!isLeft(seed)) continue;
    const normal = pointAt(graph.normals, seed);
    const members = graph.flood(
      [seed],
      (index) => isLeft(index) && Math.abs(dot(pointAt(graph.normals, index), normal)) > STEEPEST,
    );
    if (members.length < FEWEST_FOR_A_PATCH) continue;
    for (const index of members) labels[index] = regions.length;
    regions.push({ surface: baseOf(members), members, isFreeForm: true });
    isRough.push(true);
  }

  const borders = new Map<number, { a: number; b: number; smooth: number; all: number }>();
  labels.forEach((a, index) => {
    if (a === UNCLAIMED) return;
    for (const other of graph.around(index)) {
      const b = labels[other];
      if (b <= a) continue;
      const border = borders.get(a * regions.length + b) ?? { a, b, smooth: 0, all: 0 };
      borders.set(a * regions.length + b, border);
      border.all++;
      const isCalm = Math.max(graph.roughness[index], graph.roughness[other]) < 0.2;
      if (isCalm && Math.abs(dot(pointAt(graph.normals, index), pointAt(graph.normals, other))) > SMOOTH)
        border.smooth++;
    }
  });
  const isSwelling = ({ surface, members }: Region, host: CloudRegion): boolean => {
    const [own, under] = [new Hit(), new Hit()];
    const picks = sampleOf(members);
    const level = picks.filter((index) => {
      projectOnPrimitive(surface, ...pointAt(graph.points, index), own);
      projectOnPrimitive(host.surface, ...pointAt(graph.points, index), under);
      return Math.abs(own.facing(under)) > LEVEL && Math.abs(under.distance) < 8 * band;
    });
    return !host.isFreeForm && level.length > 0.95 * picks.length;
  };
  const owners = regions.map((_, label) => label);
  const ownerOf = (label: number): number => (owners[label] === label ? label : ownerOf(owners[label]));
  for (const { a, b, smooth, all } of [...borders.values()].sort((p, q) => q.smooth - p.smooth)) {
    const [into, from] = [ownerOf(a), ownerOf(b)].sort(
      (p, q) => regions[q].members.length - regions[p].members.length,
    );
    if (into === from || smooth < 0.7 * all) continue;
    const members = regions[into].members.concat(regions[from].members);
    if (
      (isRough[from] || regions[from].surface.type !== 'plane') &&
      isSwelling(regions[from], regions[into])
    ) {
      regions[into].members = members;
    } else {
      const surface = isRough[into] && isRough[from] ? baseOf(members) : null;
      if (surface?.type !== 'plane') continue;
      regions[into] = { surface, members, isFreeForm: true };
    }
    regions[from].members = [];
    owners[from] = into;
  }
  return regions;
}
