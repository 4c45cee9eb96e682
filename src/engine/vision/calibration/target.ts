import { InputError } from '../../errors';

/** Lengths are millimetres. A chessboard is counted by its inner corners. */
export type Target =
  | { type: 'chessboard'; columns: number; rows: number; pitch: number }
  | { type: 'dots'; pitch: number }
  | { type: 'length'; length: number };

export type GridTarget = Exclude<Target, { type: 'length' }>;

export function parseTarget(text: string): Target {
  const number = String.raw`(\d+\.?\d*|\.\d+)(?:mm)?`;
  const plain = text.toLowerCase().replace(/\s/g, '');
  const board = new RegExp(`^chessboard:(\\d+)[x×](\\d+):${number}$`).exec(plain);
  const [, type, size] = new RegExp(`^(dots|length):${number}$`).exec(plain) ?? [];
  if (board) {
    const [columns, rows, pitch] = board.slice(1).map(Number);
    if (Math.min(columns, rows) >= 3 && columns * rows >= 12 && pitch > 0)
      return { type: 'chessboard', columns, rows, pitch };
    throw new InputError(`The target "${text}" needs at least 4 × 3 inner corners, and a pitch above 0.`);
  }
  if (Number(size) > 0)
    return type === 'dots' ? { type, pitch: Number(size) } : { type: 'length', length: Number(size) };
  throw new InputError(
    `"${text}" is no target. Write chessboard:9x6:25 (inner corners, pitch), dots:PITCH or length:LENGTH, in millimetres.`,
  );
}
