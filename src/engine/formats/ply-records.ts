import { viewOf } from './binary';
import type { FileWindow } from './file-window';
import { FLOAT32, FLOAT64, NOT_A_LIST, TYPE_BYTES, type PlyProperty } from './ply-header';
import { damaged } from './refusals';
import { Words } from './words';

/** Reads one record after another, whatever the storage. */
export abstract class PlyRecords {
  /** The items of the list that was asked for. */
  readonly list: number[] = [];
  listLength = 0;

  constructor(protected readonly window: FileWindow) {}

  /** Whether the window holds another value of this type. */
  abstract has(type: number): boolean;
  protected abstract value(type: number): number;

  /** Puts each scalar at its property's place in `values`. False, with nothing consumed, if the window ends first. */
  read(properties: PlyProperty[], values: Float64Array, wantedList: number): boolean {
    const start = this.window.position;
    for (let i = 0; i < properties.length; i++) {
      const { type, lengthType } = properties[i];
      if (lengthType === NOT_A_LIST && this.has(type)) {
        values[i] = this.value(type);
      } else if (lengthType === NOT_A_LIST || !this.readList(lengthType, type, i === wantedList)) {
        this.window.position = start;
        return false;
      }
    }
    this.endRecord();
    return true;
  }

  protected endRecord(): void {}

  private readList(lengthType: number, type: number, wanted: boolean): boolean {
    if (!this.has(lengthType)) return false;
    const length = this.value(lengthType);
    if (length >>> 0 !== length) throw damaged(this.window.source.name, `a list has the length ${length}`);
    for (let i = 0; i < length; i++) {
      if (!this.has(type)) return false;
      const item = this.value(type);
      if (wanted) this.list[i] = item;
    }
    if (wanted) this.listLength = length;
    return true;
  }
}

export class AsciiRecords extends PlyRecords {
  /** How many lines went on after their record. */
  overlong = 0;
  private readonly words = new Words(this.window);

  constructor(
    window: FileWindow,
    private readonly oneRecordALine: boolean,
  ) {
    super(window);
  }

  /** Some programs write values that they do not declare, which must not be taken for the next record. */
  protected override endRecord(): void {
    if (!this.oneRecordALine || !this.words.seekInLine()) return;
    this.words.skipLine();
    this.overlong++;
  }

  has(): boolean {
    return this.words.seek();
  }

  protected value(): number {
    return this.words.number();
  }
}

export class BinaryRecords extends PlyRecords {
  private viewed?: Uint8Array;
  private view: DataView = new DataView(new ArrayBuffer(0));

  constructor(
    window: FileWindow,
    private readonly littleEndian: boolean,
  ) {
    super(window);
  }

  has(type: number): boolean {
    return this.window.position + TYPE_BYTES[type] <= this.window.end;
  }

  protected value(type: number): number {
    const at = this.window.position;
    this.window.position += TYPE_BYTES[type];
    return scalarAt(this.currentView(), at, type, this.littleEndian);
  }

  /** Copies one scalar of `count` records of equal size into every third place of `into`, from `first` on. */
  copyColumn(
    offset: number,
    type: number,
    stride: number,
    count: number,
    into: Float64Array | Float32Array,
    first: number,
  ): void {
    const view = this.currentView();
    const start = this.window.position + offset;
    const { littleEndian } = this;
    // The usual types have loops of their own, which are fast even before they are optimised.
    if (type === FLOAT32) {
      for (let i = 0; i < count; i++) into[first + 3 * i] = view.getFloat32(start + i * stride, littleEndian);
    } else if (type === FLOAT64) {
      for (let i = 0; i < count; i++) into[first + 3 * i] = view.getFloat64(start + i * stride, littleEndian);
    } else {
      for (let i = 0; i < count; i++)
        into[first + 3 * i] = scalarAt(view, start + i * stride, type, littleEndian);
    }
  }

  private currentView(): DataView {
    const { bytes } = this.window;
    if (bytes !== this.viewed) this.view = viewOf(bytes);
    this.viewed = bytes;
    return this.view;
  }
}

export function scalarAt(view: DataView, at: number, type: number, littleEndian: boolean): number {
  switch (type) {
    case 0:
      return view.getInt8(at);
    case 1:
      return view.getUint8(at);
    case 2:
      return view.getInt16(at, littleEndian);
    case 3:
      return view.getUint16(at, littleEndian);
    case 4:
      return view.getInt32(at, littleEndian);
    case 5:
      return view.getUint32(at, littleEndian);
    case 6:
      return view.getFloat32(at, littleEndian);
    case 7:
      return view.getFloat64(at, littleEndian);
    case 8:
      return Number(view.getBigInt64(at, littleEndian));
    default:
      return Number(view.getBigUint64(at, littleEndian));
  }
}
