import { attempt } from '../plan/feature';
import type { Member } from '../plan/member';
import type { DatumFrame } from './datum-frame';
import { splitFreedoms } from './freedoms';
import { leversOf } from './gauge';
import { measurePerUnit } from './per-unit';
import { frameOf, type Reading, type Task } from './reading';
import { subjectOf, type Subject } from './subject';
import { isStatistical, isWeighted, placeZones, slidesOf, type Placement } from './zone-fit';
import { readZone } from './zone-reading';

/** Form, orientation, location and profile: one minimax fit, with different subjects and freedoms. */
export function measureZones(task: Task): Reading[] {
  const { requirement, notes } = task;
  const { members, definition, characteristic, zone } = requirement;
  if (zone.assumedRound && characteristic.zone === 'width') {
    task.doubts.fail =
      'The zone has no direction, so it is taken in the worst one, which can only read higher.';
    notes.add(task.doubts.fail);
  } else if (zone.assumedRound) notes.add('The frame names no shape of zone, so it is taken to be round.');
  const together =
    (definition.family === 'location' || definition.family === 'profile') && !characteristic.individually;
  const groups: Member[][] = together ? [members] : members.map((member) => [member]);
  return groups.flatMap((group) => {
    const frame = frameOf(task, group[0]);
    if (frame.playUnknown)
      task.doubts.fail ??= 'A datum shift could be allowed, but the plan gives no size to work it out from.';
    const subjects = group.map((member) => subjectOf(task, requirement, member));
    if (characteristic.per) return subjects.map((subject) => measurePerUnit(subject, frame));
    const placement = (together && sharedPlacement(task, subjects, frame)) || placeZones(subjects, frame);
    if (isWeighted(requirement) && placement.fitting.held.length > 0)
      notes.add('The pattern is fitted by weighted least squares.');
    return subjects.map((subject) => withMinimumZone(readZone(subject, frame, placement), subject, frame));
  });
}

/** The comparison of forms shows the minimum zone also where the value is statistical. */
function withMinimumZone(reading: Reading, subject: Subject, frame: DatumFrame): Reading {
  const { requirement } = subject;
  if (!reading.form || !isStatistical(requirement)) return reading;
  const standard: Subject = {
    ...subject,
    requirement: { ...requirement, settings: { ...requirement.settings, evaluation: 'standard' } },
  };
  return { ...reading, form: readZone(standard, frame, placeZones([standard], frame)).form };
}

/** One fit for all the callouts of a simultaneous requirement. It matters only where the datums leave them room to move. */
function sharedPlacement(task: Task, own: Subject[], frame: DatumFrame): Placement | undefined {
  const levers = leversOf(
    own.flatMap(({ gauges }) => gauges),
    frame.motion,
  );
  if (
    splitFreedoms([...frame.free, ...frame.shifts, ...slidesOf(task.requirement)], levers).held.length === 0
  )
    return undefined;
  const group = task.simultaneous();
  if (group.length < 2) return undefined;
  const { subjects, missing, placement } = task.survey.once(['simultaneous', group], () => {
    const quiet = { ...task, notes: new Set<string>(), doubts: {} };
    const found = group.map((each) =>
      attempt(() => each.members.map((member) => subjectOf(quiet, each, member))),
    );
    const subjects = found.flatMap((each) => each ?? []);
    return { subjects, missing: group.filter((_, i) => !found[i]), placement: placeZones(subjects, frame) };
  });
  const ids = new Set(subjects.map(({ requirement }) => requirement.characteristic.id));
  ids.delete(task.requirement.characteristic.id);
  if (ids.size > 0) task.notes.add(`It shares one fit with ${[...ids].map((id) => `"${id}"`).join(', ')}.`);
  if (missing.length > 0) {
    task.doubts.pass = `It must hold together with "${missing[0].characteristic.id}", which is not measured.`;
  }
  return placement;
}
