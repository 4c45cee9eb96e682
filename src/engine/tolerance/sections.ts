import { InputError } from '../errors';
import { compareForm } from '../fit/form-plot';
import { fitLeastSquares } from '../fit/least-squares';
import { fitMinZone } from '../fit/min-zone';
import type { Circle, Line, ShapeType } from '../fit/shape';
import { cross, dot, length, normalise, pointAt, type Vec3 } from '../math/vec3';
import { attempt } from '../plan/feature';
import { closedProfileGain, filterClosedProfile } from '../scan/filter';
import type { Actual } from './actual';
import { meanOf } from './freedoms';
import { pick } from './gauge';
import { layoutsOf, type Layout } from './layouts';
import { actualOf, type Reading, type Task } from './reading';
import { leastSquaresRange } from './regression';
import { sweptSheet } from './sheet';
import { sectionCount, stripsOf, windowsOf, worstOf } from './strips';
import { extremesOf, partOf, sketchOf, type Trace } from './trace';
import { velocityAt, type Twist } from './twist';
import { spreadTerms } from './uncertainty';

/** A thin strip of points in order along it, with their deviations carried to its middle. */
export interface Section {
  trace: Trace;
  along: Float64Array;
  circular: boolean;
  /** A place on its middle line, and the motion along that. */
  place: { point: Vec3; normal: Vec3; along: number };
  sweep: Twist;
}

const LEAST_POINTS = 5;
/** Towards a sphere's poles, a parallel cuts the surface too flatly to show its roundness. */
const LEAST_STEEPNESS = 0.5;

/** Where undulations are set, the profile filter takes the place of the surface's. */
export function undulationsOf({ requirement: { settings, type } }: Task): number | undefined {
  return settings.filter !== 'none' && type !== 'straightness' ? settings.undulations : undefined;
}

export function cutSections(task: Task, layout: Layout, trace: Trace, spacing: number): Section[] {
  const { along, across } = layout.locate(trace);
  const count = task.requirement.scope?.line ? 1 : sectionCount(across, spacing);
  const undulations = undulationsOf(task);
  return stripsOf(across, count).flatMap((strip) => {
    if (strip.length < LEAST_POINTS) return [];
    const indices = strip.toSorted((a, b) => along[a] - along[b]);
    const [part, offsets, own] = [partOf(trace, indices), pick(across, indices), pick(along, indices)];
    const middle = carryToMiddle(part.deviations, offsets);
    if (undulations) {
      const gain = closedProfileGain(indices.length, undulations);
      part.deviations = filterClosedProfile(own, part.deviations, undulations);
      part.noise = part.noise.map((noise) => noise * gain);
      part.independence = gain ** 2;
    }
    const place = {
      point: pointAt(part.feet, middle),
      normal: pointAt(part.normals, middle),
      along: own[middle],
    };
    return [
      {
        trace: part,
        along: own,
        circular: layout.circular,
        place,
        sweep: layout.sweep(place.point, place.normal),
      },
    ];
  });
}

/**
 * Takes out the slope across the strip, which is taper or tilt and no fault of the section. It is found from the steps
 * between neighbours, in which the section's own form cancels. Gives the point nearest the middle.
 */
function carryToMiddle(deviations: Float64Array, offsets: Float64Array): number {
  const middle = meanOf(offsets);
  const { low, high } = extremesOf(offsets);
  let [product, squares] = [0, 0];
  for (let i = 1; i < offsets.length; i++) {
    product += (offsets[i] - offsets[i - 1]) * (deviations[i] - deviations[i - 1]);
    squares += (offsets[i] - offsets[i - 1]) ** 2;
  }
  // One scan line that crosses the strip aslant shows no slope across it.
  const slope =
    squares > offsets.length * (0.15 * (high - low)) ** 2 && high - low > 1e-3 ? product / squares : 0;
  for (let i = 0; i < offsets.length; i++) deviations[i] -= slope * (offsets[i] - middle);
  return extremesOf(offsets.map((offset) => Math.abs(offset - middle))).lowest;
}

/** The spread of a section's deviations. `rivals` counts the sections that it is the worst of. */
export function readSection(actual: Actual, section: Section, rivals: number): Reading {
  const { trace, along, place, sweep } = section;
  const { low, high } = extremesOf(trace.deviations);
  const half = (high - low) / 2;
  const travel = normalise(velocityAt(sweep, place.point));
  return {
    actual,
    value: high - low,
    terms: spreadTerms(trace, actual.spacing, 2 * Math.sqrt(rivals)),
    sensitivity: Math.SQRT2,
    leverage: high - low,
    sketch: sketchOf(trace, [low, high], low + half),
    walls: [-half, half],
    sheet: sweptSheet(place, sweep, along[0] - place.along, along.at(-1)! - place.along),
    plotted: section.circular
      ? {
          type: 'circle',
          point: cross(sweep.turn, sweep.shift),
          direction: sweep.turn,
          radius: radiusOf(section),
        }
      : { type: 'line', point: place.point, direction: travel, normal: cross(travel, place.normal) },
  };
}

const radiusOf = ({ sweep, place }: Section): number => length(velocityAt(sweep, place.point));

/** Circularity, and the straightness of a surface's lines: the worst section's minimum zone. */
export function measureSections(task: Task): Reading[] {
  const { requirement } = task;
  const { per, direction } = requirement.characteristic;
  return requirement.members.map((member) => {
    const actual = actualOf(task, requirement, member, undulationsOf(task) !== undefined);
    const trace = actual.trace(actual.fitted.motion);
    const whole = layoutsOf(requirement, member)
      .flatMap((layout) => cutSections(task, layout, trace, actual.spacing))
      .filter((section) => member.kind !== 'sphere' || Math.abs(steepnessOf(section)) > LEAST_STEEPNESS);
    const sections = per ? whole.flatMap((section) => unitLengthsOf(section, per.length!)) : whole;
    const worst = worstOf(sections, boundOf, (section) =>
      attempt(() => minimumZoneOf(section, requirement.settings.evaluation === 'statistical')),
    );
    if (!worst) throw new InputError('The scan is too coarse to cut this feature into sections.');
    if (member.kind === 'plane' && !direction && !requirement.scope?.line) {
      task.notes.add(
        `The lines run along the face's length, (${worst.section.sweep.shift.map((part) => +part.toFixed(3)).join(', ')}).`,
      );
    }
    const reading = readSection(actual, worst.section, sections.length);
    return { ...reading, value: worst.value, form: worst.form };
  });
}

function unitLengthsOf(section: Section, unit: number): Section[] {
  return windowsOf(section.along, Uint32Array.from(section.along.keys()), unit).flatMap(({ indices }) =>
    indices.length < LEAST_POINTS
      ? []
      : { ...section, trace: partOf(section.trace, indices), along: pick(section.along, indices) },
  );
}

/** The normal's part along a circle's radius: 1 on a pin, −1 in a hole, and less on a cone. 1 for a line. */
function steepnessOf({ circular, sweep, place }: Section): number {
  return circular ? dot(place.normal, normalise(cross(velocityAt(sweep, place.point), sweep.turn))) : 1;
}

function boundOf(section: Section): number {
  const { along, circular, trace } = section;
  const range = leastSquaresRange(
    Uint32Array.from(along.keys()),
    circular ? 3 : 2,
    trace.deviations,
    (i, row) => {
      row[0] = 1;
      row[1] = circular ? Math.cos(along[i]) : along[i] - along[0];
      if (circular) row[2] = Math.sin(along[i]);
    },
  );
  return range / Math.abs(steepnessOf(section));
}

/** In the section's own plane. */
function minimumZoneOf(
  section: Section,
  statistical: boolean,
): { value: number; section: Section; form: Reading['form'] } {
  const { along, circular, trace } = section;
  const [radius, steepness] = [radiusOf(section), steepnessOf(section)];
  const points = new Float64Array(3 * along.length);
  along.forEach((at, i) => {
    const height = trace.deviations[i] / steepness;
    points[3 * i] = circular ? (radius + height) * Math.cos(at) : at;
    points[3 * i + 1] = circular ? (radius + height) * Math.sin(at) : height;
  });
  const [point, normal]: Vec3[] = [
    [0, 0, 0],
    [0, 0, 1],
  ];
  const start: Circle | Line = circular
    ? { type: 'circle', point, direction: normal, radius }
    : { type: 'line', point, direction: [1, 0, 0], normal };
  const zone = fitMinZone<ShapeType>(start.type, points, { start, normal, restarts: false });
  const form = compareForm(fitLeastSquares<ShapeType>(start.type, points, { start, normal }), zone);
  const deviations = zone.residuals.map((residual) => Math.sign(steepness) * residual);
  const noise = trace.noise.map((each) => each / Math.abs(steepness));
  return {
    value: statistical ? form.fourSigma : zone.form,
    form,
    section: { ...section, trace: { ...trace, deviations, noise } },
  };
}
