/** Markup that is known to be well formed. Any other string that goes into an element is text, and is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Child = Markup | string | number | false | null | undefined | readonly Child[];
export type Attributes = Record<string, string | number | false | undefined>;

/** XML 1.0 has no way to write these. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escaped(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"'\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function sourceOf(child: Child): string {
  if (child instanceof Markup) return child.source;
  if (typeof child === 'string' || typeof child === 'number') return escaped(String(child));
  return child ? child.map(sourceOf).join('') : '';
}

export function openingTag(name: string, attributes: Attributes): Markup {
  const stated = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined || value === false ? [] : ` ${key}="${escaped(String(value))}"`,
  );
  return new Markup(`<${name}${stated.join('')}>`);
}

/** An element of HTML, SVG or XML. The names are the program's; only values and children may be the user's. */
export function element(name: string, attributes: Attributes, ...children: Child[]): Markup {
  return new Markup(`${openingTag(name, attributes).source}${sourceOf(children)}</${name}>`);
}

export const tag = (name: string, ...children: Child[]): Markup => element(name, {}, ...children);

export const xmlDocument = (root: Markup): string =>
  `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${root.source}\n`;

/** Never with an exponent, and no finer than a tenth of a nanometre. */
export function decimal(value: number): string {
  return value
    .toFixed(7)
    .replace(/\.?0+$/, '')
    .replace(/^-0$/, '0');
}
