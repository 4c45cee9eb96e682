import { describe, expect, it } from 'vitest';
import { readReference } from '../../../test/cad';
import { bruteCoverage, headClearance, plainPathLength } from '../../../test/lab-oracles';
import { hasReference } from '../../../test/reference';
import { FaultyPart } from '../sensors/faulty-part';
import { scanWithLaser } from '../sensors/laser';
import { motionOf } from './path';
import { planScan } from './plan-scan';

describe.skipIf(!hasReference)('planning on the housing', () => {
  it('covers what can be reached, by a short path that touches nothing', async () => {
    const { part } = await readReference('housing/housing.step');
    const plan = await planScan(part);
    const { cloud } = await scanWithLaser(new FaultyPart(part), plan);
    const { covered, reachable } = bruteCoverage(part, plan, cloud.points, 3000);
    expect(covered).toBeGreaterThan(0.85);
    expect(covered / reachable).toBeGreaterThan(0.98);
    const motion = motionOf(part, plan);
    expect(headClearance(part, plan, motion)).toBeGreaterThan(0);
    expect(motion.pathLength).toBeLessThanOrEqual(plainPathLength(plan, motion));
  });
});
