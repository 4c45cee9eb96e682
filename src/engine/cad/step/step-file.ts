import { InputError } from '../../errors';
import { Entity } from './entity';
import { parseRecords } from './syntax';

const [QUOTE, SLASH, STAR, SEMICOLON, HASH, ZERO, NINE] = [..."'/*;#09"].map((char) => char.charCodeAt(0));
const HEAD = /\s*#(\d+)\s*=\s*(?:([A-Za-z_]\w*)(?=\s*\())?/y;
const END = /\s*END-ISO-10303-21/iy;

/** A STEP exchange structure. It is indexed in one pass, and an instance is parsed when it is first asked for. */
export class StepFile {
  /** Each instance's place in the file's order. */
  private readonly rank = new Map<number, number>();
  /** Where each instance's records start and end in the text. */
  private readonly spans: number[] = [];
  private readonly idsByType = new Map<string, number[]>();
  private readonly parsed = new Map<number, Entity | undefined>();
  private readonly usersByType = new Map<string, Map<number, Entity[]>>();

  constructor(
    private readonly text: string,
    name: string,
  ) {
    for (let from = 0; ;) {
      const start = skipComments(text, from);
      END.lastIndex = start;
      if (END.test(text)) break;
      const end = endOfStatement(text, start);
      if (end < 0) {
        throw new InputError(
          `${name} is cut off: it stops before the END-ISO-10303-21 that closes a STEP file. Copy or export it again.`,
        );
      }
      this.index(start, end);
      from = end + 1;
    }
  }

  private index(start: number, end: number): void {
    HEAD.lastIndex = start;
    const head = HEAD.exec(this.text);
    if (!head) return;
    const id = Number(head[1]);
    const type = head[2] as string | undefined;
    this.rank.set(id, this.spans.length / 2);
    this.spans.push(HEAD.lastIndex - (type?.length ?? 0), end);
    for (const each of type ? [type.toUpperCase()] : (this.get(id)?.types ?? [])) {
      const ids = this.idsByType.get(each);
      if (ids) ids.push(id);
      else this.idsByType.set(each, [id]);
    }
  }

  /** Nothing for an instance that is missing or malformed. */
  readonly get = (id: number): Entity | undefined => {
    if (!this.parsed.has(id)) {
      const records = parseRecords(this.source(id));
      this.parsed.set(id, records ? new Entity(id, records, this.get) : undefined);
    }
    return this.parsed.get(id);
  };

  /** The text of an instance's records. */
  source(id: number): string {
    const rank = this.rank.get(id);
    return rank === undefined ? '' : this.text.slice(this.spans[2 * rank], this.spans[2 * rank + 1]);
  }

  /** An instance's place in the file, from 0. */
  rankOf(id: number): number | undefined {
    return this.rank.get(id);
  }

  /** The text before the first instance. */
  get header(): string {
    return this.text.slice(0, this.spans[0] ?? 0);
  }

  /** The file's entity types that match. */
  typesLike(pattern: RegExp): string[] {
    return this.types.filter((type) => pattern.test(type));
  }

  get types(): string[] {
    return [...this.idsByType.keys()];
  }

  /** The instances of any of these types, malformed ones too, in rising order. */
  idsOf(...types: string[]): number[] {
    return [...new Set(types.flatMap((type) => this.idsByType.get(type) ?? []))].sort((a, b) => a - b);
  }

  all(...types: string[]): Entity[] {
    return this.idsOf(...types).flatMap((id) => this.get(id) ?? []);
  }

  /** The instances of these types that refer to `entity`. */
  users(entity: Entity, ...types: string[]): Entity[] {
    const key = types.join();
    let users = this.usersByType.get(key);
    if (!users) {
      this.usersByType.set(key, (users = new Map()));
      for (const user of this.all(...types)) {
        for (const id of new Set(user.ids())) {
          if (users.has(id)) users.get(id)?.push(user);
          else users.set(id, [user]);
        }
      }
    }
    return users.get(entity.id) ?? [];
  }

  /** The first instance that `id` refers to and the file does not hold. */
  missingUnder(id: number): number | undefined {
    const source = this.source(id).replace(/'[^']*'|\/\*[^]*?\*\/|[\r\n]/g, '');
    for (let at = 0; at < source.length; at++) {
      if (source.charCodeAt(at) !== HASH) continue;
      let used = 0;
      for (let code; (code = source.charCodeAt(at + 1)) >= ZERO && code <= NINE; at++) {
        used = 10 * used + code - ZERO;
      }
      if (!this.rank.has(used)) return used;
    }
    return undefined;
  }
}

function skipComments(text: string, from: number): number {
  for (let at = from; ;) {
    while (text.charCodeAt(at) <= 32) at++;
    if (!text.startsWith('/*', at)) return at;
    const close = text.indexOf('*/', at + 2);
    if (close < 0) return text.length;
    at = close + 2;
  }
}

/** The next semicolon outside strings and comments, or −1. */
function endOfStatement(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === SEMICOLON) return at;
    if (code === QUOTE) at = endOfString(text, at);
    else if (code === SLASH && text.charCodeAt(at + 1) === STAR) at = text.indexOf('*/', at + 2) + 1 || -1;
    if (at < 0) break;
  }
  return -1;
}

/**
 * Some systems leave the apostrophe in a name such as `Bob's part` undoubled, so a string ends only at an apostrophe
 * that a separator follows.
 */
function endOfString(text: string, open: number): number {
  for (let at = text.indexOf("'", open + 1); at >= 0; at = text.indexOf("'", at + 1)) {
    if (text.charCodeAt(at + 1) === QUOTE) {
      at++;
      continue;
    }
    let next = at + 1;
    while (text.charCodeAt(next) <= 32) next++;
    if (',)/'.includes(text[next])) return at;
  }
  return -1;
}
