import { InputError } from '../../errors';
import { scaling } from '../placement';
import type { Entity } from '../step/entity';
import { aspectOf, DIMENSION, endsOfDimension, isLike } from './aspects';
import { FACE, leavesOf } from './geometry';
import type { Occurrence, PmiSource } from './source';
import { aspectOfTolerance } from './tolerances';

/** The callouts and datums of one part or assembly, with each place where it is used. */
export interface Component {
  entities: Entity[];
  occurrences: Occurrence[];
}

/** An aspect of the entity's: the entity itself, for a datum. */
function anchorOf(entity: Entity): Entity | undefined {
  if (isLike(entity, DIMENSION)) return endsOfDimension(entity)[0];
  return entity.is('DATUM') ? entity : aspectOfTolerance(entity);
}

function productOf(entity: Entity): Entity | undefined {
  let holder = anchorOf(entity);
  if (holder && isLike(holder, DIMENSION)) holder = endsOfDimension(holder)[0];
  const shape = holder && [holder, ...holder.entities()].find((each) => each.is('PRODUCT_DEFINITION_SHAPE'));
  return shape?.entity(2);
}

export function componentsOf(source: PmiSource, entities: Entity[]): Component[] {
  const isAssembly = source.step.idsOf('NEXT_ASSEMBLY_USAGE_OCCURRENCE').length > 0;
  if (!isAssembly) return [{ entities, occurrences: [{ ...source, placement: source.placements[0] }] }];
  const byProduct = new Map<Entity | undefined, Entity[]>();
  for (const entity of entities) {
    const product = productOf(entity);
    if (!byProduct.has(product)) byProduct.set(product, []);
    byProduct.get(product)!.push(entity);
  }
  return [...byProduct].map(([product, own]) => ({
    entities: own,
    occurrences: occurrencesOf(source, product, own),
  }));
}

function occurrencesOf(source: PmiSource, product: Entity | undefined, entities: Entity[]): Occurrence[] {
  const { step, placements } = source;
  const keyOf = (face: number): string => JSON.stringify(placements[face]);
  const hasComponents =
    !product ||
    step.users(product, 'NEXT_ASSEMBLY_USAGE_OCCURRENCE').some((usage) => usage.entity(3) === product);
  const items = hasComponents ? [] : entities.flatMap((entity) => aspectOf(step, anchorOf(entity)).items);
  const uses = leavesOf(source, items)
    .filter(({ entity }) => isLike(entity, FACE))
    .flatMap(({ entity }) => source.facesOf(entity.id));
  if (uses.length > 0) {
    return [...new Map(uses.map((face) => [keyOf(face), placements[face]]))].map(([key, placement]) => ({
      ...source,
      placement,
      facesOf: (id) => source.facesOf(id).filter((face) => keyOf(face) === key),
    }));
  }
  const facesOf = (id: number): number[] => {
    const faces = source.facesOf(id);
    if (new Set(faces.map(keyOf)).size <= 1) return faces;
    throw new InputError(
      'The assembly ties it to a component that is used several times, and which use is not read.',
    );
  };
  return [{ ...source, placement: scaling(source.factor), facesOf }];
}
