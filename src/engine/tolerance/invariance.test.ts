import { expect, it } from 'vitest';
import { bored, frame, lobes, plantedScan, PLATE, SHAFT, size } from '../../../test/planted';
import type { Callout, Faults, Specimen } from '../../../test/planted';
import { boundsOf } from '../geometry/bounds';
import type { Face, Part } from '../geometry/part';
import type { Primitive } from '../geometry/surface';
import { randomRigid, seededRandom } from '../math/random';
import { move, moveAll, rotate, type Rigid } from '../math/rigid';
import type { Plan } from '../plan/plan';
import { Evaluator } from './evaluator';

function movedPart({ faces, mesh, edges, kind }: Part, motion: Rigid): Part {
  const turn: Rigid = { ...motion, translation: [0, 0, 0] };
  const movedFace = (face: Face): Face => {
    const surface = face.surface as Primitive;
    const direction = 'direction' in surface && { direction: rotate(motion.rotation, surface.direction) };
    const [points, normals] = [moveAll(motion, face.boundary), moveAll(turn, face.boundary)];
    const boundary = points.map((value, at) => (at % 18 < 12 ? value : normals[at]));
    return { ...face, boundary, surface: { ...surface, ...direction, point: move(motion, surface.point) } };
  };
  const points = moveAll(motion, mesh.points);
  const normals = Float32Array.from(moveAll(turn, mesh.normals));
  return {
    kind,
    faces: faces.map(movedFace),
    mesh: { ...mesh, points, normals },
    edges,
    bounds: boundsOf(points),
  };
}

const round = { zone: 'diameter' } as const;
const CASES: [Specimen, Faults, Callout[]][] = [
  [
    PLATE,
    { h1: bored(0.05, 0.1), h3: bored(0.02, 0.1, 0.05), bore: lobes(3, 0.01), front: ([, , z]) => 0.002 * z },
    [
      size('diameter', 'holes'),
      size('diameter', 'bore'),
      size('width', 'slot'),
      size('distance', 'h1', { to: 'h3' }),
      size('angle', 'slope', { to: 'front' }),
      frame('position', 'holes', 'A|D(M)|E(M)', { ...round, material: 'MMC', id: 'upper' }),
      frame('position', 'holes', 'A|D(M)', { ...round, material: 'MMC', composite: 'upper' }),
      frame('position', 'bore', 'A|F(M)', round),
      frame('position', 'slot', 'A|F'),
      frame('position', 'h3', 'B|A|C', round),
      frame('parallelism', 'front', 'D(L)'),
      frame('surface-profile', 'slope', 'A|D|B'),
      frame('line-profile', 'bore', 'A'),
      frame('straightness', 'top'),
    ],
  ],
  [
    SHAFT,
    { body: [0.03, 0, 0], cone: lobes(2, 0.01), ball: 0.02 },
    [
      size('diameter', 'journals'),
      size('radius', 'round'),
      size('angle', 'cone'),
      frame('position', 'body', 'A-B(M)', round),
      frame('position', 'ball', 'K', { zone: 'sphere' }),
      frame('surface-profile', 'round', 'S|A'),
      frame('total-runout', 'shoulder', 'A-B'),
      frame('circular-runout', 'body', 'K'),
      frame('circularity', 'cone'),
    ],
  ],
];

it.each(['ISO', 'ASME'] as const)(
  'on noisy scans, no %s value depends on where the CAD model lies',
  (standard) => {
    const seed = standard.length;
    const motion = randomRigid(seededRandom(seed), 3000);
    for (const [specimen, faults, callouts] of CASES) {
      const scan = plantedScan(specimen, faults, { noise: 0.002, seed, count: 6000, edges: false });
      const characteristics = callouts.map((each, i) => ({ id: String(i), ...each }));
      const features = Object.entries(specimen.plan.features).map(([name, { at }]) => [
        name,
        { at: at.map((point) => move(motion, point)) },
      ]);
      const here: Plan = { ...specimen.plan, standard, characteristics };
      const there: Plan = { ...here, features: Object.fromEntries(features) };
      const first = new Evaluator(specimen.part, scan, { filter: 'none' });
      const second = new Evaluator(
        movedPart(specimen.part, motion),
        { ...scan, points: moveAll(motion, scan.points) },
        { filter: 'none' },
      );
      for (const each of characteristics) {
        const [a, b] = [first.evaluate(here, each), second.evaluate(there, each)];
        const name = `${each.type} of ${each.feature}: ${a.value} ${b.value} ${a.reason} ${b.reason}`;
        expect.soft([a.value, b.value], name).not.toContain(null);
        expect.soft(Math.abs(a.value! - b.value!), name).toBeLessThan(1e-4);
      }
    }
  },
);
