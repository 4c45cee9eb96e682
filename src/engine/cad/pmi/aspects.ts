import type { Entity } from '../step/entity';
import type { StepFile } from '../step/step-file';

// A callout names a shape aspect, which names faces and curves of its own, or further aspects.

/** A face, a curve or a point, with the representation that gives its unit. */
export interface Item {
  entity: Entity;
  representation?: Entity;
}

export interface Aspect {
  items: Item[];
  /** The entity types of all the aspects passed through, such as `ALL_AROUND_SHAPE_ASPECT`. */
  types: Set<string>;
}

const USAGES = [
  'GEOMETRIC_ITEM_SPECIFIC_USAGE',
  'ITEM_IDENTIFIED_REPRESENTATION_USAGE',
  'CHAIN_BASED_GEOMETRIC_ITEM_SPECIFIC_USAGE',
  'CHAIN_BASED_ITEM_IDENTIFIED_REPRESENTATION_USAGE',
];
const RELATIONSHIPS = [
  'SHAPE_ASPECT_RELATIONSHIP',
  'SHAPE_ASPECT_DERIVING_RELATIONSHIP',
  'SHAPE_ASPECT_ASSOCIATIVITY',
  'SHAPE_DEFINING_RELATIONSHIP',
  'FEATURE_COMPONENT_RELATIONSHIP',
  'FEATURE_FOR_DATUM_TARGET_RELATIONSHIP',
];
export const PRESENTATION_LINKS = [
  'DRAUGHTING_MODEL_ITEM_ASSOCIATION',
  'DRAUGHTING_MODEL_ITEM_ASSOCIATION_WITH_PLACEHOLDER',
];
export const DIMENSION = /^(DIRECTED_)?(DIMENSIONAL|ANGULAR)_(SIZE|LOCATION)/;
const GROUP = /COMPOSITE|ALL_AROUND|BETWEEN|CONTINUOUS|CENTRE_OF_SYMMETRY|SYMMETRIC|DERIVED|PATTERN/;
const MAX_NESTING = 16;

export const isLike = (entity: Entity, pattern: RegExp): boolean =>
  entity.types.some((type) => pattern.test(type));

export const isTarget = (entity: Entity): boolean => entity.is('DATUM_TARGET', 'PLACED_DATUM_TARGET_FEATURE');

/** What a dimension runs over or between, in order. */
export function endsOfDimension(dimension: Entity): Entity[] {
  return dimension.entities().filter((entity) => !entity.is('PRODUCT_DEFINITION_SHAPE'));
}

/** The aspects that `aspect` is related to (`down`), or that are related to it (`up`). */
export function relativesOf(step: StepFile, aspect: Entity, way: 'down' | 'up'): Entity[] {
  return step.users(aspect, ...RELATIONSHIPS).flatMap((relationship) => {
    const [relating, related] = relationship.entities();
    const [own, other] = way === 'down' ? [relating, related] : [related, relating];
    return own === aspect && other && !isLike(relationship, DIMENSION) ? other : [];
  });
}

/** The representations of an entity's properties, with each property's name. */
export function propertiesOf(step: StepFile, entity: Entity): { name: string; representation: Entity }[] {
  return step.users(entity, 'PROPERTY_DEFINITION').flatMap((property) =>
    step
      .users(property, 'PROPERTY_DEFINITION_REPRESENTATION', 'SHAPE_DEFINITION_REPRESENTATION')
      .flatMap((link) => link.entity(1) ?? [])
      .map((representation) => ({ name: property.text(0), representation })),
  );
}

/** The graphic annotations that show a callout. */
export function annotationsOf(step: StepFile, callout: Entity): Entity[] {
  const links = step.users(callout, ...PRESENTATION_LINKS).filter((link) => link.entity(2) === callout);
  return [...new Set(links.flatMap((link) => link.entities(4)))];
}

export function aspectOf(step: StepFile, root: Entity | undefined): Aspect {
  const aspect: Aspect = { items: [], types: new Set() };
  if (!root) return aspect;
  const seen = new Set<Entity>();
  const isFeature = (entity: Entity): boolean =>
    !entity.is('DATUM', 'COMMON_DATUM', 'TOLERANCE_ZONE') && !isTarget(entity);
  const visit = (entity: Entity, depth: number): void => {
    if (seen.has(entity) || depth > MAX_NESTING) return;
    seen.add(entity);
    for (const type of entity.types) aspect.types.add(type);
    const own = ownItemsOf(step, entity);
    aspect.items.push(...own);
    const parts = own.length === 0 || isLike(entity, GROUP) ? relativesOf(step, entity, 'down') : [];
    const ends = isLike(entity, DIMENSION) ? endsOfDimension(entity) : [];
    for (const next of [...parts.filter(isFeature), ...ends]) visit(next, depth + 1);
  };
  visit(root, 0);

  // Some systems point the relationship the other way, and some tie only the graphic annotation to the faces.
  const shownWith = (): Entity[] =>
    annotationsOf(step, root)
      .flatMap((annotation) => step.users(annotation, ...PRESENTATION_LINKS))
      .flatMap((link) => link.entity(2) ?? [])
      .filter((entity) => isLike(entity, /SHAPE_ASPECT$/));
  const holders = (): Entity[] => relativesOf(step, root, 'up').filter((entity) => !isLike(entity, GROUP));
  for (const others of [holders, shownWith]) {
    if (aspect.items.length === 0)
      others()
        .filter(isFeature)
        .forEach((entity) => visit(entity, 1));
  }
  return aspect;
}

function ownItemsOf(step: StepFile, aspect: Entity): Item[] {
  const used = step
    .users(aspect, ...USAGES)
    .map((usage) => usage.as('ITEM_IDENTIFIED_REPRESENTATION_USAGE'))
    .filter((usage) => usage.entity(2) === aspect)
    .flatMap((usage) => usage.entities(4).map((entity) => ({ entity, representation: usage.entity(3) })));
  if (used.length > 0) return used;
  // Before AP242, an aspect had a shape representation of its own.
  return propertiesOf(step, aspect)
    .filter(({ representation }) => representation.is('SHAPE_REPRESENTATION'))
    .flatMap(({ representation }) =>
      representation.entities(1).map((entity) => ({ entity, representation })),
    );
}
