import type { CharacteristicType } from '../../plan/characteristic-types';
import { entryOf, type Characteristic } from '../../plan/plan';
import { decimal, tag, type Child } from '../markup';
import { modifierOf } from './datums';
import { number } from './elements';

/** How QIF 3 writes one type of characteristic. Each function gives the type's own elements, in the schema's order. */
export interface Kind {
  /** Begins the names of its definition, nominal, item and measurement. */
  name: string;
  definition(characteristic: Characteristic, frameId: Child): Child;
  nominal?(characteristic: Characteristic): Child;
  hasBonus?: boolean;
  isProfile?: boolean;
}

const width = (c: Characteristic): Child => number('ToleranceValue', c.tolerance);
const material = (c: Characteristic): Child => tag('MaterialCondition', modifierOf(c.material));
const most = (c: Characteristic): Child => number('MaximumToleranceValue', c.maxTolerance);
const projected = (c: Characteristic): Child => number('ProjectedToleranceZoneValue', c.projected);

function zone(c: Characteristic, otherwise = 'NonDiametricalZone', sphere = 'DiametricalZone'): Child {
  return tag(
    'ZoneShape',
    tag(c.zone === 'diameter' ? 'DiametricalZone' : c.zone === 'sphere' ? sphere : otherwise),
  );
}

function limits({ lower, upper }: Characteristic): Child {
  if (lower === undefined && upper === undefined) return tag('NonTolerance', 'MEASURED');
  return tag(
    'Tolerance',
    number('MaxValue', upper),
    number('MinValue', lower),
    tag('DefinedAsLimit', 'false'),
  );
}

const form = (name: string): Kind => ({ name, definition: width });
const related = (name: string): Kind => ({ name, definition: (c, frame) => [width(c), frame] });

const orientation = (name: string): Kind => ({
  name,
  hasBonus: true,
  definition: (c, frame) => [
    width(c),
    frame,
    material(c),
    zone(c, 'PlanarZone'),
    c.tangentPlane && tag('TangentPlane', 'true'),
    most(c),
    projected(c),
  ],
});

const profile = (name: string): Kind => ({
  name,
  isProfile: true,
  definition: (c, frame) => [
    width(c),
    c.unequal === undefined
      ? number('UnequallyDisposedZone', c.offset)
      : number('OuterDisposition', c.unequal),
    frame,
  ],
});

const size = (name: string, mode?: string): Kind => ({
  name,
  definition: limits,
  nominal: (c) => [number('TargetValue', c.nominal), mode && tag('AnalysisMode', mode)],
});

const KINDS: Record<CharacteristicType, Kind> = {
  straightness: {
    name: 'Straightness',
    hasBonus: true,
    definition: (c) => [width(c), material(c), zone(c), most(c)],
  },
  flatness: { name: 'Flatness', hasBonus: true, definition: (c) => [width(c), material(c), most(c)] },
  circularity: form('Circularity'),
  cylindricity: form('Cylindricity'),
  sphericity: form('Sphericity'),
  parallelism: orientation('Parallelism'),
  perpendicularity: orientation('Perpendicularity'),
  angularity: orientation('Angularity'),
  position: {
    name: 'Position',
    hasBonus: true,
    definition: (c, frame) => [
      width(c),
      frame,
      material(c),
      zone(c, undefined, 'SphericalZone'),
      most(c),
      projected(c),
    ],
  },
  concentricity: {
    name: 'Concentricity',
    definition: (c, frame) => [width(c), frame, zone(c, 'DiametricalZone', 'SphericalZone')],
  },
  coaxiality: { name: 'Coaxiality', definition: (c, frame) => [width(c), frame, zone(c, 'DiametricalZone')] },
  symmetry: related('Symmetry'),
  'line-profile': {
    ...profile('LineProfile'),
    nominal: ({ direction }) =>
      tag('Vector', direction!.map((each) => decimal(each / Math.hypot(...direction!))).join(' ')),
  },
  'surface-profile': profile('SurfaceProfile'),
  'circular-runout': related('CircularRunout'),
  'total-runout': related('TotalRunout'),
  diameter: size('Diameter'),
  radius: size('Radius'),
  width: size('Width'),
  distance: size('DistanceBetween', 'THREEDIMENSIONAL'),
  angle: size('AngleBetween', 'THREEDIMENSIONAL'),
};

/** For what QIF cannot express, or only with facts that the plan does not have. */
const USER_DEFINED: Kind = {
  name: 'UserDefinedLinear',
  definition: (c) => [
    c.tolerance === undefined
      ? limits(c)
      : tag('Tolerance', number('MaxValue', c.tolerance), tag('DefinedAsLimit', 'true')),
    tag('WhatToMeasure', c.type),
  ],
  nominal: (c) => number('TargetValue', c.nominal),
};

export function kindOf(c: Characteristic): Kind {
  const kind = entryOf(KINDS, c.type);
  if (!kind || kind.definition === limits) return kind ?? USER_DEFINED;
  const lacksFacts = c.tolerance === undefined || (c.type === 'line-profile' && !c.direction?.some(Boolean));
  return lacksFacts || c.per || (c.material && !kind.hasBonus) ? USER_DEFINED : kind;
}
