import { decimal, element, tag, type Child, type Markup } from '../markup';
import type { Fact } from '../wording';

/** QIF counts the members of a list, and has no empty ones. */
export const list = (name: string, members: Markup[]): Child =>
  members.length > 0 && element(name, { n: members.length }, members);

export const number = (name: string, value: number | null | undefined): Child =>
  value != null && tag(name, decimal(value));

export const optional = (name: string, text: string | undefined): Child => Boolean(text) && tag(name, text);

/** What the schema has no element for. */
export const attributes = (facts: Fact[]): Child =>
  list(
    'Attributes',
    facts.map(([name, value]) => element('AttributeStr', { name, value })),
  );

/** One series of numbers serves all elements of a document. */
export class Ids {
  last = 0;

  next(): number {
    return ++this.last;
  }
}
