import { invert, move } from '../math/rigid';
import { addScaled, cross, dot, normalise, pointAt } from '../math/vec3';
import { surfaceMember } from '../plan/member';
import type { DatumFrame } from './datum-frame';
import { freedomsWithout, splitFreedoms } from './freedoms';
import { LEAST_PER_PIECE, pieceOf } from './per-unit';
import { Probe } from './probe';
import { frameOf, type Reading, type Task } from './reading';
import { centralOf, sectionCount, stripsOf, worstOf } from './strips';
import { subjectOf } from './subject';
import { coordinatesOf, traceOf } from './trace';
import { TRANSLATIONS } from './twist';
import { placeZones, slidesOf } from './zone-fit';
import { readZone } from './zone-reading';
import { measureZones } from './zones';

/** Each section may use those of the remaining freedoms that keep it in its plane. */
export function measureLineProfile(task: Task): Reading[] {
  const { requirement, notes } = task;
  const { characteristic, members, scope } = requirement;
  const whole = measureZones({ ...task, simultaneous: () => [] });
  if (scope?.line) return whole;
  const groups = characteristic.individually
    ? members
    : [surfaceMember(members.flatMap(({ patches }) => patches))];
  return groups.flatMap((member, i) => {
    const asSurface = characteristic.individually ? [whole[i]] : whole;
    const frame = frameOf(task, member);
    const subject = subjectOf(task, requirement, member);
    const { fitting, motion } = placeZones([subject], frame);
    if (fitting.held.length === 0) return asSurface;
    const extrusions = splitFreedoms(TRANSLATIONS, fitting.levers).free;
    const given = characteristic.direction ?? (extrusions.length === 1 ? extrusions[0].shift : undefined);
    if (!given) {
      task.doubts.fail =
        'The sections have no direction, so the whole surface was held in one zone, which can only read higher.';
      notes.add(task.doubts.fail);
      return asSurface;
    }
    const normal = normalise(given);
    const offered = [...frame.free, ...slidesOf(requirement)];
    const inPlane = freedomsWithout(offered, ({ turn, shift }) => [
      ...cross(turn, normal),
      dot(shift, normal),
    ]);
    const trace = traceOf(subject.gauges, motion);
    const heights = coordinatesOf(trace, normal);
    const placed: DatumFrame = { ...frame, motion, shifts: [] };
    const strips = stripsOf(heights, sectionCount(heights, subject.actual.spacing));
    const probe = new Probe(trace);
    const worst = worstOf(
      [...strips.keys()].filter((k) => strips[k].length >= LEAST_PER_PIECE),
      (k) =>
        2 * strips[k].reduce((most, i) => Math.max(most, Math.abs(trace.deviations[i] - subject.level)), 0),
      (k) => {
        const indices = strips[k];
        const height = heights[centralOf(strips, k, heights)];
        const piece = pieceOf(subject, indices);
        // Each point takes the deviation that the surface has in the section's own plane.
        const back = invert(motion);
        let slot = 0;
        for (const { points } of piece.gauges) {
          for (let at = 0; at < points.length; at += 3) {
            const i = indices[slot++];
            const foot = pointAt(trace.feet, i);
            const deviation = probe.carried(i, addScaled(foot, normal, height - heights[i]));
            points.set(move(back, addScaled(foot, pointAt(trace.normals, i), deviation)), at);
          }
        }
        return readZone(piece, placed, placeZones([piece], placed, inPlane), strips.length);
      },
    );
    return worst ? [worst] : asSurface;
  });
}
