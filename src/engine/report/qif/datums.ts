import { lettersOf, referencesOf, type Characteristic, type Material, type Plan } from '../../plan/plan';
import { element, tag, type Child, type Markup } from '../markup';
import { list, type Ids } from './elements';

const PRECEDENCE = ['PRIMARY', 'SECONDARY', 'TERTIARY', 'QUATERNARY', 'QUINARY', 'SENARY'];

export const modifierOf = (material?: Material): string =>
  !material ? 'NONE' : material === 'MMC' ? 'MAXIMUM' : 'LEAST';

/** The datums and datum reference frames that the characteristics name, each defined once. */
export class Datums {
  private readonly letters = new Map<string, number>();
  private readonly frames = new Map<string, { id: number; datums: Markup[] }>();

  constructor(
    private readonly plan: Plan,
    private readonly ids: Ids,
  ) {}

  frameIdOf(characteristic: Characteristic): number | undefined {
    const datums = referencesOf(characteristic).map((reference, rank) => {
      const simple = lettersOf(this.plan, reference).map((letter) =>
        this.simpleDatum(letter, reference.material),
      );
      const sequence = simple.map((datum, i) => tag('Datum', datum, tag('SequenceNumber', i + 1)));
      const precedence =
        rank < PRECEDENCE.length ? tag('PrecedenceEnum', PRECEDENCE[rank]) : tag('OtherPrecedence', rank + 1);
      return tag(
        'Datum',
        simple.length > 1 ? list('CompoundDatum', sequence) : simple,
        tag('Precedence', precedence),
      );
    });
    if (datums.length === 0) return undefined;
    const key = datums.map(({ source }) => source).join('');
    if (!this.frames.has(key)) this.frames.set(key, { id: this.ids.next(), datums });
    return this.frames.get(key)!.id;
  }

  definitions(): Child {
    // A label must be a token of XML, and validators differ on which letters beyond ASCII are.
    const labelOf = (letter: string): string =>
      letter.replace(/[^\w.-]/gu, (sign) => `_${sign.codePointAt(0)!.toString(16)}`) || '_';
    return [
      list(
        'DatumDefinitions',
        [...this.letters].map(([letter, id]) =>
          element('DatumDefinition', { id }, tag('DatumLabel', labelOf(letter))),
        ),
      ),
      list(
        'DatumReferenceFrames',
        [...this.frames.values()].map(({ id, datums }) =>
          element('DatumReferenceFrame', { id }, list('Datums', datums)),
        ),
      ),
    ];
  }

  private simpleDatum(letter: string, material?: Material): Markup {
    if (!this.letters.has(letter)) this.letters.set(letter, this.ids.next());
    return tag(
      'SimpleDatum',
      tag('DatumDefinitionId', this.letters.get(letter)),
      tag('MaterialModifier', modifierOf(material)),
      tag('ReferencedComponent', 'ACTUAL'),
    );
  }
}
