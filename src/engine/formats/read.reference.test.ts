import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { measureMesh, readContent } from '../../../test/geometry-files';
import { hasReference, referencePath } from '../../../test/reference';
import { sourceOfBytes } from './file-source';
import { identify } from './read';

const bytesOf = (path: string) => readFileSync(referencePath(`formats/${path}`));
const filesIn = (folder: string) =>
  readdirSync(referencePath(`formats/${folder}`)).map((name) => `${folder}/${name}`);

describe.skipIf(!hasReference)("other programs' files", () => {
  it.each(['step', 'iges', 'ply', 'stl', 'obj', 'text', 'e57', 'las', 'pcd'])(
    'reads or truly refuses each in %s',
    async (folder) => {
      for (const path of filesIn(folder)) {
        const unread = /\.(e57|la[sz]|pcd|ptx)$/.exec(path)?.[1];
        const identity = identify(sourceOfBytes('unnamed', bytesOf(path)));
        if (unread) await expect(identity).rejects.toThrow(new RegExp(`${unread}.*not read yet`, 'i'));
        else if ((await identity).kind === 'cad') expect((await identity).format).toBe(folder);
        else
          expect(await readContent(bytesOf(path))).toMatchObject({
            format: folder,
            kind: (await identity).kind,
            skippedRows: 0,
          });
      }
    },
  );

  it.each([
    ['ply/fuze.ply', 'ply/fuze_ascii.ply', 'obj/fuze.obj'],
    ['ply/platonic_shelf.ply', 'ply/platonic_shelf_ascii.ply', 'ply/platonic_shelf_big_endian.ply'],
  ])('finds the same mesh in %s, %s and %s', async (...paths) => {
    const [first, ...others] = await Promise.all(
      paths.map(async (path) => measureMesh((await readContent(bytesOf(path))).cloud)),
    );
    for (const other of others) {
      expect(other.area / first.area).toBeCloseTo(1, 6);
      expect(other.volume / first.volume).toBeCloseTo(1, 6);
    }
  });
});
