/** The syntax of ISO 10303-21: one instance's text to its records. */

/** `$` and `*` are null. A typed parameter such as `LENGTH_MEASURE(2.)` is its value alone. */
export type Value = number | string | null | { ref: number } | { keyword: string } | Value[];

/** An instance's records by upper-case type: one for a simple instance, several for a complex one. */
export type Records = Map<string, Value[]>;

const MAX_DEPTH = 32;
const BLANK = /(?:\s+|\/\*[^]*?\*\/)*/y;
const NAME = /!?[A-Za-z_][\w-]*/y;
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?/y;
const REFERENCE = /#\d+/y;
const KEYWORD = /\.[A-Za-z_]\w*\./y;
const BINARY = /"[\dA-Fa-f]*"/y;

class Malformed extends Error {}

class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

  records(): Records {
    const records: Records = new Map();
    const complex = this.takes('(');
    do {
      const name = this.match(NAME);
      if (!name) throw new Malformed();
      records.set(name.toUpperCase(), this.list(0));
    } while (complex && !this.takes(')'));
    return records;
  }

  private next(): string {
    const char = this.text[this.at];
    if (char <= ' ' || char === '/') {
      BLANK.lastIndex = this.at;
      BLANK.test(this.text);
      this.at = BLANK.lastIndex;
    }
    return this.text[this.at];
  }

  private takes(char: string): boolean {
    if (this.next() !== char) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    this.next();
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found) this.at += found.length;
    return found;
  }

  private list(depth: number): Value[] {
    if (depth > MAX_DEPTH || !this.takes('(')) throw new Malformed();
    const values: Value[] = [];
    if (this.takes(')')) return values;
    do values.push(this.value(depth));
    while (this.takes(','));
    if (!this.takes(')')) throw new Malformed();
    return values;
  }

  private value(depth: number): Value {
    const char = this.next();
    if (char === '(') return this.list(depth + 1);
    if (char === "'") return this.string();
    if (char === ',' || char === ')' || this.takes('$') || this.takes('*')) return null;
    let found: string | undefined;
    if ((found = this.match(NUMBER))) return Number(found);
    if ((found = this.match(REFERENCE))) return { ref: Number(found.slice(1)) };
    if ((found = this.match(KEYWORD))) return { keyword: found.slice(1, -1).toUpperCase() };
    if (this.match(NAME)) return this.list(depth + 1)[0] ?? null;
    if (this.match(BINARY)) return null;
    throw new Malformed();
  }

  private string(): string {
    const from = this.at + 1;
    let end = this.text.indexOf("'", from);
    while (end >= 0 && this.text[end + 1] === "'") end = this.text.indexOf("'", end + 2);
    if (end < 0) throw new Malformed();
    this.at = end + 1;
    return unescape(this.text.slice(from, end));
  }
}

const ESCAPE = /''|\\\\|\\X([24])\\([\dA-F]*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(''|.)|\\P[A-I]\\/gi;

function unescape(text: string): string {
  return text.replace(ESCAPE, (all, bytes?: string, wide?: string, narrow?: string, shifted?: string) => {
    if (narrow) return String.fromCharCode(parseInt(narrow, 16));
    if (shifted) return String.fromCharCode(shifted.charCodeAt(0) + 128);
    if (!bytes) return all.length === 2 ? all[0] : '';
    const codes = wide?.match(bytes === '2' ? /.{4}/g : /.{8}/g) ?? [];
    return codes.map((code) => String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff))).join('');
  });
}

/** Parses what stands between an instance's `=` and its `;`. Null where that is malformed. */
export function parseRecords(text: string): Records | null {
  try {
    // Line ends mean nothing, even inside a string or a number.
    return new Parser(text.replace(/[\r\n]/g, '')).records();
  } catch (thrown) {
    if (thrown instanceof Malformed) return null;
    throw thrown;
  }
}
