const [PLUS, MINUS, ZERO] = [43, 45, 48];
export const [COMMA, POINT] = [44, 46];

/** 10⁰ to 10²², all exact in a double. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
/** A digit more still leaves an integer below this one exact. */
const FULL = 1e14;

/** Reads decimal numbers straight from bytes, rounded exactly as `Number` rounds them. */
export class NumberParser {
  /** Where the last number ended; where it was sought, if there was none. */
  end = 0;
  /** Whether the last number was written with digits alone. */
  whole = true;

  /** Either byte is taken as the decimal mark. */
  constructor(
    private readonly mark = POINT,
    private readonly otherMark = mark,
  ) {}

  /** NaN if no number starts at `start`. */
  parse(bytes: Uint8Array, start: number): number {
    const length = bytes.length;
    let at = start;
    const first = at < length ? bytes[at] : 0;
    if (first === MINUS || first === PLUS) at++;

    // The digits are head · 10^tailDigits + tail.
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let markAt = -1;
    const digitsStart = at;
    for (; at < length; at++) {
      const byte = bytes[at];
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (head < FULL) head = head * 10 + digit;
        else {
          tail = tail * 10 + digit;
          tailDigits++;
        }
      } else if (markAt < 0 && (byte === this.mark || byte === this.otherMark)) markAt = at;
      else break;
    }
    if (at - digitsStart === (markAt < 0 ? 0 : 1)) {
      this.end = start;
      return NaN;
    }

    const digitsEnd = (this.end = at);
    // Fortran writes D for E.
    const letter = at < length ? bytes[at] | 32 : 0;
    const written = letter === 101 || letter === 100 ? this.exponent(bytes, at + 1) : 0;
    const exponent = written - (markAt < 0 ? 0 : digitsEnd - markAt - 1);
    this.whole = markAt < 0 && this.end === digitsEnd;

    let value = NaN;
    if (tailDigits === 0 && exponent >= -22 && exponent <= 22) {
      // Both operands are exact, so the one rounding is the right one.
      value = exponent < 0 ? head / POWERS[-exponent] : head * POWERS[exponent];
    } else if (tailDigits <= 15 && exponent >= -22 && exponent <= 0) {
      value = longQuotient(head, POWERS[tailDigits], tail, POWERS[-exponent]);
    }
    if (Number.isNaN(value)) value = Number(`${digitsOf(bytes, digitsStart, digitsEnd, markAt)}e${exponent}`);
    return first === MINUS ? -value : value;
  }

  private exponent(bytes: Uint8Array, start: number): number {
    let at = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let value = 0;
    while (at < bytes.length && bytes[at] >= ZERO && bytes[at] <= ZERO + 9) {
      value = Math.min(value * 10 + bytes[at++] - ZERO, 1e8);
      this.end = at;
    }
    return bytes[start] === MINUS ? -value : value;
  }
}

function digitsOf(bytes: Uint8Array, start: number, end: number, markAt: number): string {
  let digits = '';
  for (let at = start; at < end; at++) if (at !== markAt) digits += bytes[at] - ZERO;
  return digits;
}

/** (head · shift + tail) / divisor in twice a double's precision; NaN if that is too near a tie to round. */
function longQuotient(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  const quotient = high / divisor;
  const back = quotient * divisor;
  const rest = (high - back - productError(quotient, divisor, back) + low) / divisor;
  const value = quotient + rest * (1 + 1e-9);
  return value === quotient + rest * (1 - 1e-9) ? value : NaN;
}

/** a · b − product, exactly, by Dekker's splitting of each factor into halves. */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** How programs print a number that is missing or infinite. */
export const NOT_FINITE = /^[+-]?(nan(\(\w*\))?|inf(inity)?|1[.,]#[a-z]+\d*|#?n\/?a|null|none)$/i;
