import type { Family } from '../plan/characteristic-types';
import type { Requirement } from '../plan/requirement';
import { isStatistical } from './zone-fit';

/** One plain sentence on what is measured, and by which rule. It holds no number, so it suits any unit. */
export function sentenceOf(requirement: Requirement): string {
  const { characteristic, definition, members, settings } = requirement;
  const { material, freeState } = characteristic;
  const clauses = [
    SENTENCES[definition.family](requirement),
    members.length > 1 && definition.family !== 'profile' && `for the worst of ${members.length} members`,
    material && `with a bonus as its size departs from ${material === 'MMC' ? 'maximum' : 'least'} material`,
    requirement.datums.some(({ boundaries }) => boundaries) && "using the play of the datums' simulators",
    freeState && 'in the free state',
    settings.temperature && 'at 20 °C',
  ];
  return `${clauses.filter(Boolean).join(', ')}.`;
}

function datumsOf({ datums }: Requirement): string {
  return `${datums.length > 1 ? 'datums' : 'datum'} ${datums.map(({ datum }) => datum).join('|')}`;
}

function subjectOf({ zone, standard, type, definition, characteristic, members }: Requirement): string {
  if (zone.subject === 'surface')
    return characteristic.tangentPlane ? "the face's tangent plane" : 'the surface';
  const mates =
    standard === 'ASME' &&
    members[0].kind !== 'cone' &&
    (type === 'position' || definition.family === 'orientation');
  const projected = characteristic.projected ? 'projected ' : '';
  if (mates)
    return `the ${projected}${zone.subject} of the ${characteristic.material === 'LMC' ? 'least-material' : 'mating'} envelope`;
  if (projected || zone.subject === 'centre') return `the ${projected}least-squares ${zone.subject}`;
  return zone.subject === 'axis' ? 'the line of section centres' : 'the median surface';
}

const zoneOf = ({ zone }: Requirement): string =>
  zone.shape === 'width'
    ? 'The gap between the two closest parallel planes'
    : 'The diameter of the thinnest cylinder';

const WALLS: Record<string, string> = {
  straightness: "parallel lines that hold one of the surface's lines, for the worst line",
  circularity: 'concentric circles that hold a cross-section, for the worst section',
  cylindricity: 'coaxial cylinders that hold the surface',
  sphericity: 'concentric spheres that hold the surface',
};

const SIZE_RULES = {
  'two-point': 'its least and greatest two-point size',
  'least-squares': 'that alone',
  inscribed: 'the largest inscribed size',
  circumscribed: 'the smallest circumscribed size',
};

const SENTENCES: Record<Family, (requirement: Requirement) => string> = {
  form(requirement) {
    const { type, zone, characteristic } = requirement;
    if (isStatistical(requirement))
      return 'Four standard deviations of the points about their least-squares shape (statistical evaluation)';
    const walls = zone.subject === 'surface' ? WALLS[type] : undefined;
    const unit = characteristic.per ? ` over any unit ${type === 'flatness' ? 'area' : 'length'}` : '';
    const rule = walls
      ? `The gap between the two closest ${walls}`
      : `${zoneOf(requirement)} around ${subjectOf(requirement)}`;
    return `${rule}${unit} (minimum zone)`;
  },
  orientation(requirement) {
    const held =
      { parallelism: 'parallel', perpendicularity: 'square' }[requirement.type as string] ??
      'at the basic angle';
    return `${zoneOf(requirement)} around ${reachOf(requirement)}, held ${held} to ${datumsOf(requirement)} and free to slide`;
  },
  location: (requirement) =>
    `Twice the greatest distance of ${reachOf(requirement)} from true position${placingOf(requirement)}`,
  profile(requirement) {
    const middle = requirement.zone.offset === 0 ? 'the CAD' : "the offset zone's middle";
    const sections = requirement.type === 'line-profile' ? ', section by section' : '';
    return `Twice the greatest distance of ${reachOf(requirement)} from ${middle}${sections}${placingOf(requirement)}`;
  },
  runout(requirement) {
    const path = requirement.type === 'total-runout' ? 'over the whole surface' : 'round the worst circle';
    return `The full movement of an indicator ${path}, as the part turns about ${datumsOf(requirement)}`;
  },
  size(requirement) {
    const { type, dimension, characteristic } = requirement;
    const { from, fromDatum, opening, envelope, limits, sides } = dimension!;
    const reference = fromDatum
      ? `datum ${requirement.datums[0].datum}`
      : "the other feature's least-squares shape";
    const general = limits.general ? ` against ISO 2768-${limits.general}` : '';
    if (opening)
      return (
        (opening.ofCone
          ? 'The angle of the least-squares cone'
          : `The angle of the least-squares plane or axis to ${reference}`) + general
      );
    const [start, end] = sides?.[0] ?? [0, 0];
    if (from)
      return `The distance of the feature's ${end ? 'side' : 'middle'} from ${start ? 'the side of ' : ''}${reference}, judged${general} on its nearest and farthest point`;
    const rule =
      type === 'radius' && !characteristic.size
        ? 'its least and greatest local radius'
        : SIZE_RULES[characteristic.size ?? 'two-point'];
    return `The least-squares ${type}, judged${general} on ${rule}${envelope?.includes(true) ? ' and on its mating envelope' : ''}`;
  },
};

function reachOf(requirement: Requirement): string {
  return isStatistical(requirement) ? 'the central 95% of the points' : subjectOf(requirement);
}

function placingOf(requirement: Requirement): string {
  if (requirement.datums.length === 0) return ', with the zone free to move';
  const frame = datumsOf(requirement);
  return requirement.characteristic.composite === undefined
    ? `, located by ${frame}`
    : `, with ${frame} holding orientation only`;
}
