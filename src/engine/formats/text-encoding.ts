export interface TextEncoding {
  /** Legacy code pages count as UTF-8 here: they agree with it on everything that a number is made of. */
  name: 'utf-8' | 'utf-16le' | 'utf-16be';
  /** The length of the byte-order mark. */
  start: number;
}

export function encodingOf(bytes: Uint8Array): TextEncoding {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { name: 'utf-8', start: 3 };
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { name: 'utf-16le', start: 2 };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { name: 'utf-16be', start: 2 };

  // Without a mark, UTF-16 shows as ASCII characters that alternate with zeros.
  const pairs = Math.min(bytes.length >> 1, 512);
  let [little, big] = [0, 0];
  for (let i = 0; i < 2 * pairs; i += 2) {
    if (bytes[i] >= 9 && bytes[i] < 127 && bytes[i + 1] === 0) little++;
    if (bytes[i + 1] >= 9 && bytes[i + 1] < 127 && bytes[i] === 0) big++;
  }
  if (Math.max(little, big) <= 0.8 * pairs) return { name: 'utf-8', start: 0 };
  return { name: little > big ? 'utf-16le' : 'utf-16be', start: 0 };
}

const utf8 = new TextDecoder();

/** UTF-8, or failing that the Western code page, which has µ and the no-break space where most others do. */
export function decodeBytes(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  const isLegacy = text.slice(0, -1).includes('\ufffd') || (bytes.at(-1) ?? 0) === 0xa0;
  return isLegacy && text.includes('\ufffd') ? new TextDecoder('windows-1252').decode(bytes) : text;
}

export function decodeText(bytes: Uint8Array, { name, start } = encodingOf(bytes)): string {
  const body = bytes.subarray(start);
  return name === 'utf-8' ? decodeBytes(body) : new TextDecoder(name).decode(body);
}
