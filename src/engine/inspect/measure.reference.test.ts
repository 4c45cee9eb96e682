import { describe, expect, it } from 'vitest';
import { hasReference } from '../../../test/reference';
import {
  bunny,
  EXACT_SCANS,
  exactScan,
  faceCounts,
  pawnRing,
  poseErrors,
} from '../../../test/scan-references';

describe.skipIf(!hasReference)('reference scans', () => {
  it.each(EXACT_SCANS)('points on %s read within 0.0001 mm of zero', async (cad, scan, share) => {
    expect((await exactScan(cad, scan)).share).toBeGreaterThanOrEqual(share);
  });

  describe.each(['noisy', 'cluttered'])('the housing’s %s scan', (name) => {
    it('aligns within 0.15 mm from 20 random poses', async () => {
      expect(Math.max(...(await poseErrors(name, 20)))).toBeLessThan(0.15);
    });

    it('gives 99.9% of the points over 0.2 mm from an edge their face, and the table none', async () => {
      const { clear, right, onTable } = await faceCounts(name);
      expect(right / clear).toBeGreaterThan(0.999);
      expect(onTable).toBe(0);
    });
  });

  it('a real scan of the bunny lies within a median 0.15 mm of its mesh', async () => {
    const { median, warnings } = await bunny();
    expect(median).toBeLessThan(0.15);
    expect(warnings).toEqual([]);
  });

  it('a real scan of the pawn’s ring does not fix a pose', async () => {
    expect((await pawnRing()).warnings.join()).toContain('does not fix a pose');
  });
});
