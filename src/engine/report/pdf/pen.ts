import type { Cell, Frame, TextCell } from '../document/document';
import { capsule, INKS, polyline, rectangle, type Drawing, type Mark, type Paint } from '../document/drawing';
import { notationOf, symbolPath, type NotationPiece } from '../document/symbols';
import type { Typesetter } from './typesetter';

/** Something that is measured first, and then drawn with its top left at a place. */
export interface Box {
  height: number;
  draw(x: number, y: number): void;
}

export const BODY_SIZE = 7.5;
export const DETAIL_SIZE = 6.5;
const LEADING = 1.36;
/** Text in a table or a heading is cut off here, so that it always fits on a page. */
const MOST_LINES = 24;
const FRAME = { height: 12, padding: 2.5, sign: 9, gap: 1.5 };
const BEFORE = { start: 0, middle: 0.5, end: 1 };

export function stacked(...boxes: Box[]): Box {
  return {
    height: boxes.reduce((sum, { height }) => sum + height, 0),
    draw: (x, y) => boxes.reduce((top, box) => (box.draw(x, top), top + box.height), y),
  };
}

export function beside(boxes: [left: number, box: Box][]): Box {
  return {
    height: Math.max(0, ...boxes.map(([, { height }]) => height)),
    draw: (x, y) => boxes.forEach(([left, box]) => box.draw(x + left, y)),
  };
}

export const space = (height: number): Box => ({ height, draw: () => {} });

const colourOf = (paint: Paint): PDFKit.Mixins.ColorValue =>
  typeof paint === 'string' ? INKS[paint] : [...paint];

/** Makes boxes of a document's cells and drawings. */
export class Pen {
  constructor(
    private readonly pdf: PDFKit.PDFDocument,
    private readonly type: Typesetter,
  ) {}

  lines({ text, ink = 'text', bold }: TextCell, width: number, size: number, isRight = false): Box[] {
    return this.type.wrap(text, { size, bold }, width).map((line) => ({
      height: LEADING * size,
      draw: (x, y) =>
        this.mark({
          text: line,
          x: isRight ? x + width : x,
          y: y + size,
          size,
          ink,
          bold,
          anchor: isRight ? 'end' : 'start',
        }),
    }));
  }

  text(cell: TextCell, width: number, size = BODY_SIZE, isRight = false): Box {
    const cut = (lines: Box[]): Box[] =>
      lines.length > MOST_LINES
        ? [...lines.slice(0, MOST_LINES), ...this.lines({ text: '…' }, width, size, isRight)]
        : lines;
    const detail = this.lines({ text: cell.detail ?? '', ink: 'muted' }, width, DETAIL_SIZE, isRight);
    return stacked(...cut(this.lines(cell, width, size, isRight)), ...cut(detail));
  }

  cell(cell: Cell, width: number, isRight = false): Box {
    if ('drawing' in cell) return this.drawing(cell.drawing, width);
    if ('text' in cell) return this.text(cell, width, BODY_SIZE, isRight);
    const notes = { text: cell.frame.notes.join(', '), ink: 'muted' } as const;
    return stacked(this.frame(cell.frame, width), this.text(notes, width, DETAIL_SIZE));
  }

  /** Shrunk if it must be. */
  drawing({ marks, width, height }: Drawing, mostWidth: number, mostHeight = Infinity): Box {
    return this.scaled(Math.min(1, mostWidth / width, mostHeight / height), height, () =>
      marks.forEach((mark) => this.mark(mark)),
    );
  }

  rule(width: number, stroke: Paint, weight: number): Box {
    return {
      height: 0,
      draw: (x, y) => this.mark({ path: polyline([x, y], [x + width, y]), stroke, width: weight }),
    };
  }

  mark(mark: Mark): void {
    const { pdf } = this;
    if ('png' in mark) {
      pdf.image(mark.png.slice().buffer, mark.x, mark.y, { width: mark.width, height: mark.height });
    } else if ('text' in mark) {
      pdf.fillColor(INKS[mark.ink ?? 'text']);
      this.type.draw(mark.text, mark.x, mark.y, mark, BEFORE[mark.anchor ?? 'start']);
    } else {
      const { path, stroke, fill, width = 1, dashed } = mark;
      pdf.save().lineWidth(width).lineJoin('round');
      if (dashed) pdf.dash(2.5, { space: 1.5 });
      if (fill) pdf.fillColor(colourOf(fill));
      if (stroke) pdf.strokeColor(colourOf(stroke));
      pdf.path(path)[fill && stroke ? 'fillAndStroke' : fill ? 'fill' : 'stroke']().restore();
    }
  }

  private scaled(scale: number, height: number, draw: () => void): Box {
    return {
      height: scale * height,
      draw: (x, y) => {
        this.pdf.save().translate(x, y).scale(scale);
        draw();
        this.pdf.restore();
      },
    };
  }

  private frame({ type, boxed, tolerance, datums }: Frame, mostWidth: number): Box {
    const compartments = [[{ symbol: type }], ...[tolerance, ...datums].filter(Boolean).map(notationOf)];
    const padding = boxed ? FRAME.padding : 0.5;
    const steps: (() => void)[] = [];
    let x = 0;
    for (const pieces of compartments) {
      const left = x;
      x += padding - FRAME.gap;
      for (const piece of pieces) {
        const at = x + FRAME.gap;
        steps.push(() => this.piece(piece, at));
        x = at + ('text' in piece ? this.type.widthOf(piece.text, { size: BODY_SIZE }) : FRAME.sign);
      }
      const path = rectangle(left, 0, (x += padding) - left, FRAME.height);
      if (boxed) steps.push(() => this.mark({ path, stroke: 'text', width: 0.5 }));
    }
    return this.scaled(Math.min(1, mostWidth / x), FRAME.height + 1, () => steps.forEach((step) => step()));
  }

  private piece(piece: NotationPiece, x: number): void {
    const [middle, half] = [FRAME.height / 2, FRAME.sign / 2];
    if ('text' in piece) return this.mark({ text: piece.text, x, y: middle + 2.7, size: BODY_SIZE });
    if ('symbol' in piece) {
      const stroke = (): void => this.mark({ path: symbolPath(piece.symbol), stroke: 'text', width: 1.1 });
      return this.scaled(FRAME.sign / 16, 16, stroke).draw(x, middle - half);
    }
    this.mark({ path: capsule(x + half, middle, half - 0.3), stroke: 'text', width: 0.5 });
    this.mark({ text: piece.circled, x: x + half, y: middle + 2, size: 5.6, anchor: 'middle' });
  }
}
