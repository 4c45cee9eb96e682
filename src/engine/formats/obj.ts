import { FileWindow } from './file-window';
import type { Format } from './format';
import { Polygons } from './polygons';
import { checkPointLimit, damaged } from './refusals';
import { scaleStatedIn } from './stated-unit';
import { decodeText } from './text-encoding';
import { Triples } from './triples';
import { Words } from './words';

const [HASH, SLASH, BACKSLASH] = [35, 47, 92];
const TAIL_BYTES = 1 << 20;
const FACE_LINE = /^[ \t]*f[ \t]+-?\d/m;

export const obj: Format = {
  title: 'an OBJ file',
  matches: ({ isText, text }) => isText && /^[ \t]*v[ \t]+([-+]?[.\d]|\\|nan)/m.test(text),

  // Faces follow their vertices, so a large mesh shows them only towards its end.
  async kind({ text, encoding }, source) {
    if (FACE_LINE.test(text)) return 'mesh';
    const tail = await source.read(Math.max(0, source.size - TAIL_BYTES), TAIL_BYTES);
    return FACE_LINE.test(decodeText(tail, encoding)) ? 'mesh' : 'cloud';
  },

  async read(source, head, _options, job) {
    const window = new FileWindow(source, head.encoding.start, 'line', job, head.encoding.name);
    const statements = new StatementReader(window);
    while (await window.advance()) statements.readWindow();
    statements.finishStatement();
    const points = statements.points.finish();
    const triangles = statements.polygons.triangulate(points);
    // Only faces tie normals to vertices. A cloud lists one for each vertex, in the same order.
    const hasNormals = triangles.length === 0 && statements.normals.count === statements.points.count;
    return {
      points,
      triangles,
      normals: hasNormals ? statements.normals.finish() : undefined,
      scale: scaleStatedIn(head.lines.slice(0, 50).filter((line) => line.startsWith('#'))),
      warnings: [],
    };
  },
};

class StatementReader {
  readonly points = new Triples(Float64Array);
  readonly normals = new Triples(Float32Array);
  readonly polygons: Polygons;
  private readonly words: Words;
  /** The statement being read, which a backslash can carry over lines and so over windows. */
  private statement?: 'vertex' | 'normal' | 'face' | 'other';
  private readonly values: number[] = [];
  private count = 0;

  constructor(private readonly window: FileWindow) {
    this.words = new Words(window);
    this.polygons = new Polygons(window.source.name);
  }

  readWindow(): void {
    const { words } = this;
    while (words.seek()) {
      this.statement ??= this.readKeyword();
      if (!this.readLine()) this.finishStatement();
    }
  }

  finishStatement(): void {
    const { statement, values, count, points } = this;
    this.statement = undefined;
    this.count = 0;
    if (statement === 'vertex') {
      if (count < 3) throw damaged(this.window.source.name, `vertex ${points.count + 1} lacks a coordinate`);
      points.push(values[0], values[1], values[2]);
      checkPointLimit(this.window.source.name, points.count);
    } else if (statement === 'normal' && count >= 3) {
      this.normals.push(values[0], values[1], values[2]);
    } else if (statement === 'face') {
      if (count < 3 && this.window.remaining === 0) throw damaged(this.window.source.name, 'it is cut off');
      for (let i = 0; i < count; i++) values[i] += values[i] < 0 ? points.count : -1;
      this.polygons.add(values, count);
    }
  }

  private readKeyword(): NonNullable<StatementReader['statement']> {
    if (this.words.take('v')) return 'vertex';
    if (this.words.take('f')) return 'face';
    return this.words.take('vn') ? 'normal' : 'other';
  }

  /** True if the statement goes on in the next line. */
  private readLine(): boolean {
    const { words, window } = this;
    while (this.statement !== 'other' && words.seekInLine() && window.bytes[window.position] !== HASH) {
      const start = window.position;
      if (window.bytes[start] === BACKSLASH) words.skip();
      else if (this.statement === 'face') this.values[this.count++] = words.number(SLASH, BACKSLASH);
      else this.values[this.count++] = words.number(HASH, BACKSLASH);
      if (window.bytes[window.position - 1] === BACKSLASH) return true;
    }
    words.skipLine();
    return false;
  }
}
