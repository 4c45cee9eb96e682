import { PLATE, RAMP } from '../../src/app/learn/scenes/parts';
import type { Vec3 } from '../../src/engine/math/vec3';
import type { Sample } from './sample';

/** The lessons scan these themselves. */
export const LESSON_PARTS: Pick<Sample, 'name' | 'build'>[] = [
  {
    name: PLATE.name,
    build: (make) =>
      make.cut(
        make.prism(
          PLATE.outline.map(([x, y]): Vec3 => [x, y, 0]),
          [0, 0, PLATE.height],
        ),
        ...PLATE.holes.map(([x, y]) => make.cylinder([x, y, -1], [x, y, PLATE.height + 1], PLATE.holeSize)),
      ),
  },
  {
    name: RAMP.name,
    build: (make) =>
      make.prism(
        RAMP.section.map(([x, z]): Vec3 => [x, 0, z]),
        [0, RAMP.depth, 0],
      ),
  },
];
