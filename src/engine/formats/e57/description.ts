import { parse } from 'txml/txml';
import { InputError } from '../../errors';
import { IDENTITY, quaternionRotation, type Rigid } from '../../math/rigid';
import { damaged } from '../refusals';

/** How one value of each point is stored: as an IEEE float, or as the integer (value − offset) / scale − minimum. */
export interface E57Field {
  name: string;
  isFloat: boolean;
  bits: number;
  minimum: number;
  scale: number;
  offset: number;
}

export interface E57Scan {
  count: number;
  /** The physical offset of its binary section. */
  section: number;
  /** In the order of the packets' streams. */
  fields: E57Field[];
  scanToFile: Rigid;
}

interface Element {
  tagName: string;
  attributes: Record<string, string | null>;
  children: (Element | string)[];
}

const elementsIn = (parent?: Pick<Element, 'children'>): Element[] =>
  parent?.children.filter((child) => typeof child !== 'string') ?? [];
const child = (parent: Pick<Element, 'children'> | undefined, name: string): Element | undefined =>
  elementsIn(parent).find(({ tagName }) => tagName === name);
/** An empty element means zero. */
const numberIn = (parent: Element, name: string): number =>
  Number(child(parent, name)?.children.join('') ?? 0);

/** The scans that the file's XML section describes. */
export function describeScans(name: string, xml: string): E57Scan[] {
  let root: Element | undefined;
  try {
    root = child({ children: parse(xml) as Element[] }, 'e57Root');
  } catch {
    // Reported below.
  }
  if (!root) throw damaged(name, 'its description cannot be parsed');
  return elementsIn(child(root, 'data3D')).map((scan) => {
    const points = child(scan, 'points');
    const [count, section] = [Number(points?.attributes.recordCount), Number(points?.attributes.fileOffset)];
    if (![count, section].every((value) => Number.isSafeInteger(value) && value >= 0))
      throw damaged(name, 'a scan has no count or place of its points');
    if (elementsIn(child(points, 'codecs')).some((codec) => !child(codec, 'bitPackCodec')))
      throw new InputError(`${name} is packed by a vendor's own method. Export it as plain E57, or as PLY.`);
    const fields = leavesOf(child(points, 'prototype')).map((leaf) => fieldOf(name, leaf));
    return { count, section, fields, scanToFile: poseOf(child(scan, 'pose')) };
  });
}

function leavesOf(structure?: Element): Element[] {
  return elementsIn(structure).flatMap((element) =>
    ['Structure', 'Vector'].includes(element.attributes.type ?? '') ? leavesOf(element) : [element],
  );
}

function fieldOf(file: string, { tagName: name, attributes }: Element): E57Field {
  const { type, precision, minimum, maximum, scale, offset } = attributes;
  if (type !== 'Integer' && type !== 'ScaledInteger')
    return { name, isFloat: true, bits: precision === 'single' ? 32 : 64, minimum: 0, scale: 1, offset: 0 };
  const [least, most] = [minimum ?? `${-(2n ** 63n)}`, maximum ?? `${2n ** 63n - 1n}`].map((text) => {
    if (!/^\s*[+-]?\d{1,19}\s*$/.test(text)) throw damaged(file, `the range of ${name} is not whole numbers`);
    return BigInt(text);
  });
  const bits = most > least ? Math.min(64, (most - least).toString(2).length) : 0;
  return {
    name,
    isFloat: false,
    bits,
    minimum: Number(least),
    scale: Number(scale ?? 1),
    offset: Number(offset ?? 0),
  };
}

function poseOf(pose?: Element): Rigid {
  const [turn, shift] = [child(pose, 'rotation'), child(pose, 'translation')];
  const [w, x, y, z] = [...'wxyz'].map((part) => (turn ? numberIn(turn, part) : 0));
  return {
    rotation: Math.hypot(w, x, y, z) === 0 ? IDENTITY.rotation : quaternionRotation(w, x, y, z),
    translation: shift ? [numberIn(shift, 'x'), numberIn(shift, 'y'), numberIn(shift, 'z')] : [0, 0, 0],
  };
}
