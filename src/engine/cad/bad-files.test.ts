import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { igesOf, readText, stepOf, type Build } from '../../../test/cad';
import { loadNodeKernel } from '../../../workers/kernel-node';
import { Cancelled, InputError } from '../errors';
import { unwatched } from '../job';
import { checkCadSize, readCadText } from './cad-text';
import { KernelError } from './kernel';
import { decodeModel, encodeModel } from './model-file';
import { readCad, readFaces } from './read-cad';
import { subShapes } from './shape-tree';

const pin: Build = (make) => make.cylinder([0, 0, 0], [0, 0, 20], 8);

async function expectRefusal(text: string, message: RegExp): Promise<void> {
  const error: unknown = await readText(text).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect((error as Error).message).toMatch(/^part\.cad /);
  expect((error as Error).message).toMatch(message);
}

describe('a bad file', () => {
  it('is refused if it is empty, of another kind or too large', async () => {
    await expectRefusal('', /empty/);
    await expectRefusal('solid cube\nendsolid\n', /neither a STEP nor an IGES/);
    await expectRefusal(
      'ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n#1=?;\nENDSEC;\nEND-ISO-10303-21;',
      /damaged|no geometry/,
    );
    expect(() => checkCadSize(200_000_001, 'big.step')).toThrow(/big\.step .* 200 MB/);
  });

  it.each([stepOf, igesOf])('is refused wherever it is cut off (%#)', async (write) => {
    const text = await write(pin);
    for (let length = 100; length < text.length - 90; length += 37)
      await expectRefusal(text.slice(0, length), /cut off/);
  });

  it('is refused with a piece missing from its middle', async () => {
    await expectRefusal(
      (await stepOf(pin)).replace(/#\d+ = CYLINDRICAL_SURFACE[^;]*;/, ''),
      /refers to #\d+/,
    );
    await expectRefusal((await igesOf(pin)).replace(/.*P0*9\n/, ''), /records are missing/);
  });

  it('is refused with an infinite coordinate, on which the kernel would recurse without end', async () => {
    const text = readFileSync(new URL('../../../public/samples/flange.step', import.meta.url), 'utf8');
    const damaged = text.replace(/(#179 = CARTESIAN_POINT\('',\()[^,]*/, (_, head) => `${head}1.E999`);
    await expectRefusal(damaged, /entity #179 holds a number too large/);
    const unchecked = (await loadNodeKernel()).run((oc) =>
      readFaces(
        oc,
        { name: '', bytes: Buffer.from(damaged), text: readCadText(Buffer.from(text), '') },
        {},
        unwatched,
      ),
    );
    await expect(unchecked).rejects.toThrow(KernelError);
  });

  it('says so if it holds only curves', async () => {
    await expectRefusal(await igesOf((make, oc) => subShapes(oc, pin(make, oc), 'EDGE')[0]), /only curves/);
  });

  it('never loses a face without a word', async () => {
    const text = (await stepOf(pin)).replace(/(CYLINDRICAL_SURFACE\('',#\d+,)4\./, '$1-4.');
    const { part, warnings } = await readText(text);
    expect(part.faces).toHaveLength(2);
    expect(warnings[0]).toMatch(/^One face .* left out/);
  });
});

describe('the kernel', () => {
  it('reads the same after a failure and a cancellation, and its memory does not grow', async () => {
    const kernel = await loadNodeKernel();
    const text = await stepOf(pin);
    const first = encodeModel(await readText(text));
    const nextAddress = (): Promise<number> =>
      kernel.run((oc) => (oc as unknown as { _malloc(size: number): number })._malloc(1 << 20));
    const address = await nextAddress();
    await expect(
      kernel.run(
        (oc) => new oc.gp_Dir_4(0, 0, 0).X() + new oc.BRepPrimAPI_MakeBox_2(0, 0, 0).Shape().NbChildren(),
      ),
    ).rejects.toThrow(KernelError);
    const job = {
      progress: (stage: string) =>
        stage === 'Meshing' ? Promise.reject(new Cancelled()) : Promise.resolve(),
    };
    await expect(readCad(kernel, new TextEncoder().encode(text), 'pin.step', {}, job)).rejects.toThrow(
      Cancelled,
    );
    for (const again of await Promise.all([readText(text), readText(text)])) {
      expect(Buffer.compare(encodeModel(again), first)).toBe(0);
    }
    expect(await nextAddress()).toBe(address);
  });
});

describe('a model file', () => {
  it('gives back the model, or null if it is cut off, changed or of another version', async () => {
    const model = { ...(await readText(await stepOf(pin))), warnings: ['Two\nlines, "ü"'] };
    const file = encodeModel(model);
    expect(JSON.stringify(decodeModel(file))).toBe(
      JSON.stringify({ ...model, part: undefined }).replace(/}$/, `,"part":${JSON.stringify(model.part)}}`),
    );
    expect(decodeModel(Buffer.concat([Buffer.alloc(3), file]).subarray(3))?.part.mesh.triangles).toEqual(
      model.part.mesh.triangles,
    );
    expect(decodeModel(file.subarray(0, file.length - 8))).toBeNull();
    expect(decodeModel(new Uint8Array())).toBeNull();
    for (let at = 0; at < file.length; at += at < 32 ? 1 : 997) {
      expect(decodeModel(file.with(at, file[at] ^ 0x80))).toBeNull();
    }
  });
});
