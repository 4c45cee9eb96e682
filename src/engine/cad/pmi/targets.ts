import { InputError } from '../../errors';
import { addScaled, type Vec3 } from '../../math/vec3';
import { attempt, faceAt } from '../../plan/feature';
import type { DatumTarget } from '../../plan/plan';
import { pointIn, type Axes } from '../step/axes';
import { chain, type Polyline } from '../step/curves';
import type { Entity } from '../step/entity';
import { propertiesOf, relativesOf } from './aspects';
import { geometryOf, Placer } from './geometry';
import { facesIn, patchesUnder } from './locate';
import { nameOf, valueOf } from './measures';
import type { PlanDraft } from './plan-draft';
import { roundedPoint } from './polylines';
import { regionOf } from './regions';
import type { Occurrence } from './source';

const STEPS_ROUND = 72;

/** Throws the reason where the target is not on the part, or is of a kind that is not evaluated. */
export function readTarget(
  occurrence: Occurrence,
  draft: PlanDraft,
  target: Entity,
  letter: string,
): DatumTarget {
  const { step, part } = occurrence;
  const label = target.as('DATUM_TARGET', 4).text(0).trim();
  const name = label.startsWith(letter) ? label : `${letter}${label}`;
  const refuse = (fault: string): never => {
    throw new InputError(`Datum target ${name} ${fault}.`);
  };
  const parameters = propertiesOf(step, target)
    .map(({ representation }) => representation)
    .find((representation) => representation.is('SHAPE_REPRESENTATION_WITH_PARAMETERS'));
  const items = parameters?.entities(1) ?? [];
  if (items.some((item) => item.is('DIRECTION'))) refuse('is movable, which is not evaluated');
  const axes = new Placer(occurrence, parameters).axes(items.find((item) => item.is('AXIS2_PLACEMENT_3D')));
  const size = (word: string): number => {
    const item = items.find((each) => nameOf(each).endsWith(word));
    return item ? valueOf(occurrence, item, `target's ${word}`) : refuse(`has no ${word}`);
  };
  const geometry = geometryOf(
    occurrence,
    target,
    ...relativesOf(step, target, 'up').filter((each) => !each.is('DATUM')),
  );
  const isOnFace = (point: Vec3): boolean => attempt(() => faceAt(part, point, name)) !== undefined;
  const placeOf = (): Vec3 => {
    const places = [axes?.origin, ...geometry.points].filter((point) => !!point);
    return roundedPoint(places.find((point) => isOnFace(point)) ?? refuse('is not on the part'));
  };

  const shape = shapeOf(target, items.map(nameOf));
  if (shape === 'point') return { name, shape, at: placeOf() };
  if ((shape === 'circle' || shape === 'rectangle') && axes && !isOnFace(axes.origin)) {
    // Centred over a hole: the target is what its outline holds of the face.
    const outline =
      shape === 'circle'
        ? circleIn(axes, size('diameter'))
        : rectangleIn(axes, size('length'), size('width'));
    const faces = geometry.faces.length > 0 ? geometry.faces : facesIn(patchesUnder(part, outline));
    if (faces.length === 0) refuse('is not on the part');
    return { name, shape: 'area', feature: draft.addFeature({ faces, area: outline.slice(1) }) };
  }
  if (shape === 'circle' && axes) return { name, shape, at: placeOf(), diameter: size('diameter') };
  if (shape === 'rectangle' && axes) {
    const direction = roundedPoint(axes.x);
    return { name, shape, at: placeOf(), direction, length: size('length'), width: size('width') };
  }
  if (/line|curve/.test(shape)) {
    const isOnPart = (line: Polyline): boolean => patchesUnder(part, line).length > 0;
    // The curve comes first: files are known whose target's size is in the wrong unit.
    const drawn = chain(geometry.curves);
    const placed = (): Polyline[] =>
      !axes ? [] : shape === 'line' ? linesFrom(axes, size('length')) : [circleIn(axes, size('diameter'))];
    const line = isOnPart(drawn) ? drawn : (placed().find(isOnPart) ?? refuse('is not on the part'));
    return { name, shape: 'line', points: line.map(roundedPoint) };
  }
  if (geometry.faces.length + geometry.marks.length + geometry.curves.length === 0) {
    if (geometry.points.length === 0) refuse('is tied to no geometry');
    return { name, shape: 'point', at: placeOf() };
  }
  return { name, shape: 'area', feature: draft.addFeature(regionOf(part, geometry, 'area')) };
}

/** As described; else as its parameters imply. */
function shapeOf(target: Entity, parameters: string[]): string {
  const described = target.as('SHAPE_ASPECT').text(1).trim().toLowerCase();
  if (/^(point|line|circle|rectangle|area|(circular )?(curve|line))$/.test(described)) return described;
  const implied = { diameter: 'circle', width: 'rectangle', length: 'line' };
  return (
    Object.entries(implied).find(([word]) => parameters.some((name) => name.endsWith(word)))?.[1] ?? 'area'
  );
}

/** Systems differ on which axis a line runs along, and on whether it starts at the origin or is centred there. */
function linesFrom({ origin, x, z }: Axes, length: number): Polyline[] {
  return [0, -0.5].flatMap((start) =>
    [z, x].map((along) => [start, start + 1].map((share) => addScaled(origin, along, share * length))),
  );
}

function circleIn(axes: Axes, diameter: number): Polyline {
  return Array.from({ length: STEPS_ROUND + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / STEPS_ROUND;
    return pointIn(axes, (diameter / 2) * Math.cos(angle), (diameter / 2) * Math.sin(angle));
  });
}

function rectangleIn(axes: Axes, length: number, width: number): Polyline {
  return [1, -1, -1, 1, 1].map((x, i) => pointIn(axes, (x * length) / 2, ([1, 1, -1, -1, 1][i] * width) / 2));
}
