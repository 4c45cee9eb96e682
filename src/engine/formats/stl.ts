import { InputError } from '../errors';
import { MAX_POINTS } from '../limits';
import { viewOf } from './binary';
import type { FileHead } from './file-head';
import { FileWindow } from './file-window';
import type { Format } from './format';
import { Polygons } from './polygons';
import { counted, cutOff, damaged, POINT_LIMIT } from './refusals';
import { scaleStatedIn } from './stated-unit';
import { Welder } from './welder';
import { Words } from './words';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

const claimedTriangles = ({ bytes }: FileHead): number => viewOf(bytes).getUint32(80, true);

/** A binary STL has no signature, and its header may say anything. A size that fits its count settles it. */
export function hasBinaryStlSize(head: FileHead): boolean {
  return (
    head.bytes.length >= HEADER_BYTES && head.size === HEADER_BYTES + TRIANGLE_BYTES * claimedTriangles(head)
  );
}

function beginsWithUnitNormal({ bytes }: FileHead): boolean {
  if (bytes.length < HEADER_BYTES + TRIANGLE_BYTES) return false;
  const normal = [0, 4, 8].map((offset) => viewOf(bytes).getFloat32(HEADER_BYTES + offset, true));
  return Math.abs(Math.hypot(...normal) - 1) < 1e-3;
}

function noTriangles(name: string): InputError {
  return new InputError(`${name} is an STL file with no triangles. Export it again with a body selected.`);
}

export const binaryStl: Format = {
  title: 'a binary STL mesh',
  kind: 'mesh',
  matches: (head) =>
    head.size >= HEADER_BYTES &&
    !head.isText &&
    (/\.stl$/i.test(head.name) || /^solid/i.test(head.text) || beginsWithUnitNormal(head)),

  async read(source, head, _options, job) {
    const { name, size } = source;
    const room = (size - HEADER_BYTES) / TRIANGLE_BYTES;
    // A program that writes to a pipe cannot go back to fill in the count.
    const count = claimedTriangles(head) || (Number.isInteger(room) ? room : 0);
    // A closed mesh has two triangles for each vertex.
    const overLimit = count > 2 * MAX_POINTS ? ` (over ${POINT_LIMIT})` : '';
    if (count > room) throw cutOff(name, counted(count, 'triangle') + overLimit);
    if (overLimit)
      throw new InputError(`${name} has ${counted(count, 'triangle')}${overLimit}. Decimate it.`);
    if (count === 0) throw noTriangles(name);

    const window = new FileWindow(source, HEADER_BYTES, 'byte', job);
    const welder = new Welder(name);
    const triangles = new Uint32Array(3 * count);
    for (let done = 0; done < triangles.length && (await window.advance());) {
      done = weldTriangles(window, welder, triangles, done);
    }
    const extra = size - HEADER_BYTES - count * TRIANGLE_BYTES;
    return {
      points: welder.points.finish(),
      triangles,
      singlePrecision: true,
      scale: scaleStatedIn([String.fromCharCode(...head.bytes.subarray(0, 80))]),
      warnings: extra > 0 ? [`${name}: left out ${counted(extra, 'byte')} after its last triangle.`] : [],
    };
  },
};

/** A record is a normal, three corners and two spare bytes. Stored normals are often wrong, so the corners' order rules. */
function weldTriangles(window: FileWindow, welder: Welder, triangles: Uint32Array, done: number): number {
  const view = viewOf(window.bytes);
  for (
    ;
    done < triangles.length && window.position + TRIANGLE_BYTES <= window.end;
    window.position += TRIANGLE_BYTES
  ) {
    for (let at = window.position + 12; at < window.position + 48; at += 12) {
      const x = view.getFloat32(at, true);
      triangles[done++] = welder.indexOf(x, view.getFloat32(at + 4, true), view.getFloat32(at + 8, true));
    }
  }
  return done;
}

export const asciiStl: Format = {
  title: 'a text STL mesh',
  kind: 'mesh',
  matches: ({ isText, text }) =>
    isText && /\bfacet\s+normal\b|\bouter\s+loop\b|^\s*solid\b[^]*\bend ?solid/i.test(text),

  async read(source, head, _options, job) {
    const window = new FileWindow(source, head.encoding.start, 'word', job, head.encoding.name);
    const facets = new FacetReader(window);
    while (await window.advance()) facets.readWindow();
    if (facets.inFacet) throw damaged(source.name, 'it is cut off in the middle of a triangle');
    const points = facets.welder.points.finish();
    if (points.length === 0) throw noTriangles(source.name);
    return {
      points,
      triangles: facets.polygons.triangulate(points),
      scale: scaleStatedIn(head.lines.slice(0, 1)),
      warnings: facets.closed ? [] : [`${source.name} does not end with "endsolid", so it may be cut off.`],
    };
  },
};

class FacetReader {
  readonly welder: Welder;
  readonly polygons: Polygons;
  inFacet = false;
  closed = false;
  private readonly words: Words;
  private readonly corners: number[] = [];
  private cornerCount = 0;
  private readonly vertex = new Float64Array(3);
  /** How many of the vertex's coordinates have been read. */
  private axis = 3;

  constructor(private readonly window: FileWindow) {
    this.words = new Words(window);
    this.welder = new Welder(window.source.name);
    this.polygons = new Polygons(window.source.name);
  }

  readWindow(): void {
    const { words, vertex } = this;
    while (words.seek()) {
      if (this.axis < 3) {
        vertex[this.axis++] = words.number();
        if (this.axis === 3)
          this.corners[this.cornerCount++] = this.welder.indexOf(vertex[0], vertex[1], vertex[2]);
      } else if (this.inFacet && words.take('vertex')) this.axis = 0;
      else if (words.take('facet')) this.beginFacet();
      else if (words.take('endfacet')) this.endFacet();
      else if (words.take('solid')) this.skipName(false);
      else if (words.take('endsolid')) this.skipName(true);
      else words.skip();
    }
  }

  /** A solid's name may hold keywords. In a file without line ends, it stops at "facet normal". */
  private skipName(closed: boolean): void {
    const { words, window } = this;
    this.closed = closed;
    while (words.seekInLine()) {
      const start = window.position;
      if (!words.take('facet')) words.skip();
      else if (words.seekInLine() && words.take('normal')) {
        window.position = start;
        return;
      }
    }
  }

  private beginFacet(): void {
    if (this.cornerCount > 0) this.endFacet();
    this.inFacet = true;
    this.closed = false;
  }

  private endFacet(): void {
    if (this.cornerCount < 3) throw damaged(this.window.source.name, 'a facet has fewer than three vertices');
    this.polygons.add(this.corners, this.cornerCount);
    this.cornerCount = 0;
    this.inFacet = false;
  }
}
